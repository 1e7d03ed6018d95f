// Package tui is the explorer: keys, focus, layout and pacing around the views.
//
// One session holds what the screens share. Everything in it belongs to Bubble
// Tea's goroutine; slow work runs as a task, which posts functions back to be
// applied there. A new screen implements screen and adds a line to allScreens.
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
	Result   *engine.Result // nil if the solve had not begun, a recording had not ended, or the result failed its check
	Verified bool
	Recorded bool // Config.Record holds a whole recording
}

// Run shows the explorer until the user quits or the context ends. The terminal
// is restored and every goroutine has ended when it returns, whatever the error.
func Run(ctx context.Context, config Config) (Outcome, error) {
	return newSession(ctx, config).run()
}

func (s *session) run(options ...tea.ProgramOption) (Outcome, error) {
	// Signals end the context instead, so that one path serves them all.
	options = append(options, tea.WithOutput(s.config.Terminal), tea.WithAltScreen(), tea.WithoutSignalHandler())
	_, err := tea.NewProgram(s, options...).Run()
	err = cmp.Or(s.failure, context.Cause(s.whole), err)
	outcome := s.close()
	if trouble := s.player.trouble; !errors.Is(trouble, recording.ErrCutShort) {
		err = cmp.Or(err, trouble)
	}
	return outcome, cmp.Or(err, s.recorder.err)
}
