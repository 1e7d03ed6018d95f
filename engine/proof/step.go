package proof

// Problem is the question that a certificate answers. Sites are indexes into the market.
type Problem struct {
	P, R      int
	Open, Ban []int
}

// Reply is a choice of the follower that bounds may rest on.
type Reply struct {
	Sites []int
	// Fallbacks, under the binary rule, may say for each site where the follower goes if the leader has it.
	Fallbacks []int
}

// Step is one move in a tree of branches whose root is node 1. Exactly one of
// Bound and Split is set. A node's steps come after the split that made it.
type Step struct {
	Node  int
	Bound *Bound
	Split *Split
}

// Bound holds multipliers that limit every choice of sites in a node. With
// C_i(v) = Σ_y λ_y·w_i·share(v, y's level for i),
//
//	s_j = Σ_i (C_i(v_ij) − u_i)⁺ + Σ_b ν_b·[j ∈ b]
//	L   = Σ_i u_i − Σ_b ν_b + the budget's worth of the largest s_j among live sites
type Bound struct {
	Replies   []int     // the replies y, by their order of declaration from 0; none in the follower's half
	Weights   []float64 // λ, one for each reply
	Customers []float64 // u, one for each customer; under the Huff rule, the thresholds, each with its floor
	Cuts      []Cut     // under the Huff rule, in place of Customers: one for each reply
	Balls     []float64 // ν, one for each ball on the path from the root, in that order
	Drop      []int     // live sites that leave the node: L with any one forced in is low enough
	Close     bool      // the node takes no further step
}

// Cut gives one reply of a bound thresholds of its own, under the Huff rule.
type Cut struct {
	Base       []int     // sites that count as open, whatever is chosen
	Thresholds []float64 // one for each customer, with its floor
}

// Split ends a node with two children: With opens at least one site of the ball, and Without none.
type Split struct {
	Ball          []int
	With, Without int
}

// Claim is what a certificate sets out to prove: the plan keeps at least Lower
// against every reply, and no plan keeps more than Upper.
type Claim struct {
	Plan, Reply  []int
	Lower, Upper float64
	// HalfMarket says that the leader's half may use the rule that a follower who can copy allows at most W/2.
	HalfMarket bool
	// Unit, if positive, divides every demand, so that under the binary rule each bound may be rounded down to a multiple of it.
	Unit float64
}
