// Package parallel shares loops between threads.
//
// The package is not public.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// minSharedWork is the number of simple operations that pays for waking another thread.
const minSharedWork = 200_000

// Threads is the number of threads that a loop may use.
type Threads int

// For runs the job over the range 0..count, where each item takes about cost
// operations. It uses several threads where that pays, each on a part of the range.
func (t Threads) For(count, cost int, job func(from, to int)) {
	parts := min(int(t), count, count*cost/minSharedWork)
	if parts <= 1 {
		job(0, count)
		return
	}
	Together(parts, func(part int) { job(count*part/parts, count*(part+1)/parts) })
}

// Together runs the job count times at once, and waits for all. A panic in any
// is raised again in the caller, where it can be recovered.
func Together(count int, job func(k int)) {
	var (
		helpers sync.WaitGroup
		failure atomic.Pointer[string]
	)
	guarded := func(k int) {
		defer func() {
			if cause := recover(); cause != nil {
				report := fmt.Sprintf("%v\n%s", cause, debug.Stack())
				failure.CompareAndSwap(nil, &report)
			}
		}()
		job(k)
	}
	for k := 1; k < count; k++ {
		helpers.Go(func() { guarded(k) })
	}
	guarded(0)
	helpers.Wait()
	if report := failure.Load(); report != nil {
		panic(*report)
	}
}
