package qp_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
	"firstmover/engine/lp/qp"
)

const sites, budget = 12, 3

// problem is a random program's data.
type problem struct {
	hessian [][]float64
	cuts    []*qp.Row
}

func randomProblem(dice *rand.Rand) (p problem) {
	for v := range qp.FirstX + sites {
		p.hessian = append(p.hessian, make([]float64, qp.FirstX+sites))
		if v != qp.Eta {
			p.hessian[v][v] = 0.05
		}
	}
	for range 5 {
		factor := make([]float64, qp.FirstX)
		for range sites {
			factor = append(factor, 0.3*dice.Float64())
		}
		for v, entry := range factor {
			vec.Axpy(p.hessian[v], entry, factor)
		}
	}
	for range 1 + dice.IntN(4) {
		cut := &qp.Row{Coefficients: []float64{qp.Eta: 1, qp.Miss: 0}, Limit: 0.3 + 0.02*dice.Float64()}
		for range sites {
			cut.Coefficients = append(cut.Coefficients, -0.05*dice.Float64())
		}
		p.cuts = append(p.cuts, cut)
	}
	return p
}

func (p problem) solve(domain *lp.Domain) *qp.Program {
	program := &qp.Program{Hessian: func(v int) []float64 { return p.hessian[v] }}
	program.Reset(domain, budget)
	for j := range sites {
		program.Add(j, float64(budget)/sites, 1)
	}
	program.SpendBudget()
	program.Solve(p.cuts)
	return program
}

// dualityGap is how far the Lagrangian, made linear at the solution, could rise over the box and the budget, and the rows' slack at their duals.
// The program is concave, so a feasible solution is within this of the optimum.
func (p problem) dualityGap(program *qp.Program) (gap float64) {
	slope := make([]float64, len(program.Z))
	for v := qp.FirstX; v < len(slope); v++ {
		vec.Axpy(slope, program.Centre[v]-program.Z[v], p.hessian[v])
	}
	rows := p.cuts
	for b := range program.Balls {
		rows = append(rows[:len(rows):len(rows)], &program.Balls[b])
	}
	for _, row := range rows {
		vec.Axpy(slope, -row.Dual, row.Coefficients)
		gap += row.Dual * row.Slack(program.Z)
		if row.Slack(program.Z) < -1e-9 || row.Dual < 0 {
			return math.Inf(1)
		}
	}
	best := vec.NewTopK(budget)
	for v := qp.FirstX; v < len(slope); v++ {
		if program.Upper[v] > 0 {
			best.Offer(v, slope[v])
		}
		gap -= slope[v] * program.Z[v]
	}
	for _, score := range best.Scores {
		gap += score
	}
	return gap
}

func everySite() *lp.Domain {
	return lp.NewDomain(sites, []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
}

func TestTheSolutionIsFeasibleAndItsDualsProveItOptimal(t *testing.T) {
	for seed := range uint64(200) {
		p, domain := randomProblem(rand.New(rand.NewPCG(seed, 0))), everySite()
		for _, domain := range []*lp.Domain{domain, domain.With([]int{0, 1}), domain.With([]int{2}).With([]int{3, 4}).Without([]int{4, 5, 6})} {
			program := p.solve(domain)
			x := program.PointAt(program.Z)
			if gap := p.dualityGap(program); !(math.Abs(gap) < 1e-8) || math.Abs(x.MassOf(domain.Sites...)-budget) > 1e-9 || program.Missed(program.Z) > 0 {
				t.Fatalf("seed %d, balls %v: %v leaves a duality gap of %v", seed, domain.Balls, x, gap)
			}
		}
	}
}

func TestBallsThatTheBudgetCannotMeetGiveABoundBelowZero(t *testing.T) {
	domain := everySite().With([]int{0}).With([]int{1}).With([]int{2}).With([]int{3, 4})
	program := randomProblem(rand.New(rand.NewPCG(1, 0))).solve(domain)
	if missed, bound := program.Missed(program.Z), program.Bound(budget); math.Abs(missed-0.25) > 1e-9 || bound >= 0 {
		t.Errorf("four balls share three sites: each lacks %v, and the bound is %v", missed, bound)
	}
}

func TestAProbeFindsTheChildsFallAndScreeningRanksChildrenAlike(t *testing.T) {
	const wideGap = 1 // so that the fine is as good as a constraint
	agreements, pairs := 0, 0
	for seed := range uint64(100) {
		p, domain := randomProblem(rand.New(rand.NewPCG(seed, 0))), everySite()
		parent := p.solve(domain)
		var falls, screened []float64
		for _, child := range []*lp.Domain{domain.With([]int{0, 1}), domain.Without([]int{0, 1}), domain.With([]int{5}), domain.Without([]int{5, 6, 7})} {
			fall := parent.Objective() - p.solve(child).Objective()
			if probed := parent.Probe(child, wideGap); len(child.Balls) == 0 && math.Abs(probed-fall) > 1e-8 {
				t.Errorf("seed %d: the probe sees a fall of %v, and the child falls by %v", seed, probed, fall)
			}
			falls, screened = append(falls, fall), append(screened, parent.Screen(child, 0.01))
		}
		for k := range falls[1:] {
			pairs++
			if (falls[k] < falls[k+1]) == (screened[k] < screened[k+1]) {
				agreements++
			}
		}
	}
	if 4*agreements < 3*pairs {
		t.Errorf("screening orders only %d of %d pairs of children rightly", agreements, pairs)
	}
}
