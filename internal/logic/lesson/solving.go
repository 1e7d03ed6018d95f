package lesson

import (
	"cmp"
	"errors"
	"fmt"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
)

// problem is all that decides a solve's course, as each runs on one thread.
type problem struct {
	market   *market.Market
	p, r     int
	method   engine.Method
	textbook bool
}

// solved is a finished solve, with its events.
type solved struct {
	result  engine.Result
	history history.History
}

type relaxation struct {
	bound float64
	point []engine.SiteValue
}

// memo keeps what is slow to compute, as every page replays the pages before it.
type memo[K comparable, V any] map[K]V

func (m *memo[K, V]) get(key K, compute func() (V, error)) (V, error) {
	if known, found := (*m)[key]; found {
		return known, nil
	}
	if *m == nil {
		*m = memo[K, V]{}
	}
	v, err := compute()
	if err == nil {
		(*m)[key] = v
	}
	return v, err
}

func (s *stage) problem(options engine.Options) problem {
	return problem{s.market, options.P, options.R, options.Method, options.Textbook}
}

// solve gives a proven optimum or an error: a lesson has no use for less.
func (s *stage) solve(options engine.Options) (*solved, error) {
	return s.run.solves.get(s.problem(options), func() (_ *solved, err error) {
		done := new(solved)
		options.Listen = done.history.Add
		done.result, err = engine.Solve(s.ctx, s.market, options)
		return done, cmp.Or(err, s.ctx.Err())
	})
}

// ofSolve is a function of the current problem's solve.
func ofSolve(usage string, pick func(*solved, []value) (value, error), takes ...kind) function {
	return fallible(usage, func(s *stage, a []value) (value, error) {
		done, err := s.solve(s.options)
		if err != nil {
			return value{}, err
		}
		return pick(done, a)
	}, takes...)
}

func ofResult(pick func(engine.Result) value) function {
	return ofSolve("", func(done *solved, _ []value) (value, error) { return pick(done.result), nil })
}

// judged counts the plans whose exact reply the solve had to find.
func judged(done *solved, _ []value) (value, error) {
	plans := map[string]bool{}
	for seq := done.history.First(); done.history.Has(seq); seq++ {
		if plan := done.history.Event(seq).Plan; plan != nil {
			plans[fmt.Sprint(plan.Leader)] = true
		}
	}
	return number(len(plans)), nil
}

func optimumFor(s *stage, a []value) (value, error) {
	p, pErr := whole(a[0].number)
	r, rErr := whole(a[1].number)
	if err := cmp.Or(pErr, rErr); err != nil {
		return value{}, err
	}
	done, err := s.solve(engine.Options{P: p, R: r, Threads: 1})
	if err != nil {
		return value{}, err
	}
	return number(done.result.Objective), nil
}

func ofRelaxation(pick func(relaxation) value) function {
	return fallible("", func(s *stage, _ []value) (value, error) {
		lp, err := s.run.relaxations.get(s.problem(s.options), func() (lp relaxation, err error) {
			lp.bound, lp.point, err = engine.Relax(s.ctx, s.market, s.options)
			return lp, err
		})
		return pick(lp), err
	})
}

func ofReply(pick func(engine.Reply) value) function {
	return fallible("(plan)", func(s *stage, a []value) (value, error) {
		reply, err := engine.Respond(s.ctx, s.market, a[0].sites, s.options.R)
		return pick(reply), cmp.Or(err, s.ctx.Err())
	}, someSite)
}

func naive(s *stage, _ []value) (value, error) {
	plan, err := engine.PMedian(s.ctx, s.market, s.options)
	return sites(plan...), err
}

// events names the kinds of step that a lesson can look for.
var events = map[string]engine.Kind{
	"lp": engine.Relaxed, "cut": engine.CutAdded, "plan": engine.Improved,
	"fractional": engine.Fractional, "split": engine.Branched, "close": engine.NodeClosed,
}

// firstStep numbers the steps from 1, as the node log does.
func firstStep(done *solved, a []value) (value, error) {
	wanted, known := events[a[0].text]
	if !known {
		return value{}, fmt.Errorf("%q is not an event; use one of %s", excerpt(a[0].text), namesOf(events))
	}
	seq, found := done.history.Find(-1, 1, func(e engine.Event) bool { return e.Kind == wanted })
	if !found {
		return value{}, fmt.Errorf("this solve has no %q event; try another market or @method", a[0].text)
	}
	return number(seq + 1), nil
}

func lastStep(done *solved, _ []value) (value, error) { return number(done.history.Last() + 1), nil }

// step finds a step of the current solve, and gives its place in the history.
func (s *stage) step(v value) (h *history.History, seq int, err error) {
	done, err := s.solve(s.options)
	if err != nil {
		return nil, 0, err
	}
	h = &done.history
	if step, err := whole(v.number); err == nil && h.Has(step-1) {
		return h, step - 1, nil
	}
	return nil, 0, fmt.Errorf("the solve has no step %v; use %d to %d", v.number, h.First()+1, h.Last()+1)
}

func ofStep(pick func(engine.Event) (v value, has bool)) function {
	return fallible("(step)", func(s *stage, a []value) (value, error) {
		h, seq, err := s.step(a[0])
		if err != nil {
			return value{}, err
		}
		v, has := pick(h.Event(seq))
		if !has {
			return value{}, errors.New("that step is of another kind; find the right one with first")
		}
		return v, nil
	}, aNumber)
}

func splitAt(e engine.Event) (value, bool) {
	if e.Branch == nil {
		return value{}, false
	}
	return sites(e.Branch.Ball...), true
}
