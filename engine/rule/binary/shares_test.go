package binary

import (
	"math/rand/v2"
	"slices"
	"testing"

	"firstmover/engine/internal/firm"
)

// draw gives whole and half ranks, with many ties and zeros. Their sums and products are exact, so the twins must agree to the last bit.
func draw(dice *rand.Rand, n int) (exact []float64, rough []float32) {
	for range n {
		x := halfRank * float64(dice.IntN(5))
		exact, rough = append(exact, x), append(rough, float32(x))
	}
	return exact, rough
}

func wantEqual[T float32 | float64](t *testing.T, loop string, got, want []T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s gives\n%v\nand its Go twin\n%v", loop, got, want)
	}
}

func TestEveryLoopEqualsItsTwin(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for _, bias := range []float64{0, tieBias} {
		fast := &shares{bias}
		plain := firm.ShareFunc(fast.Share)
		for n := range 81 {
			own, own32 := draw(dice, n)
			rival, _ := draw(dice, n)
			weight, _ := draw(dice, n)
			wantEqual(t, "SumShares", []float64{fast.SumShares(weight, own, rival)}, []float64{plain.SumShares(weight, own, rival)})

			// The sums have room beyond their end, which must stay as it is.
			got, got32 := draw(dice, n+8)
			want, want32 := slices.Clone(got), slices.Clone(got32)
			fast.AddShares(got[:n], -0.25, weight, own, rival)
			plain.AddShares(want[:n], -0.25, weight, own, rival)
			wantEqual(t, "AddShares", got, want)
			for _, against := range []float32{0, halfRank, 1, 2} {
				fast.AddRoughShares(got32[:n], 0.75, own32, against)
				plain.AddRoughShares(want32[:n], 0.75, own32, against)
				wantEqual(t, "AddRoughShares", got32, want32)
			}
		}
	}
}
