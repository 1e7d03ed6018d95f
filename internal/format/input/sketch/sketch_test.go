package sketch

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"firstmover/internal/testkit/testenv"
)

func scatter(random *rand.Rand, count int) []Point {
	points := make([]Point, count)
	for k := range points {
		points[k] = complex(100*random.Float64(), 60*random.Float64())
	}
	return points
}

// The layout sees no distance between two customers, so getting those right shows that it found the map.
func TestLayoutRecoversAPlane(t *testing.T) {
	for seed := range uint64(testenv.Rounds(5)) {
		random := rand.New(rand.NewPCG(seed, 1))
		customers, sites := scatter(random, 300), scatter(random, 50)
		for reach, tolerance := range map[float64]float64{math.Inf(1): 0.01, 60: 0.1} {
			got, _ := Layout(len(customers), len(sites), func(i, j int) float64 {
				if d := cmplx.Abs(customers[i] - sites[j]); d <= reach {
					return d
				}
				return math.Inf(1)
			})
			wrong, whole := 0.0, 0.0
			for i := range len(customers) - 1 {
				want := cmplx.Abs(customers[i] - customers[i+1])
				wrong, whole = wrong+math.Abs(cmplx.Abs(got[i]-got[i+1])-want), whole+want
			}
			if !(wrong <= tolerance*whole) {
				t.Errorf("seed %d, reach %v: distances are off by %.1f%%", seed, reach, 100*wrong/whole)
			}
		}
	}
}

func TestLayoutOfDegenerateTablesIsFinite(t *testing.T) {
	for _, distance := range []float64{0, 1e-300, 5, 1e100, math.Inf(1)} {
		for _, sites := range []int{1, 2, 40} {
			ofCustomers, ofSites := Layout(3, sites, func(int, int) float64 { return distance })
			for _, at := range append(ofCustomers, ofSites...) {
				if cmplx.IsNaN(at) || cmplx.IsInf(at) {
					t.Fatalf("%d sites at distance %v give the point %v", sites, distance, at)
				}
			}
		}
	}
}
