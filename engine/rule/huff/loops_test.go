package huff

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// loops runs every loop on the customers from..to, and returns its results by customer and its sums.
func loops(in [][]float64, from, to int) (results [][]float64, sums [2]float64) {
	n := to - from
	level, floor, rival, weight, attraction := in[0][from:to], in[1][from:to], in[2][from:to], in[3][from:to], in[4][from:to]
	for range 5 {
		results = append(results, make([]float64, n))
	}
	total, stake, slope, clipped, difference := results[0], results[1], results[2], results[3], results[4]
	sums[0] = shape(total, stake, slope, level, floor, rival, weight)
	higher, at := newBlockSet(n), newThresholds(n)
	copy(clipped, level)
	clip(clipped, higher, attraction, clipped)
	sums[1] = sumSurplus(higher, attraction, level, stake, total)
	subtract(difference, attraction, floor)
	at.fit(supply{[][]float64{level, floor, rival, attraction}, []float64{0.3, 0.9, 0.45, 0.35}})
	return append(results, at.level, at.massAbove), sums
}

// One customer alone fills no vector, and so takes the Go twin of each loop.
func TestTheAssemblyAgreesWithItsTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	alike := func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*math.Abs(b) }
	for _, n := range []int{4, 7, 8, 13, 255, 256, 257, 259, 530} {
		in := make([][]float64, 5)
		for k := range 5 * n {
			in[k%5] = append(in[k%5], float64(random.IntN(6))*math.Exp(20*random.NormFloat64()))
		}
		got, gotSums := loops(in, 0, n)
		var wantSums [2]float64
		for i := range n {
			want, sums := loops(in, i, i+1)
			wantSums = [2]float64{wantSums[0] + sums[0], wantSums[1] + sums[1]}
			for k := range want {
				if !alike(got[k][i], want[k][0]) {
					t.Fatalf("of %d customers, result %d of customer %d is %v, want %v", n, k, i, got[k][i], want[k][0])
				}
			}
		}
		if !slices.EqualFunc(gotSums[:], wantSums[:], alike) {
			t.Errorf("of %d customers, the sums are %v, want %v", n, gotSums, wantSums)
		}
	}
}

func TestAddRoughAddsAMultiple(t *testing.T) {
	sum, x := slices.Repeat([]float32{1}, 11), []float32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
	addRough(sum, -1, x)
	if want := []float32{1, 0, -1, -2, -3, -4, -5, -6, -7, -8, -9}; !slices.Equal(sum, want) {
		t.Errorf("got %v, want %v", sum, want)
	}
}
