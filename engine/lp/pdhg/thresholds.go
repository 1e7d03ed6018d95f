package pdhg

import (
	"math"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// firstThresholds lie a little below each customer's favourite site of the plan,
// toward its second, as its threshold will if the plan is the LP's optimum.
func firstThresholds(f *firm.Firm, plan []int) []float64 {
	thresholds, bracket := f.AttractionOf(plan), f.NewBracket()
	f.Bracket(bracket, lp.PointOf(plan), thresholds)
	for i, second := range bracket.Down {
		if second > 0 {
			thresholds[i] *= math.Sqrt(math.Sqrt(second / thresholds[i]))
		}
	}
	return thresholds
}

// moveThresholds takes each threshold toward the attraction that is worth its multiplier, by
// the ratio of their odds. Against one rival it gets there at once.
func (s *saddle) moveThresholds() {
	for i, worth := range s.worth(s.base, s.Tiling.All, s.threshold) {
		demand, u := s.Demand[i], s.u[i]
		if demand < noDemand {
			s.threshold[i] = s.top[i] // so that no site is near it
			continue
		}
		slack := shareMargin * demand
		ratio := (u + slack) / (worth + slack) * (max(demand-worth, 0) + slack) / (max(demand-u, 0) + slack)
		ratio = min(max(ratio, 1.0/maxThresholdRatio), maxThresholdRatio)
		for range s.shares.Squarings() {
			ratio = float32(math.Sqrt(float64(ratio)))
		}
		s.threshold[i] = min(max(max(s.threshold[i], minThreshold)*ratio, s.Floor[i]), s.top[i])
	}
}

func (s *saddle) settleThresholds() {
	for range thresholdUpdates {
		s.moveThresholds()
	}
}

// simplexThresholds starts the simplex: each threshold, moved onto the attraction of an open site where one is very near.
func (s *saddle) simplexThresholds() []float64 {
	s.settleThresholds()
	thresholds, bracket := s.Tiling.Restore(s.threshold, 1), s.Firm.NewBracket()
	s.Firm.Bracket(bracket, s.Point(), thresholds)
	for i, attraction := range thresholds {
		switch {
		case math.IsNaN(attraction):
			thresholds[i] = s.Firm.Top[i]
		case bracket.Up[i] < attraction*(1+nearThreshold):
			thresholds[i] = bracket.Up[i]
		case bracket.Down[i] > attraction*(1-nearThreshold):
			thresholds[i] = bracket.Down[i]
		}
	}
	return thresholds
}
