package firm

import (
	"context"
	"sync/atomic"
)

// Ranking orders a set of sites for each customer, best first and ties by
// position. That order is the same against every rival. Only each customer's
// nearest sites are sorted, and a list grows when someone reads past its end.
// Threads may share a Ranking.
type Ranking struct {
	Sites []int // lists name a site by its position here

	firm  *Firm
	lists []atomic.Pointer[List]
}

// List is the start of one customer's ranking. It leaves out the sites that are no better than the floor.
type List struct {
	Levels    []float64
	Positions []int32
	complete  bool
}

// Rank sorts the sites for each customer, down to somewhat below its threshold.
// If the context ends first, the remaining lists are sorted when they are read.
func (f *Firm) Rank(ctx context.Context, sites []int, threshold []float64) *Ranking {
	r := &Ranking{Sites: sites, firm: f, lists: make([]atomic.Pointer[List], f.Customers())}
	f.Split(f.Customers(), 8*len(sites), func(from, to int) {
		sorter := newSorter(f, sites, to-from)
		for i := from; i < to; i++ {
			list := &List{}
			if ctx.Err() == nil {
				list = sorter.sort(i, threshold[i], 0)
			}
			r.lists[i].Store(list)
		}
	})
	return r
}

// First returns the customer's list with at least count sites, or all that it has.
func (r *Ranking) First(customer, count int) *List {
	list := r.lists[customer].Load()
	if len(list.Levels) >= count || list.complete {
		return list
	}
	return r.grow(customer, r.firm.Top[customer], count)
}

// Through returns the customer's list with every site of at least this level.
func (r *Ranking) Through(customer int, level float64) *List {
	list := r.lists[customer].Load()
	if n := len(list.Levels); list.complete || n > 0 && list.Levels[n-1] < level {
		return list
	}
	return r.grow(customer, level, 0)
}

// grow may race with another thread's, which is harmless: each list is a start of the same order.
func (r *Ranking) grow(customer int, level float64, count int) *List {
	list := newSorter(r.firm, r.Sites, 1).sort(customer, level, count)
	r.lists[customer].Store(list)
	return list
}

// CountAbove is the number of sites in the list whose level is above this one.
func (l *List) CountAbove(level float64) int {
	low, high := 0, len(l.Levels)
	for low < high {
		if middle := (low + high) / 2; l.Levels[middle] > level {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// Keep returns the ranking of some of the sites. newPosition gives each one's
// place in the result, in the same order, or -1 for a site that is left out.
func (r *Ranking) Keep(newPosition []int32) *Ranking {
	kept := &Ranking{firm: r.firm, lists: make([]atomic.Pointer[List], len(r.lists))}
	for position, j := range r.Sites {
		if newPosition[position] >= 0 {
			kept.Sites = append(kept.Sites, j)
		}
	}
	lists := make([]List, len(r.lists))
	r.firm.Split(len(lists), len(r.Sites)/4, func(from, to int) {
		var room arena
		for i := from; i < to; i++ {
			lists[i] = r.lists[i].Load().filter(newPosition, &room)
			kept.lists[i].Store(&lists[i])
		}
	})
	return kept
}

func (l *List) filter(newPosition []int32, room *arena) List {
	levels, positions := room.reserve(len(l.Levels))
	count := 0
	for rank, position := range l.Positions {
		levels[count], positions[count] = l.Levels[rank], newPosition[position]
		// This counts a kept site without a branch, which would be mispredicted.
		count += int(^uint32(newPosition[position]) >> 31)
	}
	room.use(count)
	return List{levels[:count], positions[:count], l.complete}
}

// arena hands out the memory of many lists from few allocations.
type arena struct {
	levels    []float64
	positions []int32
	next      int // the size of the next allocation
}

func (a *arena) reserve(count int) ([]float64, []int32) {
	const largest = 1 << 15
	if len(a.levels) < count {
		size := max(count, a.next)
		a.levels, a.positions, a.next = make([]float64, size), make([]int32, size), min(4*size, largest)
	}
	return a.levels[:count], a.positions[:count]
}

func (a *arena) use(count int) {
	a.levels, a.positions = a.levels[count:], a.positions[count:]
}
