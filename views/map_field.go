package views

import (
	"cmp"
	"math"

	"firstmover/engine/market"
)

// field splits a customer imagined at any point of the map, by the market's decay and rule.
type field struct {
	decay            market.Decay
	choice           market.Choice
	leader, follower []magnet
}

// magnet is a facility, with the logarithm of the factor that its size gives its attraction.
type magnet struct {
	point
	logSize float64
}

func (v *Map) newField(leader, follower []int) field {
	m := v.market
	magnets := func(sites []int) (all []magnet) {
		for _, j := range sites {
			all = append(all, magnet{v.sites[j], cmp.Or(m.SizeExponent, 1) * math.Log(cmp.Or(m.Sites[j].Size, 1))})
		}
		return all
	}
	return field{m.Decay, m.Choice, magnets(leader), magnets(follower)}
}

// lead is the leader's share less the follower's.
func (f field) lead(at point) float64 {
	ahead := f.pull(f.leader, at) - f.pull(f.follower, at)
	if f.choice == market.Binary {
		return float64(2*oneIf(ahead >= 0) - 1)
	}
	return math.Tanh(ahead / 2) // (a−f)/(a+f), from ln a and ln f
}

// pull is ln v of the most attractive of the facilities, or under the Huff rule of their sum.
func (f field) pull(facilities []magnet, at point) float64 {
	pull, closest := math.Inf(-1), math.Inf(1)
	for _, facility := range facilities {
		switch distance := at.distance(facility.point); {
		case f.choice == market.Huff:
			own := facility.logSize + f.logDecay(distance)
			pull = max(pull, own) + math.Log1p(math.Exp(-math.Abs(pull-own)))
		case facility.logSize != 0:
			pull = max(pull, facility.logSize+f.logDecay(distance))
		default: // which spares most markets a logarithm for each facility
			closest = min(closest, distance)
		}
	}
	if math.IsInf(closest, 1) {
		return pull
	}
	return max(pull, f.logDecay(closest))
}

func (f field) logDecay(distance float64) float64 {
	if f.decay.Law == market.Power {
		distance = math.Log1p(distance)
	}
	return -f.decay.Rate * distance
}
