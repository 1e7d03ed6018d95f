package bnc

import (
	"context"

	"firstmover/engine/internal/parallel"
)

// Run steps the search to its end, or to the context's, with this many workers.
// It takes at least the step that finds a first plan. One worker uses no goroutine.
func (s *Search) Run(ctx context.Context, workers int) {
	if workers <= 1 {
		for w := s.NewWorker(); w.Step(ctx); {
			continue
		}
		return
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	parallel.Together(workers, func(int) {
		defer s.wakeAll(stop) // whatever ends one worker ends them all
		for w := s.NewWorker(); w.Step(ctx) || s.awaitNode(ctx); {
			continue
		}
	})
}

// awaitNode waits until a node is free, and reports false if none ever will be.
func (s *Search) awaitNode(ctx context.Context) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.open) > 0 && ctx.Err() == nil && !s.reachedTarget() {
		if s.newestFree() != nil {
			return true
		}
		s.changed.Wait()
	}
	return false
}

func (s *Search) wakeAll(stop context.CancelFunc) {
	stop()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.changed.Broadcast()
}
