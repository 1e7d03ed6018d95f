package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
)

// Constants of highs_c_api.h.
const (
	statusError = -1

	modelOptimal        = 7
	modelInfeasible     = 8
	modelObjectiveBound = 11
	modelUnknown        = 15

	basisLower = 0
	basisBasic = 1
	basisUpper = 2

	callbackSimplexInterrupt = 1
)

const (
	// feasibility is HiGHS's primal and dual tolerance, and the least that it takes. Demand has
	// a mean of 1, so this error at every customer is a quarter of the search's tolerance.
	feasibility = 1e-10
	// leastEntry is the size at which HiGHS takes a coefficient for zero, and the least that it takes.
	leastEntry = 1e-12
)

var errNaN = errors.New("a number for HiGHS is NaN")

// instance is one HiGHS object, which minimises. After a call has failed, err
// says why and the calls that follow do nothing.
//
// Only close frees it. A finalizer would do so on the wrong thread, and might while a run is in progress.
type instance struct {
	c             *library
	h             handle
	columns, rows int
	err           error
}

func newInstance(c *library) *instance {
	const devex = 1
	in := &instance{c: c, h: c.create()}
	h := in.h
	in.check("output_flag", c.setBoolOptionValue(h, "output_flag", 0))
	in.check("threads", c.setIntOptionValue(h, "threads", 1))
	in.check("solver", c.setStringOptionValue(h, "solver", "simplex"))
	// Presolve cannot be interrupted, and leaves no ray where it finds the LP infeasible.
	in.check("presolve", c.setStringOptionValue(h, "presolve", "off"))
	// Steepest-edge weights would be computed afresh, at a solve for each row, after every cut.
	in.check("pricing", c.setIntOptionValue(h, "simplex_dual_edge_weight_strategy", devex))
	// The model is scaled already, and the tolerances must hold in its own units.
	in.check("scaling", c.setIntOptionValue(h, "simplex_scale_strategy", 0))
	// Duals from updated factors can be out by 1e-7 in a run that is called optimal.
	in.check("refactoring", c.setBoolOptionValue(h, "no_unnecessary_rebuild_refactor", 0))
	in.setNumber("primal_feasibility_tolerance", feasibility)
	in.setNumber("dual_feasibility_tolerance", feasibility)
	in.setNumber("small_matrix_value", leastEntry)
	in.check("setCallback", c.setCallback(h, interruptCallback(), uintptr(h)))
	in.check("startCallback", c.startCallback(h, callbackSimplexInterrupt))
	return in
}

func (in *instance) close() { in.c.destroy(in.h) }

func (in *instance) check(what string, status int32) {
	if status == statusError && in.err == nil {
		in.err = fmt.Errorf("HiGHS refused %s", what)
	}
}

// ready reports whether a call may be made with these numbers. HiGHS does not look for NaN, and may never return from it.
func (in *instance) ready(numbers ...[]float64) bool {
	for _, list := range numbers {
		if in.err == nil && slices.ContainsFunc(list, math.IsNaN) {
			in.err = errNaN
		}
	}
	return in.err == nil
}

func (in *instance) setNumber(option string, value float64) {
	if in.ready([]float64{value}) {
		in.check(option, in.c.setDoubleOptionValue(in.h, option, value))
	}
}

// addColumns adds columns that are alike, and as yet in no row.
func (in *instance) addColumns(count int, cost, lower, upper float64) {
	if count > 0 && in.ready([]float64{cost, lower, upper}) {
		all := func(value float64) []float64 { return slices.Repeat([]float64{value}, count) }
		in.check("addCols", in.c.addCols(in.h, int32(count), all(cost), all(lower), all(upper), 0, nil, nil, nil))
		in.columns += count
	}
}

// limitColumns gives the columns from first on these upper bounds, and 0 as their lower.
func (in *instance) limitColumns(first int, upper []float64) {
	if in.ready(upper) {
		lower := make([]float64, len(upper))
		in.check("changeColsBounds", in.c.changeColsBoundsByRange(in.h, int32(first), int32(first+len(upper)-1), lower, upper))
	}
}

// rowBatch is rows in the compressed form that HiGHS takes.
type rowBatch struct {
	lower, upper  []float64
	starts, index []int32
	value         []float64
}

// begin starts the row lower ≤ … ≤ upper.
func (b *rowBatch) begin(lower, upper float64) {
	b.lower, b.upper, b.starts = append(b.lower, lower), append(b.upper, upper), append(b.starts, int32(len(b.index)))
}

// term adds value × column to the latest row.
func (b *rowBatch) term(column int, value float64) {
	if !(math.Abs(value) <= leastEntry) {
		b.index, b.value = append(b.index, int32(column)), append(b.value, value)
	}
}

func (in *instance) addRows(b *rowBatch) {
	if count := len(b.starts); count > 0 && in.ready(b.lower, b.upper, b.value) {
		in.check("addRows", in.c.addRows(in.h, int32(count), b.lower, b.upper, int32(len(b.index)), b.starts, b.index, b.value))
		in.rows += count
	}
}

func (in *instance) deleteRows(rows []int) {
	if len(rows) > 0 && in.ready() {
		mask := make([]int32, in.rows)
		for _, row := range rows {
			mask[row] = 1
		}
		in.check("deleteRows", in.c.deleteRowsByMask(in.h, mask))
		in.rows -= len(rows)
	}
}

// running maps the handle of each run in progress to its context.
var running sync.Map

// onIteration is a HighsCCallbackType, and interrupt is the first field of its HighsCallbackDataIn.
// The context ends a run this way, and not by time_limit, whose clock goes on from one run to the next.
func onIteration(_, _, _ uintptr, interrupt *int32, h uintptr) uintptr {
	*interrupt = 0
	if ctx, found := running.Load(handle(h)); found && ctx.(context.Context).Err() != nil {
		*interrupt = 1
	}
	return 0
}

// run solves from the present basis, and returns the model's status and the number of pivots.
func (in *instance) run(ctx context.Context) (status int32, pivots int) {
	if !in.ready() || ctx.Err() != nil {
		return statusError, 0
	}
	running.Store(in.h, ctx)
	defer running.Delete(in.h)
	if in.c.run(in.h) == statusError {
		return statusError, 0 // numerical trouble, from which a new basis may recover
	}
	var count int32
	in.c.getIntInfoValue(in.h, "simplex_iteration_count", &count)
	if status = in.c.getModelStatus(in.h); status == modelUnknown && in.nearlyOptimal() {
		status = modelOptimal
	}
	return status, max(0, int(count))
}

// nearlyOptimal reports whether a run that missed our tolerance met HiGHS's usual one. The safe bound has the last word.
func (in *instance) nearlyOptimal() bool {
	const usual = 1e-7
	primal, dual := infinity, infinity
	in.c.getDoubleInfoValue(in.h, "max_primal_infeasibility", &primal)
	in.c.getDoubleInfoValue(in.h, "max_dual_infeasibility", &dual)
	return max(primal, dual) <= usual
}

// solution is the value of each column, and the dual of each row.
func (in *instance) solution() (values, duals []float64) {
	values, duals = make([]float64, in.columns), make([]float64, in.rows)
	in.check("getSolution", in.c.getSolution(in.h, values, nil, nil, duals))
	return values, duals
}

// ray weighs the rows so that they contradict one another. It is nil where HiGHS has none.
func (in *instance) ray() []float64 {
	var found int32
	ray := make([]float64, in.rows)
	if in.c.getDualRay(in.h, &found, ray) == statusError || found == 0 {
		return nil
	}
	return ray
}

// basis is the status of each column, and then of each row.
func (in *instance) basis() []int32 {
	statuses := make([]int32, in.columns+in.rows)
	in.check("getBasis", in.c.getBasis(in.h, statuses[:in.columns], statuses[in.columns:]))
	return statuses
}

// startFrom sets the basis. Where it is nil or HiGHS refuses it, the next run starts afresh.
func (in *instance) startFrom(statuses []int32) {
	if in.ready() && (statuses == nil || in.c.setBasis(in.h, statuses[:in.columns], statuses[in.columns:]) == statusError) {
		in.check("clearSolver", in.c.clearSolver(in.h))
	}
}
