package tui

import (
	"context"
	"sync/atomic"
)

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
