package engine

import (
	"context"
	"fmt"
	"slices"

	"firstmover/engine/bnc"
	"firstmover/engine/lp"
)

// audit is the debug mode: it watches for the step that loses a known optimum. A nil one does nothing.
type audit struct {
	plan  []int   // without the pinned sites
	worth float64 // less the tolerance
	gap   float64
}

func (s *solve) newAudit(ctx context.Context) *audit {
	if s.Audit == nil {
		return nil
	}
	reply, err := Respond(ctx, s.market, s.Audit, s.R)
	if err != nil {
		s.abort(failure{err})
	}
	return &audit{s.leader.Legal(s.Audit), reply.Floor - s.market.Tolerance(), s.Gap}
}

func (a *audit) check(note bnc.Note) error {
	if a == nil {
		return nil
	}
	if cut := note.Cut.Cut; cut != nil && cut.Gain != nil && cut.At(lp.PointOf(a.plan)) < a.worth {
		return fmt.Errorf("audit: the cut of reply %v removes the optimum %v", cut.Rival.Sites, a.plan)
	}
	if !note.Domain.Holds(a.plan) || note.Totals.PrimalBound*(1+a.gap) >= a.worth {
		return nil
	}
	switch {
	case note.Node.Bound < a.worth:
		return fmt.Errorf("audit: node %d holds the optimum %v, worth %v, but has the bound %v", note.Node.ID, a.plan, a.worth, note.Node.Bound)
	case note.Kind == bnc.Closed:
		return fmt.Errorf("audit: node %d closes on the optimum %v with no plan as good in hand", note.Node.ID, a.plan)
	case slices.ContainsFunc(a.plan, func(j int) bool { return slices.Contains(note.Fixed, j) }):
		return fmt.Errorf("audit: node %d fixes a site of the optimum %v with no plan as good in hand", note.Node.ID, a.plan)
	}
	return nil
}
