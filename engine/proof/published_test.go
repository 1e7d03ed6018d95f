//go:build unix

package proof_test

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"syscall"
	"testing"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/engine/proof"
	"firstmover/internal/format/input"
	"firstmover/internal/testkit/testenv"
)

// published is a row of optima.csv.
type published struct {
	market  *market.Market
	p, r    int
	optimum float64
}

func (c published) String() string { return fmt.Sprintf("%s p=%d r=%d", c.market.Name, c.p, c.r) }

func publishedCases(b *testing.B) (cases []published) {
	file := must(os.Open(testenv.Data(b, "optima.csv")))
	defer func() { _ = file.Close() }()
	markets := map[string]*market.Market{}
	for _, row := range must(csv.NewReader(file).ReadAll())[1:] {
		name := row[0]
		if markets[name] == nil {
			markets[name] = must(input.Load(b.Context(), input.Request{File: testenv.Data(b, name)})).Market
		}
		cases = append(cases, published{markets[name], must(strconv.Atoi(row[4])), must(strconv.Atoi(row[5])), must(strconv.ParseFloat(row[6], 64))})
	}
	return cases
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// cost is the processor time, in seconds, of a solve alone, of one that writes a certificate, and of checking that.
type cost struct{ solve, write, check, megabytes float64 }

func processorTime(job func()) float64 {
	now := func() time.Duration {
		var usage syscall.Rusage
		_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only on a bad argument
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	runtime.GC()
	start := now()
	job()
	return (now() - start).Seconds()
}

func (c published) measure(b *testing.B, path string) (spent cost) {
	file := must(os.Create(path))
	defer func() { _ = file.Close() }()
	options := engine.Options{P: c.p, R: c.r, Threads: 1}
	must(engine.Solve(b.Context(), c.market, options)) // so that neither timed solve is the one that grows the heap
	spent.solve = processorTime(func() { must(engine.Solve(b.Context(), c.market, options)) })
	options.Certificate = file
	spent.write = processorTime(func() { must(engine.Solve(b.Context(), c.market, options)) })
	spent.megabytes = float64(must(file.Stat()).Size()) / 1e6
	must(file.Seek(0, 0))
	spent.check = processorTime(func() {
		const listedAccuracy = 1e-6
		v, err := proof.Verify(b.Context(), c.market, file)
		if err != nil || !v.Optimal || math.Abs(v.Value-c.optimum) > listedAccuracy*c.optimum {
			b.Errorf("%v: got %+v with the error %v, want %v proven", c, v, err, c.optimum)
		}
	})
	b.Logf("%v: solve %.3f s, with a certificate %.3f s, check %.3f s, %.1f MB", c, spent.solve, spent.write, spent.check, spent.megabytes)
	return spent
}

// BenchmarkPublished solves and verifies all the published cases. It reports the
// cost of writing and of checking as ratios to the solve, over all cases and
// over the hard ones: the sixth that take longest to solve. -v lists each case.
func BenchmarkPublished(b *testing.B) {
	cases, path := publishedCases(b), filepath.Join(b.TempDir(), "case.cert")
	var costs []cost
	for b.Loop() {
		for _, c := range cases {
			costs = append(costs, c.measure(b, path))
		}
	}
	slices.SortFunc(costs, func(a, b cost) int { return cmp.Compare(b.solve, a.solve) })
	report(b, "all", costs)
	report(b, "hard", costs[:len(costs)/6])
}

func report(b *testing.B, group string, costs []cost) {
	var total cost
	worstCheck := 0.0
	for _, c := range costs {
		total = cost{total.solve + c.solve, total.write + c.write, total.check + c.check, max(total.megabytes, c.megabytes)}
		worstCheck = max(worstCheck, c.check/c.solve)
	}
	b.ReportMetric(total.write/total.solve, group+"-write/solve")
	b.ReportMetric(total.check/total.solve, group+"-check/solve")
	b.ReportMetric(worstCheck, group+"-worst-check/solve")
	b.ReportMetric(total.megabytes, group+"-largest-MB")
}
