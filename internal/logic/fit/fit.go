// Package fit estimates the decay and the size exponent from observed trips, by maximum likelihood. It is not public.
//
// The model is Huff's, whatever the market's rule: under the other two, a trip to any store but a firm's best has no
// chance at all. The result says how well each rule, with the fitted attraction, tells the firms' shares.
package fit

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"firstmover/engine/market"
	"firstmover/internal/format/export"
	"firstmover/internal/format/trips"
)

// z95 is the standard errors on each side of a 95% interval.
const z95 = 1.959963984540054

// Estimate is a parameter with its 95% interval.
type Estimate struct {
	Value float64 `json:"estimate"`
	Error float64 `json:"standard_error"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
}

// Law is the best fit of one decay law.
type Law struct {
	Name          string    `json:"law"`
	Rate          Estimate  `json:"rate"`
	SizeExponent  *Estimate `json:"size_exponent"` // nil where it was held
	LogLikelihood float64   `json:"log_likelihood"`

	maximum
	law  market.Law
	note string // why the size exponent was held
}

// Fit is a result, in the shape of its JSON.
type Fit struct {
	// Decay is in the form that --decay takes. It and SizeExponent are nil where the trips give no decay.
	Decay        *string  `json:"decay"`
	SizeExponent *float64 `json:"size_exponent"`
	Flags        string   `json:"flags"`
	Rule         string   `json:"rule"` // of the model that was fitted
	Unit         string   `json:"unit"`

	Kind      trips.Kind `json:"amount"`
	Total     float64    `json:"total"`
	Customers int        `json:"customers"` // who have trips
	Stores    []string   `json:"stores"`    // that they choose from

	Laws []Law `json:"laws"` // the better first
	// Vuong is the test statistic of the better law against the other. Above 1.96, the trips tell them apart.
	Vuong *float64  `json:"vuong"`
	Rules []RuleFit `json:"rules"`
	Notes []string  `json:"notes"` // what the trips cannot tell

	spec      *market.Spec
	stores    []int
	shoppers  []int      // the customers who have trips
	customers [][]option // by shopper
}

// Trips fits both laws. A size exponent that the spec sets is held.
func Trips(ctx context.Context, spec *market.Spec, survey trips.Survey) (Fit, error) {
	if spec.Attraction != nil {
		return Fit{}, errors.New("--attraction leaves no decay to fit; give --distances, or places with coordinates")
	}
	f := Fit{Rule: market.Huff.String(), Unit: export.Unit(&market.Market{Spec: *spec}), Kind: survey.Kind, Laws: []Law{}, Rules: []RuleFit{}, Notes: []string{}, spec: spec}
	f.observe(survey)
	var failed Law
	for _, law := range []market.Law{market.Exponential, market.Power} {
		if fitted := f.fitLaw(ctx, law); fitted.isPeak {
			f.Laws = append(f.Laws, fitted)
		} else {
			failed = fitted
		}
	}
	if err := ctx.Err(); err != nil {
		return f, err
	}
	if len(f.Laws) == 2 {
		if f.Laws[1].logLikelihood > f.Laws[0].logLikelihood+noise {
			slices.Reverse(f.Laws)
		}
		f.Vuong = f.vuong()
	}
	if reason := f.whyNoDecay(failed); reason != "" {
		f.Notes = append(f.Notes, reason)
		return f, nil
	}
	best := f.Laws[0]
	decay := market.Decay{Law: best.law, Rate: best.Rate.Value}
	f.Decay, f.SizeExponent = new(decay.String()), &best.theta[sizeExponent]
	f.Flags, f.Notes = f.flags(), f.doubts()
	f.compareRules(ctx, survey, decay, *f.SizeExponent)
	return f, ctx.Err()
}

// observe takes as stores those that either firm has, and any other site that the survey names.
func (f *Fit) observe(survey trips.Survey) {
	isNamed, hasTrips := make([]bool, len(f.spec.Sites)), make([]bool, len(f.spec.Customers))
	for pair, amount := range survey.Amounts {
		isNamed[pair.Site] = true
		hasTrips[pair.Customer] = hasTrips[pair.Customer] || amount > 0
	}
	for j, site := range f.spec.Sites {
		if isNamed[j] || site.Role == market.LeaderOwned || site.Role == market.FollowerOwned {
			f.stores, f.Stores = append(f.stores, j), append(f.Stores, site.ID)
		}
	}
	for i := range f.spec.Customers {
		if hasTrips[i] {
			f.shoppers, f.customers = append(f.shoppers, i), append(f.customers, f.optionsOf(i, survey))
		}
	}
	f.Customers = len(f.shoppers)
	for _, options := range f.customers {
		for _, o := range options {
			f.Total += o.weight
		}
	}
	for _, options := range f.customers {
		for k := range options {
			options[k].weight /= f.Total
		}
	}
}

func (f *Fit) optionsOf(customer int, survey trips.Survey) (options []option) {
	for _, j := range f.stores {
		if distance := f.spec.Distance(customer, j); !math.IsInf(distance, 1) {
			options = append(options, option{distance, math.Log(cmp.Or(f.spec.Sites[j].Size, 1)), survey.Amounts[trips.Pair{Customer: customer, Site: j}]})
		}
	}
	return options
}

func (f *Fit) storeSites() (sites []market.Site) {
	for _, j := range f.stores {
		sites = append(sites, f.spec.Sites[j])
	}
	return sites
}

// fitLaw frees the size exponent where the trips can tell it, and where --size-exponent could take what they tell.
func (f *Fit) fitLaw(ctx context.Context, law market.Law) Law {
	model, held := logit{f.customers, law}, cmp.Or(f.spec.SizeExponent, 1)
	fitted := Law{Name: []string{market.Exponential: "exp", market.Power: "power"}[law], law: law}
	switch {
	case f.spec.SizeExponent != 0:
		fitted.note = "The size exponent is held at " + export.Number(held) + ", as given."
	case !export.SizesDiffer(f.storeSites()):
		fitted.note = "The stores count as one size, so the trips cannot tell the size exponent."
	default:
		fitted.maximum = model.maximise(ctx, 0, 2)
		if !fitted.isPeak {
			fitted.note = "The trips cannot tell the pull of size apart from that of distance, so the size exponent is held at 1."
		} else if estimate := fitted.theta[sizeExponent]; estimate < 0 {
			fitted.note = "Larger stores draw no more trips: the size exponent would be " + Round(estimate) + ", and is held at 0."
			held = 0
		}
	}
	if fitted.note != "" {
		fitted.maximum = model.maximise(ctx, held, 1)
	}
	fitted.LogLikelihood, fitted.Rate = f.Total*fitted.logLikelihood, f.estimate(fitted.maximum, rate)
	if fitted.free == 2 {
		fitted.SizeExponent = new(f.estimate(fitted.maximum, sizeExponent))
	}
	return fitted
}

// estimate has the sandwich variance, clustered by customer. It needs no unit of amount, and allows for a customer's trips
// being alike. With few customers it runs low, so for counts the inverse of the information is its floor.
func (f *Fit) estimate(top maximum, parameter int) Estimate {
	inverse := top.information.inverse(top.free)[parameter]
	variance := f.variance(inverse.dot(top.scatter.times(inverse)), inverse[parameter])
	value, standardError := top.theta[parameter], math.Sqrt(variance)
	return Estimate{value, standardError, value - z95*standardError, value + z95*standardError}
}

// variance is that of a mean, from the spread between customers and from the variance of one trip.
func (f *Fit) variance(betweenCustomers, ofOneTrip float64) float64 {
	customers := float64(f.Customers)
	variance := max(0, betweenCustomers) * customers / max(1, customers-1)
	if f.Kind == trips.Count {
		return max(variance, ofOneTrip/f.Total)
	}
	return variance
}

// vuong is the gain in log-likelihood of the first law over the second, in its own standard errors (Vuong, 1989).
func (f *Fit) vuong() *float64 {
	first, second := f.Laws[0], f.Laws[1]
	mean := first.logLikelihood - second.logLikelihood
	var betweenCustomers, ofOneTrip float64
	for i, options := range f.customers {
		sum := 0.0
		for k, o := range options {
			offset := first.logChances[i][k] - second.logChances[i][k] - mean
			sum += o.weight * offset
			ofOneTrip += o.weight * offset * offset
		}
		betweenCustomers += sum * sum
	}
	variance := f.variance(betweenCustomers, ofOneTrip)
	if mean < noise || variance < noise*noise {
		return new(0.0)
	}
	return new(mean / math.Sqrt(variance))
}
