package simplex

import (
	"context"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// explicit is the textbook dual simplex, for cuts in x alone. Its own constraints are x_j ≤ 1.
type explicit struct{ basis }

func newExplicit(f *firm.Firm, domain *lp.Domain) *explicit {
	return &explicit{newBasis(f, domain, len(domain.Sites), explicitRowPatience)}
}

// Solve implements lp.Relaxation.
func (s *explicit) Solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	s.follow(domain)
	s.writeRows(ctx, s.writeRow)
	return s.iterate(ctx, s, goal)
}

// Fork implements lp.Relaxation. The rows never change, so the two share their coefficients.
func (s *explicit) Fork() lp.Relaxation {
	twin := &explicit{}
	s.copyTo(&twin.basis)
	return twin
}

func (s *explicit) writeRow(_ context.Context, r *row) {
	r.constant = s.scale * r.cut.Constant
	for column, j := range s.sites {
		r.gain[column] = s.scale * r.cut.Gain[j]
	}
}

func (s *explicit) price(lp.Goal) (entering violation, status lp.Status, found bool) {
	entering = s.priceDomain()
	for v := 1; v < len(s.basic); v++ {
		if column := s.basic[v]; !s.held[column] {
			entering.consider(upperBound, column, 1, s.value[v]-1)
		}
	}
	if entering.sign == 0 {
		entering = s.priceRows()
	}
	return entering, lp.Optimal, entering.sign != 0
}

func (s *explicit) pivot(entering violation) bool {
	s.admit(entering)
	s.findBlockers()
	blocked, found := s.work.chooseBlocker()
	if !found {
		s.keepRay(entering)
		return false
	}
	s.takeStep(blocked)
	s.exchange(blocked)
	s.finishPivot()
	return true
}

// manyFixable is never true: a row costs more to copy than its fixed columns cost to carry.
func (s *explicit) manyFixable(float64) bool { return false }
