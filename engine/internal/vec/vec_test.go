package vec

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

type number interface{ float32 | float64 }

// draw has many ties and zeros, which is where comparisons and 0/0 go wrong.
func draw[T number](dice *rand.Rand, n int) []T {
	x := make([]T, n)
	for k := range x {
		if x[k] = T(dice.IntN(4)) / 2; dice.IntN(2) == 0 {
			x[k] = T(dice.ExpFloat64())
		}
	}
	return x
}

func wantEqual[T number](t *testing.T, loop string, got, want []T) {
	t.Helper()
	noise := 1e-13
	if _, rough := any(got).([]float32); rough {
		noise = 1e-5
	}
	near := func(a, b T) bool { return math.Abs(float64(a-b)) <= noise*(1+math.Abs(float64(b))) }
	if !slices.EqualFunc(got, want, near) {
		t.Fatalf("%s gives\n%v\nand its Go twin\n%v", loop, got, want)
	}
}

// sameUpdate runs a loop and its twin on copies of one slice.
func sameUpdate[T number](t *testing.T, loop string, start []T, chosen, twin func([]T)) {
	t.Helper()
	got, want := slices.Clone(start), slices.Clone(start)
	chosen(got)
	twin(want)
	wantEqual(t, loop, got, want)
}

func eachLength(step int, check func(dice *rand.Rand, n int)) {
	dice := rand.New(rand.NewPCG(1, 2))
	for n := 0; n <= 80; n += step {
		for range 4 {
			check(dice, n)
		}
	}
}

func TestExactLoopsEqualTheirTwins(t *testing.T) {
	eachLength(1, func(dice *rand.Rand, n int) {
		x, y := draw[float64](dice, n), draw[float64](dice, n)
		sameUpdate(t, "Axpy", y, func(y []float64) { Axpy(y, -1.5, x) }, func(y []float64) { axpyGo(y, -1.5, x) })
		sameUpdate(t, "Raise", y, func(y []float64) { Raise(y, x) }, func(y []float64) { raiseGo(y, x) })
		bracket := func(b []float64) Bracket { return Bracket{b[:n], b[n : 2*n], b[2*n : 3*n], b[3*n:]} }
		sameUpdate(t, "Include", draw[float64](dice, 4*n),
			func(b []float64) { bracket(b).Include(x, y, 0.25) },
			func(b []float64) { includeGo(x, y, 0.25, bracket(b)) })

		signed, from := slices.Clone(x), dice.IntN(n+1)
		axpyGo(signed, -1, y)
		wantEqual(t, "Dot, SumPositive and NextBelow",
			[]float64{Dot(x, y), SumPositive(signed), float64(NextBelow(x, y, 0.5, from))},
			[]float64{dotGo(x, y), sumPositiveGo(signed), float64(nextBelowGo(x, y, 0.5, from))})
	})
}

func TestRoughLoopsEqualTheirTwins(t *testing.T) {
	eachLength(1, func(dice *rand.Rand, n int) {
		x, y, from := draw[float32](dice, n), draw[float32](dice, n), dice.IntN(n+1)
		sameUpdate(t, "TallySwaps", draw[float32](dice, 3*n),
			func(all []float32) { TallySwaps(all[:n], all[n:], all[2*n:], 1, 0.5, -1) },
			func(all []float32) { tallySwapsGo(all[:n], all[n:], all[2*n:], 1, 0.5, -1) })
		if got, want := NextSumAbove(x, y, 3, from), nextSumAboveGo(x, y, 3, from); got != want {
			t.Fatalf("NextSumAbove gives %d, and its Go twin %d", got, want)
		}
	})
}

func TestTileLoopsEqualTheirTwins(t *testing.T) {
	eachLength(Tile, func(dice *rand.Rand, n int) {
		level, rival, demand, price := draw[float32](dice, n), draw[float32](dice, n), draw[float32](dice, n), draw[float32](dice, n)
		low := slices.Repeat([]float32{1.5}, n)
		tiles := PickTiles(make([]int32, n/Tile), level, low)
		if want := pickTilesGo(nil, level, low); !slices.Equal(tiles, want) {
			t.Fatalf("PickTiles gives %v, and its Go twin %v", tiles, want)
		}
		worth, around := draw[float32](dice, Tile*len(tiles)), draw[float32](dice, 4*n)
		wantEqual(t, "TileSurplus", []float32{TileSurplus(worth, tiles, price)}, []float32{tileSurplusGo(worth, tiles, price)})
		sameUpdate(t, "AddClamped", demand,
			func(sum []float32) { AddClamped(sum, -0.5, worth, tiles, price, rival) },
			func(sum []float32) { addClampedGo(sum, -0.5, worth, tiles, price, rival) })
		sameUpdate(t, "Around.Include", around,
			func(a []float32) { Around(a).Include(worth, tiles, price, 0.25) },
			func(a []float32) { includeTilesGo(worth, tiles, price, 0.25, a) })
		sameUpdate(t, "MoveMultipliers", slices.Concat(price, around),
			func(all []float32) { Around(all[n:]).MoveMultipliers(all[:n], demand, rival, 0.1) },
			func(all []float32) { moveMultipliersGo(all[:n], all[n:], demand, rival, 0.1) })
	})
}

func TestDescendEqualsItsTwin(t *testing.T) {
	eachLength(1, func(dice *rand.Rand, n int) {
		attraction, mass := make([]Lanes, n), draw[float32](dice, n)
		for k := range attraction {
			attraction[k] = Lanes(draw[float32](dice, Tile))
		}
		start := Layer{Lanes(draw[float32](dice, Tile)), Lanes(draw[float32](dice, Tile))}
		got, want := [2]Layer{start, start}, [2]Layer{start, start}
		got[0].Descend(&got[1], attraction, mass)
		descendGo(&want[0], &want[1], attraction, mass)
		for k := range got {
			wantEqual(t, "Descend", slices.Concat(got[k].Attraction[:], got[k].AtLeast[:]), slices.Concat(want[k].Attraction[:], want[k].AtLeast[:]))
		}
	})
}

func TestExactDescendEqualsItsTwin(t *testing.T) {
	eachLength(1, func(dice *rand.Rand, n int) {
		attraction, mass := make([]ExactLanes, n), draw[float64](dice, n)
		for k := range attraction {
			attraction[k] = ExactLanes(draw[float64](dice, Lanes64))
		}
		level, floor := ExactLanes(draw[float64](dice, Lanes64)), ExactLanes(draw[float64](dice, Lanes64))
		got, want, gotBelow, wantBelow := ExactLayer{level, floor}, ExactLayer{level, floor}, floor, floor
		got.Descend(&gotBelow, attraction, mass)
		descendExactGo(&want, &wantBelow, attraction, mass)
		wantEqual(t, "ExactLayer.Descend", slices.Concat(got.AtLeast[:], gotBelow[:]), slices.Concat(want.AtLeast[:], wantBelow[:]))
	})
}

// Random slices match early, so here the only match takes every place in turn. A tie matches only in NextBelow, and NaN never.
func TestSearchesFindALoneMatch(t *testing.T) {
	const n = 4*Tile + 3
	for _, filler := range []float64{2, math.NaN()} {
		for at := range n {
			exact, rough := slices.Repeat([]float64{filler}, n), slices.Repeat([]float32{float32(filler)}, n)
			exact[at], rough[at] = 1, 3
			twos := slices.Repeat([]float32{2}, n)
			for from := range n + 1 {
				want := at
				if from > at {
					want = n
				}
				below, above := NextBelow(exact, slices.Repeat([]float64{2}, n), 0.5, from), NextSumAbove(rough, twos, 4, from)
				if below != want || above != want {
					t.Fatalf("among %v from %d, NextBelow gives %d and NextSumAbove %d, want %d", filler, from, below, above, want)
				}
			}
			got, want := PickTiles(make([]int32, 4), rough[:4*Tile], twos), pickTilesGo(nil, rough[:4*Tile], twos)
			if !slices.Equal(got, want) {
				t.Fatalf("among %v, PickTiles gives %v, and its Go twin %v", filler, got, want)
			}
		}
	}
}

// The AVX2 twin makes a NaN of each attraction that is not above, and none may reach the bracket.
func TestIncludeLeavesAnEmptySideEmpty(t *testing.T) {
	inf := math.Inf(1)
	got := Bracket{make([]float64, 4), make([]float64, 4), []float64{inf, inf, inf, inf}, make([]float64, 4)}
	got.Include([]float64{0, 2, 2, 2}, []float64{0, 1, 2, 3}, 0.5)
	want := Bracket{[]float64{0, 0, 0, 0.5}, []float64{0.5, 0, 0.5, 0.5}, []float64{inf, inf, inf, 3}, []float64{0, 1, 0, 0}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
