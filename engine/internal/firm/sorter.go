package firm

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// sorter makes lists by bucket sort. The bits of a positive float rise with its
// logarithm, so they spread levels evenly, and the bucket counts show where to stop.
type sorter struct {
	firm    *Firm
	sites   []int
	entries []entry
	sorted  []entry
	starts  []int32
	room    arena

	band             []float64 // the levels of the customers bandFrom..bandTo, by customer and then position
	bandFrom, bandTo int
}

type entry struct {
	level    float64
	position int32
}

// newSorter is for about this many customers, in order.
func newSorter(f *Firm, sites []int, customers int) *sorter {
	n := len(sites)
	return &sorter{
		firm: f, sites: sites, band: make([]float64, n*min(customers, 32)),
		entries: make([]entry, n), sorted: make([]entry, n), starts: make([]int32, 2<<bits.Len(uint(n))+1),
	}
}

// sort lists the customer's sites down to the level, or the first count if that
// is more, and then some: thresholds wander, and to grow a list costs a new sort.
func (s *sorter) sort(customer int, level float64, count int) *List {
	entries, low, high, atLeast := s.gather(customer, level)
	depth := max(atLeast, count)*3/2 + 12
	sorted := s.distribute(entries, low, high, depth)
	finish(sorted)

	levels, positions := s.room.reserve(len(sorted))
	s.room.use(len(sorted))
	for rank, e := range sorted {
		levels[rank], positions[rank] = e.level, e.position
	}
	return &List{levels, positions, len(sorted) == len(entries)}
}

// gather collects the sites above the floor, the range of their bits, and how many reach the level.
func (s *sorter) gather(customer int, level float64) (entries []entry, low, high uint64, atLeast int) {
	entries, low = s.entries[:0], math.MaxUint64
	floor, wanted := s.firm.Floor[customer], math.Float64bits(level)
	for position, v := range s.levelsOf(customer) {
		if v > floor {
			entries = append(entries, entry{v, int32(position)})
			key := math.Float64bits(v)
			low, high = min(low, key), max(high, key)
			atLeast += int((wanted - key - 1) >> 63)
		}
	}
	return entries, low, high, atLeast
}

// levelsOf reads several customers at once, as each read of a site's levels is a cache miss.
func (s *sorter) levelsOf(customer int) []float64 {
	n := len(s.sites)
	if customer < s.bandFrom || customer >= s.bandTo {
		s.bandFrom, s.bandTo = customer, min(customer+len(s.band)/max(n, 1), s.firm.Customers())
		for position, j := range s.sites {
			for k, level := range s.firm.Levels[j][s.bandFrom:s.bandTo] {
				s.band[k*n+position] = level
			}
		}
	}
	return s.band[(customer-s.bandFrom)*n:][:n]
}

// distribute returns the first buckets, in order, that together hold depth entries.
func (s *sorter) distribute(entries []entry, low, high uint64, depth int) []entry {
	if len(entries) == 0 {
		return nil
	}
	shift := uint(max(0, bits.Len64(high-low)-bits.Len(uint(len(s.starts)-2))))
	bucket := func(e entry) int { return int((high - math.Float64bits(e.level)) >> shift) }
	clear(s.starts)
	for _, e := range entries {
		s.starts[bucket(e)+1]++
	}
	last := 0
	for ; int(s.starts[last]) < min(depth, len(entries)); last++ {
		s.starts[last+1] += s.starts[last]
	}
	sorted := s.sorted[:s.starts[last]]
	for _, e := range entries {
		if b := bucket(e); b < last {
			sorted[s.starts[b]] = e
			s.starts[b]++
		}
	}
	return sorted
}

// finish sorts entries that are nearly in order, keeping ties as they are.
func finish(entries []entry) {
	// Insertion sort would be quadratic where a tight cluster of sites shares a bucket.
	moves := 16 * len(entries)
	for k := 1; k < len(entries) && moves > 0; k++ {
		e, at := entries[k], k
		for ; at > 0 && entries[at-1].level < e.level; at-- {
			entries[at] = entries[at-1]
		}
		entries[at], moves = e, moves-(k-at)
	}
	if moves <= 0 {
		slices.SortFunc(entries, func(a, b entry) int {
			return cmp.Or(cmp.Compare(b.level, a.level), cmp.Compare(a.position, b.position))
		})
	}
}
