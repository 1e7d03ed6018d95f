package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"firstmover/engine/market"
)

// InputError is a fault in the options or sites given, with its cause and fix.
type InputError struct{ message string }

func (e *InputError) Error() string { return e.message }

func inputErrorf(format string, args ...any) error {
	return &InputError{fmt.Sprintf(format, args...)}
}

// Check returns an *InputError if the options do not suit the market.
func (o Options) Check(m *market.Market) error {
	return cmp.Or(o.checkLeader(m), checkBudget("r", o.R, len(m.Candidates(market.Follower)), market.Follower), o.checkSearch(), o.checkRule(m), o.checkBackend(m))
}

func (o Options) checkLeader(m *market.Market) error {
	if err := cmp.Or(checkSites(m, market.Leader, o.Open), checkIndexes(m, o.Ban)); err != nil {
		return err
	}
	for _, j := range o.Open {
		if slices.Contains(o.Ban, j) {
			return inputErrorf("site %q is both pinned open and banned; take it off one list", m.Sites[j].ID)
		}
	}
	allowed := slices.DeleteFunc(m.Candidates(market.Leader), func(j int) bool { return slices.Contains(o.Ban, j) })
	if err := checkBudget("p", o.P, len(allowed), market.Leader); err != nil {
		return err
	}
	if len(o.Open) > o.P {
		return inputErrorf("%d sites are pinned open, but p is %d; raise p or pin fewer", len(o.Open), o.P)
	}
	return nil
}

func (o Options) checkSearch() error {
	switch {
	case o.Method != "" && !slices.Contains(Methods(), o.Method):
		return inputErrorf("there is no method %q; use one of %v", o.Method, Methods())
	case o.LP != "" && o.LP != Builtin && o.LP != HiGHS:
		return inputErrorf("there is no LP solver %q; use %s or %s", o.LP, Builtin, HiGHS)
	case o.Threads < 0:
		return inputErrorf("the number of threads is %d; use 1 or more, or 0 for every processor", o.Threads)
	case o.TimeLimit < 0:
		return inputErrorf("the time limit is %v; use a positive time, or 0 for no limit", o.TimeLimit)
	case !(o.Gap >= 0) || math.IsInf(o.Gap, 1):
		return inputErrorf("the gap is %v; use a number from 0, such as 0.01 for 1%%", o.Gap)
	}
	return nil
}

func checkBudget(name string, budget, candidates int, firm market.Firm) error {
	switch {
	case candidates == 0 && budget != 0:
		return inputErrorf("the %s has no site that it may open; give it at least one candidate", firm)
	case budget < 0 || budget > candidates:
		return inputErrorf("%s is %d, which is out of range; use 0 to %d, the number of sites that the %s may open", name, budget, candidates, firm)
	}
	return nil
}

func checkIndexes(m *market.Market, sites []int) error {
	for _, j := range sites {
		if j < 0 || j >= len(m.Sites) {
			return inputErrorf("there is no site number %d; use 0 to %d", j, len(m.Sites)-1)
		}
	}
	return nil
}

// checkSites makes sure that the firm may open all of these sites together.
func checkSites(m *market.Market, firm market.Firm, sites []int) error {
	if err := checkIndexes(m, sites); err != nil {
		return err
	}
	for k, j := range sites {
		switch site := m.Sites[j]; {
		case site.Role.OwnedBy(firm):
			return inputErrorf("the %s already has site %q, which always counts; leave it off the list", firm, site.ID)
		case !site.Role.OpenTo(firm):
			return inputErrorf("the %s may not open site %q, whose role is %s; choose another", firm, site.ID, site.Role)
		case slices.Contains(sites[:k], j):
			return inputErrorf("site %q is listed twice; list it once", site.ID)
		}
	}
	return nil
}
