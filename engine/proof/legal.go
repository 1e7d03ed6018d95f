package proof

import (
	"fmt"
	"slices"

	"firstmover/engine/market"
)

func (p Problem) check(m *market.Market) error {
	if p.P < len(p.Open) {
		return fmt.Errorf("the problem is illegal: p = %d and r = %d, with %d pinned sites", p.P, p.R, len(p.Open))
	}
	if err := checkSites(m, market.Leader, p.Open); err != nil {
		return fmt.Errorf("the pinned sites are illegal: %w", err)
	}
	return nil
}

// checkClaim passes only if each firm has a choice, which the bounds take for granted.
func (p Problem) checkClaim(m *market.Market, claim Claim) error {
	if err := p.checkPlan(m, claim.Plan); err != nil {
		return fmt.Errorf("the plan is illegal: %w", err)
	}
	if err := checkReply(m, p.R, claim.Reply); err != nil {
		return fmt.Errorf("the plan's reply is illegal: %w", err)
	}
	if claim.HalfMarket && (p.P > p.R || !copyTakesHalf(m)) {
		return fmt.Errorf("the certificate uses the half-market rule, but a follower with r = %d cannot copy every plan and take half", p.R)
	}
	return nil
}

func (p Problem) checkPlan(m *market.Market, plan []int) error {
	if len(plan) != p.P {
		return fmt.Errorf("it has %d sites, and p is %d", len(plan), p.P)
	}
	if missing := without(p.Open, plan); len(missing) > 0 {
		return fmt.Errorf("it lacks the pinned site %q", m.Sites[missing[0]].ID)
	}
	for _, j := range p.Ban {
		if slices.Contains(plan, j) {
			return fmt.Errorf("it holds the banned site %q", m.Sites[j].ID)
		}
	}
	return checkSites(m, market.Leader, plan)
}

func checkReply(m *market.Market, budget int, sites []int) error {
	if len(sites) < min(1, budget) || len(sites) > budget {
		return fmt.Errorf("it has %d sites, and r is %d", len(sites), budget)
	}
	return checkSites(m, market.Follower, sites)
}

func checkSites(m *market.Market, firm market.Firm, sites []int) error {
	sorted := slices.Sorted(slices.Values(sites))
	for k, j := range sorted {
		if !m.Sites[j].Role.OpenTo(firm) {
			return fmt.Errorf("site %q is not open to the %s", m.Sites[j].ID, firm)
		}
		if k > 0 && sorted[k-1] == j {
			return fmt.Errorf("site %q is listed twice", m.Sites[j].ID)
		}
	}
	return nil
}

// without is a new list of the sites that are not gone, in their order.
func without(sites, gone []int) []int {
	gone = slices.Sorted(slices.Values(gone))
	return slices.DeleteFunc(slices.Clone(sites), func(j int) bool {
		_, found := slices.BinarySearch(gone, j)
		return found
	})
}
