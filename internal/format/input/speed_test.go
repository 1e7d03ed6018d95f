package input

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"
)

func writeLines(b *testing.B, header string, count int, line func(w io.Writer, k int)) string {
	b.Helper()
	path := filepath.Join(b.TempDir(), "table.csv")
	file, err := os.Create(path)
	must(b, err)
	w := bufio.NewWriter(file)
	fmt.Fprintln(w, header)
	for k := range count {
		line(w, k)
	}
	must(b, w.Flush())
	must(b, file.Close())
	return path
}

func largeRequest(b *testing.B, shape form, customers, sites int) Request {
	b.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	request := Request{
		File:  writeLines(b, "id,demand", customers, func(w io.Writer, i int) { fmt.Fprintf(w, "%011d,%d\n", i, 1+i%90) }),
		Sites: List(writeLines(b, "id", sites, func(w io.Writer, j int) { fmt.Fprintf(w, "Store_%d\n", j) })),
	}
	if shape == long {
		request.Distances = writeLines(b, "site,customer,minutes", customers*sites, func(w io.Writer, k int) {
			fmt.Fprintf(w, "Store_%d,%011d,%.4f\n", k/customers, k%customers, 60*random.Float64())
		})
		return request
	}
	header := ""
	for j := range sites {
		header += fmt.Sprint(",Store_", j)
	}
	request.Distances = writeLines(b, header, customers, func(w io.Writer, i int) {
		fmt.Fprintf(w, "%011d", i)
		for range sites {
			fmt.Fprintf(w, ",%.4f", 60*random.Float64())
		}
		fmt.Fprintln(w)
	})
	return request
}

// timeOfCSV is the baseline: the standard library merely splitting the file into cells.
func timeOfCSV(b *testing.B, path string) time.Duration {
	b.Helper()
	start := time.Now()
	file, err := os.Open(path)
	must(b, err)
	for reader := csv.NewReader(file); err == nil; {
		_, err = reader.Read()
	}
	must(b, file.Close())
	return time.Since(start)
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkDistances loads half a million pairs and ten times as many. Time and
// memory grow in proportion where the figures for each pair stay level.
func BenchmarkDistances(b *testing.B) {
	for _, shape := range []form{long, matrix} {
		for _, customers := range []int{1000, 10_000} {
			const sites = 500
			b.Run(fmt.Sprintf("%s/%d", shape, customers*sites), func(b *testing.B) {
				request, pairs := largeRequest(b, shape, customers, sites), float64(customers*sites)
				baseline, before := timeOfCSV(b, request.Distances), liveBytes()
				var loaded *Loaded
				for b.Loop() {
					var err error
					loaded, err = Load(b.Context(), request)
					must(b, err)
				}
				each := float64(b.Elapsed()) / float64(b.N)
				b.ReportMetric(each/pairs, "ns/pair")
				b.ReportMetric(each/float64(baseline), "×encoding/csv")
				b.ReportMetric((liveBytes()-before)/pairs, "kept-B/pair")
				runtime.KeepAlive(loaded)
			})
		}
	}
}
