package main

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"time"

	"firstmover/engine"
	"firstmover/internal/format/bench"
)

// The speed targets: a share of the baseline's total by thread count, and an allowance for each case.
var totalTargets = map[int]float64{1: 0.7, 2: 0.45}

const (
	caseFactor = 1.5
	caseSlack  = 50 * time.Millisecond
)

// report prints a line for each case as it ends, and then the totals.
type report struct {
	out         io.Writer
	solvers     []solver
	hasBaseline bool
	nameWidth   int
	totals      []total // by solver
	cases       int
	conflicts   []string
}

type total struct {
	compared, baseline time.Duration // of the cases that the baseline proves
	wall, cpu          time.Duration
	proven             int
	peakBytes          int64
	peakCase           string

	overAllowance int
	worst         float64 // the largest share of a case's allowance
	worstCase     string
}

func newReport(out io.Writer, solvers []solver, cases []testCase) *report {
	r := &report{out: out, solvers: solvers, hasBaseline: solvers[0].threads == 0, totals: make([]total, len(solvers))}
	for _, c := range cases {
		r.nameWidth = max(r.nameWidth, len(c.name()))
	}
	fmt.Fprintf(out, "%s, %s/%s, %d processors\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	fmt.Fprintf(out, "%-*s %16s", r.nameWidth, "case", "objective")
	for _, s := range solvers {
		fmt.Fprintf(out, " | %9s %5s %6s %5s", s.name, "ratio", "nodes", "MB")
	}
	fmt.Fprintln(out)
	return r
}

func (r *report) add(c testCase, runs []measurement) {
	r.cases++
	notes := ""
	fmt.Fprintf(r.out, "%-*s %16.6f", r.nameWidth, c.name(), runs[len(runs)-1].Objective)
	for k, run := range runs {
		ratio := ""
		r.totals[k].add(c, run)
		if r.hasBaseline && k > 0 {
			ratio = fmt.Sprintf("%.2f", run.wall.Seconds()/runs[0].wall.Seconds())
			r.totals[k].compare(c, run.wall, runs[0])
		}
		fmt.Fprintf(r.out, " | %8.3fs %5s %6d %5d", run.wall.Seconds(), ratio, run.Nodes, run.peakBytes/1e6)
		if run.Status != engine.Optimal {
			gap := engine.Result{Objective: run.Objective, Bound: run.Bound}.Gap()
			notes += fmt.Sprintf("  %s: gap %.3g%%", r.solvers[k].name, 100*gap)
		}
	}
	if !agree(c, runs) {
		notes += "  VALUES DISAGREE"
		r.conflicts = append(r.conflicts, r.describe(c, runs))
	}
	fmt.Fprintln(r.out, notes)
}

// agree reports whether one value lies between every run's plan and its bound, and is the optimum where that is known.
func agree(c testCase, runs []measurement) bool {
	if c.optimum > 0 {
		runs = append([]measurement{{Status: engine.Optimal, Objective: c.optimum}}, runs...)
	}
	for _, run := range runs {
		if run.Status == engine.Optimal {
			run.Bound = run.Objective
		}
		for _, other := range runs {
			if other.Objective > run.Bound+bench.Tolerance(run.Bound) {
				return false
			}
		}
	}
	return true
}

func (r *report) describe(c testCase, runs []measurement) string {
	text := c.name()
	if c.optimum > 0 {
		text += fmt.Sprintf("; listed %.6f", c.optimum)
	}
	for k, run := range runs {
		text += fmt.Sprintf("; %s %.6f to %.6f", r.solvers[k].name, run.Objective, run.Bound)
	}
	return text
}

func (t *total) add(c testCase, run measurement) {
	t.wall += run.wall
	t.cpu += run.cpu
	if run.Status == engine.Optimal {
		t.proven++
	}
	if run.peakBytes > t.peakBytes {
		t.peakBytes, t.peakCase = run.peakBytes, c.name()
	}
}

func (t *total) compare(c testCase, ours time.Duration, baseline measurement) {
	// A case that the baseline leaves open would lower the ratio by as much as the limit is raised.
	if baseline.Status == engine.Optimal {
		t.compared, t.baseline = t.compared+ours, t.baseline+baseline.wall
	}
	share := ours.Seconds() / (caseFactor*baseline.wall.Seconds() + caseSlack.Seconds())
	if share > 1 {
		t.overAllowance++
	}
	if share > t.worst {
		t.worst, t.worstCase = share, c.name()
	}
}

// finish prints the totals, and returns an error if any values disagreed.
func (r *report) finish() error {
	if r.cases == 0 {
		return nil
	}
	for k, t := range r.totals {
		fmt.Fprintf(r.out, "\n%s: %d of %d proven in %.2f s (%.2f s of CPU); peak %d MB at %s\n",
			r.solvers[k].name, t.proven, r.cases, t.wall.Seconds(), t.cpu.Seconds(), t.peakBytes/1e6, t.peakCase)
		if r.hasBaseline && k > 0 {
			r.printRatios(t, r.solvers[k].threads)
		}
	}
	if r.conflicts != nil {
		return fmt.Errorf("values disagree:\n%s", strings.Join(r.conflicts, "\n"))
	}
	fmt.Fprintln(r.out, "\nAll values agree.")
	return nil
}

func (r *report) printRatios(t total, threads int) {
	base := r.totals[0]
	ratio := t.compared.Seconds() / t.baseline.Seconds()
	fmt.Fprintf(r.out, "  total of the %d that the baseline proves: %.3f× its time", base.proven, ratio)
	if target, has := totalTargets[threads]; has {
		verdict := "MISSED"
		if ratio <= target && t.proven >= base.proven {
			verdict = "met"
		}
		fmt.Fprintf(r.out, "; target %v×, %s", target, verdict)
	}
	fmt.Fprintf(r.out, "\n  cases over %v× + %v: %d; the worst takes %.0f%% of that, at %s\n", caseFactor, caseSlack, t.overAllowance, 100*t.worst, t.worstCase)
}
