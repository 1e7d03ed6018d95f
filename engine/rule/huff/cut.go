package huff

import (
	"context"
	"sync"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

const (
	// faintest stands for a rival that is out of reach, so that φ stays smooth. It is far below any level of a market.
	faintest = 1e-290
	// maxThreshold is above any sum of a market's levels.
	maxThreshold = 1e275
)

// view is a firm whose demand is scaled to a total of 1, so that no slope overflows.
type view struct {
	*firm.Firm
	unit   float64   // the total demand
	weight []float64 // by customer
}

func newView(f *firm.Firm) *view {
	v := &view{Firm: f, unit: max(f.TotalDemand(), 1e-300), weight: make([]float64, f.Customers())}
	vec.Axpy(v.weight, 1/v.unit, f.Demand)
	return v
}

// curves holds each customer's ψ against one rival. With e = (v − t)⁺,
//
//	ψ(v) = slope·min(v, t) + stake·e/(e + total).
type curves struct {
	constant float64   // Σ_i b_i
	total    []float64 // both firms' attraction at the threshold
	stake    []float64 // what the rival keeps there
	slope    []float64 // φ′(t)
}

var spareCurves = sync.Pool{New: func() any { return new(curves) }}

// curvesAt computes the curves of these thresholds. The caller may release them when it is done.
func (v *view) curvesAt(floor, level []float64, rival *lp.Rival) *curves {
	c, _ := spareCurves.Get().(*curves)
	if m := len(level); len(c.total) != m {
		c.total, c.stake, c.slope = make([]float64, m), make([]float64, m), make([]float64, m)
	}
	c.constant = shape(c.total, c.stake, c.slope, level, floor, rival.Attraction, v.weight)
	return c
}

func (c *curves) release() { spareCurves.Put(c) }

// column is one site's attraction, divided at the thresholds.
type column struct {
	attraction, level []float64
	clipped           []float64 // min(v, t)
	higher            blockSet  // where v is above t
}

func newColumn(customers int) *column {
	return &column{clipped: make([]float64, customers), higher: newBlockSet(customers)}
}

func (c *column) load(attraction, level []float64) {
	c.attraction, c.level = attraction, level
	clip(c.clipped, c.higher, attraction, level)
}

// gain is Σ_i ψ_i(v_i).
func (c *column) gain(of *curves) float64 { return vec.Dot(c.clipped, of.slope) + c.surplus(of) }

func (c *column) surplus(of *curves) float64 {
	return sumSurplus(c.higher, c.attraction, c.level, of.stake, of.total)
}

// blend is the mean of several rivals' curves at the same thresholds.
type blend struct {
	rivals  []*curves
	weights []float64
	slope   []float64
}

func (c *column) blendedGain(of blend) float64 {
	gain := vec.Dot(c.clipped, of.slope)
	for k, rival := range of.rivals {
		gain += of.weights[k] * c.surplus(rival)
	}
	return gain
}

// score sets the sites' coefficients in the cut of a mixture at these thresholds, and returns its constant.
func (v *view) score(ctx context.Context, on *footing, sites []int, thresholds []float64, mixture lp.Mixture, score []float64) (constant float64) {
	level := above(on.floor, thresholds)
	mean := blend{weights: mixture.Weights, slope: make([]float64, len(level))}
	for k, rival := range mixture.Rivals {
		curves := v.curvesAt(on.floor, level, rival)
		defer curves.release()
		mean.rivals = append(mean.rivals, curves)
		constant += mean.weights[k] * curves.constant
		vec.Axpy(mean.slope, mean.weights[k], curves.slope)
	}
	again, column := make([]float64, 1+len(on.sure)), newColumn(len(level)) // what a ball's least attraction gains once more
	for b, ball := range on.sure {
		column.load(ball.least, level)
		again[1+b] = column.blendedGain(mean)
		constant -= again[1+b]
	}
	v.Threads.For(len(sites), len(level)/2, func(from, to int) {
		column, room := newColumn(len(level)), make([]float64, len(level))
		for k := from; k < to && ctx.Err() == nil; k++ {
			column.load(on.excessOf(sites[k], room), level)
			score[sites[k]] = column.blendedGain(mean) + again[on.ballOf[sites[k]]]
		}
	})
	return constant
}
