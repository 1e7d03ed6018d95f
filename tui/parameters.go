package tui

import (
	"math"
	"time"
)

// Pacing. A classroom market is solved once in silence, to count its events, and then played to last about playTime.
const (
	frameTime       = 50 * time.Millisecond // between two batches of events: smooth to the eye, and cheap beside the solve
	maxBatch        = 4096                  // bounds the events that wait for the screen, and the time that folding them takes
	classroomPairs  = 200_000               // customers × sites: few enough that a second solve goes unnoticed
	classroomEvents = 15_000                // more would be a blur in playTime
	rehearsalTime   = 3 * time.Second       // a slower solve is worth watching at full speed
	playTime        = 30 * time.Second      // as long as a newcomer watches
	slowestPace     = 2                     // steps a second; any slower looks stuck
	openingPace     = 4                     // readable, until the events are counted
	readingTime     = 4 * time.Second       // for the first sentence of a tour
	readingSpeedUp  = 0.9                   // each later one gets this part of the time before, so a tour reaches its pace within a minute
	worthKeeping    = 10 * time.Second      // of solver time: a shorter solve is not asked about before it is discarded
	progressTime    = 4 * frameTime         // how often What if looks at a long solve's incumbent
	ownBestTime     = 5 * time.Second       // an export's search for the further replies that it reports; quitting waits for it
	statusTime      = 8 * time.Second       // enough to read two lines
)

// paces are the steps a second that the keys go through, each about twice the last.
var paces = []int{1, 2, 4, 8, 15, 30, 60, 120, 250, 500, 1000, FullSpeed}

// Sizes, in cells. Each screen's layout holds its own proportions.
const (
	minWidth, minHeight         = 40, 12 // the smallest window in which a screen says anything useful
	severalWidth, severalHeight = 70, 20 // the smallest in which several views are readable at once
	pageWidth, leastPageWidth   = 76, 48 // a page's lines are short enough to read, and its frame long enough for its note
	longSentence                = 150    // most captions are shorter
)

// Input.
const (
	suggestedP, suggestedR = 3, 2       // for a file: quick to prove, and not trivial
	maxAnswer              = 4096       // room for a long path, or a list of a few hundred sites
	maxTyped               = 16         // more digits than any lesson's answer needs
	mostCompletions        = 200        // more than anyone scrolls through
	mostOffers             = 8          // the completions in view, which leave most of the screen in sight
	firstKeys              = 5          // of a screen, at the top of its help
	runnersUp              = 12         // as many replies as a large window lists
	zoomStep               = math.Sqrt2 // doubles the map's scale in two steps
	panSteps               = 6          // across the map, so that the eye can follow
)
