package highs

import (
	"fmt"
	"testing"

	"firstmover/internal/testkit/testenv"
)

// Need ends a test that has no HiGHS to run on, and else returns an open solver.
func Need(t *testing.T) *Solver {
	t.Helper()
	solver, err := Open()
	if err != nil {
		testenv.Missing(t, fmt.Sprintf("HiGHS (%v)", err))
	}
	t.Cleanup(solver.Close)
	return solver
}

// SolveFile has HiGHS read a MIP from a file, and returns its optimum.
func (s *Solver) SolveFile(t *testing.T, path string) (optimum float64, err error) {
	var (
		readModel         func(h handle, path string) int32
		getObjectiveValue func(h handle) float64
	)
	if !bind(s.c.file, "Highs_readModel", &readModel) || !bind(s.c.file, "Highs_getObjectiveValue", &getObjectiveValue) {
		t.Fatal("HiGHS cannot read a file")
	}
	s.do(t.Context(), func() {
		in := &instance{c: s.c, h: s.c.create()}
		defer in.close()
		in.check("output_flag", s.c.setBoolOptionValue(in.h, "output_flag", 0))
		in.check("threads", s.c.setIntOptionValue(in.h, "threads", 1))
		in.setNumber("mip_rel_gap", 0)
		in.setNumber("mip_abs_gap", 0)
		in.check("the file", readModel(in.h, path))
		if status, _ := in.run(t.Context()); status != modelOptimal {
			err = fmt.Errorf("HiGHS ended with the status %d and the error %w", status, in.err)
		}
		optimum = getObjectiveValue(in.h)
	})
	return optimum, err
}
