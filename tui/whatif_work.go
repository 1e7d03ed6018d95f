package tui

import (
	"cmp"
	"context"
	"slices"

	"firstmover/engine"
	"firstmover/internal/format/export"
	"firstmover/internal/logic/whatif"
)

// whatIfWork is what goes on behind the What if screen. Each task belongs to
// one draft, and is stopped by any edit that would make its answer stale.
type whatIfWork struct {
	reply, gains, naive, optimum, completed, opening, idle task

	inView *gate // holds the solves, which may be long, while the user is elsewhere
	begun  bool
}

func (v *whatIfScreen) visit() {
	v.work.inView.open()
	if !v.work.begun {
		v.work.begun = true
		v.findOptimum()
		v.findCompleted()
		v.findDoingNothing()
	}
	if v.study.RunnersUp == nil {
		v.findReply()
	}
	if v.study.Naive.IsSought() {
		v.findNaive()
	}
	v.findGains()
}

func (v *whatIfScreen) leave() {
	v.setDown()
	v.send(planLeft{v.study.Draft.Leader})
	v.work.inView.shut()
	v.work.reply.stop()
	v.work.naive.stop()
}

// show puts a draft on the screen, and starts the work that it needs.
func (v *whatIfScreen) show(next whatif.Draft) {
	before := v.study.Draft
	v.awaited = nil
	if next.Equal(before) {
		return
	}
	v.study.Revise(next)
	if !slices.Equal(before.Leader, next.Leader) {
		v.findReply()
	}
	if !before.BoundLike(next) {
		v.findCompleted()
		v.findNaive()
	}
	v.findGains()
}

// findReply shows a guess first, then the proven reply, and then the follower's own best and the runners-up.
func (v *whatIfScreen) findReply() {
	v.work.reply.stop()
	if v.study.IsEmpty() {
		return
	}
	m, r := v.market, v.study.R
	leader, hasReply := v.study.Draft.Leader, v.study.Reply != nil
	v.start(&v.work.reply, func(ctx context.Context, post func(func())) {
		if !hasReply {
			guess, err := engine.Guess(ctx, m, leader, r)
			post(func() { v.answer(guess, err) })
		}
		reply, err := engine.Respond(ctx, m, leader, r)
		post(func() { v.answer(reply, err) })
		if err != nil || ctx.Err() != nil {
			return
		}
		own, ownErr := whatif.OwnBestReply(ctx, m, leader, reply.Follower)
		others, err := engine.RunnersUp(ctx, m, leader, reply.Follower, runnersUp)
		post(func() { v.study.OwnBest, v.study.RunnersUp = own, others; v.warn(cmp.Or(ownErr, err)) })
	})
}

func (v *whatIfScreen) answer(reply engine.Reply, err error) {
	v.warn(err)
	if err == nil {
		v.study.Answer(reply)
		v.findGains()
	}
}

func (v *whatIfScreen) findGains() {
	v.work.gains.stop()
	if study := v.study; study.Outcome != nil && study.Gains == nil {
		compute(v.services, &v.work.gains, func(ctx context.Context) ([]float64, error) {
			return engine.Gains(ctx, study.Market, study.Draft.Firm(), study.Draft.Leader, study.Follower())
		}, v.study.SetGains)
	}
}

// optionsFor asks for the best plan under a draft's pins and bans, by the fastest method.
func (v *whatIfScreen) optionsFor(draft whatif.Draft) engine.Options {
	options := v.options
	options.Open, options.Ban = draft.Pinned, draft.Banned
	options.Method, options.Textbook = "", false
	return options
}

// findNaive finds the plan that ignores the follower, and its worth.
func (v *whatIfScreen) findNaive() {
	m, options := v.market, v.optionsFor(v.study.Draft)
	v.start(&v.work.naive, func(ctx context.Context, post func(func())) {
		var reply engine.Reply
		plan, err := engine.PMedian(ctx, m, options)
		if err == nil {
			reply, err = engine.Respond(ctx, m, plan, options.R)
		}
		naive := whatif.Reference{Leader: append([]int{}, plan...), Worth: reply.Objective, Status: reply.Status, Err: err}
		post(func() { v.found(&v.study.Naive, naive) })
	})
}

func (v *whatIfScreen) findDoingNothing() {
	m, r := v.market, v.study.R
	find := func(ctx context.Context) (*engine.Reply, error) { return export.DoingNothing(ctx, m, r) }
	compute(v.services, &v.work.idle, find, func(reply *engine.Reply) { v.study.DoingNothing = reply })
}

func (v *whatIfScreen) findCompleted() {
	v.work.completed.stop()
	if v.study.Draft.IsBound() {
		v.solve(&v.work.completed, &v.study.Completed, v.optionsFor(v.study.Draft))
	}
}

// findOptimum leaves the work to the explorer's own solve where that has done it, or is doing it as fast as it can be done.
func (v *whatIfScreen) findOptimum() {
	options, p := v.options, v.player
	isFree := len(options.Open)+len(options.Ban) == 0
	isFastest := p.playing && p.pace == FullSpeed && p.run != nil && !p.ended && methodName(v.market, options) == methodName(v.market, v.optionsFor(whatif.Draft{}))
	switch {
	case isFree && p.optimum != nil:
		v.found(&v.study.Optimum, whatif.ReferenceOf(*p.optimum))
	case isFree && (isFastest || p.playing && p.source == nil && !p.ended):
		if best := p.history.At(p.history.Last()).Incumbent; best != nil {
			v.found(&v.study.Optimum, whatif.Reference{Leader: best.Leader, Worth: best.Value})
		}
		v.after(&v.work.optimum, progressTime, v.findOptimum)
	default:
		v.solve(&v.work.optimum, &v.study.Optimum, v.optionsFor(whatif.Draft{}))
	}
}

// solve finds a reference plan, and shows each better one on the way.
func (v *whatIfScreen) solve(slot *task, reference *whatif.Reference, options engine.Options) {
	m, inView := v.market, v.work.inView
	v.start(slot, func(ctx context.Context, post func(func())) {
		options.Listen = func(event engine.Event) {
			if inView.pass(ctx) && event.Kind == engine.Improved {
				post(func() { v.found(reference, whatif.Reference{Leader: event.Plan.Leader, Worth: event.Best}) })
			}
		}
		result, err := engine.Solve(ctx, m, options)
		last := whatif.ReferenceOf(result)
		last.Err = err
		post(func() { v.found(reference, last) })
	})
}

// found brings a reference up to date, and takes it up if the user is waiting for it.
func (v *whatIfScreen) found(reference *whatif.Reference, now whatif.Reference) {
	*reference = now
	if v.awaited == reference && !now.IsSought() {
		v.takeUp(reference)
	}
}
