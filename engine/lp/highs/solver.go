package highs

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"time"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// closeWait is how long Close waits for an LP that was interrupted.
const closeWait = 100 * time.Millisecond

// Solver makes the relaxations of one solve, and owns the thread on which HiGHS runs.
//
// HiGHS's scheduler is thread-local, so every call comes from that one thread.
// It also lets a caller leave when its context ends: HiGHS can be stopped between
// pivots, but not in the seconds that it takes to set up a large LP.
type Solver struct {
	c         *library
	jobs      chan func()
	closed    chan struct{}
	instances []*instance // only jobs touch these
}

// Open loads HiGHS. The caller must close the solver.
func Open() (*Solver, error) {
	c, err := load()
	if err != nil {
		return nil, err
	}
	s := &Solver{c: c, jobs: make(chan func()), closed: make(chan struct{})}
	go s.serve()
	return s, nil
}

func (s *Solver) serve() {
	defer close(s.closed)
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	for job := range s.jobs {
		job()
	}
	for _, in := range s.instances {
		in.close()
	}
}

// do runs the job on HiGHS's thread, and raises any panic again in the caller.
// It reports false if the context ends first. The job may then still be running.
func (s *Solver) do(ctx context.Context, job func()) bool {
	done := make(chan string, 1)
	guarded := func() {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				done <- fmt.Sprintf("%v\n%s", cause, debug.Stack())
			}
		}()
		job()
	}
	select {
	case s.jobs <- guarded:
	case <-ctx.Done():
		return false
	}
	select {
	case report, panicked := <-done:
		if panicked {
			panic(report)
		}
		return ctx.Err() == nil
	case <-ctx.Done():
		return false
	}
}

func (s *Solver) newInstance() *instance {
	in := newInstance(s.c)
	s.instances = append(s.instances, in)
	return in
}

// NewRelaxation is a firm.NewRelaxation.
func (s *Solver) NewRelaxation(_ context.Context, f *firm.Firm, start lp.Start) lp.Relaxation {
	return &relaxation{solver: s, model: newModel(f, start)}
}

// Close frees every relaxation. If HiGHS is still busy with an LP that was
// interrupted, it returns after a moment, and the memory is freed when HiGHS stops.
func (s *Solver) Close() {
	close(s.jobs)
	select {
	case <-s.closed:
	case <-time.After(closeWait):
	}
}
