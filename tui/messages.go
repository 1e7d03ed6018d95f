package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine/market"
	"firstmover/internal/format/planfile"
	"firstmover/internal/logic/lesson"
	"firstmover/internal/logic/whatif"
)

// The messages between components. A *page, a *menu, a *titlePage or a *prompt is a message too, and opens itself.
type (
	// For the app.
	showScreen   string   // by its title
	closeOverlay struct{} // the page or the menu
	closePrompt  struct{}
	holdKeys     struct{ cancel func() } // until releaseKeys; esc calls cancel instead
	releaseKeys  struct{ drop bool }
	suspended    struct{ byKey bool }  // or else by a signal
	ended        struct{ cause error } // the explorer must end; the cause is nil if that is the user's plain wish

	// For one screen.
	shown  struct{} // it has come into view, or is in view after problemChanged
	hidden struct{} // it has gone out of view, and should stop its work

	// For whichever component they concern.
	status struct {
		text  string
		isBad bool
		stays bool // until the next status
	} // stands in place of the hints; no text brings them back
	started        struct{}                // the explorer has the terminal
	problemChanged struct{ problem }       // every task of the problem before has been cancelled
	changeBudgets  struct{ p, r int }      // which the sender has checked
	exploreLesson  struct{ *lesson.Slide } // pose the page's problem on the other screens
	leaveMarket    struct {
		next    *market.Market
		proceed func()
	} // What if proceeds, once no unsaved plan would be lost
	tryPlan    struct{ leader []int }
	planLeft   struct{ leader []int } // on What if, as the user goes elsewhere
	planOpened struct {
		whatif.Draft
		saved planfile.Plan
		note  string
	}
	askExport struct{}
	askToSave struct {
		ending string
		save   func(path string) error
	} // save runs in a task
)

// outbox holds what a component has sent, until the app delivers it. Unlike Bubble Tea's commands,
// its messages arrive in order and before the next key, so that typing ahead of a prompt is safe.
type outbox struct{ sent []tea.Msg }

func (o *outbox) send(messages ...tea.Msg) { o.sent = append(o.sent, messages...) }

// say shows a text until the next key, or for some seconds.
func (o *outbox) say(text string) { o.send(status{text: text}) }

// warn shows an error until the next key. It does nothing for nil.
func (o *outbox) warn(err error) {
	if err != nil {
		o.send(status{text: err.Error(), isBad: true})
	}
}
