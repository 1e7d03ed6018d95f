package sample

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"firstmover/engine/market"
)

// Layout is how a random market's places are scattered.
type Layout string

// The layouts.
const (
	Uniform   Layout = "uniform"   // evenly over the square
	Clustered Layout = "clustered" // mostly in towns of unequal size
)

// The defaults of a Recipe, which resemble the large instances of Guo, Wang, Chen and Dai.
const (
	DefaultSide   = 70
	DefaultSpread = 1
	defaultRate   = 0.1
)

// The limits of a Recipe. Within them every number prints exactly in a few digits.
const (
	maxPlaces        = 10_000_000
	minSide, maxSide = 1e-3, 1e9
	maxSpread        = 12
)

// Recipe describes a random market. Only Customers is required.
type Recipe struct {
	Customers int
	Sites     int     // 0 makes each customer's place a site
	Layout    Layout  // Uniform unless given
	Side      float64 // of the square; DefaultSide unless given
	// Spread is the orders of magnitude that demand covers; DefaultSpread unless given.
	// Demand is a whole number from 1 to 10^Spread, with a uniform logarithm.
	Spread float64
	Seed   uint64
}

// Generate makes the recipe's market, with the decay exp:0.1. The same recipe always gives the same market.
func Generate(recipe Recipe) (market.Spec, error) {
	recipe.Layout = cmp.Or(recipe.Layout, Uniform)
	recipe.Side = cmp.Or(recipe.Side, DefaultSide)
	recipe.Spread = cmp.Or(recipe.Spread, DefaultSpread)
	if err := recipe.check(); err != nil {
		return market.Spec{}, err
	}
	land := newLand(recipe)
	spec := market.Spec{Name: fmt.Sprintf("%s-%d", recipe.Layout, recipe.Seed), Decay: exponential(defaultRate)}
	for i := range recipe.Customers {
		x, y := land.place()
		demand := math.Round(math.Pow(10, recipe.Spread*land.random.Float64()))
		spec.Customers = append(spec.Customers, market.Customer{ID: strconv.Itoa(i + 1), X: x, Y: y, Demand: demand})
	}
	for j := range recipe.Sites {
		x, y := land.place()
		spec.Sites = append(spec.Sites, market.Site{ID: strconv.Itoa(j + 1), X: x, Y: y})
	}
	if recipe.Sites == 0 {
		spec.Sites = sitesAt(spec.Customers)
	}
	return spec, nil
}

func (r Recipe) check() error {
	switch {
	case r.Customers < 1 || r.Customers > maxPlaces:
		return fmt.Errorf("cannot make %d customers; use a number from 1 to %d", r.Customers, maxPlaces)
	case r.Sites < 0 || r.Sites > maxPlaces:
		return fmt.Errorf("cannot make %d sites; use a number up to %d, or 0 for a site at each customer", r.Sites, maxPlaces)
	case r.Layout != Uniform && r.Layout != Clustered:
		return fmt.Errorf("%q is not a layout; use %s or %s", r.Layout, Uniform, Clustered)
	case !within(r.Side, minSide, maxSide):
		return fmt.Errorf("a square of side %v is out of range; use a side from %g to %g", r.Side, minSide, maxSide)
	case !within(r.Spread, 0, maxSpread):
		return fmt.Errorf("a spread of %v is out of range; use up to %d orders of magnitude", r.Spread, maxSpread)
	}
	return market.CheckSize(r.Customers, cmp.Or(r.Sites, r.Customers))
}

func within(x, low, high float64) bool { return x >= low && x <= high }

// land scatters places over the square.
type land struct {
	random *rand.Rand
	side   float64
	towns  []town
}

// town is a normal cloud of places in the unit square.
type town struct{ x, y, radius float64 }

const (
	ruralShare = 0.15 // of a clustered market's places lie outside any town
	digits     = 5    // of the side are kept in a coordinate, which hides how processors round
)

func newLand(recipe Recipe) *land {
	l := &land{random: rand.New(rand.NewPCG(recipe.Seed, 0)), side: recipe.Side}
	if recipe.Layout == Clustered {
		for range 3 + int(math.Sqrt(float64(recipe.Customers))/3) {
			l.towns = append(l.towns, town{l.between(0.08, 0.92), l.between(0.08, 0.92), l.between(0.02, 0.07)})
		}
	}
	return l
}

func (l *land) between(low, high float64) float64 { return low + (high-low)*l.random.Float64() }

func (l *land) place() (x, y float64) {
	for {
		if x, y = l.draw(); within(x, 0, 1) && within(y, 0, 1) {
			return l.scale(x), l.scale(y)
		}
	}
}

func (l *land) draw() (x, y float64) {
	if l.towns == nil || l.random.Float64() < ruralShare {
		return l.random.Float64(), l.random.Float64()
	}
	// The smaller of two draws favours the first towns, which makes them the cities.
	t := l.towns[min(l.random.IntN(len(l.towns)), l.random.IntN(len(l.towns)))]
	return t.x + t.radius*l.random.NormFloat64(), t.y + t.radius*l.random.NormFloat64()
}

func (l *land) scale(x float64) float64 {
	decimals := max(0, digits-len(strconv.Itoa(int(l.side))))
	if l.side < 1 {
		decimals = digits + 3 // down to minSide
	}
	return math.Floor(x*l.side*math.Pow10(decimals)) / math.Pow10(decimals)
}
