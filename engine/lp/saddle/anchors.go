package saddle

import (
	"math"

	"firstmover/engine/internal/firm"
)

// noDemand is a scaled demand too small for float32 to work with.
const noDemand = 1e-15

// firstAnchors lie a little below each customer's favourite site of the plan,
// toward its second, as its threshold will if the plan is the LP's optimum.
func firstAnchors(f *firm.Firm, plan []int) []float64 {
	anchors, bracket := f.Reach(plan), f.NewBracket()
	f.Bracket(bracket, firm.WholePoint(plan), anchors)
	for i, second := range bracket.Down {
		if second > 0 {
			anchors[i] *= math.Sqrt(math.Sqrt(second / anchors[i]))
		}
	}
	return anchors
}

// moveAnchors takes each anchor toward the level that is worth its price, by
// the ratio of their odds. Against one rival it gets there at once.
func (s *saddle) moveAnchors() {
	const (
		edge   = 1e-6 // keeps the odds finite where a share is 0 or 1
		stride = 16   // the most that an anchor's v may change
		lowest = 1e-35
	)
	for i, worth := range s.worth(s.base, s.tiling.All, s.anchor) {
		demand, price := s.demand[i], s.price[i]
		if demand < noDemand {
			s.anchor[i] = s.top[i] // so that no site is near it
			continue
		}
		slack := edge * demand
		ratio := (price + slack) / (worth + slack) * (max(demand-worth, 0) + slack) / (max(demand-price, 0) + slack)
		ratio = min(max(ratio, 1.0/stride), stride)
		for range s.firm.Rule.Squarings {
			ratio = float32(math.Sqrt(float64(ratio)))
		}
		s.anchor[i] = min(max(max(s.anchor[i], lowest)*ratio, s.floor[i]), s.top[i])
	}
}

func (s *saddle) settleAnchors() {
	for range 4 {
		s.moveAnchors()
	}
}

// thresholds starts the simplex: each anchor, moved onto the level of an open site where one is very near.
func (s *saddle) thresholds() []float64 {
	const near = 1e-4
	s.settleAnchors()
	anchors, bracket := s.tiling.Restore(s.anchor, 1), s.firm.NewBracket()
	s.firm.Bracket(bracket, s.Point(), anchors)
	for i, level := range anchors {
		switch {
		case math.IsNaN(level):
			anchors[i] = s.firm.Top[i]
		case bracket.Up[i] < level*(1+near):
			anchors[i] = bracket.Up[i]
		case bracket.Down[i] > level*(1-near):
			anchors[i] = bracket.Down[i]
		}
	}
	return anchors
}
