package partial

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/market"
)

// draw has many ties, zeros and extremes, which is where 0/0 and overflow go wrong.
func draw(dice *rand.Rand, n int) (exact []float64, rough []float32) {
	for range n {
		x := []float32{0, 1, 1e-34, 1e34, float32(dice.ExpFloat64()), float32(dice.ExpFloat64())}[dice.IntN(6)]
		exact, rough = append(exact, float64(x)), append(rough, x)
	}
	return exact, rough
}

func wantNear[T float32 | float64](t *testing.T, loop string, got, want []T, noise float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b T) bool { return math.Abs(float64(a-b)) <= noise }) {
		t.Fatalf("%s gives\n%v\nand the market's formula\n%v", loop, got, want)
	}
}

func TestEveryLoopComputesTheMarketsShare(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for n := 1; n <= 200; n++ {
		squarings := n % 3
		fast, plain := &shares{squarings}, firm.ShareFunc(market.Rule{Squarings: squarings}.Share)
		own, own32 := draw(dice, n)
		rival, rival32 := draw(dice, n)
		weight, got, want := slices.Repeat([]float64{0.5}, n), make([]float64, n), make([]float64, n)

		wantNear(t, "SumShares", []float64{fast.SumShares(weight, own, rival)}, []float64{plain.SumShares(weight, own, rival)}, 1e-12)
		fast.AddShares(got, 0.3, weight, own, rival)
		plain.AddShares(want, 0.3, weight, own, rival)
		wantNear(t, "AddShares", got, want, 1e-14)

		tiled, tiles := make([]float32, n/vec.Tile*vec.Tile), []int32{}
		for first := vec.Tile; first < len(tiled); first += 2 * vec.Tile {
			tiles = append(tiles, int32(first))
		}
		fast.AddTileShares(tiled, tiles, 0.3, slices.Repeat([]float32{0.5}, n), own32, rival32)
		for k := range vec.Tile * len(tiles) {
			wantNear(t, "AddTileShares", tiled[k:k+1], []float32{float32(want[int(tiles[k/vec.Tile])+k%vec.Tile])}, 1e-4)
		}

		fast.AddSharesAgainst(got, 0.3, own, rival[0])
		plain.AddSharesAgainst(want, 0.3, own, rival[0])
		wantNear(t, "AddSharesAgainst", got, want, 1e-14)
		got32, want32 := make([]float32, n), make([]float32, n)
		fast.AddRoughShares(got32, 0.3, own32, rival32[0])
		plain.AddRoughShares(want32, 0.3, own32, rival32[0])
		wantNear(t, "AddRoughShares", got32, want32, 1e-4)
	}
}

// BenchmarkSumShares times the vector loop beside the plain formula.
func BenchmarkSumShares(b *testing.B) {
	x, _ := draw(rand.New(rand.NewPCG(1, 2)), 1000)
	for name, loops := range map[string]firm.Shares{"vector": &shares{}, "plain": firm.ShareFunc(market.Rule{}.Share)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				loops.SumShares(x, x, x)
			}
		})
	}
}
