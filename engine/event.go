package engine

// Kind says what an event reports, and so which of its details are set.
type Kind string

// The kinds of event. A solve begins with Started and ends with Finished.
// Nodes are numbered from 1, the root. Each runs from NodeOpened to Branched
// or NodeClosed, unless a limit comes first. With one thread, one node runs at
// a time: the search dives into a child, and after a leaf takes the open node of the highest bound.
const (
	Started    Kind = "started"
	NodeOpened Kind = "node_opened"
	Bounded    Kind = "bounded"     // the LP's multipliers, checked against the market, prove NodeBound at the root
	Relaxed    Kind = "relaxed"     // the LP promises NodeBound at Point
	CutAdded   Kind = "cut_added"   // Cut
	Replied    Kind = "replied"     // Plan, with the follower's proven best reply
	Improved   Kind = "improved"    // Plan is the new best
	Dropped    Kind = "dropped"     // Sites leave this node and all below it
	Fractional Kind = "fractional"  // no cut helps at Point: Run.Branch and Run.AddReply apply now
	Branched   Kind = "branched"    // Branch
	NodeClosed Kind = "node_closed" // Reason
	Finished   Kind = "finished"    // Result
)

// Event is one step of a solve. Besides its details it carries the running
// totals, so the state at any moment is a fold of the events up to it. Sites
// and customers are indexes into the market. Every number is finite, and
// nothing in an event changes after it is sent.
type Event struct {
	Seq     int     `json:"seq"` // from 0
	Kind    Kind    `json:"kind"`
	Seconds float64 `json:"seconds"` // solver time: pauses and waits for the listener are left out

	Best      float64 `json:"best"`  // the proven worth of the best plan; 0 before the first
	Bound     float64 `json:"bound"` // no plan is worth more; it never rises
	OpenNodes int     `json:"open_nodes"`
	Work      Work    `json:"work"`

	Node      int     `json:"node,omitempty"` // 0 outside any node
	Parent    int     `json:"parent,omitempty"`
	Depth     int     `json:"depth,omitempty"`
	NodeBound float64 `json:"node_bound,omitempty"`
	LiveSites int     `json:"live_sites,omitempty"` // the candidates that the node still has

	Point  []SiteValue `json:"point,omitempty"` // the LP's x, where above 0
	Sites  []int       `json:"sites,omitempty"`
	Cut    *Cut        `json:"cut,omitempty"`
	Plan   *Plan       `json:"plan,omitempty"`
	Branch *Branch     `json:"branch,omitempty"`
	Reason Reason      `json:"reason,omitempty"`
	Result *Result     `json:"result,omitempty"`
}

// Gap is (Bound − Best)/Best, or 1 before the first plan.
func (e Event) Gap() float64 { return gap(e.Best, e.Bound) }

// SiteValue is a number that belongs to a site.
type SiteValue struct {
	Site  int     `json:"site"`
	Value float64 `json:"value"`
}

// Origin says where a cut's reply came from.
type Origin string

// The origins of a reply.
const (
	FromPool  Origin = "pool"
	FromSwap  Origin = "swap"
	FromExact Origin = "exact"
	FromUser  Origin = "user"
)

// Cut is the inequality η ≤ Constant + Σ_j coefficient_j·x_j that a reply
// gives. An EF cut is shown as it stands at the LP's point.
type Cut struct {
	Family Method `json:"family"`
	Origin Origin `json:"origin"`
	Reply  []int  `json:"reply"`
	// Fallbacks, under the binary rule, says for each site of Reply where the follower goes if the leader has it.
	Fallbacks []int       `json:"fallbacks,omitempty"`
	Promised  float64     `json:"promised"` // the LP's value before the cut
	Held      float64     `json:"held"`     // the cut's value at the LP's point
	Constant  float64     `json:"constant"`
	Largest   []SiteValue `json:"largest"` // the largest coefficients, in falling order
}

// Plan is a leader's plan, a reply to it, and the leader's demand against that reply.
type Plan struct {
	Leader   []int   `json:"leader"`
	Follower []int   `json:"follower"`
	Value    float64 `json:"value"`
}

// Branch splits a node in two: With opens at least one site of the ball, and Without opens none.
type Branch struct {
	Ball     []int   `json:"ball"`
	Customer int     `json:"customer"` // whose favourite sites the ball holds, or -1
	Mass     float64 `json:"mass"`     // the LP's x inside the ball
	With     int     `json:"with"`
	Without  int     `json:"without"`
	ByUser   bool    `json:"by_user,omitempty"`
}

// Reason says why a node closed.
type Reason string

// The reasons to close a node.
const (
	Pruned     Reason = "pruned"      // its bound is no better than the best plan
	Whole      Reason = "whole"       // its LP point is a plan that keeps what the LP promised
	Infeasible Reason = "infeasible"  // no plan meets its branches
	HalfMarket Reason = "half_market" // the best plan holds half, and a follower who copies allows no more
)
