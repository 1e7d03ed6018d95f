//go:build unix

package engine_test

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"syscall"
	"testing"
	"time"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/lp/highs"
	"firstmover/engine/market"
)

func processorSeconds() float64 {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only on a bad argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
}

// solveWithin limits a solve by processor time, which other work on the machine hardly changes, and returns the time taken.
func solveWithin(b *testing.B, m *market.Market, options engine.Options, seconds float64) (engine.Result, float64) {
	ctx, stop := context.WithCancel(b.Context())
	start, watched := processorSeconds(), make(chan struct{})
	go func() {
		defer close(watched)
		for ctx.Err() == nil && processorSeconds()-start < seconds {
			time.Sleep(5 * time.Millisecond)
		}
		stop()
	}()
	result, err := engine.Solve(ctx, m, options)
	spent := processorSeconds() - start
	stop()
	<-watched
	if err != nil {
		b.Fatal(err)
	}
	return result, spent
}

// BenchmarkHuffQi proves the instances of Qi, Jiang and Shen on one thread, and then gives the textbook loop on HiGHS
// 50 times as long. Where that does not finish, the ratio that it reports is 0.02 and the true one is lower.
func BenchmarkHuffQi(b *testing.B) {
	const lead = 50
	for _, size := range []string{"20_20", "40_40", "60_60", "100_100", "200_200", "400_400", "2000_100"} {
		for _, budgets := range [][2]int{{3, 2}, {2, 3}, {5, 3}, {10, 5}} {
			b.Run(fmt.Sprintf("%s/p=%d,r=%d", size, budgets[0], budgets[1]), func(b *testing.B) {
				m, options := loadUnderHuff(b, "qi/instance_"+size+".csv", "exp:0.1"), engine.Options{P: budgets[0], R: budgets[1], Threads: 1}
				solveWithin(b, m, options, 10) // so that the timed solve does not grow the heap
				result, spent := solveWithin(b, m, options, 10)
				if result.Status != engine.Optimal {
					b.Fatalf("not proven within 10 s: %v to %v", result.Objective, result.Bound)
				}
				b.ReportMetric(spent, "cpu-s")
				if highs.Available() != nil {
					return
				}
				options.Textbook, options.LP = true, engine.HiGHS
				textbook, slower := solveWithin(b, m, options, lead*spent)
				if !atMost(m, textbook.Objective, result.Bound) || !atMost(m, result.Objective, textbook.Bound) {
					b.Errorf("the optimum is %v, but the textbook loop has %v to %v", result.Objective, textbook.Objective, textbook.Bound)
				}
				b.ReportMetric(max(spent/slower, 1.0/lead), "of-textbook")
				b.ReportMetric(100*(textbook.Bound/textbook.Objective-1), "textbook-gap-%")
			})
		}
	}
}

// withLargest keeps only the sites of the places with the most demand.
func withLargest(m *market.Market, count int) *market.Market {
	spec, demand := m.Spec, map[string]float64{}
	for _, customer := range spec.Customers {
		demand[customer.ID] = customer.Demand
	}
	spec.Sites = slices.SortedStableFunc(slices.Values(spec.Sites), func(a, b market.Site) int { return cmp.Compare(demand[b.ID], demand[a.ID]) })[:count]
	return oracle.Build(spec)
}

// BenchmarkHuffPlaces solves four real markets on two threads: with the 100 largest places as sites
// to the optimum within 20 s of processor time, and with all of them to a gap of 0.5% within 240 s.
func BenchmarkHuffPlaces(b *testing.B) {
	for _, sites := range []string{"largest", "all"} {
		for _, place := range []string{"texas", "poland", "cook-county", "georgia"} {
			for _, decay := range []string{"power:2", "exp:0.1"} {
				for _, budgets := range [][2]int{{5, 3}, {10, 5}} {
					b.Run(fmt.Sprintf("%s/%s/%s/p=%d,r=%d", sites, place, decay, budgets[0], budgets[1]), func(b *testing.B) {
						m, limit := loadUnderHuff(b, "places/"+place+".csv", decay), 240.0
						options := engine.Options{P: budgets[0], R: budgets[1], Threads: 2, Gap: 0.0049}
						if sites == "largest" {
							m, options.Gap = withLargest(m, 100), 0
							limit = 20
						}
						result, spent := solveWithin(b, m, options, limit)
						b.ReportMetric(spent, "cpu-s")
						b.ReportMetric(100*(result.Bound/result.Objective-1), "gap-%")
						b.ReportMetric(float64(result.Work.Nodes), "nodes")
					})
				}
			}
		}
	}
}

// BenchmarkHuffWhatIf is the first answer to a changed plan on Poland, with every place a site, and the proof that follows it.
func BenchmarkHuffWhatIf(b *testing.B) {
	plan := []int{0, 80, 160, 240, 320, 400, 480, 560, 640, 720}
	for _, decay := range []string{"power:2", "exp:0.1"} {
		for name, answer := range map[string]func(context.Context, *market.Market, []int, int) (engine.Reply, error){"guess": engine.Guess, "proof": engine.Respond} {
			b.Run(name+"/"+decay, func(b *testing.B) {
				m := loadUnderHuff(b, "places/poland.csv", decay)
				start := processorSeconds()
				for b.Loop() {
					if _, err := answer(b.Context(), m, plan, 5); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(1000*(processorSeconds()-start)/float64(b.N), "cpu-ms")
			})
		}
	}
}
