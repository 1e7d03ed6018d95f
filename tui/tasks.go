package tui

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// task is a slot for work outside Bubble Tea's goroutine. The zero value is idle.
// Starting it again cancels the work before, and nothing that work posts is applied.
type task struct {
	cancel context.CancelFunc
}

func (t *task) stop() {
	if t.cancel != nil {
		t.cancel()
	}
}

// work runs in its own goroutine, and must not touch any component. It hands
// each change to post, which returns once that has been applied or dropped.
type work func(ctx context.Context, post func(apply func()))

// posted is a change from a task.
type posted struct {
	ctx   context.Context
	apply func()
	done  chan struct{}
}

func (p posted) take() {
	defer close(p.done)
	if p.ctx.Err() == nil {
		p.apply()
	}
}

// tasks runs the components' work, and brings its results back.
type tasks struct {
	whole, ofProblem     context.Context // the explorer's life, and that of the current market and options
	endWhole, endProblem context.CancelCauseFunc
	mailbox              chan posted
	running              sync.WaitGroup
}

func newTasks(ctx context.Context) *tasks {
	t := &tasks{mailbox: make(chan posted)}
	t.whole, t.endWhole = context.WithCancelCause(ctx)
	t.ofProblem, t.endProblem = context.WithCancelCause(t.whole)
	return t
}

// start runs the work in the slot. It is cancelled when the market or the options change.
func (t *tasks) start(slot *task, do work) {
	slot.stop()
	ctx, cancel := context.WithCancel(t.ofProblem)
	slot.cancel = cancel
	t.running.Go(func() {
		defer t.recoverPanic()
		do(ctx, func(apply func()) { t.post(posted{ctx, apply, make(chan struct{})}) })
	})
}

func (t *tasks) post(change posted) {
	select {
	case t.mailbox <- change:
	case <-change.ctx.Done():
		return
	}
	select {
	case <-change.done:
	case <-t.whole.Done():
	}
}

// after applies a change once the delay has passed, unless the slot is stopped or started first.
func (t *tasks) after(slot *task, delay time.Duration, apply func()) {
	t.start(slot, func(ctx context.Context, post func(func())) {
		select {
		case <-time.After(delay):
			post(apply)
		case <-ctx.Done():
		}
	})
}

// recoverPanic ends the explorer in order. A panic that left a goroutine would leave the terminal raw.
func (t *tasks) recoverPanic() {
	if cause := recover(); cause != nil {
		t.endWhole(&PanicError{cause: fmt.Sprint(cause), Stack: string(debug.Stack())})
	}
}

// PanicError is a fault of the explorer's own.
type PanicError struct {
	cause string
	Stack string
}

func (e *PanicError) Error() string { return "internal error, please report it: " + e.cause }

// await is the command that waits for the next posted change.
func (t *tasks) await() tea.Msg {
	select {
	case change := <-t.mailbox:
		return change
	case <-t.whole.Done():
		return ended{context.Cause(t.whole)}
	}
}

func (t *tasks) cancelAll() {
	t.endProblem(nil)
	t.ofProblem, t.endProblem = context.WithCancelCause(t.whole)
}

func (t *tasks) shutDown() {
	t.endWhole(nil)
	t.running.Wait()
}

// compute runs a function as a task, and hands its result to use or else shows its error.
func compute[T any](s services, slot *task, find func(ctx context.Context) (T, error), use func(T)) {
	s.start(slot, func(ctx context.Context, post func(func())) {
		result, err := find(ctx)
		post(either(err == nil, func() { use(result) }, func() { s.warn(err) }))
	})
}

// gate holds a task still, for work that would lose too much by being stopped. The zero value is open.
type gate struct {
	opened atomic.Pointer[chan struct{}] // while the gate is shut, the channel that closes when it opens
}

func (g *gate) shut() {
	opened := make(chan struct{})
	g.opened.CompareAndSwap(nil, &opened)
}

func (g *gate) open() {
	if opened := g.opened.Swap(nil); opened != nil {
		close(*opened)
	}
}

// pass waits until the gate is open, and reports whether the task is still wanted.
func (g *gate) pass(ctx context.Context) bool {
	if opened := g.opened.Load(); opened != nil {
		select {
		case <-*opened:
		case <-ctx.Done():
		}
	}
	return ctx.Err() == nil
}
