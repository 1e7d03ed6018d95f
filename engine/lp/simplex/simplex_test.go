package simplex_test

import (
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/internal/players"
	"firstmover/engine/lp"
	"firstmover/engine/lp/simplex"
	"firstmover/engine/market"
	"firstmover/engine/rule"
	"firstmover/engine/rule/binary"
	"firstmover/internal/testkit/testenv"
)

// master is a leader's LP against a few arbitrary replies.
type master struct {
	firm   rule.Player
	domain *lp.Domain
	cuts   []*lp.Cut
}

func newMaster(t *testing.T, c oracle.Case, replies int) master {
	dice := rand.New(rand.NewPCG(1, 2))
	c.Open, c.Ban = nil, nil
	leader, follower := players.Of(t, c)
	m := master{firm: leader, domain: lp.NewDomain(leader.Sites(), leader.Candidates)}
	for range replies {
		m.cuts = append(m.cuts, &lp.Cut{Rival: &lp.Rival{Attraction: follower.AttractionOf(follower.Complete(dice.Perm(leader.Sites())))}})
	}
	return m
}

func (m master) relaxation(t *testing.T) lp.Relaxation {
	relaxation := simplex.New(t.Context(), m.firm.Firm, lp.Start{Domain: m.domain, Plan: m.firm.Complete(nil)})
	for _, cut := range m.cuts {
		relaxation.Add(cut)
	}
	return relaxation
}

func (m master) worth(x lp.Point) float64 { return m.firm.ValueAt(x, m.cuts) }

var toOptimum = lp.Goal{Cutoff: math.Inf(-1)}

// wantOptimal checks an LP by duality: its point is worth its objective, and its multipliers allow no more.
func (m master) wantOptimal(t *testing.T, name string, relaxation lp.Relaxation, domain *lp.Domain) {
	t.Helper()
	if status := relaxation.Solve(t.Context(), domain, toOptimum); status != lp.Optimal {
		t.Fatalf("%s: the status is %d", name, status)
	}
	primal, dual := m.worth(relaxation.Point()), m.firm.Bound(t.Context(), domain, relaxation.Multipliers()).Value
	if noise := 1e-7 * m.firm.TotalDemand(); !(math.Abs(dual-primal) <= noise && math.Abs(dual-relaxation.Objective()) <= noise) {
		t.Errorf("%s: η is %v, the point is worth %v, and the bound is %v", name, relaxation.Objective(), primal, dual)
	}
}

func TestTheSimplexClosesTheDualityGapBeforeAndAfterABranch(t *testing.T) {
	for seed := range 150 {
		c := oracle.Large(seed)
		m := newMaster(t, c, 4)
		root := m.relaxation(t)
		m.wantOptimal(t, c.String(), root, m.domain)
		sites := m.domain.Sites
		m.wantOptimal(t, c.String()+" without", root.Fork(), m.domain.Without(sites[:len(sites)/2]))
		m.wantOptimal(t, c.String()+" with", root, m.domain.With(sites[:2]))
	}
}

func TestTheSimplexStaysAccurateOverManyPivots(t *testing.T) {
	m := newMaster(t, oracle.Case{Market: oracle.Plain(1, 600, 400), P: 5, R: 2}, 12)
	relaxation, domain := m.relaxation(t), m.domain
	// However quick each solve is, one basis goes on until it has had this many.
	for pivots := 0; pivots < 4000 && !t.Failed(); pivots += max(1, relaxation.Iterations()) {
		m.wantOptimal(t, "600 × 400", relaxation, domain)
		domain = domain.Without(relaxation.Point().Sites[:1])
	}
}

func TestAnEarlyStopIsAsNearAsTheGoalAsks(t *testing.T) {
	const slack = 0.05
	stops := 0
	for seed := range 150 {
		m := newMaster(t, oracle.Large(seed), 6)
		relaxation := m.relaxation(t)
		if relaxation.Solve(t.Context(), m.domain, lp.Goal{Slack: slack}) != lp.NearOptimal {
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
	relaxation, domain := m.relaxation(t), m.domain.With([]int{0, 1}).With([]int{2}).With([]int{3, 4})
	if status := relaxation.Solve(t.Context(), domain, toOptimum); status != lp.Infeasible {
		t.Fatalf("the status is %d", status)
	}
	if bound := m.firm.Bound(t.Context(), domain, relaxation.Multipliers()).Value; bound >= 0 {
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
		bound := f.Bound(t.Context(), domain, lp.Multipliers{Cuts: m.cuts, Weights: nonsense(3, 1), Customers: nonsense(f.Customers(), size), Balls: nonsense(1, size)})
		for plan := range oracle.Choices(f.Candidates, f.Budget) {
			if worth := m.worth(lp.PointOf(plan)); domain.Holds(plan) && !(bound.WithSite(plan[0]) >= worth-f.Tolerance()) {
				t.Fatalf("%v: the plan %v is worth %v, above the bound %v", c, plan, worth, bound.WithSite(plan[0]))
			}
		}
	}
}

func TestPivotsDoNotAllocate(t *testing.T) {
	m := newMaster(t, oracle.Case{Market: oracle.Plain(1, 600, 400), P: 5, R: 2}, 12)
	s := simplex.NewExtended(t.Context(), m.firm.Firm, m.domain, m.firm.AttractionOf(nil)) // sorts every list whole
	for _, cut := range m.cuts {
		s.Add(cut)
	}
	s.Solve(t.Context(), m.domain, lp.Goal{Cutoff: math.Inf(-1), Pause: true})
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	s.Solve(t.Context(), m.domain, toOptimum)
	runtime.ReadMemStats(&after)
	// The basis and the lists of the ratio test may each outgrow their room a few times, however many pivots there are.
	if count := after.Mallocs - before.Mallocs; count > 150 || int(count) >= s.Iterations() {
		t.Errorf("%d pivots allocated %d times", s.Iterations(), count)
	}
}

// The example of the package's documentation.
func TestThreeCustomersTakeOnePivotWithOneLongStep(t *testing.T) {
	leader, rival := players.ThreeCustomers(t)
	domain := lp.NewDomain(3, leader.Candidates)
	s := simplex.New(t.Context(), leader.Firm, lp.Start{Domain: domain, Plan: []int{0}})
	s.Add(&lp.Cut{Rival: rival})
	for _, want := range []struct {
		cutoff, objective float64
		site, pivots      int
		u                 []float64
	}{
		{cutoff: 200, objective: 180, site: 1, pivots: 0, u: []float64{50, 30, 60}},
		{cutoff: 0, objective: 170, site: 2, pivots: 1, u: []float64{40, 30, 60}},
	} {
		s.Solve(t.Context(), domain, lp.Goal{Cutoff: want.cutoff})
		got := append(s.Multipliers().Customers, s.Objective(), s.Point().MassOf(want.site), float64(s.Iterations()))
		if wanted := append(want.u, want.objective, 1, float64(want.pivots)); !players.Near(got, wanted) {
			t.Errorf("u, η, the open site's x and the pivots are %v, want %v", got, wanted)
		}
	}
}

// Where a point can win every customer that can be won, all duals are 0 and no pivot moves η.
// A solve that gives up costs only time, as the node then branches without it.
func TestTheSimplexSeldomGivesUpOnACoveringProblem(t *testing.T) {
	solves, failures := 0, 0
	for seed := range testenv.Rounds(20) {
		c := oracle.Large(seed).Under(market.Binary)
		leader, follower := players.Under(t, binary.New(c.Market), c)
		for first := range leader.Sites() - 1 {
			cut := &lp.Cut{Rival: &lp.Rival{Attraction: leader.AttractionOf([]int{first, first + 1})}}
			for follower.Budget = 3; follower.Budget <= 6; follower.Budget++ {
				m := master{follower, lp.NewDomain(follower.Sites(), follower.Candidates), []*lp.Cut{cut}}
				solves++
				if m.relaxation(t).Solve(t.Context(), m.domain, toOptimum) != lp.Optimal {
					failures++
				}
			}
		}
	}
	if failures > solves/500 {
		t.Errorf("%d of %d solves gave up", failures, solves)
	}
}
