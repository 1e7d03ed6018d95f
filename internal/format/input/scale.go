package input

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine/market"
)

// A sample of this size gives medians to a few percent, in well under a millisecond.
const sampledCustomers, sampledSites = 31, 127

// A decay is degenerate where a middling site's advantage over another, as a
// log of odds, is past steepOdds, or where even the nearest site's over the farthest is below flatOdds.
const steepOdds, flatOdds = 40, 0.1

// scale is what distances are like for a typical customer, and what the decay makes of them.
type scale struct {
	typical      float64 // the distance to a middling site
	nearest      float64 // the distance to the nearest site that is not on the spot
	quartileOdds float64 // ln(v/v′) between sites a quarter and three quarters of the way out
	extremeOdds  float64 // the same between the nearest and the farthest
}

func measure(spec *market.Spec) scale {
	var typical, nearest, quartile, extreme []float64
	for _, i := range evenly(len(spec.Customers), sampledCustomers) {
		d := sampledDistances(spec, i)
		if last := len(d) - 1; last >= 0 {
			typical = append(typical, d[len(d)/2])
			nearest = append(nearest, nearestDistance(spec, i, d[last]))
			quartile = append(quartile, logOdds(spec.Decay, d[last/4], d[last-last/4]))
			extreme = append(extreme, logOdds(spec.Decay, d[0], d[last]))
		}
	}
	return scale{median(typical), median(nearest), median(quartile), median(extreme)}
}

// nearestDistance looks at every site, as a sample of them would be sparser than the market.
func nearestDistance(spec *market.Spec, customer int, atMost float64) float64 {
	for j := range spec.Sites {
		if d := spec.Distance(customer, j); d > 0 {
			atMost = min(atMost, d)
		}
	}
	return atMost
}

// sampledDistances is ascending, and leaves out the sites that cannot be reached.
func sampledDistances(spec *market.Spec, customer int) []float64 {
	var distances []float64
	for _, j := range evenly(len(spec.Sites), sampledSites) {
		if d := spec.Distance(customer, j); !math.IsInf(d, 1) {
			distances = append(distances, d)
		}
	}
	slices.Sort(distances)
	return distances
}

func logOdds(decay market.Decay, near, far float64) float64 {
	if decay.Law == market.Exponential {
		return decay.Rate * (far - near)
	}
	return decay.Rate * (math.Log1p(far) - math.Log1p(near))
}

// halving is the distance at which attraction has fallen to a half.
func halving(decay market.Decay) float64 {
	if decay.Law == market.Exponential {
		return math.Ln2 / decay.Rate
	}
	return math.Expm1(math.Ln2 / decay.Rate)
}

func (s scale) steep() bool { return s.quartileOdds > steepOdds }

// mistakesUnit reports whether a steep decay looks meant for a larger unit. Steepness alone does not
// show it: over a whole country, a rate that was measured per km leaves most sites out of the running.
func (s scale) mistakesUnit(decay market.Decay, unit string, defaulted bool) bool {
	const (
		steepestPerMetre = 0.02 // or per foot or second: attraction halves at 35
		steepestPerKM    = 10   // or per mile or minute: it halves at 0.07
		longestInKM      = 3000 // a typical distance above this is in a smaller unit
		uncomputableOdds = 1e8  // market.New refuses from about here
	)
	unit = units[strings.ToLower(unit)]
	nearestOdds := decay.Rate * s.nearest
	switch {
	case s.extremeOdds > uncomputableOdds:
		return true
	case decay.Law != market.Exponential: // a power law is much the same in any unit
		return false
	case unit == "m" || unit == "ft" || unit == "s" || unit == "" && s.typical > longestInKM:
		return decay.Rate > steepestPerMetre
	case defaulted:
		return nearestOdds > steepOdds/2
	case unit == "":
		return nearestOdds > 3*steepOdds
	}
	return decay.Rate > steepestPerKM && nearestOdds > steepOdds/2
}

// flat is false where all sites are equally far, as no decay would help.
func (s scale) flat() bool { return s.extremeOdds > 0 && s.extremeOdds < flatOdds }

// suggestion leaves a site at the typical distance about a twentieth of the attraction of one next door.
func (s scale) suggestion() string {
	const typicalLogOdds, gentlest, steepest = 3, 1e-100, 1e12
	rate, _ := strconv.ParseFloat(strconv.FormatFloat(min(max(typicalLogOdds/max(s.typical, s.nearest), gentlest), steepest), 'e', 0, 64), 64)
	return market.Decay{Law: market.Exponential, Rate: rate}.String()
}

// warning is empty for a decay that suits the distances.
func (s scale) warning(decay market.Decay, unit string, defaulted bool) string {
	effect := "gives nearly every customer wholly to the nearest facility"
	if s.flat() {
		effect = "makes all sites almost equally attractive"
	} else if !s.steep() || !s.mistakesUnit(decay, unit, defaulted) {
		return ""
	}
	return fmt.Sprintf("at a typical distance of %s, the decay %s %s; try --decay %s", withUnit(s.typical, unit), decay, effect, s.suggestion())
}

// evenly picks at most limit indexes below count.
func evenly(count, limit int) []int {
	picks := indexes(min(count, limit))
	for k := range picks {
		picks[k] = k * count / len(picks)
	}
	return picks
}

func indexes(count int) []int {
	all := make([]int, count)
	for k := range all {
		all[k] = k
	}
	return all
}

func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[len(values)/2]
}
