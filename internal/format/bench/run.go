package bench

import (
	"firstmover/engine"
)

// Settings are the options that make one run of a case differ from another.
type Settings struct {
	Method    engine.Method  `json:"method"`
	LP        engine.Backend `json:"lp"`
	Textbook  bool           `json:"textbook"`
	Threads   int            `json:"threads"`
	TimeLimit float64        `json:"time_limit"` // in seconds; 0 is none
}

// Job is a case to solve, and how.
type Job struct {
	Case
	Settings
}

// Run is a job with the columns of the paper's tables.
type Run struct {
	Job
	Status     engine.Status `json:"status"`
	Objective  float64       `json:"objective"`
	Bound      float64       `json:"bound"`
	Gap        float64       `json:"gap"`
	RootGap    float64       `json:"root_gap"`
	Nodes      int           `json:"nodes"`
	Cuts       int           `json:"cut_count"`
	CutSeconds float64       `json:"cut_seconds"`
	Seconds    float64       `json:"seconds"`
	Check      Check         `json:"check"`
	Published  *Published    `json:"published"` // nil where there is none
}

// Check says how a run stands to the listed optimum.
type Check string

// The outcomes of a check.
const (
	Proven Check = "ok"    // proven optimal at the listed value
	Open   Check = "open"  // stopped by a limit, with the listed value between plan and bound
	Wrong  Check = "wrong" // the run and the list contradict each other
)

// Finished is the run in which the job came to this result.
func (j Job) Finished(result engine.Result) Run {
	run := Run{
		Job: j, Status: result.Status, Objective: result.Objective, Bound: result.Bound,
		Gap: result.Gap(), RootGap: result.RootGap(), Nodes: result.Work.Nodes,
		Cuts: result.Work.Cuts.Total(), CutSeconds: result.Work.Cuts.Seconds, Seconds: result.Seconds,
	}
	run.Check = run.check()
	return run
}

func (r Run) check() Check {
	low, high := r.Optimum-Tolerance(r.Optimum), r.Optimum+Tolerance(r.Optimum)
	switch {
	case r.Objective > high || r.Bound < low:
		return Wrong
	case r.Status != engine.Optimal:
		return Open
	case r.Objective < low:
		return Wrong
	}
	return Proven
}

// Gap is the gap at the end of the published run.
func (p Published) Gap() float64 { return engine.Result{Objective: p.Objective, Bound: p.Bound}.Gap() }

// RootGap is the gap between the published run's root bound and its plan.
func (p Published) RootGap() float64 {
	return engine.Result{Objective: p.Objective, RootBound: p.RootBound}.RootGap()
}

// Total sums up one method's runs, and the published runs of the same cases.
type Total struct {
	Method          engine.Method
	Ours, Published Tally
}

// Tally counts runs.
type Tally struct {
	Runs, Proven int
	Seconds      float64
}

func (t *Tally) add(proven bool, seconds float64) {
	t.Runs++
	t.Seconds += seconds
	if proven {
		t.Proven++
	}
}

// Totals has an entry for each method that was run.
func Totals(runs []Run) []Total {
	var totals []Total
	for _, method := range engine.Methods() {
		total := Total{Method: method}
		for _, run := range runs {
			if run.Method == method {
				total.add(run)
			}
		}
		if total.Ours.Runs > 0 {
			totals = append(totals, total)
		}
	}
	return totals
}

func (t *Total) add(run Run) {
	t.Ours.add(run.Check == Proven, run.Seconds)
	if run.Published != nil {
		t.Published.add(run.Published.Status == engine.Optimal, run.Published.Seconds)
	}
}
