package tui

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/lesson"
	"firstmover/internal/logic/progress"
	"firstmover/views"
)

// sitting is a student's way through one lesson.
type sitting struct {
	services
	run     *lesson.Run
	record  *studentRecord
	done    bool // an earlier sitting reached the end
	page    int
	answers map[int]lesson.Answer // by page
	tries   map[int]int

	slide     *lesson.Slide // the page, once it has been computed; while pending, the one before
	pending   bool
	computing task

	draft lesson.Answer // as far as the student has got with the answer
	typed string        // a number: the answer, or a site's
	step  int           // the event of the slide's solve, or the round of its loop, that is shown

	pageView
}

// newSitting starts where the record says that the student left off.
func newSitting(s services, run *lesson.Run, record *studentRecord) *sitting {
	place := record.PlaceIn(run.Lesson)
	v := &sitting{services: s, run: run, record: record, done: place.Done, page: place.Page, pending: true}
	v.answers, v.tries = map[int]lesson.Answer{}, map[int]int{}
	maps.Copy(v.answers, place.Answers)
	maps.Copy(v.tries, place.Tries)
	v.atlas = &mapControl{Map: &views.Map{Cursor: none}}
	return v
}

func (v *sitting) place() string { return fmt.Sprintf("page %d of %d", v.page+1, v.run.Pages()) }

func (v *sitting) resume() {
	if v.pending {
		v.turnTo(v.page)
	}
}

// turnTo computes a page, and then shows it. A page that fails leaves the student on the one before.
func (v *sitting) turnTo(page int) {
	v.page, v.pending = page, true
	run, answers := v.run, maps.Clone(v.answers)
	v.start(&v.computing, func(ctx context.Context, post func(func())) {
		slide, err := run.Slide(ctx, page, answers)
		post(func() {
			v.warn(err)
			switch {
			case err == nil:
				v.present(slide)
			case v.slide != nil:
				v.page, v.pending = v.slide.Page, false
			case page > 0:
				v.rewind() // the stored answers lead to a page that fails
				v.resume()
			}
		})
	})
}

func (v *sitting) present(slide *lesson.Slide) {
	if v.slide == nil || v.slide.Loaded != slide.Loaded {
		v.atlas = &mapControl{Map: views.NewNamedMap(slide.Loaded.Market)}
	}
	if v.slide == nil || v.slide.Page != slide.Page {
		v.draft = lesson.Answer{}
	}
	v.slide, v.pending = slide, false
	v.typed, v.step = "", slide.From
	v.pageView = pageView{atlas: v.atlas}
	v.atlas.Cursor, v.atlas.inSight = none, false
	if v.picks() {
		v.atlas.MoveCursor(0, 0)
	}
	if seed, isChallenge := v.run.Seed(); isChallenge && !slide.Waits() {
		v.record.notePlan(slide, seed, v.tries[0])
	}
	v.save()
}

func (v *sitting) save() {
	place := progress.Place{Edition: v.run.Edition, Done: v.done, Page: v.page, Answers: maps.Clone(v.answers), Tries: maps.Clone(v.tries)}
	v.warn(v.record.change(func(p *progress.Progress) { p.Lessons[v.run.Key] = place }))
}

// rewind goes back to the start, with no answers. A challenge goes on counting its tries.
func (v *sitting) rewind() {
	v.page, v.pending = 0, true
	v.slide = nil
	clear(v.answers)
	if _, isChallenge := v.run.Seed(); !isChallenge {
		clear(v.tries)
	}
	v.save()
}

func (v *sitting) askToRestart() {
	v.confirm("Start the lesson again, without your answers?",
		on("n", "no, stay on this page", func() {}),
		on("y", "yes, go to its first page", func() {
			v.rewind()
			v.resume()
		}))
}

func (v *sitting) market() *market.Market { return v.slide.Loaded.Market }

// asks reports whether the page waits for an answer of one of these kinds.
func (v *sitting) asks(kinds ...lesson.Kind) bool {
	return !v.pending && v.slide.Waits() && slices.Contains(kinds, v.slide.Question.Kind)
}

func (v *sitting) picks() bool { return v.asks(lesson.Leader, lesson.Follower) }

func (v *sitting) hasSteps() bool { return !v.pending && v.slide.From < v.slide.Until }

// onward is what Enter does just now, with its name.
func (v *sitting) onward(leave func(finished bool)) (hint string, do func()) {
	switch {
	case v.pending:
		return "", func() {}
	case v.picks() && len(v.draft.Sites) < v.slide.Question.Sites:
		return "", v.pickMore
	case v.slide.Waits():
		return "answer", v.answer
	case v.step < v.slide.Until:
		return "skip to the end", func() { v.step = v.slide.Until }
	case v.page+1 < v.run.Pages():
		return "next", func() { v.turnTo(v.page + 1) }
	}
	return "finish", func() { leave(true) }
}

// answer hands in the draft. The answers to later pages may have rested on the one before, and are dropped.
func (v *sitting) answer() {
	if v.asks(lesson.Number) {
		number, err := v.slide.Question.ReadNumber(v.typed)
		if err != nil {
			v.warn(err)
			return
		}
		v.draft.Number = number
	}
	v.tries[v.page]++
	maps.DeleteFunc(v.answers, func(page int, _ lesson.Answer) bool { return page > v.page })
	v.answers[v.page] = lesson.Answer{Number: v.draft.Number, Option: v.draft.Option, Sites: slices.Clone(v.draft.Sites), Tries: v.tries[v.page]}
	v.turnTo(v.page)
}

func (v *sitting) tryAgain() {
	v.draft = v.answers[v.page]
	v.draft.Sites = slices.Clone(v.draft.Sites)
	delete(v.answers, v.page)
	v.turnTo(v.page)
}

func (v *sitting) back() {
	if v.step > v.slide.From {
		v.step--
	} else {
		v.turnTo(v.page - 1)
	}
}

func (v *sitting) pickMore() {
	if slices.Contains(v.draft.Sites, v.atlas.Cursor) {
		v.say(fmt.Sprintf("Pick %d more first. The arrows move from site to site.", v.slide.Question.Sites-len(v.draft.Sites)))
		return
	}
	v.warn(v.toggle(v.atlas.Cursor))
}

// toggle picks a site, or takes it back. One more than the budget takes the place of the first.
func (v *sitting) toggle(site int) error {
	q, place := v.slide.Question, v.market().Sites[site]
	v.typed = ""
	v.reveal(lesson.Map)
	v.atlas.PointTo(site)
	if at := slices.Index(v.draft.Sites, site); at >= 0 {
		v.draft.Sites = slices.Delete(v.draft.Sites, at, at+1)
		return nil
	}
	if !place.Role.OpenTo(q.Firm) {
		return fmt.Errorf("the %s may not open %s; pick another site", q.Firm, place.Label())
	}
	v.draft.Sites = append(v.draft.Sites, site)
	v.draft.Sites = v.draft.Sites[max(0, len(v.draft.Sites)-q.Sites):]
	return nil
}

func (v *sitting) askSites() {
	m, q := v.market(), v.slide.Question
	v.ask(sitesQuestion(m, "Pick "+phrase.Counted(q.Sites, "site"), "names or ids, with commas", func(sites []int) (err error) {
		if len(sites) > q.Sites {
			return fmt.Errorf("that is %d sites; the %s opens %d", len(sites), q.Firm, q.Sites)
		}
		for k := 0; k < len(sites) && err == nil; k++ {
			v.draft.Sites = slices.DeleteFunc(v.draft.Sites, func(j int) bool { return j == sites[k] })
			err = v.toggle(sites[k])
		}
		return err
	}))
}
