package master

import (
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strconv"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/plaintext"
)

// problem holds what both formats need. Its coefficients are computed as they are written.
type problem struct {
	market  *market.Market
	budget  int
	sites   []int // the leader's candidates that are not banned
	pinned  []int
	floor   []float64 // by customer: the level of the leader's existing facilities
	replies []reply
	// unit is the demand that η counts in. A solver's tolerances suit numbers near 1, whatever the market's own unit.
	unit float64
}

type reply struct {
	sites []int
	level []float64 // by customer
}

func pose(m *market.Market, options engine.Options, replies [][]int) *problem {
	p := &problem{market: m, budget: options.P, pinned: options.Open, floor: m.Reach(market.Leader, nil), unit: 1}
	p.sites = slices.DeleteFunc(m.Candidates(market.Leader), func(j int) bool { return slices.Contains(options.Ban, j) })
	for _, sites := range replies {
		p.replies = append(p.replies, reply{sites, m.Reach(market.Follower, sites)})
	}
	if mean := m.TotalDemand() / float64(len(m.Customers)); mean > 1e-300 {
		p.unit = math.Pow10(int(math.Floor(math.Log10(mean))))
	}
	return p
}

// isPair reports whether z_ij exists: whether the site would win more of the customer than the leader has already.
func (p *problem) isPair(i, j int) bool {
	return p.market.Demand()[i] > 0 && p.market.Levels(j)[i] > p.floor[i]
}

// customers lists those that have a z.
func (p *problem) customers() (customers []int) {
	for i := range p.floor {
		if slices.ContainsFunc(p.sites, func(j int) bool { return p.isPair(i, j) }) {
			customers = append(customers, i)
		}
	}
	return customers
}

// pairs yields the customer and the site of each z, site by site.
func (p *problem) pairs() iter.Seq2[int, int] {
	return func(yield func(i, j int) bool) {
		for _, j := range p.sites {
			for i := range p.floor {
				if p.isPair(i, j) && !yield(i, j) {
					return
				}
			}
		}
	}
}

func (p *problem) countPairs() (count int64) {
	for range p.pairs() {
		count++
	}
	return count
}

// earning is c_i(level) against the reply, in units.
func (p *problem) earning(y reply, i int, level float64) float64 {
	return p.market.Demand()[i] / p.unit * p.market.Rule().Share(level, y.level[i])
}

// negligible is the size of a coefficient that is left out, as solvers take it for zero or refuse it.
const negligible = 1e-12

// gain is the coefficient of z_ij in the reply's cut.
func (p *problem) gain(y reply, i, j int) float64 {
	if gain := p.earning(y, i, p.market.Levels(j)[i]) - p.earning(y, i, p.floor[i]); gain > negligible {
		return gain
	}
	return 0
}

// constant is what the leader's existing facilities earn against the reply.
func (p *problem) constant(y reply) (sum float64) {
	for i, level := range p.floor {
		sum += p.earning(y, i, level)
	}
	return sum
}

// writeKey explains the names, in comments that begin with the mark.
func (p *problem) writeKey(w io.Writer, mark string) {
	fmt.Fprintf(w, "%s The leader's master problem, written by firstmover. Customers and sites count from 0.\n", mark)
	fmt.Fprintf(w, "%s xJ opens site J, and zI_J is the part of customer I that site J serves.\n", mark)
	fmt.Fprintf(w, "%s eta is the leader's demand, in units of %v.\n", mark, p.unit)
	for j, site := range p.market.Sites {
		fmt.Fprintf(w, "%s site %d is %s\n", mark, j, quoted(site.ID))
	}
	for k, y := range p.replies {
		for sites := range slices.Chunk(y.sites, 20) {
			fmt.Fprintf(w, "%s in reply%d the follower opens the sites %v\n", mark, k, sites)
		}
	}
}

// quoted keeps an id in ASCII and on one line, short enough for any solver's reader.
func quoted(id string) string { return strconv.QuoteToASCII(plaintext.Excerpt(id, 20)) }
