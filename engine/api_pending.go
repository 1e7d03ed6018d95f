// Package engine finds the leader's provably best plan.
//
// Everything that this package and package market export is public, as is
// package proof's Verify. The other packages below engine are its parts, and may change.
package engine

import (
	"context"
	"errors"

	"firstmover/engine/market"
)

var errPending = errors.New("engine: the search is not connected yet")

// InputError is a fault in the options or sites given, with its cause and fix.
type InputError struct{ message string }

func (e *InputError) Error() string { return e.message }

// Methods lists the formulations, from the weakest to the fastest.
func Methods() []Method { return []Method{SF, GSF, EF} }

// Check returns an *InputError if the options do not suit the market.
func (o Options) Check(*market.Market) error { return nil }

// Solve finds the leader's best plan. A limit or the end of the context is no
// error: the result then holds the best plan so far and a valid bound.
func Solve(ctx context.Context, m *market.Market, options Options) (Result, error) {
	return Result{}, errPending
}

// Relax solves the root LP of options.Method with every cut it can find, and returns its bound and point.
func Relax(ctx context.Context, m *market.Market, options Options) (float64, []SiteValue, error) {
	return 0, nil, errPending
}

// Respond finds the follower's proven best reply of r sites to the leader's.
// If the context ends first, the reply is the best so far, and its status says so.
func Respond(ctx context.Context, m *market.Market, leader []int, r int) (Reply, error) {
	return Reply{}, errPending
}

// Guess finds a good reply quickly, by swap search.
func Guess(ctx context.Context, m *market.Market, leader []int, r int) (Reply, error) {
	return Reply{}, errPending
}

// RunnersUp lists the best replies that differ from the given one by one site, best first.
func RunnersUp(ctx context.Context, m *market.Market, leader, follower []int, count int) ([]Reply, error) {
	return nil, errPending
}

// Gains is, by site, the demand that the firm would win by opening it too while the other firm stands still.
func Gains(ctx context.Context, m *market.Market, firm market.Firm, leader, follower []int) ([]float64, error) {
	return nil, errPending
}

// PMedian is the plan that ignores the follower: the options.P sites nearest
// to the demand, in total. It honours Open and Ban.
func PMedian(ctx context.Context, m *market.Market, options Options) ([]int, error) {
	return nil, errPending
}

// Run is a solve in its own goroutine. Its methods are safe to call from any goroutine, and only Wait blocks.
type Run struct{}

// Start begins a solve. Read Events until it closes, or call Stop or end the
// context. A slow reader holds the solve back, and loses nothing.
func Start(ctx context.Context, m *market.Market, options Options) (*Run, error) {
	return nil, errPending
}

// Events carries every event in order, and closes after the last.
func (r *Run) Events() <-chan Event { return nil }

// Pause holds the solve after the event that it is working on.
func (r *Run) Pause() {}

// Resume lets the solve run to its end.
func (r *Run) Resume() {}

// Step lets the solve send count more events, and then pause. Steps add up.
func (r *Run) Step(count int) {}

// RunUntil lets the solve run, and pauses it after the first event for which reached is true.
func (r *Run) RunUntil(reached func(Event) bool) {}

// Branch makes the next split one on this ball. The solve must be paused right after a Fractional event.
func (r *Run) Branch(ball []int) error { return errPending }

// AddReply adds the cut of this reply. The solve must be paused right after a Fractional event.
func (r *Run) AddReply(follower []int) error { return errPending }

// Stop ends the solve as Interrupted.
func (r *Run) Stop() {}

// Wait returns the result, once the solve has ended. A panic in the solver comes back as an error.
func (r *Run) Wait() (Result, error) { return Result{}, errPending }
