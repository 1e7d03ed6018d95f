package huff

import (
	"slices"

	"firstmover/engine/lp"
)

// customer is one of demand 1, facing a mixture of rivals.
type customer struct {
	floor  float64
	rivals []rival
}

type rival struct {
	*lp.Rival
	weight, attraction float64
}

// mixture is a customer who faces the rivals by their latest weights, or evenly before there are any.
func (b *bundle) mixture() (c customer) {
	unweighted := slices.Max(b.weights) == 0
	for k, weight := range b.weights {
		if unweighted {
			weight = 1 / float64(len(b.weights))
		}
		if weight > 0 {
			c.rivals = append(c.rivals, rival{Rival: b.held[k].Rival, weight: weight})
		}
	}
	return c
}

// face makes it the firm's i-th customer.
func (c *customer) face(floor []float64, i int) {
	c.floor = floor[i]
	for k := range c.rivals {
		c.rivals[k].attraction = c.rivals[k].Attraction[i] + faintest
	}
}

// intercept is b at a threshold, and t·db/dt.
func (c *customer) intercept(t float64) (b, rate float64) {
	for _, r := range c.rivals {
		inverse := 1 / (c.floor + t + r.attraction)
		own, other := (c.floor+t)*inverse, r.attraction*inverse
		b += r.weight * (own*own + c.floor*inverse*other)
		rate += r.weight * 2 * other * (t * inverse) * (t * inverse)
	}
	return b, rate
}
