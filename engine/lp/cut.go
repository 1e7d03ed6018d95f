package lp

// Rival is one choice of sites by the other firm: a reply, or in the follower's own search, the leader's plan.
type Rival struct {
	ID         int // its number in the pool
	Sites      []int
	Fallbacks  []int     // by site of Sites: where the rival goes if that one is taken; nil in a plain cut
	Attraction []float64 // by customer
}

// Cut limits η by what x can earn against one rival. It never changes.
//
// An EF cut stores only the rival, from which the LP solver derives its coefficients. An explicit cut, as in
// SF and GSF, fixes a threshold t_i for each customer, and is a row in x alone: η ≤ Constant + Gain·x.
type Cut struct {
	Rival *Rival

	Thresholds []float64 // nil in an EF cut, like the rest
	Base       []int     // under the Huff rule: sites that the cut counts as open, whatever x is
	Constant   float64
	Gain       []float64 // by site
}

// At is the right-hand side of an explicit cut at a point.
func (c *Cut) At(x Point) float64 {
	value := c.Constant
	for k, j := range x.Sites {
		value += c.Gain[j] * x.Mass[k]
	}
	return value
}
