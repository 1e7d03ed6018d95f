package tui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/internal/logic/lesson"
	"firstmover/views"
)

// learnScreen lists the lessons, and shows the one that is open. Lessons bring
// their own markets, so the problem of the other screens is left as it is.
type learnScreen struct {
	s        *session
	sittings []*sitting // the course, and then what the user has opened
	selected int        // a row of the list
	open     *sitting   // or nil, while the list shows
	top      int
	rows     views.Rect
	reading  task
}

func newLearnScreen(s *session) screen { return &learnScreen{s: s} }

func (v *learnScreen) title() string { return "Learn" }

func (v *learnScreen) reset() {
	if v.sittings != nil {
		return
	}
	for _, l := range lesson.Course() {
		v.sittings = append(v.sittings, newSitting(v.s, l.Start()))
	}
	if run := v.s.config.Lesson; run != nil {
		v.open = v.sittingOf(run)
	}
}

// visit takes up a page that was still being computed when a change of problem ended every task.
func (v *learnScreen) visit() {
	if v.open != nil {
		v.open.resume()
	}
}

// sittingOf finds the lesson in the list, or adds it. A file that is read again starts afresh.
func (v *learnScreen) sittingOf(run *lesson.Run) *sitting {
	v.selected = slices.IndexFunc(v.sittings, func(other *sitting) bool { return other.run.File == run.File })
	if v.selected < 0 {
		v.selected, v.sittings = len(v.sittings), append(v.sittings, nil)
	}
	v.sittings[v.selected] = newSitting(v.s, run)
	return v.sittings[v.selected]
}

func (v *learnScreen) begin(chosen *sitting) {
	v.open = chosen
	chosen.resume()
}

// toList goes back to the list, and points to the next lesson after one that was finished.
func (v *learnScreen) toList(finished bool) {
	if finished {
		v.sittings[v.selected] = newSitting(v.s, v.open.run)
		v.sittings[v.selected].done = true
		v.s.say("That was the end of “" + v.open.run.Title + "”.")
		v.selected++
	}
	v.open = nil
}

// errands are the rows of the list below the lessons.
func (v *learnScreen) errands() []binding {
	return []binding{
		{keys: keys("c"), help: "take the challenge, on the market of a seed", hint: "challenge", do: v.askSeed},
		{keys: keys("f"), help: "open a lesson from a file", hint: "file", do: v.askFile},
	}
}

func (v *learnScreen) keys() []keyGroup {
	choose := arrows("choose a lesson", func(dx, dy int) { v.move(dx + dy) })
	choose.hint = "choose"
	start := binding{keys: keys("enter"), help: "start the lesson, or go on with it", hint: "start", do: v.choose}
	list := keyGroup{"Learn: the list", append([]binding{choose, start}, v.errands()...)}
	list = onlyIf(v.open == nil, "That works in the list. Esc goes there.", list)
	if v.open != nil {
		return []keyGroup{v.open.keys(v.toList), v.open.atlas.keys(), list}
	}
	return []keyGroup{list, onlyIf(false, "That works in a lesson. Enter starts one.", v.sittings[0].keys(v.toList))}
}

// onlyIf keeps a group in the help while it does not apply.
func onlyIf(applies bool, reason string, group keyGroup) keyGroup {
	for k := range group.bindings {
		group.bindings[k].unavailable = unless(applies, reason)
	}
	return group
}

func (v *learnScreen) move(rows int) {
	v.selected = max(0, min(v.selected+rows, len(v.sittings)+len(v.errands())-1))
}

func (v *learnScreen) choose() {
	if v.selected < len(v.sittings) {
		v.begin(v.sittings[v.selected])
	} else {
		v.errands()[v.selected-len(v.sittings)].do()
	}
}

func (v *learnScreen) askSeed() {
	v.s.ask(question{title: "The challenge's seed", hint: "a whole number; the same seed gives everyone the same market", fallback: "1", answer: func(text string) error {
		seed, err := lesson.ParseSeed(text)
		if err == nil {
			v.begin(v.sittingOf(lesson.Challenge(seed).Start()))
		}
		return err
	}})
}

func (v *learnScreen) askFile() {
	v.s.ask(question{title: "Open a lesson", hint: "the path of a lesson's file", complete: completeFiles, answer: func(path string) error {
		if path == "" {
			return errors.New("nothing is named; type a path, or choose a file with ↓")
		}
		v.s.say("Reading " + path + "…")
		v.s.start(&v.reading, func(ctx context.Context, post func(func())) {
			run, err := lesson.Open(ctx, expandHome(path))
			post(func() {
				if v.s.status.text = ""; err == nil {
					v.begin(v.sittingOf(run))
				}
				v.s.warn(err)
			})
		})
		return nil
	}})
}

func (v *learnScreen) mouse(event tea.MouseEvent) {
	switch row := v.top + event.Y - v.rows.Y; {
	case v.open != nil:
		v.open.mouse(event)
	case isClick(event) && v.rows.Contains(event.X, event.Y) && row < len(v.sittings)+len(v.errands()):
		v.selected = row
		v.choose()
	default:
		v.move(wheel(event))
	}
}

func (v *learnScreen) drawHeader(c views.Canvas) {
	t := c.Theme
	parts := []views.Span{t.Key.Of("firstmover"), t.Title.Of("a short course")}
	if v.open != nil && v.open.slide != nil {
		slide := v.open.slide
		c, _ = c.CutLeft(c.TextRight(c.W-1, 0, t.Dim.Of(fmt.Sprintf("leader %d, follower %d", slide.Options.P, slide.Options.R))) - 1)
		parts[1].Text = v.open.run.Title
	}
	c.Text(1, 0, joined(parts, t.Faint.Of(" · "))...)
}

const welcome = "You open shops. A rival sees where, and then opens its own. Where should yours go? " +
	"Each lesson takes a few minutes and asks before it tells. The solver computes every number as you go, and g explains any term."

func (v *learnScreen) draw(c views.Canvas) {
	if v.open != nil {
		v.open.draw(c)
		return
	}
	const roomy, aboutRows = 19, 3
	t, count := c.Theme, len(v.sittings)+len(v.errands())
	c = c.Panel("Lessons", false).Inset(1, 0)
	c = c.Centre(pageWidth, max(roomy, count+10))
	if c.H >= roomy {
		_, c = c.CutTop(c.Inset(2, 0).Paragraph(1, views.Line{t.Text.Of(welcome)}) + 1)
	}
	list, about := c.CutTop(min(count, c.H-aboutRows))
	v.rows, v.top = list.Rect, views.Scroll(v.top, v.selected, count, list.H)
	list.Select(v.selected - v.top)
	for y := range list.H {
		v.drawRow(list.Row(y).Inset(2, 0), v.top+y)
	}
	if v.selected < len(v.sittings) {
		about.Inset(2, 0).Paragraph(1, views.Line{t.Dim.Of(v.sittings[v.selected].run.About)})
	}
}

func (v *learnScreen) drawRow(c views.Canvas, row int) {
	t := c.Theme
	if row >= len(v.sittings) {
		errand := v.errands()[row-len(v.sittings)]
		c.Text(0, 0, t.Key.Of(errand.shownKeys()), t.Dim.Of("  "+errand.help))
		return
	}
	sitting, number, progress := v.sittings[row], " ", views.Span{}
	if row < len(lesson.Course()) {
		number = strconv.Itoa(row + 1)
	}
	if sitting.page > 0 {
		progress = t.Dim.Of(" " + sitting.place())
	} else if sitting.done {
		progress = t.Good.Of(" ✓ done")
	}
	c, _ = c.CutLeft(c.TextRight(c.W, 0, progress))
	c.Text(0, 0, t.Dim.Of(number+"  "), t.Text.Of(sitting.run.Title))
}
