package huff

const (
	// leastRest is the x left below a threshold that can be told from none.
	leastRest = 1e-12
	// thresholdBand is the number of customers that are fitted together, until the slowest has its threshold.
	thresholdBand = 128
)

// thresholds holds each customer's threshold, and how a point lies around it.
type thresholds struct {
	level     []float64
	massAbove []float64 // the x of the sites above the threshold
}

func newThresholds(customers int) thresholds {
	room := make([]float64, 2*customers)
	return thresholds{room[:customers:customers], room[customers:]}
}

// fit finds the thresholds of the tightest cut at x, which are the same against every rival. Each is the largest root of
//
//	Σ_j x_j·min(v_j, t) = t.
//
// The left side is concave and piecewise linear in t, so Newton's method from above ends on the root.
func (at thresholds) fit(x supply) {
	var room [thresholdBand]float64
	for from := 0; from < len(at.level); from += thresholdBand {
		to := min(from+thresholdBand, len(at.level))
		level, massAbove, sumBelow := at.level[from:to], at.massAbove[from:to], room[:to-from]
		for i := range level {
			level[i] = maxThreshold
		}
		for moved := true; moved; {
			clear(massAbove)
			clear(sumBelow)
			for k, column := range x.columns {
				split(sumBelow, massAbove, level, column[from:to], x.mass[k])
			}
			moved = lower(level, sumBelow, massAbove)
		}
	}
}

// lower takes one Newton step for each threshold, and reports whether any moved.
func lower(level, sumBelow, massAbove []float64) (moved bool) {
	for i, t := range level {
		rest := 1 - massAbove[i]
		if next := sumBelow[i] / rest; rest > leastRest && next < t {
			level[i], moved = next, true
		}
	}
	return moved
}
