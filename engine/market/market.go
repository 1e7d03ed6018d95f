// Package market describes who wants to buy and where a firm may sell.
//
// Customer i has demand w_i and finds site j attractive by v_ij. A [Choice] says
// how it divides that demand. By default, with a_i the most attractive leader facility and
// f_i the follower's, the leader gets w_i·a_i/(a_i+f_i) and the follower the rest. A customer whom neither firm
// reaches counts for neither. Customers and sites are named by their index in
// the Spec.
//
// Everything that this package exports is public.
package market

import (
	"context"
	"fmt"
	"math"
)

// Market is a checked Spec with its attraction computed. It is safe to share
// between goroutines. Neither it nor its Spec's slices may be changed.
type Market struct {
	Spec
	levels [][]float64 // by site, then customer
	top    []float64
	rule   Rule
	demand []float64
	total  float64
	byID   map[string]int
}

// New checks the spec and computes its attraction, on every processor that
// GOMAXPROCS allows.
func New(ctx context.Context, spec Spec) (*Market, error) {
	if err := spec.check(); err != nil {
		return nil, err
	}
	m := &Market{Spec: spec, rule: Rule{Choice: spec.Choice}, byID: make(map[string]int, len(spec.Sites))}
	for _, customer := range spec.Customers {
		m.demand = append(m.demand, customer.Demand)
		m.total += customer.Demand
	}
	for j, site := range spec.Sites {
		m.byID[site.ID] = j
	}
	err := m.computeLevels(ctx)
	if err != nil {
		return nil, err
	}
	return m, nil
}

// Demand is each customer's demand. The caller must not change it.
func (m *Market) Demand() []float64 { return m.demand }

// TotalDemand is W, the sum of all demand.
func (m *Market) TotalDemand() float64 { return m.total }

// Tolerance is how far below the true optimum a plan called optimal may be: 1e-9·W.
func (m *Market) Tolerance() float64 { return 1e-9 * m.total }

// Rule turns this market's levels into shares.
func (m *Market) Rule() Rule { return m.rule }

// Levels is how much each customer likes the site. A level is v itself unless
// v would leave the range of floating point, and under the binary rule it is a rank. So compare levels only within one
// customer and turn them into shares only by Rule. The caller must not change it.
func (m *Market) Levels(site int) []float64 { return m.levels[site] }

// TopLevels is each customer's highest level over all sites. The caller must not change it.
func (m *Market) TopLevels() []float64 { return m.top }

// Reach is each customer's highest level among the firm's existing facilities
// and the opened sites. Under the Huff rule it is their sum.
func (m *Market) Reach(firm Firm, opened []int) []float64 {
	reach, combine := make([]float64, len(m.Customers)), raise
	if m.Choice == Huff {
		combine = add
	}
	for _, j := range append(m.Existing(firm), opened...) {
		combine(reach, m.levels[j])
	}
	return reach
}

func raise(reach, levels []float64) {
	for i, level := range levels {
		// Levels are never negative, so their bits compare as they do, and without a branch.
		reach[i] = math.Float64frombits(max(math.Float64bits(reach[i]), math.Float64bits(level)&^(1<<63)))
	}
}

// FindSites turns site ids into indexes.
func (m *Market) FindSites(ids []string) ([]int, error) {
	sites := make([]int, len(ids))
	for k, id := range ids {
		j, found := m.byID[id]
		if !found {
			return nil, fmt.Errorf("no site has the id %q; the ids run from %q to %q", id, m.Sites[0].ID, m.Sites[len(m.Sites)-1].ID)
		}
		sites[k] = j
	}
	return sites, nil
}

// SiteIDs turns site indexes into ids.
func (m *Market) SiteIDs(sites []int) []string {
	ids := make([]string, len(sites))
	for k, j := range sites {
		ids[k] = m.Sites[j].ID
	}
	return ids
}
