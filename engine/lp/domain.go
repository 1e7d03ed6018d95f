package lp

import "slices"

// Domain is the plans that a node still holds. They use only live sites, which are those that neither
// branching nor reduced-cost fixing has fixed at 0, and they open at least one site of each ball.
// A ball is a set of sites that the search has branched on, usually those nearest to one customer.
type Domain struct {
	Live  []bool  // by site
	Sites []int   // the live sites, ascending
	Balls [][]int // in the order of branching, each ascending
}

// NewDomain holds every plan of these candidates, in a market of so many sites.
func NewDomain(sites int, candidates []int) *Domain {
	d := &Domain{Live: make([]bool, sites), Sites: candidates}
	for _, j := range candidates {
		d.Live[j] = true
	}
	return d
}

// With is the part of the domain that opens a site of the ball.
func (d *Domain) With(ball []int) *Domain {
	return &Domain{d.Live, d.Sites, append(slices.Clip(d.Balls), ball)}
}

// Without is the part of the domain that opens none of the sites.
func (d *Domain) Without(sites []int) *Domain {
	live := slices.Clone(d.Live)
	for _, j := range sites {
		live[j] = false
	}
	return &Domain{live, keepLive(d.Sites, live), d.Balls}
}

// LiveAmong lists the live ones of these sites.
func (d *Domain) LiveAmong(sites []int) []int { return keepLive(sites, d.Live) }

func keepLive(sites []int, live []bool) []int {
	return slices.DeleteFunc(slices.Clone(sites), func(j int) bool { return !live[j] })
}

// PlainlyEmpty reports whether the domain has no live site, or has a ball with none.
func (d *Domain) PlainlyEmpty() bool {
	return len(d.Sites) == 0 || slices.ContainsFunc(d.Balls, func(ball []int) bool {
		return !slices.ContainsFunc(ball, func(j int) bool { return d.Live[j] })
	})
}

// Holds reports whether the plan is in the domain.
func (d *Domain) Holds(plan []int) bool {
	missed := func(ball []int) bool {
		return !slices.ContainsFunc(ball, func(j int) bool { return slices.Contains(plan, j) })
	}
	return len(d.LiveAmong(plan)) == len(plan) && !slices.ContainsFunc(d.Balls, missed)
}
