package tui

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/charmbracelet/bubbles/viewport"

	"firstmover/engine"
	"firstmover/internal/logic/budgets"
	"firstmover/internal/logic/stress"
	"firstmover/views"
)

// stressTest is the part of Compare that holds a plan against other assumptions.
type stressTest struct {
	study  stress.Study
	step   string // what is being solved; empty at the end
	isOwn  bool   // the plan is the user's, and not the optimum
	work   task
	inView *gate // nil until the test has begun
	text   viewport.Model
}

// visitStress goes on with the test, or begins it: with the user's plan, if What if has one.
func (v *compareScreen) visitStress() {
	if v.stress.inView == nil {
		v.startStress(len(v.ownPlan) > 0)
	}
	v.stress.inView.open()
}

func (v *compareScreen) startStress(isOwn bool) {
	m, options, inView := v.market, v.options, new(gate)
	plan := either(isOwn, v.ownPlan, nil)
	options.TimeLimit = cmp.Or(options.TimeLimit, budgets.Limit)
	v.stress = stressTest{step: "starting", isOwn: isOwn, work: v.stress.work, inView: inView}
	v.start(&v.stress.work, func(ctx context.Context, post func(func())) {
		options.Listen = func(engine.Event) { inView.pass(ctx) }
		study, err := stress.Run(ctx, m, options, plan, func(soFar stress.Study, step string) {
			post(func() { v.stress.study, v.stress.step = soFar, step })
			inView.pass(ctx)
		})
		post(func() {
			v.stress.study, v.stress.step = study, ""
			v.warn(err)
		})
	})
}

func (v *compareScreen) dropStress() {
	v.stress.work.stop()
	v.stress = stressTest{}
}

func (v *compareScreen) stressKeys() keyGroup {
	s := &v.stress
	group := keyGroup{"Compare: the stress test", []binding{
		on("space", "test your plan from What if, or the optimum", func() { v.startStress(!s.isOwn) }).hinted(either(s.isOwn, "test the optimum", "test your plan")).
			needs(s.isOwn || len(v.ownPlan) > 0, "You have no plan of your own yet. Make one on What if."),
		on("enter", "take the plan with the least worst loss to What if", v.trySafest).hinted("try the safest").needs(s.study.IsComplete(), "The test has not ended."),
		arrows("scroll", func(_, dy int) { s.text.SetYOffset(s.text.YOffset + dy) }),
	}}
	if v.focus != stressView {
		return group.needs(false, "That works in the stress test. Tab goes there.")
	}
	return group
}

func (v *compareScreen) trySafest() {
	study := v.stress.study
	v.send(showScreen(whatIfTitle), tryPlan{study.Plans[study.Safest()]})
}

func (v *compareScreen) stressedPlan() (Outcome, error) {
	study := v.stress.study
	if len(study.Rows) == 0 || len(study.Rows[0].Replies) == 0 {
		return Outcome{}, errors.New("the stress test has no plan yet; wait for it")
	}
	outcome, asGiven := Outcome{Market: v.market, Options: v.options}, study.Rows[0]
	if v.stress.isOwn {
		outcome.Draft = &Draft{Leader: study.Plans[0], Reply: asGiven.Replies[0]}
	} else {
		outcome.Options.Method, outcome.Options.Textbook = "", false
		outcome.Result = &asGiven.Optimum
	}
	return outcome, nil
}

func (s *stressTest) sentence() string {
	if s.step != "" {
		return "Each case changes one assumption, and is solved for its own optimum. A loss is in points of all demand. Now: " + s.step + "."
	}
	return cmp.Or(strings.Join(s.study.Sentences(), " "), "The test could not be completed.")
}

func (s *stressTest) arrange(panel views.Canvas) {
	if inside := panel.Inside().Inset(1, 0); inside.W > 0 {
		fill(&s.text, inside, inside.Markup(views.StressLines(inside, s.study)...))
	}
}

func (s *stressTest) draw(c views.Canvas) {
	t := c.Theme
	c.Panel(either(s.isOwn, "Your plan", "The optimum")+", under other assumptions", true).Inset(1, 0).Paste(s.text.View())
	if s.step != "" {
		c.Note(t.Accent.Of("▶ running"))
	}
	if !s.text.AtBottom() {
		c.Row(c.H - 1).Note(t.Dim.Of("↓ more"))
	}
}
