package huff

import (
	"context"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
	"firstmover/engine/rule"
)

// Textbook is a point at which a reply gives the two cuts of a concave and submodular share, after
// Qi, Jiang and Shen (2024): its tangent, and where the point is a plan, its submodular cut too.
type Textbook struct {
	Attraction []float64 // the point's, by customer

	firm *firm.Firm
	x    lp.Point
}

// TextbookAt readies a point.
func TextbookAt(f *firm.Firm, x lp.Point) Textbook {
	attraction := slices.Clone(f.Floor)
	for k, j := range x.Sites {
		vec.Axpy(attraction, x.Mass[k], f.Attraction[j])
	}
	return Textbook{attraction, f, x}
}

// Cuts writes a reply's cuts.
func (t Textbook) Cuts(ctx context.Context, rival *lp.Rival) []*lp.Cut {
	cuts := []*lp.Cut{tangentCut(ctx, t.firm, rival, t.Attraction)}
	if t.x.IsIntegral() {
		cuts = append(cuts, submodularCut(ctx, t.firm, rival, t.x.Rounded()))
	}
	return cuts
}

// tangentCut is η ≤ Σ_i φ_i(A_i) + φ_i′(A_i)·(Σ_j v_ij·x_j − A_i). One site can add no more than the rest of
// a customer's demand, so its term is cut off there: under steep decay it would be too large for any LP solver.
func tangentCut(ctx context.Context, f *firm.Firm, rival *lp.Rival, attraction []float64) *lp.Cut {
	view, level := newView(f), above(f.Floor, attraction)
	curves := view.curvesAt(f.Floor, level, rival)
	defer curves.release()
	cut := &lp.Cut{Rival: rival, Thresholds: attraction, Constant: view.unit * curves.constant, Gain: make([]float64, f.Sites())}
	reach := make([]float64, len(level)) // the attraction at which the tangent meets the whole demand
	vec.Axpy(reach, 1, level)
	vec.Axpy(reach, 1, curves.total)
	column := newColumn(len(level))
	for k := 0; k < len(f.Candidates) && ctx.Err() == nil; k++ {
		column.load(f.Attraction[f.Candidates[k]], reach)
		cut.Gain[f.Candidates[k]] = view.unit * vec.Dot(column.clipped, curves.slope)
	}
	return cut
}

// submodularCut is η ≤ g(S) + Σ_{j∉S} (g(S + j) − g(S))·x_j: the threshold cut at 0, with the set S as part of the floor.
func submodularCut(ctx context.Context, f *firm.Firm, rival *lp.Rival, set []int) *lp.Cut {
	raised := *f
	raised.Floor = f.AttractionOf(set)
	others := slices.DeleteFunc(slices.Clone(f.Candidates), func(j int) bool { return slices.Contains(set, j) })
	cut := rule.Player{Firm: &raised, Rule: Rule{}}.ExplicitCut(ctx, rival, f.Floor, others)
	cut.Base = set
	return cut
}
