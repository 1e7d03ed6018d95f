// Package oracle gives tests seeded random markets and their answers by brute
// force. It works from a market's Spec in logarithms, and so shares no
// arithmetic with the solver. Only tests may import it, and it is not public.
package oracle

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"firstmover/engine/market"
)

// Oracle answers questions about one market by trying everything.
type Oracle struct {
	market *market.Market
	logs   [][]float64 // ln v, by site and then customer
	sized  bool
}

// New prepares the oracle of a market.
func New(m *market.Market) *Oracle {
	o := &Oracle{market: m, logs: make([][]float64, len(m.Sites))}
	for j := range m.Sites {
		o.sized = o.sized || m.Sites[j].Size > 0
		for i := range m.Customers {
			o.logs[j] = append(o.logs[j], logAttraction(&m.Spec, i, j))
		}
	}
	return o
}

func logAttraction(spec *market.Spec, i, j int) float64 {
	size := 0.0
	if spec.Sites[j].Size > 0 {
		size = cmp.Or(spec.SizeExponent, 1) * math.Log(spec.Sites[j].Size)
	}
	switch {
	case spec.Attraction != nil:
		return size + math.Log(spec.Attraction[j][i])
	case spec.Decay.Law == market.Exponential:
		return size - spec.Decay.Rate*spec.Distance(i, j)
	}
	return size - spec.Decay.Rate*math.Log(1+spec.Distance(i, j))
}

// Value is the leader's demand when the plan meets the reply.
func (o *Oracle) Value(plan, reply []int) float64 {
	return o.captured(market.Leader, o.reach(market.Leader, plan), o.reach(market.Follower, reply))
}

// FollowerValue is the follower's demand when the plan meets the reply.
func (o *Oracle) FollowerValue(plan, reply []int) float64 {
	return o.captured(market.Follower, o.reach(market.Follower, reply), o.reach(market.Leader, plan))
}

// Worth is the leader's demand against the best reply of r sites.
func (o *Oracle) Worth(plan []int, r int) float64 {
	return o.worst(o.reach(market.Leader, plan), o.replies(r), math.Inf(-1))
}

// Optimum is the best plan of p sites that holds open and avoids ban, and its worth against r sites.
func (o *Oracle) Optimum(p, r int, open, ban []int) (best []int, worth float64) {
	replies := o.replies(r)
	worth = math.Inf(-1)
	for plan := range Plans(o.market, p, open, ban) {
		if value := o.worst(o.reach(market.Leader, plan), replies, worth); value > worth {
			best, worth = plan, value
		}
	}
	return best, worth
}

// worst is the least that the leader keeps, or any value not above cutoff where that is no more than cutoff.
func (o *Oracle) worst(leader []float64, replies [][]float64, cutoff float64) float64 {
	least := math.Inf(1)
	for _, follower := range replies {
		if least = min(least, o.captured(market.Leader, leader, follower)); least <= cutoff {
			break
		}
	}
	return least
}

func (o *Oracle) replies(r int) [][]float64 {
	var reaches [][]float64
	for reply := range Choices(o.market.Candidates(market.Follower), r) {
		reaches = append(reaches, o.reach(market.Follower, reply))
	}
	return reaches
}

func (o *Oracle) reach(firm market.Firm, opened []int) []float64 {
	reach := slices.Repeat([]float64{math.Inf(-1)}, len(o.market.Customers))
	for _, j := range slices.Concat(o.market.Existing(firm), opened) {
		for i, logV := range o.logs[j] {
			reach[i] = o.combine(reach[i], logV)
		}
	}
	return reach
}

// combine is the logarithm of a firm's attraction from two facilities.
func (o *Oracle) combine(a, b float64) float64 {
	high, low := max(a, b), min(a, b)
	if o.market.Choice != market.Huff || math.IsInf(low, -1) {
		return high
	}
	return high + math.Log1p(math.Exp(low-high))
}

func (o *Oracle) captured(who market.Firm, own, rival []float64) float64 {
	total := 0.0
	for i, demand := range o.market.Demand() {
		if !math.IsInf(own[i], -1) {
			total += demand * o.share(who, own[i], rival[i])
		}
	}
	return total
}

func (o *Oracle) share(who market.Firm, own, rival float64) float64 {
	// The generated markets' ties are exact but for rounding, and their other differences are far larger.
	tied := math.Abs(own-rival) <= 1e-14*math.Abs(own) || own != rival && math.Abs(own-rival) < 1e-15 && o.sized
	switch {
	case o.market.Choice != market.Binary:
		return 1 / (1 + math.Exp(rival-own))
	case tied && who == market.Leader, !tied && own > rival:
		return 1
	}
	return 0
}

// Plans yields every plan of p sites that holds open and avoids ban, each ascending.
func Plans(m *market.Market, p int, open, ban []int) iter.Seq[[]int] {
	free := slices.DeleteFunc(m.Candidates(market.Leader), func(j int) bool {
		return slices.Contains(open, j) || slices.Contains(ban, j)
	})
	return func(yield func([]int) bool) {
		for rest := range Choices(free, p-len(open)) {
			if !yield(slices.Sorted(slices.Values(slices.Concat(open, rest)))) {
				return
			}
		}
	}
}

// Choices yields every way to choose count of the sites.
func Choices(sites []int, count int) iter.Seq[[]int] {
	return func(yield func([]int) bool) { choose(nil, sites, count, yield) }
}

func choose(chosen, rest []int, count int, yield func([]int) bool) bool {
	if count == 0 {
		return yield(slices.Clone(chosen))
	}
	for k := range len(rest) - count + 1 {
		if !choose(append(chosen, rest[k]), rest[k+1:], count-1, yield) {
			return false
		}
	}
	return true
}
