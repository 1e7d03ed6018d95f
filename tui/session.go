package tui

import (
	"context"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/format/input"
	"firstmover/views"
)

// session is the Bubble Tea model, and all that the screens share.
type session struct {
	tasks
	config Config

	market  *market.Market
	options engine.Options
	loaded  *input.Loaded // how the market was read; its own Market may be from before a change of decay
	inputs  []string      // the files read so far, which no export may replace

	loading  task
	player   *player
	recorder recorder

	screens []screen
	current int
	overlay overlay // or nil
	prompt  *prompt // or nil
	status  status

	appearance
	projector     bool // one large view at a time
	mouseOn       bool
	width, height int
	chrome        chrome

	commands []tea.Cmd // for Bubble Tea, at the end of this update
	failure  error     // why the explorer ends, if not by the user's wish
}

func newSession(ctx context.Context, config Config) *session {
	s := &session{
		config: config, appearance: newAppearance(config),
		projector: config.Projector, mouseOn: !config.NoMouse, recorder: recorder{out: config.Record},
	}
	s.open(ctx)
	s.screens = allScreens(s)
	s.loaded, s.inputs = config.Loaded, slices.Clone(config.Loaded.Paths)
	s.adopt(config.Loaded.Market, config.Options)
	return s
}

// begin starts the work that the explorer opens with.
func (s *session) begin() {
	s.show(s.config.Screen)
	if s.config.Replay != nil {
		s.player.replay(s.config.Replay)
		return
	}
	s.introduce(s.config.AskP, s.config.AskR)
}

// change solves another problem, and tells every screen. It changes nothing if the options do not suit the market.
func (s *session) change(m *market.Market, options engine.Options) error {
	if err := options.Check(m); err != nil {
		return err
	}
	s.adopt(m, options)
	s.player.solve()
	return nil
}

// adopt ends every task of the problem before, and leaves the new solve for the caller to start.
func (s *session) adopt(m *market.Market, options engine.Options) {
	s.cancelAll()
	s.market, s.options, s.status = m, options, status{}
	s.player = newPlayer(s)
	for _, sc := range s.screens {
		sc.reset()
	}
	if s.width > 0 {
		s.showNumber(s.current)
	}
}

// proven is the proven optimum of the market under the options, or nil while none is known.
// For a small market it is known at once, long before the paced solve gets there.
func (s *session) proven() *engine.Result { return s.player.optimum }

// quit ends the explorer, with the reason if that is not the user's plain wish.
func (s *session) quit(reason error) {
	s.failure = reason
	s.commands = append(s.commands, tea.Quit)
}

// close ends every task, and then reads what the solve left behind.
func (s *session) close() Outcome {
	s.shutDown()
	p := s.player
	if p.verification == rejected {
		p.final = nil
	}
	return Outcome{s.market, s.options, p.final, p.verification == verified, s.recorder.whole}
}

// status is a message that stands in place of the hints for a while.
type status struct {
	text  string
	isBad bool
	timer task
}

const statusTime = 8 * time.Second

// say shows a message until the next key, or for some seconds.
func (s *session) say(text string) {
	s.status.text, s.status.isBad = text, false
	s.after(&s.status.timer, statusTime, func() { s.status.text = "" })
}

// warn shows an error until the next key. It does nothing for nil.
func (s *session) warn(err error) {
	if err != nil {
		s.status.timer.stop()
		s.status.text, s.status.isBad = err.Error(), true
	}
}

// visibleText is the current screen as plain text, without any overlay.
func (s *session) visibleText() string {
	c := views.NewCanvas(s.width, s.height, s.theme)
	s.drawScreen(c)
	return c.Plain()
}
