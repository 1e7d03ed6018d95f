// Package worksheet writes a lesson as one HTML page with its maps, to print or to hand out. It is not public.
package worksheet

import (
	"context"
	_ "embed"
	"html/template"
	"io"
	"reflect"
	"slices"
	"strconv"

	"firstmover/engine"
	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/lesson"
)

// mostSteps is as many steps of a solve as half a printed page holds.
const mostSteps = 24

//go:embed worksheet.html
var layout string

type sheet struct {
	Title, About string
	WithAnswers  bool
	Pages        []page
}

type page struct {
	Number   int
	Title    string
	Asked    part
	Question *lesson.Question
	Answer   string
	Answered part
}

// part is what stands above a page's question, or below it.
type part struct {
	Blocks  []block
	Figures figures
}

// block is a paragraph, a run of formulas, or a list.
type block []lesson.Passage

type figures struct {
	Map     *picture
	Caption string
	Bars    []bar
	Tables  [][][]lesson.Words
}

type bar struct {
	lesson.Measure
	Percent float64 // of the longest
}

// Write takes the lesson with its model answers. A sheet without answers ends at the last question, as what follows tells its answer.
func Write(ctx context.Context, w io.Writer, run *lesson.Run, withAnswers bool) error {
	answered, err := run.Rehearse(ctx)
	if err != nil {
		return err
	}
	s := sheet{Title: run.Title, About: run.About, WithAnswers: withAnswers}
	lastQuestion := len(answered) - 1
	for k, after := range answered {
		before, err := run.Slide(ctx, k, nil)
		if err != nil {
			return err
		}
		s.Pages = append(s.Pages, pageOf(before, after, withAnswers))
		if before.Question != nil {
			lastQuestion = k
		}
	}
	if !withAnswers {
		s.Pages = s.Pages[:lastQuestion+1]
	}
	return template.Must(template.New("worksheet").Parse(layout)).Execute(w, s)
}

func pageOf(before, after *lesson.Slide, withAnswers bool) page {
	p := page{Number: before.Page + 1, Title: before.Title, Question: before.Question, Asked: part{blocksOf(before.Text), figuresOf(before)}}
	if !withAnswers || p.Question == nil {
		return p
	}
	p.Answer = after.Answer
	if p.Question.Kind == lesson.Choice {
		p.Answer = p.Question.Options[p.Question.Model.Option].String()
	}
	p.Answered = part{blocksOf(after.Text[after.Asked:]), figuresOf(after).less(p.Asked.Figures)}
	return p
}

func blocksOf(text []lesson.Passage) (blocks []block) {
	text = lesson.OnPaper(text)
	for k, passage := range text {
		if k > 0 && passage.Continues(text[k-1]) {
			blocks[len(blocks)-1] = append(blocks[len(blocks)-1], passage)
		} else {
			blocks = append(blocks, block{passage})
		}
	}
	return blocks
}

func figuresOf(slide *lesson.Slide) (f figures) {
	shows := func(view lesson.View) bool { return slices.Contains(slide.Views, view) }
	if shows(lesson.Map) {
		f.Map = draw(slide.Loaded.Market, marksOf(slide))
	}
	if shows(lesson.Bars) {
		f.Caption, f.Bars = slide.Caption, barsOf(slide.Bars)
	}
	if shows(lesson.Table) && slide.Rows != nil {
		f.Caption, f.Tables = slide.Caption, append(f.Tables, slide.Rows)
	}
	if shows(lesson.Rounds) {
		f.Tables = append(f.Tables, slide.RoundRows())
	}
	if shows(lesson.Gap) || shows(lesson.Log) || shows(lesson.Cuts) || shows(lesson.Tree) {
		f.Tables = append(f.Tables, milestones(slide))
	}
	return f
}

// less leaves out what the page has shown already.
func (f figures) less(shown figures) figures {
	if reflect.DeepEqual(f.Map, shown.Map) {
		f.Map = nil
	}
	if reflect.DeepEqual(f.Bars, shown.Bars) && reflect.DeepEqual(f.Tables, shown.Tables) {
		return figures{Map: f.Map}
	}
	return f
}

// marksOf shows a solve or a loop at the page's last step.
func marksOf(slide *lesson.Slide) lesson.Marks {
	switch {
	case slide.Rounds != nil:
		return lesson.Marks{Point: slide.Rounds[slide.Until].Point}
	case slide.History == nil:
		return slide.Marks
	}
	moment := slide.History.At(slide.Until)
	if plan := moment.Incumbent; plan != nil && (moment.Plan != nil || moment.Result != nil) {
		return lesson.Marks{Leader: plan.Leader, Follower: plan.Follower}
	}
	return lesson.Marks{Point: moment.LP}
}

func barsOf(measures []lesson.Measure) (bars []bar) {
	longest := 0.0
	for _, m := range measures {
		longest = max(longest, m.Size)
	}
	for _, m := range measures {
		bars = append(bars, bar{m, 100 * max(0, phrase.Share(m.Size, longest))})
	}
	return bars
}

// milestones stands in for every view of a solve: its latest new plans, splits and closed nodes, up to the page's last step.
func milestones(slide *lesson.Slide) [][]lesson.Words {
	var rows [][]lesson.Words
	for seq := slide.History.First(); seq <= slide.Until; seq++ {
		e := slide.History.Event(seq)
		if !slices.Contains([]engine.Kind{engine.Improved, engine.Branched, engine.NodeClosed}, e.Kind) {
			continue
		}
		best := ""
		if e.Best > 0 {
			best = phrase.Amount(e.Best)
		}
		rows = append(rows, rowOf("node "+strconv.Itoa(max(1, e.Node))+": "+phrase.Tell(slide.Loaded.Market, e).Summary, phrase.Amount(e.Bound), best))
	}
	title := "the solve so far"
	if len(rows) > mostSteps {
		title, rows = "the solve's latest steps", rows[len(rows)-mostSteps:]
	}
	return slices.Insert(rows, 0, rowOf(title, "bound", "best"))
}

func rowOf(cells ...string) (row []lesson.Words) {
	for _, cell := range cells {
		row = append(row, lesson.Words{{Text: cell}})
	}
	return row
}
