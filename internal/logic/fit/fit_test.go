package fit

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"firstmover/engine/market"
	"firstmover/internal/format/trips"
)

// town has 60 customers and 8 stores of many sizes, owned in turn.
func town(random *rand.Rand) *market.Spec {
	spec := new(market.Spec)
	for i := range 60 {
		spec.Customers = append(spec.Customers, market.Customer{ID: strconv.Itoa(i), X: 20 * random.Float64(), Y: 20 * random.Float64()})
	}
	for j := range 8 {
		spec.Sites = append(spec.Sites, market.Site{
			ID: strconv.Itoa(j), X: 20 * random.Float64(), Y: 20 * random.Float64(), Size: 200 + 2000*random.Float64(), Role: market.LeaderOwned + market.Role(j%2),
		})
	}
	return spec
}

// simulate draws each customer's trips from the Huff model.
func simulate(random *rand.Rand, spec *market.Spec, decay market.Decay, exponent float64, each int) trips.Survey {
	survey := trips.Survey{Kind: trips.Count, Amounts: map[trips.Pair]float64{}}
	for i := range spec.Customers {
		for range each {
			// The store of the greatest utility with Gumbel noise is a draw from the logit.
			chosen, best := 0, math.Inf(-1)
			for j, site := range spec.Sites {
				if utility := math.Log(math.Pow(site.Size, exponent)*decay.At(spec.Distance(i, j))) - math.Log(random.ExpFloat64()); utility > best {
					chosen, best = j, utility
				}
			}
			survey.Amounts[trips.Pair{Customer: i, Site: chosen}]++
		}
	}
	return survey
}

func fitted(t *testing.T, spec *market.Spec, survey trips.Survey) Fit {
	t.Helper()
	f, err := Trips(t.Context(), spec, survey)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestKnownParametersAreRecovered(t *testing.T) {
	for seed, decay := range []market.Decay{{Rate: 0.1}, {Rate: 0.4}, {Rate: 3}, {Law: market.Power, Rate: 1}, {Law: market.Power, Rate: 2.5}} {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		spec, exponent := town(random), 0.5+0.2*float64(seed)
		f := fitted(t, spec, simulate(random, spec, decay, exponent, 1000))
		got, err := market.ParseDecay(*f.Decay)
		if err != nil || got.Law != decay.Law || math.Abs(got.Rate/decay.Rate-1) > 0.04 || math.Abs(*f.SizeExponent-exponent) > 0.1 {
			t.Errorf("%v and %v come back as %s and %v", decay, exponent, *f.Decay, *f.SizeExponent)
		}
		if len(f.Notes) > 0 || len(f.Rules) != 3 || f.Rules[2].Error >= min(f.Rules[0].Error, f.Rules[1].Error) {
			t.Errorf("%v: clear trips of the Huff rule give %q and %+v", decay, f.Notes, f.Rules)
		}
	}
}

func TestIntervalsHoldTheTruthNineteenTimesInTwenty(t *testing.T) {
	const surveys, decayRate, exponent = 400, 0.3, 0.8
	for _, kind := range []trips.Kind{trips.Count, trips.Spend} {
		held := 0
		for seed := range surveys {
			random := rand.New(rand.NewPCG(uint64(seed), 1))
			spec := town(random)
			survey := simulate(random, spec, market.Decay{Rate: decayRate}, exponent, 10)
			survey.Kind = kind
			for _, law := range fitted(t, spec, survey).Laws {
				for truth, e := range map[float64]*Estimate{decayRate: &law.Rate, exponent: law.SizeExponent} {
					if law.Name == "exp" && e != nil && e.Low <= truth && truth <= e.High {
						held++
					}
				}
			}
		}
		if part := float64(held) / (2 * surveys); part < 0.92 || part > 0.98 {
			t.Errorf("for a %s, %v of the intervals hold the truth", kind, part)
		}
	}
}

func TestNoUnitOfSpendOrOfDistanceChangesTheFit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	spec := town(random)
	survey := simulate(random, spec, market.Decay{Rate: 0.4}, 1, 50)
	survey.Kind = trips.Spend
	want := fitted(t, spec, survey).Laws[0].Rate
	for pair := range survey.Amounts {
		survey.Amounts[pair] *= 1e7
	}
	for j := range spec.Sites {
		distances := make([]float64, len(spec.Customers))
		for i := range distances {
			distances[i] = 1000 * math.Hypot(spec.Customers[i].X-spec.Sites[j].X, spec.Customers[i].Y-spec.Sites[j].Y)
		}
		spec.Distances = append(spec.Distances, distances)
	}
	if got := fitted(t, spec, survey).Laws[0].Rate; math.Abs(1000*got.Value/want.Value-1)+math.Abs(1000*got.Error/want.Error-1) > 1e-6 {
		t.Errorf("got %+v per metre, and %+v per km", got, want)
	}
}

func TestWhatTheTripsCannotTellIsSaid(t *testing.T) {
	type row = []float64
	for _, c := range []struct {
		distances, counts []row // by customer, then store
		sizes             row
		given             float64
		flags, note       string
	}{
		{[]row{{3, 3}, {1, 1}}, []row{{5, 2}, {4, 4}}, row{1, 2}, 0, "", "no customer has stores at different distances"},
		{[]row{{1, math.Inf(1)}}, []row{{5, 0}}, row{1, 1}, 0, "", "no customer has stores at different distances"},
		{[]row{{1, 3}, {4, 2}}, []row{{9, 0}, {0, 7}}, row{1, 2}, 0, "", "--rule binary"},
		{[]row{{1, 3}, {4, 2}}, []row{{0, 9}, {7, 0}}, row{1, 1}, 0, "", "do not fall with distance"},
		{[]row{{1, 3}, {4, 2}}, []row{{3, 9}, {7, 2}}, row{1, 1}, 0, "", "do not fall with distance"},
		{[]row{{0, 1}}, []row{{200, 100}}, row{1, 1}, 0, "--decay exp:0.693", "count as one size"},
		{[]row{{0, 1}}, []row{{200, 100}}, row{1, 1}, 0, "--decay exp:0.693", "cannot tell the two laws apart"},
		{[]row{{0, 1}}, []row{{2, 1}}, row{1, 1}, 0, "--decay exp:0.693", "that distance matters at all"},
		{[]row{{0, 1}, {0, 1}}, []row{{200, 100}, {20, 10}}, row{1, 2}, 0, "--decay exp:1.39 --size-exponent 1", "apart from that of distance"},
		{[]row{{0, 1}}, []row{{200, 100}}, row{1, 2}, 2, "--decay exp:2.08 --size-exponent 2", "held at 2, as given"},
		{[]row{{0, 1}, {1, 0}}, []row{{90, 10}, {30, 70}}, row{1, 2}, 0, "--decay exp:1.39 --size-exponent 0", "held at 0"},
	} {
		spec, survey := &market.Spec{SizeExponent: c.given, Distances: make([][]float64, len(c.sizes))}, trips.Survey{Kind: trips.Count, Amounts: map[trips.Pair]float64{}}
		for j, size := range c.sizes {
			spec.Sites = append(spec.Sites, market.Site{ID: strconv.Itoa(j), Size: size})
			for i := range c.counts {
				spec.Distances[j] = append(spec.Distances[j], c.distances[i][j])
				survey.Amounts[trips.Pair{Customer: i, Site: j}] = c.counts[i][j]
			}
		}
		spec.Customers = make([]market.Customer, len(c.counts))
		f := fitted(t, spec, survey)
		if f.Flags != c.flags || (f.Decay == nil) != (c.flags == "") || !strings.Contains(strings.Join(f.Notes, " "), c.note) {
			t.Errorf("%+v gives %q and %q", c, f.Flags, f.Notes)
		}
	}
}
