package market_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"firstmover/engine/market"
)

// street is one customer of demand 100 under the Huff rule, with sites at these distances.
func street(rate float64, distances ...float64) market.Spec {
	spec := market.Spec{Choice: market.Huff, Decay: market.Decay{Rate: rate}, Customers: []market.Customer{{Demand: 100}}}
	for j, distance := range distances {
		spec.Sites = append(spec.Sites, market.Site{ID: strconv.Itoa(j), X: distance})
	}
	return spec
}

func TestUnderHuffEachFacilityHasItsOwnPart(t *testing.T) {
	// The last three sites attract as 2 : 4 : 1, however far away they are, and whatever is nearer.
	for _, far := range []float64{0, 100, 1000, 50_000} {
		m, err := market.New(t.Context(), street(math.Ln2, 0, far+1, far, far+2))
		if err != nil {
			t.Fatal(err)
		}
		outcome := m.Play([]int{1, 2}, []int{2, 3})
		for k, want := range []float64{200. / 11, 400. / 11, 400. / 11, 100. / 11} {
			if got := outcome.Facilities[k].Demand; math.Abs(got-want) > 1e-8 {
				t.Errorf("at %v, facility %d has %v, want %v", far, k, got, want)
			}
		}
		if split := outcome.Customers[0]; split.LeaderSite != 2 || split.FollowerSite != 2 || math.Abs(split.LeaderShare-6./11) > 1e-10 {
			t.Errorf("at %v, the customer splits as %+v, want 6/11 to the leader and site 2 the likeliest of both", far, split)
		}
	}
}

func TestUnderHuffARangeThatCannotBeSummedIsAnError(t *testing.T) {
	var distances []float64
	for j := range 100 {
		distances = append(distances, float64(j))
	}
	if _, err := market.New(t.Context(), street(12, distances...)); err != nil {
		t.Errorf("a range of 516 orders of magnitude gives %v", err)
	}
	if _, err := market.New(t.Context(), street(13, distances...)); err == nil || !strings.Contains(err.Error(), "use a smaller rate") {
		t.Errorf("a range of 559 orders of magnitude gives %v, want an error that says what to do", err)
	}
}
