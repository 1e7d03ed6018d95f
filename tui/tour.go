package tui

import (
	"math"
	"time"

	"firstmover/engine"
	"firstmover/internal/base/phrase"
)

// tour is a first solve for a newcomer. It starts slowly enough to read, and stops to explain
// the first event of each kind that has an introduction. The zero value does neither.
type tour struct {
	isSlow bool
	unmet  map[engine.Kind]bool
	notes  map[int]string // by event
}

func newTour() tour {
	t := tour{isSlow: true, unmet: map[engine.Kind]bool{}, notes: map[int]string{}}
	for kind := range phrase.Introductions {
		t.unmet[kind] = true
	}
	return t
}

// delay is the least time for which the event stays on the screen.
func (t *tour) delay(seq int) time.Duration {
	if !t.isSlow {
		return 0
	}
	return time.Duration(float64(readingTime) * math.Pow(readingSpeedUp, float64(max(seq, 0))))
}

// stopsAt reports whether the event is the first of its kind, and keeps its introduction if so.
func (t *tour) stopsAt(e engine.Event) bool {
	if !t.unmet[e.Kind] {
		return false
	}
	delete(t.unmet, e.Kind)
	t.notes[e.Seq] = phrase.Introductions[e.Kind]
	return true
}
