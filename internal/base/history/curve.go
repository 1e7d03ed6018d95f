package history

import "firstmover/engine"

// Sample is the dual bound and the incumbent's value, from X until the next sample.
type Sample struct {
	X, Bound, Best float64
}

// Curve is the course of the dual bound and the incumbent, in bounded memory. The zero value is empty.
type Curve []Sample

// Add notes the event's bounds at x, which may be its number or its time, and must not fall.
func (c *Curve) Add(x float64, e engine.Event) {
	samples, next := *c, Sample{x, e.Bound, e.Best}
	// The last sample only marks where the curve ends, unless it holds a change.
	if n := len(samples); n >= 2 && samples[n-1].Bound == samples[n-2].Bound && samples[n-1].Best == samples[n-2].Best {
		samples = samples[:n-1]
	}
	if len(samples) == maxSamples {
		samples = samples.thinned()
	}
	*c = append(samples, next)
}

// UpTo is a copy of the curve that ends with the given sample.
func (c Curve) UpTo(end Sample) Curve {
	count := 0
	for count < len(c) && c[count].X < end.X {
		count++
	}
	return append(c[:count:count], end)
}

// thinned keeps the first sample in each of maxSamples/2 equal stretches of X.
func (c Curve) thinned() Curve {
	stretch := (c[len(c)-1].X - c[0].X) / (maxSamples / 2)
	kept := c[:1]
	for _, sample := range c[1:] {
		if sample.X > kept[len(kept)-1].X+stretch {
			kept = append(kept, sample)
		}
	}
	return kept
}
