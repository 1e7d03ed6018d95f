package stress

import (
	"context"
	"fmt"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/memory"
	"firstmover/internal/format/export"
)

// Case is one set of assumptions.
type Case struct {
	Name   string // what differs from those given, such as "half the decay"
	Choice market.Choice
	Decay  market.Decay
	R      int
}

// Cases lists the assumptions as given, and then each that differs in one thing: half and twice the
// decay, each other rule, and one follower site fewer and more. Those that could change nothing are left out.
func Cases(m *market.Market, r int) []Case {
	cases := []Case{{"as given", m.Choice, m.Decay, r}}
	if export.DecayMatters(m) {
		cases = append(cases,
			Case{"half the decay", m.Choice, market.Decay{Law: m.Decay.Law, Rate: m.Decay.Rate / 2}, r},
			Case{"twice the decay", m.Choice, market.Decay{Law: m.Decay.Law, Rate: m.Decay.Rate * 2}, r})
	}
	newlyUsed := "" // a decay that played no part so far may be a default that nobody chose
	if m.Attraction == nil && !export.DecayMatters(m) {
		newlyUsed = " with " + m.Decay.String()
	}
	for _, choice := range market.Choices() {
		if choice != m.Choice {
			cases = append(cases, Case{choice.String() + " rule" + newlyUsed, choice, m.Decay, r})
		}
	}
	for _, other := range []int{r - 1, r + 1} {
		if other >= 0 && other <= len(m.Candidates(market.Follower)) {
			cases = append(cases, Case{fmt.Sprintf("follower opens %d", other), m.Choice, m.Decay, other})
		}
	}
	return cases
}

// market is the given market under the case's assumptions.
func (c Case) market(ctx context.Context, given *market.Market) (*market.Market, error) {
	if c.Choice == given.Choice && c.Decay == given.Decay {
		return given, nil
	}
	if err := memory.CheckMarket(len(given.Customers), len(given.Sites)); err != nil {
		return nil, err
	}
	spec := given.Spec
	spec.Choice, spec.Decay = c.Choice, c.Decay
	return market.New(ctx, spec)
}

// options keeps the problem and the limits. The formulation is left to the engine, as the rules differ in theirs.
func (c Case) options(given engine.Options, plans [][]int) engine.Options {
	return engine.Options{
		P: given.P, R: c.R, Open: given.Open, Ban: given.Ban, Hints: engine.Hints{Plans: plans},
		Threads: given.Threads, TimeLimit: given.TimeLimit, Gap: given.Gap, Listen: given.Listen,
	}
}
