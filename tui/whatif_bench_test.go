//go:build unix

package tui

import (
	"fmt"
	"testing"
	"time"

	"firstmover/engine"
	"firstmover/internal/format/input"
	"firstmover/internal/logic/budgets"
	"firstmover/internal/testkit/testenv"
)

// BenchmarkToggle times a key, until a frame at 200×50 holds the guess and until one holds the proven reply.
// Its baseline is a bare call of engine.Respond for the same plan.
func BenchmarkToggle(b *testing.B) {
	b.Run("paper", func(b *testing.B) { benchmarkToggle(b, largeSolve(b)) })
	for _, decay := range []string{"power:2", "exp:0.1"} {
		for _, options := range []engine.Options{{P: 5, R: 3}, {P: 10, R: 5}} {
			b.Run(fmt.Sprintf("poland-huff/%s/p=%d,r=%d", decay, options.P, options.R), func(b *testing.B) {
				loaded, err := input.Load(b.Context(), input.Request{File: testenv.Data(b, "places/poland.csv"), Rule: "huff", Decay: decay})
				if err != nil {
					b.Fatal(err)
				}
				benchmarkToggle(b, Config{Loaded: &input.Loaded{Market: loaded.Market, Sample: true}, Options: options})
			})
		}
	}
}

// benchmarkToggle edits the plan that ignores the follower, while the search for the optimum rests.
func benchmarkToggle(b *testing.B, config Config) {
	config.Screen, config.Paused = "what-if", true
	a := analyse(b, config)
	a.resize(200, 50)
	a.work.inView.shut()
	a.hit("D")
	settle := func() { a.until("the runners-up", func() bool { return a.study.RunnersUp != nil }) }
	settle()
	var guess, proof, bare cost
	var slowest time.Duration
	for step := 0; b.Loop(); step++ {
		a.atlas.Cursor = step / 2 * 37 % len(a.market.Sites) // each site is toggled, and toggled back
		before := guess.wall
		guess.add(func() {
			a.hit("space")
			a.View()
			a.until("the guess", func() bool { return a.study.Reply != nil })
			a.View()
		})
		slowest = max(slowest, guess.wall-before)
		proof.add(func() {
			a.until("the proof", a.study.IsProven)
			a.View()
		})
		settle()
		bare.add(func() {
			if _, err := engine.Respond(b.Context(), a.market, a.study.Draft.Leader, a.options.R); err != nil {
				b.Fatal(err)
			}
		})
	}
	each := func(total time.Duration) float64 { return total.Seconds() * 1000 / float64(b.N) }
	b.ReportMetric(each(guess.wall), "ms/guess")
	b.ReportMetric(each(guess.cpu), "cpu-ms/guess")
	b.ReportMetric(slowest.Seconds()*1000, "ms/slowest-guess")
	b.ReportMetric(each(guess.wall+proof.wall), "ms/proof")
	b.ReportMetric(each(guess.cpu+proof.cpu), "cpu-ms/proof")
	b.ReportMetric(guess.wall.Seconds()/bare.wall.Seconds(), "guess/respond")
}

// BenchmarkWhatIfFrame draws at 200×50. The facilities change at every frame, so the map can reuse nothing.
func BenchmarkWhatIfFrame(b *testing.B) {
	e := explore(b, largeSolve(b))
	e.resize(200, 50)
	e.see("optimal, verified")
	a := analyst{e, e.whatIf()}
	frames := func(name string, change func(frame int)) {
		b.Run(name, func(b *testing.B) {
			for frame := 0; b.Loop(); frame++ {
				change(frame)
				e.arrange()
				e.View()
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N), "ms/frame")
		})
	}
	a.hit("3", "*")
	a.settle()
	otherReply := func(frame int) { a.study.Reply = &a.study.RunnersUp[frame%2] }
	frames("shares", otherReply)
	a.hit("w")
	frames("heat", otherReply)

	e.hit("4")
	v := e.screen().(*compareScreen)
	e.until("a race worth drawing", func() bool {
		_, found := v.grid.At(budgets.Pair{P: 9, R: 1})
		return found && v.race.Lanes[0].Latest.Seconds > 3
	})
	v.leave()
	e.waitsAt(v.work.track)
	frames("compare", func(frame int) { v.grid.Chosen = budgets.Pair{P: 8 + frame%2, R: 1} })
}
