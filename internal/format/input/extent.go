package input

import "firstmover/engine/market"

// liesApart notices sites that are much farther from the customers than either are from their own kind.
func liesApart(m *market.Market) bool {
	const timesTheSpread, fewest = 5, 3
	if min(len(m.Customers), len(m.Sites)) < fewest {
		return false
	}
	var customers, sites extent
	for _, c := range m.Customers {
		customers.add(c.X, c.Y)
	}
	for _, s := range m.Sites {
		sites.add(s.X, s.Y)
	}
	return customers.gapTo(sites) > timesTheSpread*max(customers.span(), sites.span())
}

// extent is the box around some points.
type extent struct {
	low, high [2]float64
	started   bool
}

func (e *extent) add(x, y float64) {
	if !e.started {
		*e = extent{[2]float64{x, y}, [2]float64{x, y}, true}
	}
	e.low, e.high = [2]float64{min(e.low[0], x), min(e.low[1], y)}, [2]float64{max(e.high[0], x), max(e.high[1], y)}
}

func (e *extent) span() float64 { return max(e.high[0]-e.low[0], e.high[1]-e.low[1]) }

func (e *extent) gapTo(other extent) float64 {
	return max(e.low[0]-other.high[0], other.low[0]-e.high[0], e.low[1]-other.high[1], other.low[1]-e.high[1])
}
