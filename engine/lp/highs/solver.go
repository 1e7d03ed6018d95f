package highs

import (
	"context"
	"runtime"

	"firstmover/engine/lp"
)

// Solver makes the relaxations of one solve. It, and all that it makes, may be
// used only by the goroutine that opened it, which must also close it.
type Solver struct {
	c         *library
	instances []*instance
}

// Open loads HiGHS, and holds the calling goroutine to its thread until Close.
func Open() (*Solver, error) {
	c, err := load()
	if err != nil {
		return nil, err
	}
	runtime.LockOSThread()
	return &Solver{c: c}, nil
}

// NewRelaxation is an lp.Maker.
func (s *Solver) NewRelaxation(ctx context.Context, start lp.Start) lp.Relaxation {
	in := newInstance(s.c)
	s.instances = append(s.instances, in)
	return &relaxation{model: newModel(ctx, in, start)}
}

// Close frees every relaxation.
func (s *Solver) Close() {
	for _, in := range s.instances {
		in.close()
	}
	s.instances = nil
	runtime.UnlockOSThread()
}
