package rank

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// sorter makes lists by bucket sort. The bits of a positive float rise with its
// logarithm, so they spread attraction evenly, and the bucket counts show where to stop.
type sorter struct {
	source  Source
	sites   []int
	entries []entry
	sorted  []entry
	starts  []int32
	room    arena

	band             []float64 // the attraction of the customers bandFrom..bandTo, by customer and then position
	bandFrom, bandTo int
}

type entry struct {
	attraction float64
	position   int32
}

// newSorter is for about this many customers, in order.
func newSorter(source Source, sites []int, customers int) *sorter {
	n := len(sites)
	return &sorter{
		source: source, sites: sites, band: make([]float64, n*min(customers, 32)),
		entries: make([]entry, n), sorted: make([]entry, n), starts: make([]int32, 2<<bits.Len(uint(n))+1),
	}
}

// sort lists the customer's sites down to the attraction, or the first count if that
// is more, and then some: thresholds wander, and to grow a list costs a new sort.
func (s *sorter) sort(customer int, attraction float64, count int) *List {
	entries, low, high, atLeast := s.gather(customer, attraction)
	depth := max(atLeast, count)*3/2 + 12
	sorted := s.distribute(entries, low, high, depth)
	finish(sorted)

	values, positions := s.room.reserve(len(sorted))
	s.room.use(len(sorted))
	for rank, e := range sorted {
		values[rank], positions[rank] = e.attraction, e.position
	}
	return &List{values, positions, len(sorted) == len(entries)}
}

// gather collects the sites above the floor, the range of their bits, and how many reach the attraction.
func (s *sorter) gather(customer int, attraction float64) (entries []entry, low, high uint64, atLeast int) {
	entries, low = s.entries[:0], math.MaxUint64
	floor, wanted := s.source.Floor[customer], math.Float64bits(attraction)
	for position, v := range s.attractionTo(customer) {
		if v > floor {
			entries = append(entries, entry{v, int32(position)})
			key := math.Float64bits(v)
			low, high = min(low, key), max(high, key)
			atLeast += int((wanted - key - 1) >> 63)
		}
	}
	return entries, low, high, atLeast
}

// attractionTo reads several customers at once, as each read of a site's attraction is a cache miss.
func (s *sorter) attractionTo(customer int) []float64 {
	n := len(s.sites)
	if customer < s.bandFrom || customer >= s.bandTo {
		s.bandFrom, s.bandTo = customer, min(customer+len(s.band)/max(n, 1), len(s.source.Floor))
		for position, j := range s.sites {
			for k, attraction := range s.source.Attraction[j][s.bandFrom:s.bandTo] {
				s.band[k*n+position] = attraction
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
	bucket := func(e entry) int { return int((high - math.Float64bits(e.attraction)) >> shift) }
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
		for ; at > 0 && entries[at-1].attraction < e.attraction; at-- {
			entries[at] = entries[at-1]
		}
		entries[at] = e
		moves -= k - at
	}
	if moves <= 0 {
		slices.SortFunc(entries, func(a, b entry) int {
			return cmp.Or(cmp.Compare(b.attraction, a.attraction), cmp.Compare(a.position, b.position))
		})
	}
}
