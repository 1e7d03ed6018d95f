// Package stress holds a plan against other assumptions than those it was made under. It is not public.
//
// Each case is solved for its own optimum, and then each plan found meets its most damaging reply in
// each case. A plan's loss in a case, which decision theory calls its regret, is how far it falls short of that optimum.
package stress

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
)

// Limit is the time of each solve where the options set none, as another rule may be far harder than the user's own.
const Limit = time.Minute

// Study is the plans found, and how each fares in each case.
type Study struct {
	Market *market.Market
	P      int
	Plans  [][]int // the plan under test, and then each other optimum once
	Rows   []Row   // the first has the assumptions as given
}

// Row is a case and what is known of it.
type Row struct {
	Case
	Skipped string         // why the case cannot be solved, if it cannot
	Optimum engine.Result  // its Status is empty until the case is solved
	Replies []engine.Reply // by plan, as far as they have been valued
}

// Run tests the plan, or for nil the optimum of the options. Progress, which may be nil, gets a copy of the study
// before each step, with a few words on that step. If the context ends, the study so far comes with its error.
func Run(ctx context.Context, m *market.Market, options engine.Options, plan []int, progress func(soFar Study, step string)) (Study, error) {
	options.TimeLimit = cmp.Or(options.TimeLimit, Limit)
	r := runner{study: Study{Market: m}, progress: progress}
	if plan != nil {
		options.P = len(plan)
		r.study.Plans = [][]int{slices.Sorted(slices.Values(plan))}
		if err := (engine.Options{P: len(plan), Open: plan}).Check(m); err != nil {
			return r.study, err
		}
	}
	r.options, r.study.P = options, options.P
	for _, c := range Cases(m, options.R) {
		r.study.Rows = append(r.study.Rows, Row{Case: c})
	}
	if err := r.study.Rows[0].options(options, nil).Check(m); err != nil {
		return r.study, err
	}
	// A case's market is built for each of its two steps, so that only one is in memory at a time.
	if err := r.forEachCase(ctx, "solving", r.solve); err != nil {
		return r.study, err
	}
	err := r.forEachCase(ctx, "valuing the plans", r.value)
	return r.study, err
}

type runner struct {
	study    Study
	options  engine.Options
	progress func(Study, string)
}

func (r *runner) forEachCase(ctx context.Context, doing string, step func(context.Context, *market.Market, *Row) error) error {
	for k := range r.study.Rows {
		row := &r.study.Rows[k]
		if row.Skipped != "" {
			continue
		}
		if r.progress != nil {
			soFar := r.study
			soFar.Rows = slices.Clone(soFar.Rows)
			r.progress(soFar, fmt.Sprintf("%s, case %d of %d (%s)", doing, k+1, len(soFar.Rows), row.Name))
		}
		m, err := row.market(ctx, r.study.Market)
		if err != nil && ctx.Err() == nil {
			row.Skipped = err.Error()
			continue
		}
		if err == nil {
			err = step(ctx, m, row)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *runner) solve(ctx context.Context, m *market.Market, row *Row) error {
	result, err := engine.Solve(ctx, m, row.options(r.options, r.study.Plans))
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	if len(result.Leader) < r.study.P && len(r.study.Plans) == 0 {
		return fmt.Errorf("the time limit of %v came before the first plan; allow more time", r.options.TimeLimit)
	}
	result.Replies = nil
	row.Optimum = result
	isKnown := slices.ContainsFunc(r.study.Plans, func(plan []int) bool { return slices.Equal(plan, result.Leader) })
	if !isKnown && len(result.Leader) == r.study.P {
		r.study.Plans = append(r.study.Plans, result.Leader)
	}
	return r.value(ctx, m, row)
}

// value finds the reply to each plan that the row lacks one for.
func (r *runner) value(ctx context.Context, m *market.Market, row *Row) error {
	for _, plan := range r.study.Plans[len(row.Replies):] {
		limited, cancel := context.WithTimeout(ctx, r.options.TimeLimit)
		reply, err := engine.Respond(limited, m, plan, row.R)
		cancel()
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		row.Replies = append(row.Replies, reply)
	}
	return nil
}

// Loss is how far a plan falls short of the case's optimum. It lies from Least to Most, which are equal where all is proven.
type Loss struct{ Least, Most float64 }

// IsProven reports whether the loss is known exactly.
func (l Loss) IsProven() bool { return l.Least == l.Most }

// Loss is not found until the plan has been valued in the case.
func (s Study) Loss(row Row, plan int) (loss Loss, found bool) {
	if plan >= len(row.Replies) {
		return Loss{}, false
	}
	reply, bound := row.Replies[plan], row.Optimum.Bound
	if row.Optimum.Status == engine.Optimal {
		bound = row.Optimum.Objective
	}
	shortfall := func(best, kept float64) float64 {
		if best-kept <= s.Market.Tolerance() {
			return 0
		}
		return best - kept
	}
	return Loss{shortfall(row.Optimum.Objective, reply.Objective), shortfall(bound, reply.Floor)}, true
}

// WorstLoss is the plan's greatest loss, and the row in which it may lose most.
func (s Study) WorstLoss(plan int) (worst Loss, row int) {
	for k := range s.Rows {
		loss, _ := s.Loss(s.Rows[k], plan)
		if loss.Most > worst.Most {
			worst.Most, row = loss.Most, k
		}
		worst.Least = max(worst.Least, loss.Least)
	}
	return worst, row
}

// IsComplete reports whether every plan has been valued in every case that can be solved. The verdicts below wait for that.
func (s Study) IsComplete() bool {
	return len(s.Plans) > 0 && !slices.ContainsFunc(s.Rows, func(row Row) bool { return row.Skipped == "" && len(row.Replies) < len(s.Plans) })
}

// Safest is the plan found whose worst loss is least. A tie goes to the plan under test.
func (s Study) Safest() (safest int) {
	for plan := range s.Plans {
		worst, _ := s.WorstLoss(plan)
		if least, _ := s.WorstLoss(safest); worst.Most < least.Most-s.Market.Tolerance() {
			safest = plan
		}
	}
	return safest
}

// Chosen is the case's best plan. Where the plan under test is proven as good, it is that one, so that a tie drops no site.
func (s Study) Chosen(row Row) []int {
	if loss, found := s.Loss(row, 0); found && loss.Most == 0 {
		return s.Plans[0]
	}
	return row.Optimum.Leader
}

// Core lists the sites of the plan under test that every case chooses.
func (s Study) Core() []int {
	return slices.DeleteFunc(slices.Clone(s.Plans[0]), func(j int) bool {
		return slices.ContainsFunc(s.Rows, func(row Row) bool { return row.Skipped == "" && !slices.Contains(s.Chosen(row), j) })
	})
}
