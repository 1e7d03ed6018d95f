// Package rank orders sites for each customer, most attractive first and ties by
// position. That order is the same against every rival.
//
// The package is not public.
package rank

import (
	"context"
	"math"
	"sync/atomic"

	"firstmover/engine/internal/parallel"
)

// Source is what a ranking is made from.
type Source struct {
	Attraction [][]float64 // by site, then customer
	Floor      []float64   // by customer: a site that is no more attractive is left out
	Threads    parallel.Threads
}

// Ranking holds each customer's order of a set of sites. Only the nearest sites are
// sorted, and a list grows when someone reads past its end. Threads may share a Ranking.
type Ranking struct {
	Sites []int // lists name a site by its position here

	source Source
	lists  []atomic.Pointer[List]
}

// List is the start of one customer's ranking.
type List struct {
	Attraction []float64
	Positions  []int32
	complete   bool
}

// New sorts the sites for each customer, down to somewhat below its threshold.
// If the context ends first, the remaining lists are sorted when they are read.
func New(ctx context.Context, source Source, sites []int, threshold []float64) *Ranking {
	r := &Ranking{Sites: sites, source: source, lists: make([]atomic.Pointer[List], len(threshold))}
	source.Threads.For(len(threshold), 8*len(sites), func(from, to int) {
		sorter := newSorter(source, sites, to-from)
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
	if len(list.Attraction) >= count || list.complete {
		return list
	}
	return r.grow(customer, math.MaxFloat64, count)
}

// Through returns the customer's list with every site of at least this attraction.
func (r *Ranking) Through(customer int, attraction float64) *List {
	list := r.lists[customer].Load()
	if n := len(list.Attraction); list.complete || n > 0 && list.Attraction[n-1] < attraction {
		return list
	}
	return r.grow(customer, attraction, 0)
}

// grow may race with another thread's, which is harmless: each list is a start of the same order.
func (r *Ranking) grow(customer int, attraction float64, count int) *List {
	list := newSorter(r.source, r.Sites, 1).sort(customer, attraction, count)
	r.lists[customer].Store(list)
	return list
}

// CountAbove is the number of sites in the list whose attraction is above this one.
func (l *List) CountAbove(attraction float64) int {
	low, high := 0, len(l.Attraction)
	for low < high {
		if middle := (low + high) / 2; l.Attraction[middle] > attraction {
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
	kept := &Ranking{source: r.source, lists: make([]atomic.Pointer[List], len(r.lists))}
	for position, j := range r.Sites {
		if newPosition[position] >= 0 {
			kept.Sites = append(kept.Sites, j)
		}
	}
	lists := make([]List, len(r.lists))
	r.source.Threads.For(len(lists), len(r.Sites)/4, func(from, to int) {
		var room arena
		for i := from; i < to; i++ {
			lists[i] = r.lists[i].Load().filter(newPosition, &room)
			kept.lists[i].Store(&lists[i])
		}
	})
	return kept
}

func (l *List) filter(newPosition []int32, room *arena) List {
	attraction, positions := room.reserve(len(l.Attraction))
	count := 0
	for rank, position := range l.Positions {
		attraction[count], positions[count] = l.Attraction[rank], newPosition[position]
		// This counts a kept site without a branch, which would be mispredicted.
		count += int(^uint32(newPosition[position]) >> 31)
	}
	room.use(count)
	return List{attraction[:count], positions[:count], l.complete}
}

// largestArena is the most entries that one allocation holds: a list that lives on keeps its whole arena alive.
const largestArena = 1 << 15

// arena hands out the memory of many lists from few allocations.
type arena struct {
	attraction []float64
	positions  []int32
	next       int // the size of the next allocation
}

func (a *arena) reserve(count int) ([]float64, []int32) {
	if len(a.attraction) < count {
		size := max(count, a.next)
		a.attraction, a.positions = make([]float64, size), make([]int32, size)
		a.next = min(4*size, largestArena)
	}
	return a.attraction[:count], a.positions[:count]
}

func (a *arena) use(count int) {
	a.attraction, a.positions = a.attraction[count:], a.positions[count:]
}
