package tui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine/market"
	"firstmover/internal/logic/lesson"
	"firstmover/views"
)

// learnScreen lists the lessons, and shows the one that is open. Lessons bring
// their own markets, so the problem of the other screens is left as it is.
type learnScreen struct {
	services
	record         *studentRecord
	sittings       []*sitting // the course, and then what the user has opened
	list           views.List
	listArea       views.Rect
	open           *sitting   // or nil, while the list shows
	welcome, about views.Rect // above and below the list
	reading        task
}

func newLearnScreen(s services, config Config) screen {
	v := &learnScreen{services: s, record: openRecord(config.Environment)}
	for _, l := range lesson.Course() {
		v.sittings = append(v.sittings, newSitting(s, l.Start(), v.record))
	}
	if config.Lesson != nil {
		v.open = v.sittingOf(config.Lesson)
	}
	return v
}

func (v *learnScreen) title() string { return "Learn" }

func (v *learnScreen) update(message tea.Msg) {
	switch message := message.(type) {
	case started:
		if v.open != nil {
			v.showWarnings()
		}
	case shown:
		if v.open != nil {
			v.open.resume() // a change of problem ends every task, also one that was computing a page
		}
	case tea.MouseMsg:
		v.mouse(message)
	}
}

// sittingOf finds the lesson in the list, or adds it. A file that has changed starts afresh.
func (v *learnScreen) sittingOf(run *lesson.Run) *sitting {
	v.list.Selected = slices.IndexFunc(v.sittings, func(other *sitting) bool { return other.run.Key == run.Key })
	if v.list.Selected < 0 {
		v.list.Selected, v.sittings = len(v.sittings), append(v.sittings, nil)
	}
	v.sittings[v.list.Selected] = newSitting(v.services, run, v.record)
	return v.sittings[v.list.Selected]
}

func (v *learnScreen) begin(chosen *sitting) {
	v.open = chosen
	chosen.resume()
}

// toList goes back to the list, and points to the next lesson after one that was finished.
func (v *learnScreen) toList(finished bool) {
	if finished {
		v.say("That was the end of “" + v.open.run.Title + "”.")
		v.open.done = true
		v.open.rewind()
		v.list.Selected++
	}
	if _, isChallenge := v.open.run.Seed(); isChallenge && finished {
		v.askName()
	}
	v.open = nil
}

// showWarnings is for a lesson from a file, which has been rehearsed.
func (v *learnScreen) showWarnings() {
	warnings := v.open.run.Warnings()
	if len(warnings) == 0 {
		return
	}
	v.showPage("This lesson may be misread", func(c views.Canvas) string {
		var lines []views.Line
		for _, warning := range warnings {
			lines = append(lines, c.Hanging(c.Theme.Warn.Of("! "), views.Line{c.Theme.Text.Of(warning)})...)
		}
		return c.Markup(lines...)
	})
}

// errands are the rows of the list below the lessons.
func (v *learnScreen) errands() []binding {
	return []binding{
		on("c", "take the challenge, on the market of a seed", v.askSeed).hinted("challenge"),
		on("f", "open a lesson from a file", v.askFile).hinted("file"),
	}
}

func (v *learnScreen) rows() int { return len(v.sittings) + len(v.errands()) }

func (v *learnScreen) keys() []keyGroup {
	list := keyGroup{"Learn: the list", append([]binding{
		arrows("choose a lesson", func(dx, dy int) { v.list.Move(dx+dy, v.rows()) }).hinted("choose"),
		onEach(digitKeys, "choose the lesson of this number", v.chooseNumber).shownAs("1-9"),
		on("enter", "start the lesson, or go on with it", v.choose).hinted("start"),
	}, append(v.errands(), on("esc", "leave the lessons, for the other screens", func() { v.send(showScreen(solveTitle)) }).hinted("leave"))...)}.needs(v.open == nil, "That works in the list. Esc goes there.")
	if v.open != nil {
		return []keyGroup{v.open.keys(v.toList), v.open.atlas.keys(), list}
	}
	return []keyGroup{list, v.sittings[0].keys(v.toList).needs(false, "That works in a lesson. Enter starts one.")}
}

func (v *learnScreen) chooseNumber(index int) {
	v.list.Selected = min(index, len(lesson.Course())-1)
}

func (v *learnScreen) choose() {
	if v.list.Selected < len(v.sittings) {
		v.begin(v.sittings[v.list.Selected])
	} else {
		v.errands()[v.list.Selected-len(v.sittings)].do(0)
	}
}

func (v *learnScreen) askSeed() {
	v.ask(question{title: "The challenge's seed", hint: "a whole number; the same seed gives everyone the same market", fallback: "1", answer: func(text string) error {
		seed, err := lesson.ParseSeed(text)
		if err == nil {
			v.begin(v.sittingOf(lesson.Challenge(seed).Start()))
		}
		return err
	}})
}

func (v *learnScreen) askFile() {
	v.ask(question{title: "Open a lesson", hint: "the path of a lesson's file", complete: completeFiles, answer: func(path string) error {
		if path == "" {
			return errors.New("nothing is named; type a path, or choose a file with ↓")
		}
		v.say("Reading " + path + "…")
		read := func(ctx context.Context) (*lesson.Run, error) { return lesson.Open(ctx, expandHome(path)) }
		compute(v.services, &v.reading, read, func(run *lesson.Run) {
			v.say("")
			v.begin(v.sittingOf(run))
			v.showWarnings()
		})
		return nil
	}})
}

func (v *learnScreen) mouse(event tea.MouseMsg) {
	switch row, onRow := v.list.RowAt(event.X, event.Y); {
	case v.open != nil:
		v.open.mouse(event)
	case isClick(event) && onRow:
		v.list.Selected = row
		v.choose()
	default:
		v.list.Move(wheel(event), v.rows())
	}
}

func (v *learnScreen) drawHeader(c views.Canvas) {
	t := c.Theme
	parts := []views.Span{t.Key.Of("firstmover"), t.Title.Of("a short course")}
	if v.open != nil && v.open.slide != nil {
		slide := v.open.slide
		c, _ = c.CutLeft(c.TextRight(c.W-1, 0, t.Dim.Of(problemOf(slide))) - 1)
		parts[1].Text = v.open.run.Title
	}
	c.Text(1, 0, joined(parts, t.Faint.Of(" · "))...)
}

// problemOf names the rule only where it is not the one that the course starts with.
func problemOf(slide *lesson.Slide) string {
	budgets := fmt.Sprintf("leader %d, follower %d", slide.Options.P, slide.Options.R)
	if choice := slide.Loaded.Market.Choice; choice != market.PartiallyBinary {
		return budgets + ", rule: " + choice.String()
	}
	return budgets
}

const welcome = "You open shops. A rival sees where, and then opens its own. Where should yours go? " +
	"Each lesson takes a few minutes and asks before it tells. The solver computes every number as you go, and g explains any term."

func (v *learnScreen) arrange(c views.Canvas) {
	if v.open != nil {
		v.open.arrange(c)
		return
	}
	const aboutRows, rowsAround = 3, 10
	c = c.Inside().Inset(1, 0).Centre(pageWidth, v.rows()+rowsAround)
	welcomeRows := 2 + len(c.Inset(2, 0).Wrap(views.Line{{Text: welcome}}))
	above, c := c.CutTop(either(welcomeRows+v.rows()+aboutRows <= c.H, welcomeRows, 0))
	list, about := c.CutTop(min(v.rows(), c.H-aboutRows))
	v.welcome, v.listArea, v.about = above.Inset(2, 0).Rect, list.Rect, about.Inset(2, 0).Rect
	v.list.Arrange(list, v.rows())
}

func (v *learnScreen) draw(c views.Canvas) {
	if v.open != nil {
		v.open.draw(c)
		return
	}
	c.Panel("Lessons", false)
	c.At(v.welcome).Paragraph(1, views.Line{c.Theme.Text.Of(welcome)})
	v.list.Draw(c, true, v.drawRow)
	if v.listArea.H < v.rows() {
		c.Row(c.H - 1).Note(c.Theme.Dim.Of(fmt.Sprintf("↑↓ %d of %d", v.list.Selected+1, v.rows())))
	}
	if v.list.Selected < len(v.sittings) {
		c.At(v.about).Paragraph(1, views.Line{c.Theme.Dim.Of(v.sittings[v.list.Selected].run.About)})
	}
}

func (v *learnScreen) drawRow(c views.Canvas, row int) {
	c, t := c.Inset(1, 0), c.Theme
	if row >= len(v.sittings) {
		errand := v.errands()[row-len(v.sittings)]
		c.Text(0, 0, t.Key.Of(errand.Help().Key), t.Dim.Of("  "+errand.Help().Desc))
		return
	}
	sitting, number := v.sittings[row], either(row < len(lesson.Course()), strconv.Itoa(row+1), " ")
	place, done := t.Dim.Of(either(sitting.page > 0, " "+sitting.place(), "")), t.Good.Of(either(sitting.done, " ✓ done", ""))
	c, _ = c.CutLeft(c.TextRight(c.W, 0, place, done))
	c.Text(0, 0, t.Dim.Of(number+"  "), t.Text.Of(sitting.run.Title))
}
