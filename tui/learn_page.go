package tui

import (
	"cmp"
	"fmt"
	"slices"

	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/lesson"
	"firstmover/views"
)

// pageView is how a lesson's page is being looked at, and where its parts were last drawn.
type pageView struct {
	focus         int // where one part is shown at a time: 0 for the text, and then the views
	scroll        int
	followsAnswer bool // the next draw scrolls to the answer
	atlas         *mapControl
	log           views.Log

	textArea   views.Rect
	optionRows map[int]int // the option on each row of the window
	showsMap   bool
}

func (v *sitting) draw(c views.Canvas) {
	v.textArea, v.showsMap = views.Rect{}, false
	if v.slide == nil {
		c.Panel(v.run.Title, false).Notice("Computing the first page…")
		return
	}
	if v.slide.From < v.slide.Until {
		var sentence views.Canvas
		sentence, c = c.CutBottom(sentenceRows(c))
		v.drawSentence(sentence)
	}
	switch {
	case !v.s.showsOneView():
		v.drawAll(c)
	case v.focus == 0:
		v.drawText(c)
	default:
		v.drawView(c, v.slide.Views[v.focus-1])
	}
}

// drawAll puts the text on the left and the views on the right, but the log, which needs the whole width, below.
func (v *sitting) drawAll(c views.Canvas) {
	const widestText, logRows = 64, 7
	beside := slices.DeleteFunc(slices.Clone(v.slide.Views), func(view lesson.View) bool { return view == lesson.Log })
	if len(beside) < len(v.slide.Views) {
		var log views.Canvas
		log, c = c.CutBottom(max(logRows, c.H/3))
		v.drawView(log, lesson.Log)
	}
	if len(beside) == 0 {
		v.drawText(c)
		return
	}
	text, right := c.CutLeft(min(c.W/2, widestText))
	v.drawText(text)
	if len(beside) > 1 {
		var lower views.Canvas
		lower, right = right.CutBottom(v.rowsFor(beside[1], right.H))
		v.drawView(lower, beside[1])
	}
	v.drawView(right, beside[0])
}

// rowsFor is the height of the lower of two views.
func (v *sitting) rowsFor(view lesson.View, height int) int {
	const frame, leastAbove = 2, 6
	rows, fixed := map[lesson.View]int{lesson.Bars: len(v.slide.Bars), lesson.Table: len(v.slide.Rows), lesson.Cuts: views.CutsHeight(2*height) - frame}[view]
	if !fixed {
		return height * 45 / 100
	}
	return min(max(rows+frame, height/4), height-leastAbove)
}

func (v *sitting) drawSentence(c views.Canvas) {
	event := v.slide.History.Event(v.step)
	for y := range c.Sub(2, 0, c.W-3, c.H).Paragraph(0, views.Line{c.Theme.Text.Of(phrase.Tell(v.market(), event).Sentence)}) {
		c.Set(0, y, c.Theme.OfEvent(event.Kind), '┃')
	}
}

func (v *sitting) drawView(c views.Canvas, view lesson.View) {
	slide := v.slide
	switch view {
	case lesson.Map:
		v.drawMap(c)
	case lesson.Bars:
		views.Measures(c.Panel(slide.Caption, false).Inset(1, 0), slide.Bars)
	case lesson.Table:
		views.Cells(c.Panel(slide.Caption, false).Inset(1, 0), slide.Rows)
	case lesson.Gap:
		views.GapPanel(c, false, slide.History, slide.History.At(v.step))
	case lesson.Cuts:
		views.Cuts(c.Panel("Cuts", false), slide.History.Event(v.step).Work)
	case lesson.Log:
		v.log.Draw(c.Panel("Nodes", false), v.market(), slide.History, v.step)
	case lesson.Tree:
		v.drawTree(c)
	}
}

func (v *sitting) drawTree(c views.Canvas) {
	h, outline := v.slide.History, views.Outline{Seq: v.step}
	if root := h.Tree.Root(); root != nil && root.Opened <= v.step {
		outline.Select(cmp.Or(h.Tree.Node(h.Event(v.step).Node), root))
	}
	outline.Draw(c.Panel("Tree", false), v.market())
}

// drawMap shows how the demand divides along its lower edge, unless that would give an answer away or is not the page's subject.
func (v *sitting) drawMap(c views.Canvas) {
	slide, marks := v.slide, v.slide.Marks
	layers := views.Layers{Leader: marks.Leader, Follower: marks.Follower, Point: marks.Point, Customers: marks.Customers}
	switch {
	case v.asks(lesson.Leader):
		layers.Leader = v.draft.Sites
	case v.asks(lesson.Follower):
		layers.Follower = v.draft.Sites
	case slide.History != nil:
		layers = v.stepLayers()
	}
	v.showsMap = true
	v.atlas.Panel(c, "Map", v.picks(), layers)
	if v.picks() {
		c.Note(c.Theme.Key.Of(fmt.Sprintf("%d of %d picked", len(v.draft.Sites), slide.Question.Sites)))
	}
	if len(layers.Leader) > 0 && len(layers.Follower) > 0 && layers.Customers == nil && slide.History == nil && (v.picks() || !slide.Waits()) {
		views.Tug(c.Row(c.H-1).Inset(1, 0), v.market().Play(layers.Leader, layers.Follower))
	}
}

// stepLayers leaves out the best plan unless the step is about a plan, so that a beginner sees one thing at a time.
func (v *sitting) stepLayers() views.Layers {
	moment := v.slide.History.At(v.step)
	if moment.Plan == nil && moment.Result == nil {
		moment.Incumbent = nil
	}
	return views.MomentLayers(moment, v.slide.Options)
}

func (v *sitting) drawText(c views.Canvas) {
	const longestLine, roomyWidth, roomyHeight = 68, 58, 16
	inside := c.Panel(v.slide.Title, v.s.showsOneView() || !v.picks()).Inset(1, 0)
	if inside.W > roomyWidth {
		inside = inside.Centre(longestLine, inside.H).Inset(0, min(1, inside.H/roomyHeight))
	}
	lines, options := v.textLines(inside)
	if v.followsAnswer {
		v.scroll, v.followsAnswer = len(lines), false
	}
	v.textArea, v.scroll, v.optionRows = c.Rect, max(0, min(v.scroll, len(lines)-inside.H)), map[int]int{}
	for y, line := range lines[v.scroll:min(len(lines), v.scroll+inside.H)] {
		inside.Text(0, y, line...)
		if option, found := options[v.scroll+y]; found {
			v.optionRows[inside.Y+y] = option
		}
	}
	note := v.place()
	if v.pending {
		note = "computing…"
	} else if v.scroll+inside.H < len(lines) {
		note = "pgdown for more · " + note
	}
	c.Row(c.H - 1).Note(c.Theme.Dim.Of(note))
}

// textLines is the page's text, with the option that each line belongs to. As much of an answered question as fits stays in view.
func (v *sitting) textLines(c views.Canvas) (lines []views.Line, options map[int]int) {
	t, slide, plain := c.Theme, v.slide, c.Theme.Text
	if v.s.projector {
		plain = t.Title
	}
	lines = append(c.Verdict(slide.Verdict), c.Prose(slide.Text[slide.Asked:], plain)...)
	for from := range slide.Asked {
		if asked := c.Prose(slide.Text[from:slide.Asked], t.Dim); len(asked)+len(lines) <= c.H+1 && !slide.Text[from].Formula {
			lines = append(asked, lines...)
			break
		}
	}
	switch {
	case !slide.Waits():
	case slide.Question.Kind == lesson.Number:
		return append(lines, v.numberLine(t)), nil
	case slide.Question.Kind == lesson.Choice:
		return v.withOptions(c, lines)
	}
	return lines[:max(0, len(lines)-1)], nil // less the blank line at the end
}

func (v *sitting) numberLine(t *views.Theme) views.Line {
	line := views.Line{t.Key.Of("> "), t.Title.Of(v.typed), t.Key.Of("▏")}
	switch {
	case v.typed != "":
		return line
	case v.slide.Question.Percent:
		return append(line, t.Dim.Of("type a percentage"))
	}
	return append(line, t.Dim.Of("type a number"))
}

func (v *sitting) withOptions(c views.Canvas, lines []views.Line) ([]views.Line, map[int]int) {
	t, options := c.Theme, map[int]int{}
	for k, option := range v.slide.Question.Options {
		mark, style := t.Dim.Of("○ "), t.Text
		if k == v.draft.Option {
			mark, style = t.Key.Of("▸ "), t.Key
		}
		for _, line := range c.Hanging(mark, t.WordsLine(option, style)) {
			options[len(lines)], lines = k, append(lines, line)
		}
	}
	return lines, options
}
