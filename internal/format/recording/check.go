package recording

import (
	"errors"
	"fmt"
	"slices"

	"firstmover/engine"
	"firstmover/engine/market"
)

// checkOptions leaves out the LP solver: a solve by HiGHS replays where HiGHS is absent.
func checkOptions(options engine.Options, m *market.Market) error {
	options.LP = engine.Builtin
	if err := options.Check(m); err != nil {
		return fmt.Errorf("the recording's options do not suit its market: %w", err)
	}
	return nil
}

// checkEvent makes sure of all that the views take for granted.
func checkEvent(e *engine.Event, seq int, m *market.Market) error {
	switch {
	case e.Seq != seq:
		return fmt.Errorf("event %d stands where event %d belongs", e.Seq, seq)
	case !hasDetails(e):
		return fmt.Errorf("an event of kind %q lacks its details", e.Kind)
	case e.Branch != nil && (e.Branch.Customer < -1 || e.Branch.Customer >= len(m.Customers)):
		return errors.New("it names a customer that the market lacks")
	case slices.ContainsFunc(sitesOf(e), func(j int) bool { return j < 0 || j >= len(m.Sites) }):
		return errors.New("it names a site that the market lacks")
	}
	return nil
}

func hasDetails(e *engine.Event) bool {
	switch e.Kind {
	case engine.CutAdded:
		return e.Cut != nil && (len(e.Cut.Fallbacks) == 0 || len(e.Cut.Fallbacks) == len(e.Cut.Reply))
	case engine.Replied, engine.Improved:
		return e.Plan != nil
	case engine.Branched:
		return e.Branch != nil && len(e.Branch.Ball) > 0
	case engine.Finished:
		return e.Result != nil
	default:
		return e.Kind != ""
	}
}

func sitesOf(e *engine.Event) []int {
	sites, valued := slices.Clone(e.Sites), slices.Clone(e.Point)
	if e.Cut != nil {
		sites, valued = slices.Concat(sites, e.Cut.Reply, e.Cut.Fallbacks), append(valued, e.Cut.Largest...)
	}
	if e.Plan != nil {
		sites = slices.Concat(sites, e.Plan.Leader, e.Plan.Follower)
	}
	if e.Branch != nil {
		sites = append(sites, e.Branch.Ball...)
	}
	if e.Result != nil {
		sites = slices.Concat(sites, e.Result.Leader, e.Result.Follower)
	}
	for _, v := range valued {
		sites = append(sites, v.Site)
	}
	return sites
}
