//go:build unix

package tui

import (
	"io"
	"syscall"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine"
	"firstmover/internal/format/input"
	"firstmover/internal/testkit/testenv"
)

// largeSolve is the largest of the published markets, with budgets that the paper leaves open.
func largeSolve(b *testing.B) Config {
	loaded, err := input.Load(b.Context(), input.Request{File: testenv.Data(b, "guo/instance_1000_1000.csv")})
	if err != nil {
		b.Fatal(err)
	}
	return Config{Loaded: loaded, Options: engine.Options{P: 10, R: 2}}
}

// cost is time on the clock, and on the processors. Only the second means much on a busy machine.
type cost struct{ wall, cpu time.Duration }

func (c *cost) add(work func()) {
	cpu := func() time.Duration {
		var usage syscall.Rusage
		_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only for a bad argument
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	start, used := time.Now(), cpu()
	work()
	c.wall, c.cpu = c.wall+time.Since(start), c.cpu+cpu()-used
}

// BenchmarkFrame draws at 200×50, with the cursor on another event each time.
func BenchmarkFrame(b *testing.B) {
	e := explore(b, largeSolve(b))
	e.resize(200, 50)
	e.see("optimal, verified")
	for _, title := range []string{"Solve", "Tree"} {
		b.Run(title, func(b *testing.B) {
			e.showScreen(title)
			var frames cost
			for seq := 0; b.Loop(); seq += 7 {
				e.player.goTo(seq % e.player.history.Last())
				frames.add(func() { e.arrange(); e.View() })
			}
			b.ReportMetric(frames.wall.Seconds()*1000/float64(b.N), "ms/frame")
			b.ReportMetric(frames.cpu.Seconds()*1000/float64(b.N), "cpu-ms/frame")
		})
	}
}

// BenchmarkAttached alternates a plain solve with one that the explorer shows at 200×50, and reports the ratio of their times.
func BenchmarkAttached(b *testing.B) {
	for name, threads := range map[string]int{"one thread": 1, "every thread": 0} {
		b.Run(name, func(b *testing.B) {
			config := largeSolve(b)
			config.Options.Threads, config.Terminal, config.Environment = threads, io.Discard, []string{"TERM=xterm-256color", "COLORTERM=truecolor"}
			var plain, attached cost
			for b.Loop() {
				plain.add(func() { solvePlainly(b, config) })
				attached.add(func() { solveAttached(b, config) })
			}
			b.ReportMetric(attached.wall.Seconds()/plain.wall.Seconds(), "attached/plain")
			b.ReportMetric(attached.cpu.Seconds()/plain.cpu.Seconds(), "cpu-attached/plain")
		})
	}
}

func solvePlainly(b *testing.B, config Config) {
	if _, err := engine.Solve(b.Context(), config.Loaded.Market, config.Options); err != nil {
		b.Fatal(err)
	}
}

// solveAttached runs the whole Bubble Tea program, and quits once the result has been drawn.
func solveAttached(b *testing.B, config Config) {
	s := newApp(b.Context(), config)
	s.width, s.height = 200, 50
	quitAtEnd := func(_ tea.Model, message tea.Msg) tea.Msg {
		if s.setup.player.atEnd() {
			return tea.Quit()
		}
		return message
	}
	if _, err := s.run(tea.WithInput(nil), tea.WithFilter(quitAtEnd)); err != nil {
		b.Fatal(err)
	}
}
