// Package tui is the explorer: keys, focus, layout and pacing around the views.
//
// It is made of components (screen.go), which have their own state and keys and talk
// by messages (messages.go). The app delivers each message, and then has the components
// arrange themselves; drawing only reads. All of this belongs to Bubble Tea's goroutine.
// Slow work runs as a task, which posts functions back to be applied there.
// The package is not public.
package tui

import (
	"cmp"
	"context"
	"errors"
	"io"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine"
	"firstmover/engine/market"
	_ "firstmover/internal/base/noquery" // keeps Bubble Tea's init from querying the terminal
	"firstmover/internal/format/input"
	"firstmover/internal/format/recording"
	"firstmover/internal/logic/lesson"
)

// ErrInterrupted says that the user left by Ctrl-C.
var ErrInterrupted = errors.New("interrupted")

// Config is what the explorer opens with.
type Config struct {
	Loaded     *input.Loaded
	Options    engine.Options // checked against the market
	AskP, AskR bool           // the budget in Options is only a suggestion

	Replay *recording.Reader // if set, its events are shown in place of a solve
	Record io.Writer         // if set, receives the recording of the first solve
	Lesson *lesson.Run       // if set, the Learn screen starts in it

	TitlePage bool // offer the ways in, in place of starting the solve
	Paused    bool
	Pace      int // steps a second; 0 lets the explorer choose, and FullSpeed is no limit
	Screen    string
	Theme     string
	ASCII     bool
	Projector bool
	NoMouse   bool

	Terminal    io.Writer
	Environment []string
}

// Outcome is what the explorer was showing when it ended.
type Outcome struct {
	Market   *market.Market
	Options  engine.Options
	Result   *engine.Result // nil if the solve had no plan yet, a recording had not ended, or the result failed its check
	Draft    *Draft         // in place of a Result, if What if was showing a plan
	Verified bool
	HandIn   string // the line that the challenge gives, if it was taken
	Recorded bool   // Config.Record holds a whole recording
}

// Draft is a plan that the user chose, with the reply that was shown.
type Draft struct {
	Leader []int
	Reply  engine.Reply // it has no Status if it is a guess, or the user's own
}

// Run shows the explorer until the user quits or the context ends. The terminal
// is restored and every goroutine has ended when it returns, whatever the error.
func Run(ctx context.Context, config Config) (Outcome, error) {
	return newApp(ctx, config).run()
}

func (a *app) run(options ...tea.ProgramOption) (Outcome, error) {
	// Signals end the context instead, so that one path serves them all.
	program := tea.NewProgram(a, append(options, tea.WithOutput(a.config.Terminal), tea.WithAltScreen(), tea.WithoutSignalHandler())...)
	a.running.Go(func() { forwardStops(a.whole, program) })
	_, err := program.Run()
	err = cmp.Or(a.failure, context.Cause(a.whole), err)
	outcome := a.close()
	if trouble := a.setup.player.trouble; !errors.Is(trouble, recording.ErrCutShort) {
		err = cmp.Or(err, trouble)
	}
	return outcome, cmp.Or(err, a.setup.recorder.err)
}

// close ends every task, and gives the plan that was on the screen. A solve that is out of sight counts only if it has ended.
func (a *app) close() Outcome {
	a.shutDown()
	p := a.setup.player
	outcome := Outcome{Market: p.market, Options: p.options, Verified: p.verification == verified}
	sc, hasOwnPlan := a.screen().(planScreen)
	isInSight := !hasOwnPlan && !a.isDetached() && p.hasShownPlan()
	if p.verification != rejected && (isInSight || p.ended) {
		outcome.Result = p.final
	}
	if hasOwnPlan {
		if own, err := sc.plan(); err == nil {
			outcome = own
		}
	}
	for _, sc := range a.screens {
		if course, isCourse := sc.(interface{ handIn() string }); isCourse {
			outcome.HandIn = course.handIn()
		}
	}
	outcome.Recorded = a.setup.recorder.whole
	return outcome
}
