package roads

import (
	"context"
	"math"
	"math/bits"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Table gives the cost of the best route from each customer to each site, by site and then
// customer. One above the limit, which may be +Inf, is left at +Inf. The work is that of one
// search of the network for each customer or for each site, whichever are fewer.
func (n *Network) Table(ctx context.Context, customers, sites []Snap, limit float64, progress func(done float64)) ([][]float64, error) {
	fromSites := len(sites) <= len(customers)
	segments, terminals, nodes := n.splitAt(slices.Concat(customers, sites))
	g, vertices := newGraph(segments, nodes, terminals, n.cost, fromSites)
	starts, targets := vertices[:len(customers)], vertices[len(customers):]
	if fromSites {
		starts, targets = targets, starts
	}
	table := make([][]float64, len(sites))
	for site := range table {
		table[site] = make([]float64, len(customers))
	}
	perUnit := n.cost.ticksPerUnit()
	most := ticks(min(math.Ceil(limit*perUnit), float64(unreached-1)))
	inParallel(ctx, len(starts), progress, func() func(int) {
		s := newSearch(g)
		return func(start int) {
			s.run(starts[start], targets, most)
			for target, vertex := range targets {
				cost := math.Inf(1)
				if s.cost[vertex] != unreached {
					cost = float64(s.cost[vertex]) / perUnit
				}
				if fromSites {
					table[start][target] = cost
				} else {
					table[target][start] = cost
				}
			}
		}
	})
	return table, ctx.Err()
}

// inParallel shares the jobs among workers, each made by newWorker.
func inParallel(ctx context.Context, jobs int, progress func(done float64), newWorker func() func(job int)) {
	var taken atomic.Int64
	var reporting sync.Mutex
	var workers sync.WaitGroup
	done := 0
	for range min(runtime.GOMAXPROCS(0), jobs) {
		workers.Go(func() {
			work := newWorker()
			for job := taken.Add(1); job <= int64(jobs) && ctx.Err() == nil; job = taken.Add(1) {
				work(int(job - 1))
				reporting.Lock()
				done++
				progress(float64(done) / float64(jobs))
				reporting.Unlock()
			}
		})
	}
	workers.Wait()
}

// search is Dijkstra's algorithm with Dial's buckets in place of a heap. A bucket spans
// several costs and is not sorted, so a vertex that improves within one is simply scanned
// again. Once a bucket is empty, every cost up to its end is final.
type search struct {
	graph
	cost    []ticks
	buckets [][]arc // a ring that spans the longest arc; each entry is a vertex and its cost when queued
	shift   int     // a bucket spans 2^shift ticks
	touched ticks   // keeps the compiler from dropping prefetch
}

func newSearch(g graph) *search {
	const bucketsPerArc, mostBuckets = 4, 1 << 14
	var total, longest uint64
	for _, a := range g.arcs {
		total += uint64(a.cost)
		longest = max(longest, uint64(a.cost))
	}
	mean := total / uint64(max(len(g.arcs), 1))
	shift := bits.Len64(max(mean/bucketsPerArc/2, longest/mostBuckets))
	ring := 1 << bits.Len64(longest>>shift+1)
	return &search{g, make([]ticks, len(g.first)-1), make([][]arc, ring), shift, 0}
}

// run stops once the targets' costs are final, and follows no route past the limit.
func (s *search) run(start int32, targets []int32, limit ticks) {
	for vertex := range s.cost {
		s.cost[vertex] = unreached
	}
	for k := range s.buckets {
		s.buckets[k] = s.buckets[k][:0]
	}
	s.cost[start] = 0
	s.buckets[0] = append(s.buckets[0], arc{to: start})
	queued := 1
	for bucket := ticks(0); queued > 0 && len(targets) > 0; bucket++ {
		queued += s.empty(bucket, limit)
		for len(targets) > 0 && s.cost[targets[0]]>>s.shift <= bucket {
			targets = targets[1:]
		}
	}
}

// empty scans the vertices of a bucket, and gives the change in the number that are queued.
func (s *search) empty(bucket, limit ticks) (change int) {
	mask := ticks(len(s.buckets) - 1)
	entries := &s.buckets[bucket&mask]
	s.prefetch(*entries)
	for k := 0; k < len(*entries); k++ { //nolint:intrange // the bucket grows as it is scanned
		entry := (*entries)[k]
		if entry.cost != s.cost[entry.to] { // it was queued again, at a lower cost
			continue
		}
		for _, a := range s.arcs[s.first[entry.to]:s.first[entry.to+1]] {
			sum := uint64(entry.cost) + uint64(a.cost)
			if sum >= uint64(s.cost[a.to]) || sum > uint64(limit) {
				continue
			}
			s.cost[a.to] = ticks(sum)
			later := &s.buckets[ticks(sum)>>s.shift&mask]
			*later = append(*later, arc{a.to, ticks(sum)})
			change++
		}
	}
	change -= len(*entries)
	*entries = (*entries)[:0]
	return change
}

// prefetch reads each vertex's arcs in a loop with no branch to mispredict, so that the misses of the cache overlap.
func (s *search) prefetch(entries []arc) {
	for _, entry := range entries {
		s.touched += s.arcs[s.first[entry.to]].cost + s.cost[entry.to]
	}
}
