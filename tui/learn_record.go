package tui

import (
	"fmt"

	"firstmover/internal/logic/lesson"
	"firstmover/internal/logic/marking"
	"firstmover/internal/logic/progress"
	"firstmover/views"
)

// studentRecord is what outlasts a sitting: the progress that is kept between runs, and the challenge's entry.
type studentRecord struct {
	*progress.Progress
	path   string // empty where nothing is kept
	warned bool   // that the file cannot be written
	entry  *marking.Entry
}

// openRecord says nothing of a file that it cannot read. The first change does, when the student is there to see it.
func openRecord(environment []string) *studentRecord {
	path := progress.Path(environment)
	stored, _ := progress.Load(path)
	return &studentRecord{Progress: stored, path: path}
}

// change writes at once, as the file is small and a task could be cut short by quitting. It gives only the first error.
func (r *studentRecord) change(apply func(*progress.Progress)) error {
	apply(r.Progress)
	err := progress.Update(r.path, apply)
	if err == nil || r.warned {
		return nil
	}
	r.warned = true
	return fmt.Errorf("your progress is not kept: %w", err)
}

// notePlan makes the plan on a challenge's slide the one to hand in.
func (r *studentRecord) notePlan(slide *lesson.Slide, seed uint64, tries int) {
	result := slide.Result()
	r.entry = &marking.Entry{Seed: seed, Plan: result.Plan, Score: result.Score, Tries: max(1, tries), Name: r.Name}
}

// handIn is the line for the challenge's latest plan, or empty. The program prints it as it ends.
func (v *learnScreen) handIn() string {
	if v.record.entry == nil {
		return ""
	}
	return v.record.entry.String()
}

func (v *learnScreen) askName() {
	v.ask(question{title: "Your name", hint: "for the line to hand in", fallback: v.record.Name, cancelled: v.showHandIn, answer: func(name string) error {
		v.record.entry.Name = name
		v.warn(v.record.change(func(p *progress.Progress) { p.Name = name }))
		v.showHandIn()
		return nil
	}})
}

func (v *learnScreen) showHandIn() {
	line := v.handIn()
	v.showPage("Hand in this line", func(c views.Canvas) string {
		t := c.Theme
		return c.Markup(c.Wrap(views.Line{t.Title.Of(line)}, nil, views.Line{t.Text.Of("Quit with q, and it is printed in one piece, ready to copy.")})...)
	})
}
