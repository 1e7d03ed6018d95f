package engine

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"firstmover/engine/bnc"
	"firstmover/engine/lp"
	"firstmover/engine/market"
)

// Run is a solve in its own goroutine. Its methods are safe to call from any goroutine, and only Wait blocks.
type Run struct {
	solve  *solve
	events chan Event
	stop   context.CancelFunc
	wake   chan struct{}
	done   chan struct{}
	result Result
	err    error

	mu sync.Mutex
	leave
	fork   *fork
	advice map[int]bnc.Advice // by node; another thread may reach a fork of its own before this is taken
}

// leave says how far the solve may go.
type leave struct {
	free    bool // it runs without counting events
	credit  int  // the events that it may send while not free
	reached func(Event) bool
}

// fork is a Fractional event at which the solve is paused.
type fork struct {
	node   int
	domain *lp.Domain
}

// A reader may be backlog events behind before the solve waits for it. A stopped
// solve waits for no one, so each thread has room beyond that for its last events.
const (
	backlog    = 1024
	lastEvents = 32
)

// Start begins a solve. Read Events until it closes, or call Stop or end the
// context. A slow reader holds the solve back, and loses nothing.
func Start(ctx context.Context, m *market.Market, options Options) (*Run, error) {
	if err := options.Check(m); err != nil {
		return nil, err
	}
	s := newSolve(m, options)
	r := &Run{
		solve: s, leave: leave{free: !options.Paused}, advice: map[int]bnc.Advice{},
		events: make(chan Event, backlog+lastEvents*s.Threads), wake: make(chan struct{}, 1), done: make(chan struct{}),
	}
	ctx, r.stop = context.WithCancel(ctx)
	s.advise = r.takeAdvice
	s.Listen = func(event Event) {
		if options.Listen != nil {
			options.Listen(event)
		}
		r.deliver(ctx, event)
	}
	go r.work(ctx)
	return r, nil
}

func (r *Run) work(ctx context.Context) {
	defer func() {
		if cause := recover(); cause != nil {
			r.err = fmt.Errorf("the solver failed: %v\n%s", cause, debug.Stack())
		}
		r.stop()
		close(r.done)
		close(r.events)
	}()
	r.awaitLeave(ctx)
	r.result, r.err = r.solve.run(ctx)
}

// deliver sends an event, and then waits for leave to go on. To pause after
// the event, and not before the next, lets a reader steer what comes next.
func (r *Run) deliver(ctx context.Context, event Event) {
	// A blocking send could not keep the last places of the channel free.
	for len(r.events) >= backlog && ctx.Err() == nil {
		time.Sleep(time.Millisecond)
	}
	r.spend(event)
	r.events <- event
	if event.Kind != Finished {
		r.awaitLeave(ctx)
	}
}

// spend counts an event against the steps allowed, before the reader can see it.
func (r *Run) spend(event Event) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.credit = max(r.credit-1, 0)
	if r.reached != nil && r.reached(event) {
		r.free, r.reached = false, nil
	}
	r.fork = nil
	if event.Kind == Fractional && r.paused() {
		r.fork = &fork{node: event.Node, domain: r.solve.note.Domain}
	}
}

func (r *Run) paused() bool { return !r.free && r.credit == 0 }

func (r *Run) awaitLeave(ctx context.Context) {
	for ctx.Err() == nil {
		r.mu.Lock()
		paused := r.paused()
		r.mu.Unlock()
		if !paused {
			return
		}
		select {
		case <-r.wake:
		case <-ctx.Done():
		}
	}
}

func (r *Run) command(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
	select {
	case r.wake <- struct{}{}:
	default:
	}
}

// Events carries every event in order, and closes after the last.
func (r *Run) Events() <-chan Event { return r.events }

// Pause holds the solve after the event that it is working on.
func (r *Run) Pause() { r.command(func() { r.leave = leave{} }) }

// Resume lets the solve run to its end.
func (r *Run) Resume() { r.RunUntil(nil) }

// Step lets the solve send count more events, and then pause. Steps add up.
func (r *Run) Step(count int) {
	r.command(func() { r.leave = leave{credit: max(r.credit, r.credit+count)} })
}

// RunUntil lets the solve run, and pauses it after the first event for which
// reached is true. The solver's goroutine calls reached, which must not call the Run.
func (r *Run) RunUntil(reached func(Event) bool) {
	r.command(func() { r.leave = leave{free: true, reached: reached} })
}

// Branch makes the next split one on this ball. The solve must be paused right after a Fractional event.
func (r *Run) Branch(ball []int) error {
	if err := checkIndexes(r.solve.market, ball); err != nil {
		return err
	}
	return r.steer(bnc.Advice{Ball: slices.Compact(slices.Sorted(slices.Values(ball)))})
}

// AddReply adds the cut of this reply, filled up to R sites where it has fewer.
// The solve must be paused right after a Fractional event.
func (r *Run) AddReply(follower []int) error {
	if err := checkSites(r.solve.market, market.Follower, follower); err != nil {
		return err
	}
	if len(follower) == 0 || len(follower) > r.solve.R {
		return inputErrorf("the reply has %d sites; give 1 to %d", len(follower), r.solve.R)
	}
	return r.steer(bnc.Advice{Reply: slices.Clone(follower)})
}

func (r *Run) steer(advice bnc.Advice) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	switch {
	case r.fork == nil || !r.paused():
		return inputErrorf("the solve is not paused at a fractional node; step to one first")
	case advice.Reply == nil && len(r.fork.domain.LiveAmong(advice.Ball)) == 0:
		return inputErrorf("this node has already dropped or decided those sites; choose one that is still live")
	}
	r.advice[r.fork.node] = advice
	return nil
}

func (r *Run) takeAdvice(node int) bnc.Advice {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.fork != nil && r.fork.node == node {
		r.fork = nil
	}
	advice := r.advice[node]
	delete(r.advice, node)
	return advice
}

// Stop ends the solve as Interrupted.
func (r *Run) Stop() { r.stop() }

// Wait returns the result, once the solve has ended, which it does not while it is
// paused or its events go unread. A panic in the solver comes back as an error.
func (r *Run) Wait() (Result, error) {
	<-r.done
	return r.result, r.err
}
