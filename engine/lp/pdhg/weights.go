package pdhg

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp/tiled"
)

// reweigh moves λ toward the cuts that hold x lowest. Each multiplier moves with the worth of its threshold.
func (s *saddle) reweigh(ctx context.Context) {
	s.moveThresholds()
	values, gains := s.valueRows(ctx)
	if ctx.Err() != nil {
		return
	}
	s.coupling = max(s.disagreement(values, gains), couplingFading*s.coupling, minCoupling)
	primal, _ := s.sizes()
	step := mixtureStep / (primal * stepsPerPeriod * s.coupling)
	weights, first := make([]float64, len(s.rows)), s.rows[0].Value
	for y, r := range s.rows {
		// Only differences between rows matter. Like x, λ looks ahead by the last change.
		ahead := values[y] - values[0]
		if change := ahead - (r.Value - first); !math.IsNaN(change) {
			ahead += change
		}
		weights[y] = r.Weight - step*ahead
	}
	project(weights, 1, 0)

	s.shiftMultipliers(-1)
	for y := range s.rows {
		s.rows[y].Weight, s.rows[y].Value = weights[y], values[y]
	}
	s.shiftMultipliers(1)
	s.worth(s.least, s.Tiling.All, s.reach)
}

func (s *saddle) shiftMultipliers(sign float32) {
	for i, worth := range s.worth(s.base, s.Tiling.All, s.threshold) {
		s.u[i] += sign * worth
		s.before[i] += sign * worth
	}
}

// valueRows finds each cut's right-hand side at x, with the thresholds as thresholds, and its gains at the open sites.
func (s *saddle) valueRows(ctx context.Context) (values []float64, gains [][]float64) {
	values, gains = make([]float64, len(s.rows)), make([][]float64, len(s.rows))
	for y := 0; y < len(s.rows) && ctx.Err() == nil; y++ {
		base := s.WorthAgainst(s.base, &s.rows[y], s.Tiling.All, s.threshold)
		values[y], gains[y] = tiled.Sum(base), make([]float64, 0, len(s.core.sites))
		for k, site := range s.core.sites {
			if mass := s.core.x[k]; mass > 0 {
				worth := s.WorthAgainst(s.scratch, &s.rows[y], site.tiles, s.Tiling.Attraction[site.site])
				gain := float64(vec.TileSurplus(worth, site.tiles, base))
				gains[y], values[y] = append(gains[y], gain), values[y]+mass*gain
			}
		}
	}
	return values, gains
}

// disagreement measures how strongly λ and x pull on each other, which limits
// λ's step: the squares of the gains of the rows in play, with the means by row and by site taken out.
func (s *saddle) disagreement(values []float64, gains [][]float64) float64 {
	siteSums, lowest := make([]float64, len(gains[0])), slices.Min(values)
	squares, count := 0.0, 0.0
	for y, r := range s.rows {
		if r.Weight == 0 && values[y] > lowest {
			continue
		}
		mean := vec.SumPositive(gains[y]) / float64(len(siteSums))
		for k, gain := range gains[y] {
			siteSums[k] += gain - mean
			squares += (gain - mean) * (gain - mean)
		}
		count++
	}
	return squares - vec.Dot(siteSums, siteSums)/count
}
