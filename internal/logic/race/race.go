// Package race solves one problem by every formulation, against a common clock.
//
// The solves take turns on one thread, and the one that has had the least time
// goes next. So they advance together, yet none slows another down or gains from
// a free processor. The package is not public.
package race

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
)

const (
	// Limit is each formulation's time where the options set none. SF may need days, and takes more memory the longer it runs.
	Limit       = 2 * time.Minute
	turnSeconds = 0.01 // long beside the cost of changing over, and short beside a frame
	earliest    = 1e-4 // where a curve starts, as the logarithm of no time at all is not finite
)

// Lane is how far one formulation has come.
type Lane struct {
	Method     engine.Method
	IsBaseline bool          // it runs by the textbook, while the others do not
	Latest     engine.Event  // its Kind is empty before the first
	Curve      history.Curve // X is the logarithm of the seconds, to base 10
	Root       float64       // the dual bound with which the root node ended
	IsPast     bool          // the root node has ended
}

// Lanes is a lane at its start for each formulation that suits the problem. The binary and Huff
// rules have cuts of their own, so a last lane runs by the textbook, to show what those are worth.
func Lanes(m *market.Market, options engine.Options) (lanes []Lane) {
	for _, method := range engine.Methods() {
		options.Method = method
		if options.Check(m) == nil {
			lanes = append(lanes, Lane{Method: method})
		}
	}
	if m.Choice != market.PartiallyBinary && !options.Textbook {
		options.Method, options.Textbook = "", true
		lanes = append(lanes, Lane{Method: options.MethodFor(m), IsBaseline: true})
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
	options.NoShortcut = m.Choice != market.Binary // that rule has no shortcut, and would lose its lifted cuts
	options.Paused = true
	r := &Race{lanes: Lanes(m, options)}
	for _, lane := range r.lanes {
		options := options
		options.Method, options.Textbook = lane.Method, options.Textbook || lane.IsBaseline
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
