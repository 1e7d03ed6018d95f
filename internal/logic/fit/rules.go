package fit

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/market"
	"firstmover/internal/base/memory"
	"firstmover/internal/format/trips"
)

// RuleFit is how well a choice rule, with the fitted attraction, tells the leader's share of the trips. All are parts of 1.
type RuleFit struct {
	Rule      string  `json:"rule"`
	Observed  float64 `json:"observed_share"`
	Predicted float64 `json:"predicted_share"`
	// Error is how far the rule is off for one customer, on average and by weight of trips.
	Error float64 `json:"mean_error"`
}

// compareRules needs both firms to have stores, and every store to be a firm's.
func (f *Fit) compareRules(ctx context.Context, survey trips.Survey, decay market.Decay, exponent float64) {
	sites := f.storeSites()
	count := func(role market.Role) int {
		return len(slices.DeleteFunc(slices.Clone(sites), func(site market.Site) bool { return site.Role != role }))
	}
	leaders, followers := count(market.LeaderOwned), count(market.FollowerOwned)
	if leaders == 0 || followers == 0 || leaders+followers < len(sites) || memory.CheckMarket(f.Customers, len(sites)) != nil {
		return
	}
	spec, ofLeader := f.surveyed(survey, exponent)
	spec.Decay = decay
	for _, spec.Choice = range market.Choices() {
		m, err := market.New(ctx, spec)
		if err != nil {
			continue // the decay is too steep for this rule to compute
		}
		outcome, rule := m.Play(nil, nil), RuleFit{Rule: spec.Choice.String()}
		rule.Predicted = outcome.Leader
		for i, split := range outcome.Customers {
			rule.Observed += ofLeader[i]
			rule.Error += math.Abs(ofLeader[i] - split.LeaderShare*spec.Customers[i].Demand)
		}
		f.Rules = append(f.Rules, rule)
	}
}

// surveyed is the market of the stores and the shoppers, whose demand is their part of the trips. It also gives the leader's part of each.
func (f *Fit) surveyed(survey trips.Survey, exponent float64) (spec market.Spec, ofLeader []float64) {
	ofLeader = make([]float64, len(f.shoppers))
	for _, i := range f.shoppers {
		spec.Customers = append(spec.Customers, market.Customer{ID: f.spec.Customers[i].ID})
	}
	for _, j := range f.stores {
		site, distances := f.spec.Sites[j], make([]float64, len(f.shoppers))
		if site.Size > 0 {
			site.Size = math.Pow(site.Size, exponent) // a spec cannot hold an exponent of 0
		}
		for k, i := range f.shoppers {
			distances[k] = f.spec.Distance(i, j)
			part := survey.Amounts[trips.Pair{Customer: i, Site: j}] / f.Total
			spec.Customers[k].Demand += part
			if site.Role == market.LeaderOwned {
				ofLeader[k] += part
			}
		}
		spec.Sites, spec.Distances = append(spec.Sites, site), append(spec.Distances, distances)
	}
	return spec, ofLeader
}
