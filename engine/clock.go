package engine

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"firstmover/engine/bnc"
)

// minAlarm keeps a long pause just before the limit from spinning.
const minAlarm = 5 * time.Millisecond

// clock keeps solver time, which stands still while the solve waits for its listener.
type clock struct {
	mu       sync.Mutex
	began    time.Time // moved forward by each pause
	pausedAt time.Time
	alarm    *time.Timer

	separation atomic.Int64 // nanoseconds, summed over threads
}

// start begins the count. If the limit is positive, expire is called when solver time reaches it.
func (c *clock) start(limit time.Duration, expire func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.began = time.Now()
	if limit > 0 {
		c.alarm = time.AfterFunc(limit, func() { c.ring(limit, expire) })
	}
}

// ring sets the alarm again where pauses have left time on the clock.
func (c *clock) ring(limit time.Duration, expire func()) {
	left := limit - c.elapsed()
	c.mu.Lock()
	defer c.mu.Unlock()
	if left <= 0 {
		expire()
	} else if c.alarm != nil {
		c.alarm.Reset(max(left, minAlarm))
	}
}

func (c *clock) stop() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.alarm != nil {
		c.alarm.Stop()
		c.alarm = nil
	}
}

func (c *clock) elapsed() time.Duration {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.pausedAt.IsZero() {
		return c.pausedAt.Sub(c.began)
	}
	return time.Since(c.began)
}

func (c *clock) pause() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pausedAt = time.Now()
}

func (c *clock) resume() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.began, c.pausedAt = c.began.Add(time.Since(c.pausedAt)), time.Time{}
}

func (c *clock) separating() time.Duration { return time.Duration(c.separation.Load()) }

func (c *clock) chargeSeparation(since time.Duration) { c.separation.Add(int64(c.elapsed() - since)) }

// timeSeparation makes the problem count what the paper calls cut time, so that the search itself needs no clock.
func (c *clock) timeSeparation(problem bnc.Problem) bnc.Problem {
	plugins := timed{problem.Objective, problem.Separator, c}
	problem.Objective, problem.Separator = plugins, plugins
	return problem
}

type timed struct {
	bnc.Objective
	separator bnc.Separator
	clock     *clock
}

func (t timed) Separate(ctx context.Context, query bnc.Query) []bnc.Violated {
	defer t.clock.chargeSeparation(t.clock.elapsed())
	return t.separator.Separate(ctx, query)
}

func (t timed) Evaluate(ctx context.Context, sites []int, cutoff float64) bnc.Evaluation {
	defer t.clock.chargeSeparation(t.clock.elapsed())
	return t.Objective.Evaluate(ctx, sites, cutoff)
}
