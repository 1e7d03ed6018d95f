package newton_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/internal/players"
	"firstmover/engine/lp"
	"firstmover/engine/lp/newton"
	"firstmover/engine/lp/simplex"
	"firstmover/engine/sep"
)

// The example of the package's documentation.
func TestOneCustomersWindowGivesItsMultiplierAndCurvature(t *testing.T) {
	spec := oracle.FromAttraction([][]float64{{5}, {2}, {1}}).Spec
	spec.Customers[0].Demand = 60
	leader, _ := players.Of(t, oracle.Case{Market: oracle.Build(spec), P: 2, R: 1})
	x := lp.Point{Sites: []int{0, 1, 2}, Mass: []float64{0.9, 0.2, 0.9}}
	u, hessian, after := newton.Smooth(t.Context(), leader.Firm, &lp.Rival{Attraction: []float64{1}}, x, 0.2, []float64{0.04, 0, -0.04})
	if want := []float64{40, 42}; !players.Near([]float64{u, after}, want) {
		t.Errorf("u goes from %v to %v, want %v", u, after, want)
	}
	if want := []float64{50, 25, 0, 25, 25, 0, 0, 0, 0}; !players.Near(hessian, want) {
		t.Errorf("the Hessian is %v, want %v", hessian, want)
	}
}

func TestStepsFollowBranchesToWithinATenthOfAPercentOfTheSimplex(t *testing.T) {
	for _, budget := range []int{4, 7, 12} {
		spec := oracle.Plain(budget, 500, 120).Spec
		spec.Decay.Rate = 0.3
		f, _ := players.Of(t, oracle.Case{Market: oracle.Build(spec), P: budget})
		domain, dice := lp.NewDomain(f.Sites(), f.Candidates), rand.New(rand.NewPCG(1, 2))
		exact := simplex.New(t.Context(), f.Firm, lp.Start{Domain: domain, Plan: f.Complete(nil)})
		for range 12 {
			exact.Add(&lp.Cut{Rival: &lp.Rival{Attraction: f.AttractionOf(dice.Perm(120)[:4])}})
		}
		exact.Solve(t.Context(), domain, lp.Goal{})
		smooth := newton.New(t.Context(), f.Firm, f.Shares.(firm.TileShares), exact)
		for depth := range 4 {
			ball := exact.Point().Sites[:1]
			if depth == 0 {
				domain = domain.With(ball)
			} else {
				domain = domain.Without(withoutBalls(exact.Point().Sites, domain)[:1])
			}
			smooth = smooth.Fork()
			exact.Solve(t.Context(), domain, lp.Goal{})
			status := smooth.Solve(t.Context(), domain, lp.Goal{Cutoff: 0.9 * exact.Objective(), Slack: 1e-4})
			if status != lp.NearOptimal || !newton.TookSteps(smooth) {
				t.Fatalf("p = %d, depth %d: the steps did not end the solve, whose status is %d", budget, depth, status)
			}
			bound := f.Bound(t.Context(), domain, smooth.Multipliers()).Value
			if excess := (bound - exact.Objective()) / f.TotalDemand(); !(excess > -1e-9 && excess < 1e-3) || math.Abs(bound/smooth.Objective()-1) > 1e-6 {
				t.Errorf("p = %d, depth %d: the steps report %v and prove %v, and the optimum is %v", budget, depth, smooth.Objective(), bound, exact.Objective())
			}
			x := smooth.Point()
			if math.Abs(x.MassOf(domain.Sites...)-float64(budget)) > 1e-5 || x.MassOf(domain.Balls[0]...) < 1-1e-5 {
				t.Errorf("p = %d, depth %d: %v is not in the domain", budget, depth, x)
			}
		}
		if smooth.Solve(t.Context(), domain, lp.Goal{}); math.Abs(smooth.Objective()/exact.Objective()-1) > 1e-9 {
			t.Errorf("p = %d: with no slack the solve ends at %v, and the optimum is %v", budget, smooth.Objective(), exact.Objective())
		}
	}
}

// withoutBalls leaves out the site of the domain's one ball.
func withoutBalls(sites []int, domain *lp.Domain) []int {
	return domain.Without(domain.Balls[0]).LiveAmong(sites)
}

// eager takes Newton steps from the first cut on, however small the market and its gap.
type eager struct {
	lp.Relaxation
	firm    *firm.Firm
	started bool
}

func (e *eager) Solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	if !e.started {
		e.Relaxation.Solve(ctx, domain, lp.Goal{})
		e.Relaxation, e.started = newton.New(ctx, e.firm, e.firm.Shares.(firm.TileShares), e.Relaxation), true
	}
	return e.Relaxation.Solve(ctx, domain, goal)
}

func TestASearchByNewtonStepsAgreesWithBruteForceInEveryCorner(t *testing.T) {
	count, branched := 400, 0
	if testing.Short() {
		count = 60
	}
	for seed := range count {
		c := oracle.Medium(seed)
		leader, follower := players.Of(t, c)
		search := bnc.New(sep.New(leader, follower, sep.Settings{Family: sep.Families()[2]}).Problem(func(ctx context.Context, f *firm.Firm, start lp.Start) lp.Relaxation {
			return &eager{Relaxation: simplex.New(ctx, f, start), firm: f}
		}), bnc.Settings{})
		search.Run(t.Context(), 1+seed%2)
		got := search.Outcome()
		if _, want := c.Optimum(); !got.Complete || math.Abs(got.PrimalBound-want) > c.Market.Tolerance() {
			t.Errorf("%v: got %v with the bound %v, want %v", c, got.PrimalBound, got.DualBound, want)
		}
		branched += min(1, got.Nodes-1)
	}
	if branched < count/10 {
		t.Errorf("only %d searches branched", branched)
	}
}
