package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
	"firstmover/internal/format/input"
	"firstmover/internal/testkit/testenv"
)

// huff puts a family under the Huff rule, with a size exponent now and then.
func huff(family func(int) oracle.Case) func(int) oracle.Case {
	return func(seed int) oracle.Case {
		c := family(seed)
		spec := c.Market.Spec
		spec.Choice, spec.SizeExponent = market.Huff, []float64{0, 0, 0.5, 2}[seed%4]
		c.Market = oracle.Build(spec)
		return c
	}
}

func TestTheHuffRuleAgreesWithBruteForceInEverySetting(t *testing.T) {
	property := func(c oracle.Case, options engine.Options) error {
		return agreesWithBruteForce(t.Context(), c, options)
	}
	defaults := func(c oracle.Case) error { return property(c, engine.Options{}) }
	t.Run("small", func(t *testing.T) { eachSetting(t, huff(oracle.Random), 200, property) })
	t.Run("medium", func(t *testing.T) { eachSetting(t, huff(oracle.Medium), 10, property) })
	t.Run("defaults", func(t *testing.T) {
		eachCase(t, huff(oracle.Random), 2000, defaults)
		eachCase(t, huff(oracle.Medium), 100, defaults)
		eachCase(t, huff(oracle.Crowded), 4, defaults)
	})
}

func TestTheHuffRuleOnHiGHSAgreesWithBruteForce(t *testing.T) {
	needHiGHS(t)
	for _, c := range casesForHiGHS(150, 15) {
		c = c.Under(market.Huff)
		best, worth := c.Optimum()
		for _, textbook := range []bool{false, true} {
			options := onHiGHS(c, "")
			options.Textbook, options.Audit = textbook, best
			if err := proveOnHiGHS(t, c, options, worth); err != nil {
				t.Errorf("%v, textbook %v: %v", c, textbook, err)
			}
		}
	}
}

func TestTheHuffRuleChoosesItsMethod(t *testing.T) {
	m := oracle.Case{Market: oracle.Plain(1, 5, 6)}.Under(market.Huff).Market
	for want, options := range map[engine.Method]engine.Options{
		engine.EF: {}, engine.GSF: {LP: engine.HiGHS}, engine.SF: {Textbook: true, LP: engine.HiGHS},
	} {
		if got := options.MethodFor(m); got != want {
			t.Errorf("%+v uses %s, want %s", options, got, want)
		}
	}
	err := engine.Options{P: 1, R: 1, Method: engine.EF, LP: engine.HiGHS}.Check(m)
	if _, ok := errors.AsType[*engine.InputError](err); !ok || !strings.Contains(err.Error(), "use the built-in LP") {
		t.Errorf("ef on HiGHS gives %v, want an InputError that says what to use", err)
	}
}

// Markets too large for brute force reach the float32 swap tables, the panel and deep trees.
// Each is solved in two orders, and neither certificate may refute the other's plan.
func TestTheHuffRuleProvesLargerMarketsInAnyOrder(t *testing.T) {
	eachSeed(t, 10, func(seed int) error {
		spec := oracle.Plain(seed, 403+seed, 30+3*seed).Spec
		spec.Choice = market.Huff
		spec.Decay = []market.Decay{{Rate: 0.05}, {Rate: 0.3}, {Law: market.Power, Rate: 2}, {Rate: 3}}[seed%4]
		c := oracle.Case{Market: oracle.Build(spec), P: 3 + seed%3, R: 2}
		first, firstErr := solve(t.Context(), c, engine.Options{Threads: 1})
		second, secondErr := solve(t.Context(), c.Shuffled(seed), engine.Options{Threads: 3})
		if err := errors.Join(firstErr, secondErr); err != nil {
			return err
		}
		return errors.Join(first.checkOptimal(t.Context(), second.result.Objective), second.checkOptimal(t.Context(), first.result.Objective))
	})
}

func TestTheHuffRuleLeavesAProvenIntervalAtAnyInterrupt(t *testing.T) {
	l, turn := &limited{t: t, status: engine.Interrupted}, 0
	eachSetting(t, huff(oracle.Medium), 10, func(c oracle.Case, options engine.Options) error {
		turn++
		return l.check(solveUntil(t.Context(), c, options, turn*turn%31))
	})
	l.wantSomeEarly()
}

func TestTheHuffRuleAnswersQuestions(t *testing.T) {
	for name, property := range map[string]func(ctx context.Context, c oracle.Case, plan, reply []int) error{
		"respond": respondsBest, "guess": guessesWell, "runners-up": ranksSwaps, "gains": knowsGains, "play": playsInProportion,
	} {
		t.Run(name, func(t *testing.T) {
			ask := func(c oracle.Case) error {
				return property(t.Context(), c, anyChoice(c.Market, market.Leader, c.P), anyChoice(c.Market, market.Follower, c.R))
			}
			eachCase(t, huff(oracle.Random), 400, ask)
			eachCase(t, huff(oracle.Medium), 30, ask)
		})
	}
}

func respondsBest(ctx context.Context, c oracle.Case, plan, _ []int) error {
	reply, err := engine.Respond(ctx, c.Market, plan, c.R)
	own, ownErr := engine.OwnBestReply(ctx, c.Market, plan, c.R)
	if err := errors.Join(err, ownErr); err != nil || reply.Status != engine.Optimal {
		return fmt.Errorf("ended %q with the error %w", reply.Status, err)
	}
	truth := oracle.New(c.Market)
	for other := range oracle.Choices(c.Market.Candidates(market.Follower), c.R) {
		if !atMost(c.Market, truth.FollowerValue(plan, other), truth.FollowerValue(plan, own.Follower)+c.Market.Tolerance()) {
			return fmt.Errorf("%v earns the follower more than %v", other, own.Follower)
		}
	}
	return checkReply(c, plan, reply)
}

func guessesWell(ctx context.Context, c oracle.Case, plan, _ []int) error {
	reply, err := engine.Guess(ctx, c.Market, plan, c.R)
	if others := swaps(c.Market, plan, reply.Follower); len(others) > 0 && others[0] < reply.Objective-1e-5*c.Market.TotalDemand() {
		return fmt.Errorf("one swap lowers %+v to %v", reply, others[0])
	}
	return errors.Join(err, checkReply(c, plan, reply))
}

func ranksSwaps(ctx context.Context, c oracle.Case, plan, reply []int) error {
	got, err := engine.RunnersUp(ctx, c.Market, plan, reply, 3)
	want := swaps(c.Market, plan, reply)
	// Swaps are picked in float32, so those of a nearly flat market may change places.
	alike := func(r engine.Reply, value float64) bool {
		return math.Abs(r.Objective-value) <= 1e-7*c.Market.TotalDemand()
	}
	if !slices.EqualFunc(got, want[:min(3, len(want))], alike) {
		return fmt.Errorf("got %+v, want the first of %v", got, want)
	}
	return err
}

func knowsGains(ctx context.Context, c oracle.Case, plan, reply []int) error {
	truth := oracle.New(c.Market)
	gains, err := engine.Gains(ctx, c.Market, market.Leader, plan, reply)
	for _, j := range c.Market.Candidates(market.Leader) {
		want := 0.0 // a firm opens a site at most once
		if !slices.Contains(plan, j) {
			want = truth.Value(slices.Concat(plan, []int{j}), reply) - truth.Value(plan, reply)
		}
		if err == nil && !near(c.Market, gains[j], want) {
			return fmt.Errorf("site %d gains %v, want %v", j, gains[j], want)
		}
	}
	return err
}

func playsInProportion(_ context.Context, c oracle.Case, plan, reply []int) error {
	outcome, truth := c.Market.Play(plan, reply), oracle.New(c.Market)
	var byFirm [2]float64
	for _, facility := range outcome.Facilities {
		byFirm[facility.Firm] += facility.Demand
	}
	got := []float64{outcome.Leader, outcome.Follower, byFirm[market.Leader], byFirm[market.Follower]}
	want := slices.Repeat([]float64{truth.Value(plan, reply), truth.FollowerValue(plan, reply)}, 2)
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return near(c.Market, a, b) }) {
		return fmt.Errorf("the firms and their facilities have %v, want %v", got, want)
	}
	return nil
}

func TestTheHuffRuleRelaxesToAValidBound(t *testing.T) {
	stronger := 0
	eachCase(t, huff(oracle.Random), 300, func(c oracle.Case) error {
		_, optimum := c.Optimum()
		bounds := map[engine.Method]float64{}
		for _, method := range engine.Methods() {
			bounds[method] = relax(t, c, method)
			if !atMost(c.Market, optimum, bounds[method]) {
				return fmt.Errorf("%s gives the bound %v, below the optimum %v", method, bounds[method], optimum)
			}
		}
		if bounds[engine.EF] < 0.99*bounds[engine.SF] {
			stronger++
		}
		return nil
	})
	if stronger == 0 {
		t.Error("threshold cuts never beat tangents")
	}
}

// loadPublic reads a market whose file is in the public data.
func loadPublic(t testing.TB, request input.Request) *market.Market {
	t.Helper()
	request.File = testenv.Data(t, request.File)
	loaded, err := input.Load(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return loaded.Market
}

// The instances are those of Qi, Jiang and Shen, in the GitHub repository MingyaoQi/S-CFLP.
// Their paper forbids a shared site, so these optima are by enumeration, with a demand of 1 and exp:0.1.
func TestTheHuffRuleProvesTheEnumeratedOptima(t *testing.T) {
	for size, optima := range map[string][3]float64{
		"20_20":    {10, 12.021101, 7.978899},
		"40_40":    {20, 24.051392, 15.948608},
		"60_60":    {30, 35.812940, 24.187060},
		"100_100":  {50, 60.271366, 39.692324},
		"2000_100": {1000, 1201.883858, 798.116142},
	} {
		m := loadPublic(t, input.Request{File: "qi/instance_" + size + ".csv", Decay: "exp:0.1", Rule: "huff"})
		for k, c := range []oracle.Case{{Market: m, P: 2, R: 2}, {Market: m, P: 3, R: 2}, {Market: m, P: 2, R: 3}} {
			tr, err := solve(t.Context(), c, engine.Options{})
			if err == nil {
				err = tr.checkOptimal(t.Context(), tr.result.Objective)
			}
			if err != nil || math.Abs(tr.result.Objective-optima[k]) > 1e-6 {
				t.Errorf("%v: got %v with the error %v, want %v", c, tr.result.Objective, err, optima[k])
			}
		}
	}
}
