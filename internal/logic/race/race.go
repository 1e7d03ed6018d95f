// Package race solves one problem by every formulation, against a common clock.
//
// The solves take turns on one thread, and the one that has had the least time
// goes next. So they advance together, yet none slows another down or gains from
// a free processor. The package is not public.
package race

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
)

const (
	// Limit is each formulation's time where the options set none. SF may need days, and takes more memory the longer it runs.
	Limit       = 2 * time.Minute
	turnSeconds = 0.01 // long beside the cost of changing over, and short beside a frame
	earliest    = 1e-4 // where a curve starts, as the logarithm of no time at all is not finite
)

// Lane is how far one formulation has come.
type Lane struct {
	Method engine.Method
	Latest engine.Event  // its Kind is empty before the first
	Curve  history.Curve // X is the logarithm of the seconds, to base 10
	Root   float64       // the dual bound with which the root node ended
	IsPast bool          // the root node has ended
}

// Lanes is a lane at its start for each formulation.
func Lanes() (lanes []Lane) {
	for _, method := range engine.Methods() {
		lanes = append(lanes, Lane{Method: method})
	}
	return lanes
}

// Result is how the solve ended, or nil while it runs.
func (l Lane) Result() *engine.Result { return l.Latest.Result }

// HasWon reports whether the lane has proven the optimum.
func (l Lane) HasWon() bool { return l.Result() != nil && l.Result().Status == engine.Optimal }

func (l *Lane) add(event engine.Event) {
	l.Latest = event
	l.Curve.Add(math.Log10(max(event.Seconds, earliest)), event)
	switch endsRoot := event.Node == 1 && (event.Kind == engine.Branched || event.Kind == engine.NodeClosed); {
	case endsRoot:
		l.Root, l.IsPast = event.Bound, true
	case l.HasWon() || l.IsPast && event.Result != nil:
		l.Root, l.IsPast = event.Result.RootBound, true
	}
}

// RootGap is how far a lane's root bound lies above the best incumbent of any lane, as a part of its value.
func RootGap(lanes []Lane, of Lane) float64 {
	best := slices.MaxFunc(lanes, func(a, b Lane) int { return cmp.Compare(a.Latest.Best, b.Latest.Best) })
	return engine.Result{Objective: best.Latest.Best, RootBound: of.Root}.RootGap()
}

// Race is the solves of one problem. They run only during a call of Advance.
type Race struct {
	lanes []Lane
	runs  []*engine.Run
}

// Start sets up the solves, which the caller must Stop. The half-market
// shortcut is off, as it would hand EF every race with p ≤ r unrun.
func Start(ctx context.Context, m *market.Market, options engine.Options) (*Race, error) {
	options.Threads, options.TimeLimit = 1, cmp.Or(options.TimeLimit, Limit)
	options.NoShortcut, options.Paused = true, true
	r := &Race{lanes: Lanes()}
	for _, lane := range r.lanes {
		options.Method = lane.Method
		run, err := engine.Start(ctx, m, options)
		if err != nil {
			r.Stop()
			return nil, err
		}
		r.runs = append(r.runs, run)
	}
	return r, nil
}

// Advance gives out turns for about this long, and reports whether any solve is left.
func (r *Race) Advance(span time.Duration) (more bool, err error) {
	for due := time.Now().Add(span); ; {
		next := r.hindmost()
		if next < 0 {
			return false, nil
		}
		if err := r.takeTurn(next); err != nil {
			return false, err
		}
		if time.Now().After(due) {
			return r.hindmost() >= 0, nil
		}
	}
}

// hindmost is the running lane that has had the least time, or -1.
func (r *Race) hindmost() int {
	last := -1
	for k, lane := range r.lanes {
		if lane.Result() == nil && (last < 0 || lane.Latest.Seconds <= r.lanes[last].Latest.Seconds) {
			last = k
		}
	}
	return last
}

func (r *Race) takeTurn(k int) error {
	lane, run := &r.lanes[k], r.runs[k]
	until := lane.Latest.Seconds + turnSeconds
	isOver := func(event engine.Event) bool { return event.Seconds >= until && event.Kind != engine.Finished }
	run.RunUntil(isOver)
	for event := range run.Events() {
		lane.add(event)
		if isOver(event) {
			return nil
		}
	}
	_, err := run.Wait()
	r.runs[k] = nil // which frees its LP and its cuts
	return err
}

// Lanes is a copy of the standings, for another goroutine to keep.
func (r *Race) Lanes() []Lane {
	lanes := slices.Clone(r.lanes)
	for k := range lanes {
		lanes[k].Curve = slices.Clone(lanes[k].Curve)
	}
	return lanes
}

// Stop ends the solves, and waits for them.
func (r *Race) Stop() {
	for _, run := range r.runs {
		if run != nil {
			run.Stop()
			_, _ = run.Wait() // a race that is called off has no result
		}
	}
}

// Standings is the lanes of one race.
type Standings []Lane

// Sentence says who has finished, in their order, and where the others stand.
func (s Standings) Sentence() string {
	lanes, rank := slices.Clone(s), map[bool]int{false: 1}
	slices.SortStableFunc(lanes, func(a, b Lane) int {
		return cmp.Or(rank[a.HasWon()]-rank[b.HasWon()], cmp.Compare(a.Latest.Gap(), b.Latest.Gap()), cmp.Compare(a.Latest.Seconds, b.Latest.Seconds))
	})
	if lanes[0].Latest.Best == 0 && !s.IsOver() {
		return "The formulations take turns on one thread, and each line shows how far one of them is from a proof."
	}
	clauses := make([]string, len(lanes))
	for k, lane := range lanes {
		clauses[k] = lane.Name() + " " + tellLane(lane, k == 0) + "."
	}
	return strings.Join(clauses, " ")
}

func tellLane(lane Lane, isFirst bool) string {
	e := lane.Latest
	switch took, gap := phrase.Seconds(e.Seconds), phrase.Percent(e.Gap()); {
	case lane.HasWon() && isFirst:
		return fmt.Sprintf("proved the optimum, %s, in %s", phrase.Amount(e.Best), took)
	case lane.HasWon():
		return "took " + took
	case e.Best == 0:
		return "has no proven plan after " + took
	case lane.Result() == nil:
		return fmt.Sprintf("has a gap of %s after %s", gap, took)
	case lane.Result().Status == engine.GapLimit:
		return fmt.Sprintf("reached a gap of %s in %s", gap, took)
	default:
		return fmt.Sprintf("was stopped after %s, with a gap of %s", took, gap)
	}
}

// Name is the formulation's.
func (l Lane) Name() string { return strings.ToUpper(string(l.Method)) }

// IsOver reports whether every solve has ended.
func (s Standings) IsOver() bool {
	return !slices.ContainsFunc(s, func(lane Lane) bool { return lane.Result() == nil })
}
