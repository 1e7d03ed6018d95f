package engine_test

import (
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"testing"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
)

func TestSweepAgreesWithBruteForce(t *testing.T) {
	for seed := range 10 {
		m := oracle.Plain(seed, 25, 9)
		var order [][2]int
		err := engine.Sweep(t.Context(), m, engine.Options{Open: []int{0}, Ban: []int{1}}, []int{1, 4, 2}, []int{3, 1}, func(cell engine.Cell) {
			order = append(order, [2]int{cell.P, cell.R})
			_, want := oracle.Case{Market: m, P: cell.P, R: cell.R, Open: []int{0}, Ban: []int{1}}.Optimum()
			if cell.Result.Status != engine.Optimal || math.Abs(cell.Result.Objective-want) > m.Tolerance() {
				t.Errorf("seed %d: got %+v, want %v", seed, cell, want)
			}
		})
		if err != nil || !slices.Equal(order, [][2]int{{1, 3}, {4, 3}, {2, 3}, {1, 1}, {4, 1}, {2, 1}}) {
			t.Errorf("seed %d: got the cells %v and %v", seed, order, err)
		}
	}
}

func TestSweepChecksEveryCellBeforeTheFirst(t *testing.T) {
	m := oracle.Plain(1, 10, 5)
	for lastP, options := range map[int]engine.Options{6: {}, 2: {Certificate: io.Discard}} {
		err := engine.Sweep(t.Context(), m, options, []int{1, lastP}, []int{1}, func(engine.Cell) { t.Error("a cell was solved") })
		if _, refused := errors.AsType[*engine.InputError](err); !refused {
			t.Errorf("got %v", err)
		}
	}
}

func TestSweepEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cells := 0
	err := engine.Sweep(ctx, oracle.Plain(1, 10, 5), engine.Options{}, []int{1, 2, 3}, []int{1, 2}, func(engine.Cell) {
		cells++
		cancel()
	})
	if err != nil || cells != 1 {
		t.Errorf("got %d cells and %v", cells, err)
	}
}
