package engine_test

import (
	"io"
	"runtime"
	"testing"
	"time"

	"firstmover/engine"
	"firstmover/internal/format/input"
)

// BenchmarkTenMinutes shows whether a long search slows down or swells. The peak is the process's, so run one case at a time.
func BenchmarkTenMinutes(b *testing.B) {
	const minutes = 10
	for name, certificate := range map[string]io.Writer{"plain": nil, "certified": io.Discard} {
		b.Run(name, func(b *testing.B) {
			m := loadPublic(b, input.Request{File: "places/cook-county.csv", Decay: "exp:2"})
			var opened [minutes + 1]float64 // nodes, by minute
			count := func(event engine.Event) {
				if event.Kind == engine.NodeOpened {
					opened[int(event.Seconds/60)]++
				}
			}
			options := engine.Options{P: 10, R: 5, Threads: 1, TimeLimit: minutes * time.Minute, Certificate: certificate, Listen: count}
			result, err := engine.Solve(b.Context(), m, options)
			if err != nil || result.Status != engine.TimeLimit {
				b.Fatalf("the solve should last to its limit, but ended %s: %v", result.Status, err)
			}
			var held runtime.MemStats
			runtime.ReadMemStats(&held)
			b.Logf("nodes by minute: %v; the incumbent is %.0f, and the gap %.2f%%", opened[:minutes], result.Objective, 100*result.Gap())
			b.ReportMetric(opened[minutes-1]/opened[1], "last/second-minute")
			b.ReportMetric(float64(held.Sys)/1e6, "peak-MB")
		})
	}
}
