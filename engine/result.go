package engine

// Status says why a solve ended.
type Status string

// The ends of a solve. Only Optimal claims a proof that no plan is better.
const (
	Optimal     Status = "optimal"
	GapLimit    Status = "gap_limit"
	TimeLimit   Status = "time_limit"
	Interrupted Status = "interrupted"
)

// Result is the best plan found, and what is proven about it.
type Result struct {
	Status   Status `json:"status"`
	Leader   []int  `json:"leader"`   // the plan, pinned sites included, ascending
	Follower []int  `json:"follower"` // the best reply known, ascending

	// Objective is the leader's demand against the best reply. Where a limit came
	// before that reply was proven, Exact is false and Objective is a proven lower bound.
	Objective float64 `json:"objective"`
	Exact     bool    `json:"exact"`
	Bound     float64 `json:"bound"`      // no plan is worth more
	RootBound float64 `json:"root_bound"` // the bound when the root node ended

	Work    Work    `json:"work"`
	Seconds float64 `json:"seconds"`
	Replies [][]int `json:"-"` // every reply found, for Hints or for the master problem
}

// Gap is (Bound − Objective)/Objective, as in the paper.
func (r Result) Gap() float64 { return gap(r.Objective, r.Bound) }

// RootGap is (RootBound − Objective)/Objective.
func (r Result) RootGap() float64 { return gap(r.Objective, r.RootBound) }

// gap is 1 while there is no plan of any worth to divide by.
func gap(best, bound float64) float64 {
	switch {
	case bound <= best:
		return 0
	case best <= 0:
		return 1
	}
	return (bound - best) / best
}

// Work counts what a solve has done so far.
type Work struct {
	Nodes        int       `json:"nodes"`
	Pivots       int       `json:"pivots"` // steps of the leader's LP, first-order ones and a Newton step's pivots included
	Pool         int       `json:"pool"`   // replies known
	ExactReplies int       `json:"exact_replies"`
	Cuts         CutCounts `json:"cuts"`
}

// CutCounts counts the cuts of the solve's family, by the origin of their reply.
type CutCounts struct {
	Family   Method  `json:"family"`
	Pool     int     `json:"pool"`
	Swap     int     `json:"swap"`
	Exact    int     `json:"exact"`
	User     int     `json:"user"`
	Fallback int     `json:"fallback,omitempty"` // how many of all these have fallback sites
	Active   int     `json:"active"`             // in the LP now
	Seconds  float64 `json:"seconds"`            // spent on separation
}

// Total is the number of cuts added.
func (c CutCounts) Total() int { return c.Pool + c.Swap + c.Exact + c.User }

// Reply is the follower's answer to a plan.
type Reply struct {
	// Status is Optimal for a proven best reply, and empty for a guess.
	Status    Status
	Follower  []int   // ascending
	Objective float64 // the leader's demand against this reply
	Floor     float64 // no reply holds the leader below this
}
