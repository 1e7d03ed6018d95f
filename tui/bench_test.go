package tui

import (
	"io"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine"
	"firstmover/internal/input"
	"firstmover/internal/testenv"
)

// largeSolve is the largest of the published markets, with budgets that the paper leaves open.
func largeSolve(b *testing.B) Config {
	loaded, err := input.Load(b.Context(), input.Request{File: testenv.Data(b, "guo/instance_1000_1000.csv")})
	if err != nil {
		b.Fatal(err)
	}
	return Config{Loaded: loaded, Options: engine.Options{P: 10, R: 2}}
}

// BenchmarkFrame draws at 200×50, with the cursor on another event each time.
func BenchmarkFrame(b *testing.B) {
	e := explore(b, largeSolve(b))
	e.resize(200, 50)
	e.see("optimal, verified")
	for _, title := range []string{"Solve", "Tree"} {
		b.Run(title, func(b *testing.B) {
			e.show(title)
			for seq := 0; b.Loop(); seq += 7 {
				e.player.goTo(seq % e.player.history.Last())
				e.View()
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N), "ms/frame")
		})
	}
}

// BenchmarkAttached alternates a plain solve with one that the explorer shows at 200×50, and reports the ratio of their times.
func BenchmarkAttached(b *testing.B) {
	for name, threads := range map[string]int{"one thread": 1, "every thread": 0} {
		b.Run(name, func(b *testing.B) {
			config := largeSolve(b)
			config.Options.Threads, config.Terminal, config.Environment = threads, io.Discard, []string{"TERM=xterm-256color", "COLORTERM=truecolor"}
			var plain, attached time.Duration
			for b.Loop() {
				start := time.Now()
				if _, err := engine.Solve(b.Context(), config.Loaded.Market, config.Options); err != nil {
					b.Fatal(err)
				}
				plain += time.Since(start)
				attached += timeAttached(b, config)
			}
			b.ReportMetric(attached.Seconds()/plain.Seconds(), "attached/plain")
		})
	}
}

func timeAttached(b *testing.B, config Config) (elapsed time.Duration) {
	start, s := time.Now(), newSession(b.Context(), config)
	s.width, s.height = 200, 50
	quitAtEnd := func(_ tea.Model, message tea.Msg) tea.Msg {
		if !s.player.atEnd() {
			return message
		}
		elapsed = time.Since(start)
		return tea.Quit()
	}
	if _, err := s.run(tea.WithInput(nil), tea.WithFilter(quitAtEnd)); err != nil {
		b.Fatal(err)
	}
	return elapsed
}
