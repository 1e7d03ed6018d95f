package lp

import (
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
)

// master is a leader's LP against a few arbitrary replies.
type master struct {
	firm   *firm.Firm
	domain *Domain
	cuts   []*Cut
}

func newMaster(t *testing.T, c oracle.Case, replies int) master {
	field, dice := firm.NewField(t.Context(), c.Market, 1), rand.New(rand.NewPCG(1, 2))
	leader, follower := field.Firm(market.Leader, c.P, nil, nil), field.Firm(market.Follower, c.R, nil, nil)
	m := master{firm: leader, domain: NewDomain(len(field.Levels), leader.Candidates)}
	for range replies {
		m.cuts = append(m.cuts, &Cut{Rival: &firm.Rival{Level: follower.Reach(follower.Fit(dice.Perm(len(field.Levels))))}})
	}
	return m
}

func (m master) relaxation(t *testing.T, newLP Maker) Relaxation {
	relaxation := newLP(t.Context(), Start{Firm: m.firm, Domain: m.domain, Plan: m.firm.Fit(nil)})
	for _, cut := range m.cuts {
		relaxation.Add(cut)
	}
	return relaxation
}

func (m master) worth(x firm.Point) float64 { return Worth(m.firm, m.cuts, x) }

var toOptimum = Goal{Cutoff: math.Inf(-1)}

// wantOptimal checks an LP by duality: its point is worth its objective, and its multipliers allow no more.
func (m master) wantOptimal(t *testing.T, name string, relaxation Relaxation, domain *Domain) {
	t.Helper()
	if status := relaxation.Solve(t.Context(), domain, toOptimum); status != Optimal {
		t.Fatalf("%s: the status is %d", name, status)
	}
	primal, dual := m.worth(relaxation.Point()), SafeBound(t.Context(), m.firm, domain, relaxation.Multipliers()).Value
	if noise := 1e-7 * m.firm.TotalDemand(); !(math.Abs(dual-primal) <= noise && math.Abs(dual-relaxation.Objective()) <= noise) {
		t.Errorf("%s: η is %v, the point is worth %v, and the bound is %v", name, relaxation.Objective(), primal, dual)
	}
}

func TestTheSimplexClosesTheDualityGapBeforeAndAfterABranch(t *testing.T) {
	for seed := range 150 {
		c := oracle.Large(seed)
		m := newMaster(t, c, 4)
		root := m.relaxation(t, NewSimplex)
		m.wantOptimal(t, c.String(), root, m.domain)
		sites := m.domain.Sites
		m.wantOptimal(t, c.String()+" without", root.Fork(), m.domain.Without(sites[:len(sites)/2]))
		m.wantOptimal(t, c.String()+" with", root, m.domain.With(sites[:2]))
	}
}

func TestTheSimplexStaysAccurateOverManyPivots(t *testing.T) {
	m := newMaster(t, oracle.Case{Market: oracle.Plain(1, 600, 400), P: 5, R: 2}, 12)
	relaxation := m.relaxation(t, NewSimplex)
	if m.wantOptimal(t, "600 × 400", relaxation, m.domain); relaxation.Pivots() < 2000 {
		t.Errorf("it took only %d pivots", relaxation.Pivots())
	}
}

func TestAnEarlyStopIsAsNearAsTheGoalAsks(t *testing.T) {
	const slack = 0.05
	stops := 0
	for seed := range 150 {
		m := newMaster(t, oracle.Large(seed), 6)
		relaxation := m.relaxation(t, NewSimplex)
		if relaxation.Solve(t.Context(), m.domain, Goal{Slack: slack}) != Near {
			continue
		}
		if stops++; m.worth(relaxation.Point()) < (1-slack)*relaxation.Objective() {
			t.Errorf("seed %d: it stopped at η = %v, with a point worth %v", seed, relaxation.Objective(), m.worth(relaxation.Point()))
		}
	}
	if stops < 50 {
		t.Errorf("only %d solves stopped early", stops)
	}
}

func TestBallsThatNoPlanMeetsGiveANegativeBound(t *testing.T) {
	m := newMaster(t, oracle.Case{Market: oracle.Plain(1, 30, 20), P: 2, R: 2}, 2)
	relaxation, domain := m.relaxation(t, NewSimplex), m.domain.With([]int{0, 1}).With([]int{2}).With([]int{3, 4})
	if status := relaxation.Solve(t.Context(), domain, toOptimum); status != Infeasible {
		t.Fatalf("the status is %d", status)
	}
	if bound := SafeBound(t.Context(), m.firm, domain, relaxation.Multipliers()).Value; bound >= 0 {
		t.Errorf("the bound is %v", bound)
	}
}

func TestAnyMultipliersGiveAValidBound(t *testing.T) {
	dice := rand.New(rand.NewPCG(3, 4))
	nonsense := func(count int, size float64) (values []float64) {
		for range count {
			values = append(values, []float64{size * dice.Float64(), size * dice.NormFloat64(), size / 2, math.NaN(), math.Inf(1)}[min(dice.IntN(5), dice.IntN(5))])
		}
		return values
	}
	for seed := range 400 {
		c := oracle.Random(seed)
		m := newMaster(t, c, 3)
		f, domain := m.firm, m.domain.With(m.domain.Sites[:1+len(m.domain.Sites)/2])
		size := f.TotalDemand() / float64(f.Customers())
		bound := SafeBound(t.Context(), f, domain, Multipliers{Cuts: m.cuts, Weights: nonsense(3, 1), Prices: nonsense(f.Customers(), size), Balls: nonsense(1, size)})
		for plan := range oracle.Choices(f.Candidates, f.Budget) {
			if worth := m.worth(firm.WholePoint(plan)); domain.Holds(plan) && !(bound.Forcing(plan[0]) >= worth-f.Tolerance()) {
				t.Fatalf("%v: the plan %v is worth %v, above the bound %v", c, plan, worth, bound.Forcing(plan[0]))
			}
		}
	}
}

func TestPivotsDoNotAllocate(t *testing.T) {
	m := newMaster(t, oracle.Case{Market: oracle.Plain(1, 600, 400), P: 5, R: 2}, 12)
	s := newSimplex(t.Context(), m.firm, Extended, m.domain, m.firm.Reach(nil)) // sorts every list whole
	for _, cut := range m.cuts {
		s.Add(cut)
	}
	s.Solve(t.Context(), m.domain, Goal{Cutoff: math.Inf(-1), Pause: true})
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	s.Solve(t.Context(), m.domain, toOptimum)
	runtime.ReadMemStats(&after)
	// The basis and the lists of the ratio test may each outgrow their room a few times.
	if count := after.Mallocs - before.Mallocs; count > 150 || s.Pivots() < 2000 {
		t.Errorf("%d pivots allocated %d times", s.Pivots(), count)
	}
}
