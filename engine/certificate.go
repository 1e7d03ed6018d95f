package engine

import (
	"fmt"

	"firstmover/engine/bnc"
	"firstmover/engine/lp"
	"firstmover/engine/proof"
)

// certificate streams the multipliers and branches of a solve as its proof. A nil one does nothing.
type certificate struct {
	solve   *solve
	writer  *proof.Writer
	numbers map[int]int // a reply's number in the proof, by its number in the pool
}

func (s *solve) newCertificate() *certificate {
	if s.Certificate == nil {
		return nil
	}
	problem := proof.Problem{P: s.P, R: s.R, Open: s.Open, Ban: s.Ban}
	return &certificate{s, proof.NewWriter(s.Certificate, s.market, problem), map[int]int{}}
}

func (c *certificate) record(note bnc.Note) error {
	if c == nil || c.solve.leader.Budget == 0 || !note.Proves() {
		return nil
	}
	step := stepOf(note)
	switch m := note.Multipliers; {
	case m == nil:
	case m.Customers == nil && !c.solve.leader.Rule.Traits().BestSiteOnly:
		c.listCuts(step.Bound, m)
	default:
		step.Bound.Customers = c.solve.leader.CustomerMultipliers(m)
		c.nameReplies(step.Bound, m.Mixture())
	}
	c.writer.Step(step)
	return describeWriteError(c.writer.Err())
}

// listCuts gives each explicit cut its own thresholds. Where attraction is summed, their mean would not do.
func (c *certificate) listCuts(bound *proof.Bound, m *lp.Multipliers) {
	var mixture lp.Mixture
	for k, cut := range m.Cuts {
		if m.Weights[k] > 0 {
			mixture.Rivals, mixture.Weights = append(mixture.Rivals, cut.Rival), append(mixture.Weights, m.Weights[k])
			bound.Cuts = append(bound.Cuts, proof.Cut{Base: cut.Base, Thresholds: cut.Thresholds})
		}
	}
	c.nameReplies(bound, mixture)
}

// nameReplies declares each reply when a bound first rests on it.
func (c *certificate) nameReplies(bound *proof.Bound, mixture lp.Mixture) {
	bound.Weights = mixture.Weights
	for _, rival := range mixture.Rivals {
		if _, declared := c.numbers[rival.ID]; !declared {
			c.numbers[rival.ID] = len(c.numbers)
			c.writer.Reply(proof.Reply{Sites: rival.Sites, Fallbacks: rival.Fallbacks})
		}
		bound.Replies = append(bound.Replies, c.numbers[rival.ID])
	}
}

func stepOf(note bnc.Note) proof.Step {
	if split := note.Branching; split != nil {
		return proof.Step{Node: note.Node.ID, Split: &proof.Split{Ball: split.Ball, With: split.With, Without: split.Without}}
	}
	bound := &proof.Bound{Drop: note.Fixed, Close: note.Kind == bnc.Closed}
	if note.Multipliers != nil {
		bound.Customers, bound.Balls = note.Multipliers.Customers, note.Multipliers.Balls
	}
	return proof.Step{Node: note.Node.ID, Bound: bound}
}

// finish adds the claim, and the follower's search that valued the plan.
func (c *certificate) finish(result Result, incumbent *bnc.Evaluation) error {
	if c == nil {
		return nil
	}
	follower := make([]proof.Step, len(incumbent.Proof))
	for k, note := range incumbent.Proof {
		follower[k] = stepOf(note)
	}
	claim := proof.Claim{Plan: result.Leader, Reply: result.Follower, Lower: result.Objective, Upper: result.Bound, HalfMarket: c.solve.follower.HalfMarket()}
	claim.Unit = c.solve.leader.Rule.Traits().Granularity
	return describeWriteError(c.writer.Finish(claim, follower))
}

func describeWriteError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("writing the certificate: %w", err)
}
