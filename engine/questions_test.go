package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
)

// anyChoice is the first count candidates of a firm: a legal choice, and seldom a good one.
func anyChoice(m *market.Market, firm market.Firm, count int) []int {
	return m.Candidates(firm)[:count]
}

// checkReply holds any reply, proven or not, to the plan's true worth.
func checkReply(c oracle.Case, plan []int, reply engine.Reply) error {
	if err := checkChoice(c.Market, market.Follower, reply.Follower, c.R); err != nil {
		return err
	}
	truth := oracle.New(c.Market)
	value, worth := truth.Value(plan, reply.Follower), truth.Worth(plan, c.R)
	switch {
	case !near(c.Market, reply.Objective, value):
		return fmt.Errorf("%+v leaves %v with %v", reply, plan, value)
	case !atMost(c.Market, reply.Floor, worth):
		return fmt.Errorf("%+v has a floor above the worth of %v, %v", reply, plan, worth)
	case reply.Status == engine.Optimal && (!near(c.Market, value, worth) || !near(c.Market, reply.Floor, worth)):
		return fmt.Errorf("%+v is not the best reply to %v, which is worth %v", reply, plan, worth)
	}
	return nil
}

func TestRespondFindsTheBestReply(t *testing.T) {
	property := func(c oracle.Case) error {
		plan := anyChoice(c.Market, market.Leader, c.P)
		reply, err := engine.Respond(t.Context(), c.Market, plan, c.R)
		if err != nil || reply.Status != engine.Optimal {
			return fmt.Errorf("ended %q with the error %w", reply.Status, err)
		}
		return checkReply(c, plan, reply)
	}
	eachCase(t, oracle.Random, 2000, property)
	eachCase(t, func(seed int) oracle.Case {
		c := oracle.Medium(seed)
		c.R = min(3+seed%3, len(c.Market.Candidates(market.Follower)))
		return c
	}, 150, property)
}

func TestAnInterruptedRespondStillGivesAnHonestReply(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	eachCase(t, oracle.Medium, 100, func(c oracle.Case) error {
		plan := anyChoice(c.Market, market.Leader, c.P)
		reply, err := engine.Respond(ctx, c.Market, plan, c.R)
		if err != nil {
			return err
		}
		return checkReply(c, plan, reply)
	})
}

// swaps lists the leader's demand against each reply that differs from this one by one site, lowest first.
func swaps(m *market.Market, plan, reply []int) []float64 {
	var values []float64
	truth := oracle.New(m)
	for _, in := range m.Candidates(market.Follower) {
		for out := 0; out < len(reply) && !slices.Contains(reply, in); out++ {
			values = append(values, truth.Value(plan, slices.Concat(reply[:out], reply[out+1:], []int{in})))
		}
	}
	slices.Sort(values)
	return values
}

func TestNoSwapImprovesAGuess(t *testing.T) {
	// The swap search works in float32.
	const accuracy = 1e-5
	property := func(c oracle.Case) error {
		plan := anyChoice(c.Market, market.Leader, c.P)
		reply, err := engine.Guess(t.Context(), c.Market, plan, c.R)
		if err != nil || reply.Status != "" {
			return fmt.Errorf("ended %q with the error %w", reply.Status, err)
		}
		if others := swaps(c.Market, plan, reply.Follower); len(others) > 0 && others[0] < reply.Objective-accuracy*c.Market.TotalDemand() {
			return fmt.Errorf("one swap lowers %+v to %v", reply, others[0])
		}
		return checkReply(c, plan, reply)
	}
	eachCase(t, oracle.Random, 1000, property)
	eachCase(t, oracle.Medium, 100, property)
}

func TestRunnersUpAreTheBestSwapsInOrder(t *testing.T) {
	const count = 4
	eachCase(t, oracle.Random, 1000, func(c oracle.Case) error {
		m := c.Market
		plan, reply := anyChoice(m, market.Leader, c.P), anyChoice(m, market.Follower, c.R)
		got, err := engine.RunnersUp(t.Context(), m, plan, reply, count)
		want := swaps(m, plan, reply)
		if err != nil || len(got) != min(count, len(want)) {
			return fmt.Errorf("got %d of the %d swaps, with the error %w", len(got), len(want), err)
		}
		for k, runnerUp := range got {
			added := slices.DeleteFunc(slices.Clone(runnerUp.Follower), func(j int) bool { return slices.Contains(reply, j) })
			if len(added) != 1 || !near(m, runnerUp.Objective, want[k]) {
				return fmt.Errorf("runner-up %d to %v is %+v, want one swap that leaves %v", k, reply, runnerUp, want[k])
			}
			if err := checkReply(c, plan, runnerUp); err != nil {
				return err
			}
		}
		return nil
	})
}

func TestGainsAreWhatOneMoreSiteWins(t *testing.T) {
	eachCase(t, oracle.Random, 1000, func(c oracle.Case) error {
		m, truth := c.Market, oracle.New(c.Market)
		plan, reply := anyChoice(m, market.Leader, c.P-1), anyChoice(m, market.Follower, c.R-1)
		for firm, with := range []func(...int) float64{
			market.Leader:   func(more ...int) float64 { return truth.Value(slices.Concat(plan, more), reply) },
			market.Follower: func(more ...int) float64 { return truth.FollowerValue(plan, slices.Concat(reply, more)) },
		} {
			gains, err := engine.Gains(t.Context(), m, market.Firm(firm), plan, reply)
			if err != nil {
				return err
			}
			for _, j := range m.Candidates(market.Firm(firm)) {
				if want := with(j) - with(); !near(m, gains[j], want) {
					return fmt.Errorf("site %d gains the %s %v, want %v", j, market.Firm(firm), gains[j], want)
				}
			}
		}
		return nil
	})
}

// travel is the demand-weighted distance to the leader's nearest facility.
func travel(m *market.Market, plan []int, outOfReach float64) float64 {
	total := 0.0
	for i, demand := range m.Demand() {
		nearest := outOfReach
		for _, j := range slices.Concat(plan, m.Existing(market.Leader)) {
			nearest = min(nearest, m.Distance(i, j))
		}
		total += demand * nearest
	}
	return total
}

// twiceTheFarthest measures from 0, or from the least distance where a table of attraction makes some negative.
func twiceTheFarthest(m *market.Market) (distance, span float64) {
	least, most := 0.0, 0.0
	for j := range m.Sites {
		for i := range m.Customers {
			if d := m.Distance(i, j); !math.IsInf(d, 1) {
				least, most = min(least, d), max(most, d)
			}
		}
	}
	return 2*most - least, 2 * (most - least)
}

func TestPMedianIsTheNearestPlan(t *testing.T) {
	property := func(c oracle.Case) error {
		got, err := engine.PMedian(t.Context(), c.Market, ask(c, engine.Options{}))
		if err != nil {
			return err
		}
		outOfReach, span := twiceTheFarthest(c.Market)
		mine, legal := travel(c.Market, got, outOfReach), false
		for plan := range oracle.Plans(c.Market, c.P, c.Open, c.Ban) {
			legal = legal || slices.Equal(plan, got)
			if other := travel(c.Market, plan, outOfReach); other+span*c.Market.Tolerance() < mine {
				return fmt.Errorf("%v travels %v, but %v only %v", got, mine, plan, other)
			}
		}
		if !legal {
			return fmt.Errorf("%v is not a legal plan", got)
		}
		return nil
	}
	eachCase(t, oracle.Random, 1000, property)
	eachCase(t, oracle.Medium, 50, property)
}

func TestQuestionsAboutUnknownSitesAreInputErrors(t *testing.T) {
	ctx, m, fine, unknown := t.Context(), oracle.Plain(1, 5, 4), []int{0}, []int{4}
	for name, err := range map[string]error{
		"Respond to an unknown site":       second(engine.Respond(ctx, m, unknown, 1)),
		"Respond with fewer than no sites": second(engine.Respond(ctx, m, fine, -1)),
		"Respond with too many":            second(engine.Respond(ctx, m, fine, 5)),
		"Guess at a negative site":         second(engine.Guess(ctx, m, []int{-1}, 1)),
		"RunnersUp to an unknown site":     second(engine.RunnersUp(ctx, m, fine, unknown, 1)),
		"Gains beside an unknown site":     second(engine.Gains(ctx, m, market.Leader, fine, unknown)),
		"PMedian with too many":            second(engine.PMedian(ctx, m, engine.Options{P: 5, R: 1})),
	} {
		if _, ok := errors.AsType[*engine.InputError](err); !ok {
			t.Errorf("%s: got %v, want an InputError", name, err)
		}
	}
}

func second[T any](_ T, err error) error { return err }
