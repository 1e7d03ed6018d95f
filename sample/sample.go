// Package sample holds the built-in markets, and a generator of random ones.
// All their places are invented.
//
// Everything that this package exports is public. A sample's numbers may
// change between releases; the market that a Recipe gives does not.
package sample

import (
	"fmt"
	"slices"
	"strings"

	"firstmover/engine/market"
)

// Default names the sample that the explorer opens when it is given no market.
const Default = "river-towns"

// Sample is a built-in market, with budgets that make it interesting.
type Sample struct {
	Name        string
	Description string
	P, R        int

	decay    market.Decay
	geometry market.Geometry
	unit     string
}

// Each sample's customers are in markets/NAME.csv. Its sites are in
// markets/NAME-sites.csv, or else at the customers' places.
var catalogue = []Sample{
	{Name: Default, Description: "Towns and farms along a forked river", P: 4, R: 2, decay: exponential(0.25), unit: "km"},
	{Name: "harbour-city", Description: "Existing stores, and lots of all sizes", P: 3, R: 2, decay: exponential(0.8), unit: "km"},
	{Name: "far-isles", Description: "Islands, in latitude and longitude", P: 5, R: 2, decay: exponential(0.08), geometry: market.Globe, unit: "km"},
	{Name: "high-plains", Description: "A larger region with a deeper search", P: 10, R: 3, decay: exponential(0.06), unit: "km"},
	{Name: "hotelling", Description: "Hotelling's street of even demand", P: 1, R: 1, decay: exponential(1), unit: "blocks"},
	{Name: "high-street", Description: "The street, with its middle let to the leader", P: 1, R: 1, decay: exponential(1), unit: "blocks"},
	{Name: "villages", Description: "Ten villages, small enough to plan by eye", P: 3, R: 2, decay: exponential(0.5), unit: "km"},
	{Name: "triangle", Description: "Three villages that tell SF from GSF", P: 2, R: 3, decay: market.Decay{Law: market.Power, Rate: 1}, unit: "km"},
}

func exponential(rate float64) market.Decay {
	return market.Decay{Law: market.Exponential, Rate: rate}
}

// All lists the samples, the default first.
func All() []Sample { return slices.Clone(catalogue) }

// Find returns the sample of this name.
func Find(name string) (Sample, error) {
	var names []string
	for _, s := range catalogue {
		if strings.EqualFold(s.Name, name) {
			return s, nil
		}
		names = append(names, s.Name)
	}
	return Sample{}, fmt.Errorf("no sample is named %q; use one of %s", name, strings.Join(names, ", "))
}

// Spec is a fresh copy of the sample's market, which the caller may change.
func (s Sample) Spec() market.Spec {
	spec := market.Spec{Name: s.Name, Decay: s.decay, Geometry: s.geometry, Unit: s.unit}
	for _, row := range readRows(s.Name) {
		spec.Customers = append(spec.Customers, row.customer())
	}
	for _, row := range readRows(s.Name + "-sites") {
		spec.Sites = append(spec.Sites, row.site())
	}
	if spec.Sites == nil {
		spec.Sites = sitesAt(spec.Customers)
	}
	return spec
}

func sitesAt(customers []market.Customer) []market.Site {
	sites := make([]market.Site, len(customers))
	for i, c := range customers {
		sites[i] = market.Site{ID: c.ID, Name: c.Name, X: c.X, Y: c.Y}
	}
	return sites
}
