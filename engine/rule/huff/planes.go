package huff

import (
	"slices"

	"firstmover/engine/lp/qp"
)

// plane is η − gain·x ≤ constant, the cut of one rival at some thresholds.
type plane struct {
	qp.Row
	cut    int // its place among the held cuts
	at     *thresholds
	curves *curves
	again  []float64 // by sure ball, counted from 1: the gain of its least attraction
	idle   int       // steps since its dual was positive
}

// extend appends the coefficients of the core's sites, from this one on, to the planes. Those of the same thresholds lie together.
func (b *bundle) extend(planes []*plane, first int) {
	for k := first; k < len(b.sites); k++ {
		for place, plane := range planes {
			if place == 0 || plane.at != planes[place-1].at {
				b.column.load(b.excess[k], plane.at.level)
			}
			plane.Coefficients = append(plane.Coefficients, -b.column.gain(plane.curves)-plane.again[b.ballOf[b.sites[k]]])
		}
	}
}

// addPlanes adds the planes of the held cuts at these thresholds: of all, or only of those that had weight in the last solve.
func (b *bundle) addPlanes(at *thresholds, weightedOnly bool) (added []*plane) {
	for k, held := range b.held {
		if weightedOnly && held.weight == 0 {
			continue
		}
		curves := b.view.curvesAt(b.floor, at.level, held.Rival)
		coefficients := append(make([]float64, 0, qp.FirstX+len(b.sites)+2*sitesPerPricing), 1, 0)
		added = append(added, &plane{Row: qp.Row{Coefficients: coefficients, Limit: curves.constant}, cut: k, at: at, curves: curves, again: make([]float64, 1+len(b.sure))})
	}
	for k, ball := range b.sure {
		b.column.load(ball.least, at.level)
		for _, plane := range added {
			plane.again[1+k] = b.column.gain(plane.curves)
			plane.Limit -= plane.again[1+k]
		}
	}
	b.extend(added, 0)
	b.planes = append(b.planes, added...)
	return added
}

// sampleAt adds each rival's tightest plane at a point, and returns the point's value.
func (b *bundle) sampleAt(z []float64) (at *thresholds, value float64) {
	at = new(newThresholds(b.view.Customers()))
	at.fit(b.supply(z[qp.FirstX:]))
	_, value = qp.Lowest(rowsOf(b.addPlanes(at, false)), z)
	return at, value
}

func rowsOf(planes []*plane) []*qp.Row {
	rows := make([]*qp.Row, len(planes))
	for k, plane := range planes {
		rows[k] = &plane.Row
	}
	return rows
}

// retirePlanes lets go of those that have long been slack, except at the centre.
func (b *bundle) retirePlanes(patience int) {
	b.planes = slices.DeleteFunc(b.planes, func(plane *plane) bool {
		plane.idle++
		if plane.Dual > 0 || plane.at == b.atCentre {
			plane.idle = 0
		}
		if plane.idle > patience {
			plane.curves.release()
		}
		return plane.idle > patience
	})
}
