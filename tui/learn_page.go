package tui

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/charmbracelet/bubbles/viewport"

	"firstmover/internal/logic/lesson"
	"firstmover/views"
)

// pageView is how a lesson's page is being looked at. Its tiles are the text, and then the slide's views.
type pageView struct {
	tiles
	text          viewport.Model
	textArea      views.Rect
	options       map[int]int // the option that each line of the text belongs to
	followsAnswer bool        // the text is to scroll to the answer
	atlas         *mapControl
	log           views.Log
}

// tileOf is the tile of one of the slide's views, or that of the text if the slide has no such view.
func (v *sitting) tileOf(view lesson.View) int { return 1 + slices.Index(v.slide.Views, view) }

// showsWholePage holds in projector mode too, until tab enlarges a view: a question needs its map beside it.
func (v *sitting) showsWholePage() bool {
	return !v.showsOneView() || v.focus == 0 && v.width >= severalWidth && v.height >= severalHeight
}

// caption is the sentence below the views: that of the step, or the question while its text is out of sight.
func (v *sitting) caption(t *views.Theme) (edge views.Style, line views.Line) {
	slide, asked := v.slide, lesson.OnPaper(v.slide.Text)
	switch {
	case slide.From < slide.Until && slide.History != nil:
		return t.OfEvent(slide.History.Event(v.step).Kind), views.Line{t.Text.Of(slide.Tell(v.step))}
	case slide.From < slide.Until:
		return t.LP, views.Line{t.Text.Of(slide.Tell(v.step))}
	case slide.Waits() && len(asked) > 0 && v.showsOneView() && v.focus > 0:
		return t.Key, views.Line{t.Text.Of(asked[len(asked)-1].Words.String())}
	}
	return edge, nil
}

func (v *sitting) arrange(c views.Canvas) {
	const longestLine, roomyWidth, roomyHeight = 68, 58, 16
	if v.slide == nil {
		return
	}
	if _, line := v.caption(c.Theme); line != nil {
		c = aboveCaption(c, line...)
	}
	areas := v.clear()
	if v.showsWholePage() {
		v.arrangeAll(c)
	} else {
		areas[v.focus] = c
	}
	if tile := v.tileOf(lesson.Map); tile > 0 {
		v.atlas.arrange(areas[tile], v.layers())
	}
	if tile := v.tileOf(lesson.Log); tile > 0 {
		v.log.Arrange(areas[tile].Inside(), v.slide.History, v.step)
	}
	if !v.shows(0) {
		return
	}
	inside := areas[0].Inside().Inset(1, 0)
	if inside.W > roomyWidth {
		inside = inside.Centre(longestLine, inside.H).Inset(0, min(1, inside.H/roomyHeight))
	}
	v.arrangeText(inside)
}

// arrangeText scrolls a new page, or one of a new size, to its opening line.
func (v *sitting) arrangeText(c views.Canvas) {
	lines, options := v.textLines(c)
	opening := v.openingLine(c, len(lines))
	if opening > 0 {
		lines = append(lines, make([]views.Line, max(0, opening+c.H-len(lines)))...) // a viewport scrolls no further than its end
	}
	fill(&v.text, c, c.Markup(lines...))
	if c.Rect != v.textArea {
		v.text.SetYOffset(opening)
	}
	v.textArea, v.options = c.Rect, options
	v.scroll(either(v.followsAnswer, len(lines), 0))
	v.followsAnswer = false
}

// arrangeAll puts the text on the left and the views on the right, but below it the log, or a tree on its own, which need the whole width.
func (v *sitting) arrangeAll(c views.Canvas) {
	const widestText, logRows = 64, 7
	beside := slices.DeleteFunc(slices.Clone(v.slide.Views), func(view lesson.View) bool { return view == lesson.Log })
	if tile := v.tileOf(lesson.Log); tile > 0 {
		v.areas[tile], c = c.CutBottom(max(logRows, c.H/3))
	} else if slices.Equal(beside, []lesson.View{lesson.Tree}) {
		v.areas[v.tileOf(lesson.Tree)], c = c.CutBottom(c.H * 2 / 5)
		beside = nil
	}
	v.areas[0], c = c.CutLeft(either(len(beside) > 0, min(c.W/2, widestText), c.W))
	if len(beside) > 1 {
		v.areas[v.tileOf(beside[1])], c = c.CutBottom(v.rowsFor(beside[1], c.H))
	}
	if len(beside) > 0 {
		v.areas[v.tileOf(beside[0])] = c
	}
}

func (v *sitting) draw(c views.Canvas) {
	if v.slide == nil {
		c.Panel(v.run.Title, false).Notice("Computing the first page…")
		return
	}
	v.drawEach(c, v.drawTile)
	if edge, line := v.caption(c.Theme); line != nil {
		v.drawCaption(c, edge, line...)
	}
}

// rowsFor is the height of the lower of two views.
func (v *sitting) rowsFor(view lesson.View, height int) int {
	const frame, leastAbove, roundRows = 2, 6, 4
	rows, fixed := map[lesson.View]int{lesson.Bars: len(v.slide.Bars), lesson.Table: len(v.slide.Rows), lesson.Rounds: roundRows, lesson.Cuts: views.CutsHeight(2*height) - frame}[view]
	if !fixed {
		return height * 45 / 100
	}
	return min(max(rows+frame, height/4), height-leastAbove)
}

func (v *sitting) drawTile(tile int, c views.Canvas) {
	if tile == 0 {
		v.drawText(c)
		return
	}
	switch slide := v.slide; slide.Views[tile-1] {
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
	case lesson.Rounds:
		views.Rounds(c.Panel("The loop", false), slide.RoundRows(), v.step)
	}
}

func (v *sitting) drawTree(c views.Canvas) {
	h, outline := v.slide.History, views.Outline{Seq: v.step}
	if root := h.Tree.Root(); root != nil && root.Opened <= v.step {
		outline.Select(cmp.Or(h.Tree.Node(h.Event(v.step).Node), root))
	}
	outline.Draw(c.Panel("Tree", false), v.market())
	c.Row(c.H - 1).Note(views.LessonTreeLegend(c.Theme)...)
}

func (v *sitting) layers() views.Layers {
	marks := v.slide.Marks
	switch {
	case v.asks(lesson.Leader):
		marks.Leader = v.draft.Sites
	case v.asks(lesson.Follower):
		marks.Follower = v.draft.Sites
	case v.slide.Rounds != nil:
		marks = lesson.Marks{Point: v.slide.Rounds[v.step].Point} // the reply's marks would cover the LP's
	case v.slide.History != nil:
		moment := v.slide.History.At(v.step)
		if moment.Plan == nil && moment.Result == nil {
			moment.Incumbent = nil // so that a beginner sees one thing at a time
		}
		layers := views.MomentLayers(moment, v.slide.Options)
		if len(layers.Ball) == 1 {
			layers.Ball = nil // a split on one site needs no such term
		}
		return layers
	}
	return views.Layers{Leader: marks.Leader, Follower: marks.Follower, Point: marks.Point, Customers: marks.Customers}
}

// drawMap shows how the demand divides along its lower edge, unless that would give an answer away or is not the page's subject.
func (v *sitting) drawMap(c views.Canvas) {
	slide, layers := v.slide, v.layers()
	v.atlas.Panel(c, "Map", v.picks(), layers)
	if v.picks() {
		c.Note(c.Theme.Key.Of(fmt.Sprintf("%d of %d picked", len(v.draft.Sites), slide.Question.Sites)))
	}
	if len(layers.Leader) > 0 && len(layers.Follower) > 0 && layers.Customers == nil && slide.History == nil && (v.picks() || !slide.Waits()) {
		views.Tug(c.Row(c.H-1).Inset(1, 0), v.market().Play(layers.Leader, layers.Follower))
	}
}

func (v *sitting) drawText(c views.Canvas) {
	c.Panel(v.slide.Title, !v.showsWholePage() || !v.picks())
	c.At(v.textArea).Paste(v.text.View())
	note := v.scrollHint() + v.place()
	c.Row(c.H - 1).Note(c.Theme.Dim.Of(either(v.pending, "computing…", note)))
}

func (v *sitting) scrollHint() string {
	switch {
	case !v.text.AtBottom():
		return "pgdown for more · "
	case !v.text.AtTop():
		return "pgup for the start · "
	}
	return ""
}

// answeredQuestion is empty until the answer is given. By then its keys have done their work.
func (v *sitting) answeredQuestion() []lesson.Passage {
	return lesson.OnPaper(v.slide.Text[:v.slide.Asked])
}

// openingLine skips as few passages of an answered question as it takes for the rest of the lines to fit.
func (v *sitting) openingLine(c views.Canvas, lines int) (skipped int) {
	question := v.answeredQuestion()
	height := func(passages []lesson.Passage) int { return len(c.Prose(passages, c.Theme.Dim)) }
	for from, passage := range question {
		if skipped = height(question) - height(question[from:]); lines-skipped <= c.H && !passage.Formula {
			return skipped
		}
	}
	return height(question)
}

// textLines is the page's text, with the option that each line belongs to.
func (v *sitting) textLines(c views.Canvas) (lines []views.Line, options map[int]int) {
	t, slide := c.Theme, v.slide
	lines = slices.Concat(
		c.Prose(v.answeredQuestion(), t.Dim),
		c.Verdict(slide.Verdict),
		c.Prose(slide.Text[slide.Asked:], either(v.projector, t.Title, t.Text)),
	)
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
	hint := either(v.slide.Question.Percent, "type a percentage", "type a number")
	if v.slide.Question.Exact {
		hint = "type a fraction, or 3 digits"
	}
	return views.Line{t.Key.Of("> "), t.Title.Of(v.typed), t.Key.Of("▏"), t.Dim.Of(either(v.typed == "", hint, ""))}
}

func (v *sitting) withOptions(c views.Canvas, lines []views.Line) ([]views.Line, map[int]int) {
	t, options := c.Theme, map[int]int{}
	for k, option := range v.slide.Question.Options {
		mark, style := t.Dim.Of(fmt.Sprintf("  %d ", k+1)), t.Text
		if k == v.draft.Option {
			mark, style = t.Key.Of(fmt.Sprintf("▸ %d ", k+1)), t.Key
		}
		for _, line := range c.Hanging(mark, t.WordsLine(option, style)) {
			options[len(lines)], lines = k, append(lines, line)
		}
	}
	return lines, options
}
