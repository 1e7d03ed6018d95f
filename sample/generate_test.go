package sample

import (
	"math"
	"testing"

	"firstmover/engine/market"
)

func generate(t *testing.T, recipe Recipe) market.Spec {
	t.Helper()
	spec, err := Generate(recipe)
	if err != nil {
		t.Fatal(err)
	}
	return spec
}

// People share a market by its seed, so these fingerprints must hold in every release.
func TestARecipeAlwaysGivesTheSameMarket(t *testing.T) {
	for recipe, want := range map[Recipe]string{
		{Customers: 50, Seed: 1}: "43a405c853ab62af",
		{Customers: 50, Seed: 2}: "a1f1bc74880b1182",
		{Customers: 200, Sites: 30, Layout: Clustered, Side: 350, Spread: 4, Seed: 1}: "10421b410c66e271",
	} {
		spec := generate(t, recipe)
		if got := spec.Fingerprint()[:16]; got != want {
			t.Errorf("%+v gives %s, want %s", recipe, got, want)
		}
	}
}

func TestPlacesFillTheSquareAndDemandItsSpread(t *testing.T) {
	for _, side := range []float64{minSide, 0.5, 70, maxSide} {
		for _, layout := range []Layout{Uniform, Clustered} {
			spec := generate(t, Recipe{Customers: 2000, Sites: 7, Layout: layout, Side: side, Spread: 4})
			farthest, least, most := 0.0, math.Inf(1), 0.0
			for _, c := range spec.Customers {
				if !within(c.X, 0, side) || !within(c.Y, 0, side) {
					t.Fatalf("%+v is outside a square of side %v", c, side)
				}
				farthest, least, most = max(farthest, c.X), min(least, c.Demand), max(most, c.Demand)
			}
			if len(spec.Sites) != 7 || farthest < 0.95*side || least != 1 || !within(most, 9000, 10_000) {
				t.Errorf("%s, side %v: %d sites, x up to %v, demand from %v to %v", layout, side, len(spec.Sites), farthest, least, most)
			}
		}
	}
}

func TestClusteredPlacesLieCloserTogether(t *testing.T) {
	closePairs := func(layout Layout) (count int) {
		spec := generate(t, Recipe{Customers: 300, Layout: layout})
		for i := range spec.Customers {
			for j := range i {
				if spec.Distance(i, j) < 3 {
					count++
				}
			}
		}
		return count
	}
	if uniform, clustered := closePairs(Uniform), closePairs(Clustered); clustered < 3*uniform {
		t.Errorf("%d close pairs when clustered, and %d when uniform", clustered, uniform)
	}
}

func TestBadRecipesAreRefused(t *testing.T) {
	for _, recipe := range []Recipe{
		{},
		{Customers: 5, Sites: -1},
		{Customers: 5, Layout: "ring"},
		{Customers: 5, Side: math.NaN()},
		{Customers: 5, Side: math.Inf(1)},
		{Customers: 5, Spread: -1},
		{Customers: 1_000_000},
	} {
		if _, err := Generate(recipe); err == nil {
			t.Errorf("%+v was accepted", recipe)
		}
	}
}
