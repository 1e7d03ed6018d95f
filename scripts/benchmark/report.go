package main

import (
	"fmt"
	"io"
	"math"
	"runtime"
	"strings"
	"time"

	"firstmover/engine"
	"firstmover/internal/format/bench"
)

// report prints a line for each case as it ends, and then the totals.
type report struct {
	out       io.Writer
	solvers   []solver
	nameWidth int
	totals    []total // by solver
	cases     int
	conflicts []string
}

// times sums up runs.
type times struct{ wall, cpu time.Duration }

func (t *times) add(run measurement) {
	t.wall += run.wall
	t.cpu += run.cpu
}

type total struct {
	times
	verifyCPU time.Duration
	proven    int
	peakBytes int64
	peakCase  string

	// These cover the cases that both the solver and its baseline prove. A run that
	// is left open would move a ratio by as much as the time limit is moved.
	compared       int
	ours, baseline times
	logRatios      float64 // of CPU time, summed
	worstRatio     float64
	worstCase      string
}

func newReport(out io.Writer, solvers []solver, cases []testCase) *report {
	r := &report{out: out, solvers: solvers, totals: make([]total, len(solvers))}
	for _, c := range cases {
		r.nameWidth = max(r.nameWidth, len(c.name()))
	}
	fmt.Fprintf(out, "%s, %s/%s, %d processors. A column is headed program/threads.\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	fmt.Fprintf(out, "%-*s %16s", r.nameWidth, "case", "objective")
	for k, s := range solvers {
		fmt.Fprintf(out, " | %10s %7s %5s", s.name, "nodes", "MB")
		if r.hasBaseline(k) {
			fmt.Fprintf(out, " %6s %6s", "wall", "CPU")
		}
	}
	fmt.Fprintln(out)
	return r
}

// hasBaseline reports whether solver k is compared with the one before it.
func (r *report) hasBaseline(k int) bool { return k > 0 && r.solvers[k-1].isBaseline }

func (r *report) add(c testCase, runs []measurement) {
	r.cases++
	notes := ""
	fmt.Fprintf(r.out, "%-*s %16.6f", r.nameWidth, c.name(), runs[len(runs)-1].Objective)
	for k, run := range runs {
		r.totals[k].add(c, run)
		fmt.Fprintf(r.out, " | %9.3fs %7d %5d", run.wall.Seconds(), run.Nodes, run.peakBytes/1e6)
		if r.hasBaseline(k) {
			r.totals[k].compare(c, run, runs[k-1])
			fmt.Fprintf(r.out, " %5.2f× %5.2f×", ratio(run.wall, runs[k-1].wall), ratio(run.cpu, runs[k-1].cpu))
		}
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

func ratio(ours, baseline time.Duration) float64 { return ours.Seconds() / baseline.Seconds() }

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
	t.times.add(run)
	t.verifyCPU += run.verifyCPU
	if run.Status == engine.Optimal {
		t.proven++
	}
	if run.peakBytes > t.peakBytes {
		t.peakBytes, t.peakCase = run.peakBytes, c.name()
	}
}

func (t *total) compare(c testCase, ours, baseline measurement) {
	if ours.Status != engine.Optimal || baseline.Status != engine.Optimal {
		return
	}
	t.compared++
	t.ours.add(ours)
	t.baseline.add(baseline)
	cpuRatio := ratio(ours.cpu, baseline.cpu)
	t.logRatios += math.Log(cpuRatio)
	if cpuRatio > t.worstRatio {
		t.worstRatio, t.worstCase = cpuRatio, c.name()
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
		if t.verifyCPU > 0 {
			fmt.Fprintf(r.out, "  every certificate verified, in %.2f s of CPU: %.2f× the solves\n", t.verifyCPU.Seconds(), ratio(t.verifyCPU, t.cpu))
		}
		if r.hasBaseline(k) {
			r.printRatios(t, r.solvers[k-1].name)
		}
	}
	if r.conflicts != nil {
		return fmt.Errorf("values disagree:\n%s", strings.Join(r.conflicts, "\n"))
	}
	fmt.Fprintln(r.out, "\nAll values agree.")
	return nil
}

func (r *report) printRatios(t total, baseline string) {
	if t.compared == 0 {
		fmt.Fprintf(r.out, "  no case is proven by both this and %s\n", baseline)
		return
	}
	fmt.Fprintf(r.out, "  on the %d that both prove: %.3f× the wall time of %s, and %.3f× its CPU time\n",
		t.compared, ratio(t.ours.wall, t.baseline.wall), baseline, ratio(t.ours.cpu, t.baseline.cpu))
	fmt.Fprintf(r.out, "  CPU time by case: geometric mean %.3f×, and at worst %.2f× at %s\n", math.Exp(t.logRatios/float64(t.compared)), t.worstRatio, t.worstCase)
}
