package market

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"
)

// Under the Huff rule levels are summed, so they cannot be roots. They use most of the range of float64 instead.
const (
	// sumLogRange keeps levels within exp(±sumLogRange), about 1e±260, which leaves room for sums and slopes.
	sumLogRange = 600
	// widestStep is a step in ln v so wide that a wider one changes no share: beside
	// a site above it, each site below it draws less than 1e-19 of the customer.
	widestStep = 44
)

var errTooSteepToSum = errors.New("the decay is too steep for the Huff rule: one customer's attraction spans more than 500 orders of magnitude; " +
	"use a smaller rate, distances in a larger unit, or the partially binary rule, which is nearly the same at such a decay")

// rescaleForSums takes ln v to levels. It centres each customer's range, and where that is still too wide, narrows its widest steps.
func (m *Market) rescaleForSums(ctx context.Context, centre []float64, radius float64) error {
	var tooWide atomic.Bool
	if radius > sumLogRange {
		m.each(ctx, len(m.Customers), func(i int) {
			if tooWide.Load() {
				return
			}
			span := m.narrowSteps(i)
			centre[i] = -span / 2
			if span > 2*sumLogRange {
				tooWide.Store(true)
			}
		})
	}
	if tooWide.Load() {
		return errTooSteepToSum
	}
	m.exponentiate(ctx, centre, 1)
	return nil
}

// narrowSteps rewrites a customer's ln v to fall from 0 by steps of at most widestStep, and returns their sum.
func (m *Market) narrowSteps(i int) (span float64) {
	sites := m.sitesWhere(func(Role) bool { return true })
	sites = slices.DeleteFunc(sites, func(j int) bool { return math.IsInf(m.levels[j][i], -1) })
	slices.SortFunc(sites, func(a, b int) int { return cmp.Compare(m.levels[b][i], m.levels[a][i]) })
	above := 0.0
	for k, j := range sites {
		if k > 0 {
			span += min(above-m.levels[j][i], widestStep)
		}
		above, m.levels[j][i] = m.levels[j][i], -span
	}
	return span
}

// shareOut credits each facility with its own proportional part of each customer.
func (m *Market) shareOut(outcome *Outcome, leader, follower []float64) {
	for k := range outcome.Facilities {
		facility := &outcome.Facilities[k]
		facility.Demand = 0
		for i, level := range m.levels[facility.Site] {
			if level > 0 {
				facility.Demand += m.demand[i] * (level / (leader[i] + follower[i]))
			}
		}
	}
}

func add(reach, levels []float64) {
	for i, level := range levels {
		reach[i] += level
	}
}
