//go:build unix

package tui

import (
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
	b.Run("poland-huff", func(b *testing.B) {
		loaded, err := input.Load(b.Context(), input.Request{File: testenv.Data(b, "places/poland.csv"), Rule: "huff", Decay: "power:2"})
		if err != nil {
			b.Fatal(err)
		}
		benchmarkToggle(b, Config{Loaded: &input.Loaded{Market: loaded.Market, Sample: true}, Options: engine.Options{P: 5, R: 3}, Paused: true})
	})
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
	var first, slowest, proven, bare time.Duration
	for step := 0; b.Loop(); step++ {
		a.atlas.Cursor = step / 2 * 37 % len(a.market.Sites) // each site is toggled, and toggled back
		start := time.Now()
		a.hit("space")
		a.View()
		a.until("the guess", func() bool { return a.study.Reply != nil })
		a.View()
		first, slowest = first+time.Since(start), max(slowest, time.Since(start))
		a.until("the proof", a.study.IsProven)
		a.View()
		proven += time.Since(start)
		settle()
		start = time.Now()
		if _, err := engine.Respond(b.Context(), a.market, a.study.Draft.Leader, a.options.R); err != nil {
			b.Fatal(err)
		}
		bare += time.Since(start)
	}
	b.ReportMetric(first.Seconds()*1000/float64(b.N), "ms/guess")
	b.ReportMetric(slowest.Seconds()*1000, "ms/slowest-guess")
	b.ReportMetric(proven.Seconds()*1000/float64(b.N), "ms/proof")
	b.ReportMetric(first.Seconds()/bare.Seconds(), "guess/respond")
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
