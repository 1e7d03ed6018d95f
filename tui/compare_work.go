package tui

import (
	"context"

	"firstmover/engine"
	"firstmover/internal/logic/budgets"
	"firstmover/internal/logic/race"
	"firstmover/views"
)

// compareWork is what goes on behind the Compare screen, and only while it is in view.
type compareWork struct {
	race, grid task
	track      *gate // holds the race; nil until that has begun
}

func (v *compareScreen) visit() {
	if v.focus == stressView {
		v.visitStress()
		return
	}
	switch {
	case v.work.track == nil:
		v.startRace()
	case !v.race.IsHeld:
		v.work.track.open()
	}
	v.fillGrid()
}

// leave holds the race, whose clocks then stand still, and the stress test, and drops the cell in hand.
func (v *compareScreen) leave() {
	for _, g := range []*gate{v.work.track, v.stress.inView} {
		if g != nil {
			g.shut()
		}
	}
	v.work.grid.stop()
}

func (v *compareScreen) toggleRace() {
	switch {
	case v.race.Lanes.IsOver():
		v.startRace()
	case v.race.IsHeld:
		v.race.IsHeld = false
		v.work.track.open()
	default:
		v.race.IsHeld = true
		v.work.track.shut()
	}
}

func (v *compareScreen) startRace() {
	m, options := v.market, v.options
	track := new(gate)
	v.race, v.work.track = views.Race{Lanes: race.Lanes(m, options)}, track
	v.start(&v.work.race, func(ctx context.Context, post func(func())) {
		r, err := race.Start(ctx, m, options)
		if err == nil {
			defer r.Stop()
		}
		for more := err == nil; more && track.pass(ctx); {
			more, err = r.Advance(frameTime)
			lanes := r.Lanes()
			post(func() { v.race.Lanes = lanes })
		}
		post(func() { v.warn(err) })
	})
}

// fillGrid solves one batch of cells after another, until none is left.
func (v *compareScreen) fillGrid() {
	batch, found := v.grid.Next(v.grid.Chosen)
	v.grid.InHand = nil
	if !found {
		v.work.grid.stop()
		return
	}
	for _, p := range batch.Ps {
		v.grid.InHand = append(v.grid.InHand, budgets.Pair{P: p, R: batch.R})
	}
	v.start(&v.work.grid, func(ctx context.Context, post func(func())) {
		err := batch.Solve(ctx, func(cell engine.Cell) {
			post(func() { v.grid.Put(batch, cell); v.grid.InHand = v.grid.InHand[1:] })
		})
		post(func() {
			v.warn(err)
			if err == nil {
				v.fillGrid()
			}
		})
	})
}
