package tui

import (
	"cmp"
	"context"
	"runtime"

	"firstmover/engine"
	"firstmover/internal/budgets"
	"firstmover/internal/race"
	"firstmover/views"
)

// compareWork is what goes on behind the Compare screen, and only while it is in view.
type compareWork struct {
	race, grid task
	track      *gate // holds the race; nil until that has begun
}

func (v *compareScreen) visit() {
	switch {
	case v.work.track == nil:
		v.startRace()
	case !v.race.IsHeld:
		v.work.track.open()
	}
	v.fillGrid()
}

// leave holds the race, whose clocks then stand still, and drops the cell in hand.
func (v *compareScreen) leave() {
	if v.work.track != nil {
		v.work.track.shut()
	}
	v.work.grid.stop()
}

func (v *compareScreen) toggleRace() {
	switch {
	case v.race.IsOver() || v.work.track == nil:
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
	m, options, track := v.s.market, v.s.options, new(gate)
	v.race, v.work.track = views.Race{Lanes: race.Lanes()}, track
	v.s.start(&v.work.race, func(ctx context.Context, post func(func())) {
		r, err := race.Start(ctx, m, options)
		if err == nil {
			defer r.Stop()
		}
		for more := err == nil; more && track.pass(ctx); {
			more, err = r.Advance(frameTime)
			lanes := r.Lanes()
			post(func() { v.race.Lanes = lanes })
		}
		post(func() { v.s.warn(err) })
	})
}

// fillGrid solves the missing cells, and leaves a processor to the race.
func (v *compareScreen) fillGrid() {
	m, options, missing := v.s.market, v.s.options, v.grid.Missing()
	options.Threads = cmp.Or(options.Threads, max(1, runtime.GOMAXPROCS(0)-1))
	v.s.start(&v.work.grid, func(ctx context.Context, post func(func())) {
		err := budgets.Fill(ctx, m, options, missing, func(cell engine.Cell) { post(func() { v.grid.Put(cell) }) })
		post(func() { v.s.warn(err) })
	})
}
