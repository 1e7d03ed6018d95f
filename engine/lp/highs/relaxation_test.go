package highs

import (
	"context"
	"errors"
	"math"
	"sync/atomic"
	"testing"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/internal/players"
	"firstmover/engine/lp"
	"firstmover/engine/lp/simplex"
	"firstmover/engine/market"
	"firstmover/engine/rule"
)

var (
	bothForms = []lp.Form{lp.Extended, lp.Explicit}
	toOptimum = lp.Goal{Cutoff: math.Inf(-1)}
)

// node is a relaxation with what it is solved over.
type node struct {
	lp.Relaxation
	firm   rule.Player
	domain *lp.Domain
}

// rootOf is the LP of a case, with the cuts of up to ten replies of one site each.
func rootOf(t *testing.T, newLP firm.NewRelaxation, c oracle.Case, form lp.Form) node {
	f, _ := players.Of(t, c)
	domain := lp.NewDomain(f.Sites(), f.Candidates)
	root := node{newLP(t.Context(), f.Firm, lp.Start{Form: form, Domain: domain, Plan: f.Complete(nil)}), f, domain}
	for k, j := range c.Market.Candidates(market.Follower)[:min(10, len(c.Market.Candidates(market.Follower)))] {
		cut := &lp.Cut{Rival: &lp.Rival{ID: k, Sites: []int{j}, Attraction: c.Market.Reach(market.Follower, []int{j})}}
		if form == lp.Explicit {
			cut = f.ExplicitCut(t.Context(), cut.Rival, f.AttractionOf(f.Complete([]int{j})), f.Candidates)
		}
		root.Add(cut)
	}
	return root
}

func plainCase(size int) oracle.Case { return oracle.Case{Market: oracle.Plain(1, size, size), P: 3} }

func (n node) child(domain *lp.Domain) node { return node{n.Fork(), n.firm, domain} }

func (n node) mustEnd(t *testing.T, goal lp.Goal, want lp.Status) (bound float64) {
	t.Helper()
	if status := n.Solve(t.Context(), n.domain, goal); status != want {
		t.Fatalf("the solve ended with status %d, want %d", status, want)
	}
	return n.firm.Bound(t.Context(), n.domain, n.Multipliers()).Value
}

// boundsDownATree solves a root, its two children and a grandchild, in an order that makes each take the model from another.
func boundsDownATree(t *testing.T, root node) (bounds []float64) {
	t.Helper()
	solve := func(n node) {
		bound := n.mustEnd(t, toOptimum, lp.Optimal)
		if math.Abs(bound-n.Objective()) > n.firm.Tolerance() {
			t.Errorf("the safe bound is %v, but η is %v", bound, n.Objective())
		}
		bounds = append(bounds, bound)
	}
	solve(root)
	sites := root.domain.Sites
	with, without := root.child(root.domain.With(sites[:2])), root.child(root.domain.Without(sites[:2]))
	solve(with)
	grandchild := with.child(with.domain.Without(sites[:1]))
	solve(without)
	solve(grandchild)
	return bounds
}

func TestBoundsAreTightAndTheBuiltinLPs(t *testing.T) {
	solver := Need(t)
	for seed := range 60 {
		c := oracle.Medium(seed)
		if len(c.Open) == c.P || len(c.Market.Candidates(market.Leader))-len(c.Ban) < c.P+3 {
			continue
		}
		for _, form := range bothForms {
			want := boundsDownATree(t, rootOf(t, simplex.New, c, form))
			for k, got := range boundsDownATree(t, rootOf(t, solver.NewRelaxation, c, form)) {
				if math.Abs(got-want[k]) > c.Market.Tolerance() {
					t.Errorf("%v, form %d, node %d: the bound is %v, want %v", c, form, k, got, want[k])
				}
			}
		}
	}
}

func TestANodeStartsFromItsOwnBasis(t *testing.T) {
	solver := Need(t)
	for _, form := range bothForms {
		root := rootOf(t, solver.NewRelaxation, plainCase(30), form)
		root.mustEnd(t, toOptimum, lp.Optimal)
		other := root.child(root.domain.Without(root.Point().Sites).With(root.domain.Sites[:10]))
		other.mustEnd(t, toOptimum, lp.Optimal)
		if root.mustEnd(t, toOptimum, lp.Optimal); root.Iterations() != 0 || other.Iterations() == 0 {
			t.Errorf("form %d: the root took %d pivots again, and its child %d", form, root.Iterations(), other.Iterations())
		}
		root.Restart()
		if root.mustEnd(t, toOptimum, lp.Optimal); root.Iterations() == 0 {
			t.Errorf("form %d: the basis outlived Restart", form)
		}
	}
}

func TestTheGuessedThresholdsSavePivots(t *testing.T) {
	root := rootOf(t, Need(t).NewRelaxation, plainCase(50), lp.Extended)
	root.mustEnd(t, toOptimum, lp.Optimal)
	guessed := root.Iterations()
	root.Restart()
	if root.mustEnd(t, toOptimum, lp.Optimal); guessed >= root.Iterations() {
		t.Errorf("%d pivots from the guess, and %d from nothing", guessed, root.Iterations())
	}
}

func TestBallsThatNoPlanMeetsGiveANegativeBound(t *testing.T) {
	solver := Need(t)
	for _, form := range bothForms {
		root := rootOf(t, solver.NewRelaxation, plainCase(12), form)
		root.mustEnd(t, toOptimum, lp.Optimal)
		// The ring of five needs 2.5 sites and the last ball one more, but there are 3.
		domain := root.domain
		for _, ball := range [][]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}, {5, 6, 7}} {
			domain = domain.With(ball)
		}
		if bound := root.child(domain).mustEnd(t, toOptimum, lp.Infeasible); !(bound < 0) {
			t.Errorf("form %d: the bound is %v", form, bound)
		}
		root.mustEnd(t, toOptimum, lp.Optimal)
	}
}

func TestACutoffEndsTheSolveWithABoundThatCloses(t *testing.T) {
	solver := Need(t)
	for _, form := range bothForms {
		root := rootOf(t, solver.NewRelaxation, plainCase(40), form)
		top := root.mustEnd(t, toOptimum, lp.Optimal)
		domain := root.domain.Without(root.Point().Sites)
		cutoff := (top + root.child(domain).mustEnd(t, toOptimum, lp.Optimal)) / 2
		if bound := root.child(domain).mustEnd(t, lp.Goal{Cutoff: cutoff}, lp.CutOff); bound > cutoff+root.firm.Tolerance()/4 {
			t.Errorf("form %d: the bound %v is above the cutoff %v", form, bound, cutoff)
		}
	}
}

func TestNaNNeverReachesHiGHS(t *testing.T) {
	root := rootOf(t, Need(t).NewRelaxation, plainCase(8), lp.Explicit)
	cut := *root.Cuts()[0]
	cut.Gain = append([]float64{math.NaN()}, cut.Gain[1:]...)
	root.Add(&cut)
	status := root.Solve(t.Context(), root.domain, toOptimum)
	if err := root.Relaxation.(*relaxation).model.err; status != lp.Failed || !errors.Is(err, errNaN) {
		t.Errorf("status %d, error %v", status, err)
	}
}

// fuse is a context that ends after it has been asked so many times. Its Done never closes, so only HiGHS can notice.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestTheContextStopsHiGHSBetweenPivots(t *testing.T) {
	root := rootOf(t, Need(t).NewRelaxation, plainCase(50), lp.Extended)
	const allowed, afterwards = 10, 5 // questions to the context
	ctx := &fuse{Context: context.Background()}
	ctx.left.Store(allowed)
	if status := root.Solve(ctx, root.domain, toOptimum); status != lp.Interrupted || ctx.left.Load() < -afterwards {
		t.Errorf("status %d, after %d questions too many", status, -ctx.left.Load())
	}
	if root.mustEnd(t, toOptimum, lp.Optimal); root.Iterations() < 10*allowed {
		t.Errorf("the whole LP takes only %d pivots", root.Iterations())
	}
}

func TestTheCallerLeavesAJobThatCannotBeStopped(t *testing.T) {
	solver, release := Need(t), make(chan struct{})
	defer close(release)
	ctx, cancel := context.WithCancel(t.Context())
	if solver.do(ctx, func() { cancel(); <-release }) {
		t.Error("the job is said to have ended")
	}
}

func TestAPanicOnHiGHSsThreadReachesTheCaller(t *testing.T) {
	solver := Need(t)
	defer func() {
		if recover() == nil {
			t.Error("the panic was lost")
		}
	}()
	solver.do(t.Context(), func() { panic("a bug") })
}
