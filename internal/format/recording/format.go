// Package recording writes and reads a solve's events together with its market.
//
// A recording is JSON Lines: a header, then one line for each site if the market
// has a table, then one line for each event. So any beginning of a recording
// that holds the market is a recording too. The format is described in
// docs/explorer.md. The package is not public.
package recording

import (
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
)

const (
	formatName = "firstmover-recording"
	version    = 2 // version 1 has no rule and no size exponent
)

// The tables that may follow the header.
const (
	distanceTable   = "distances"
	attractionTable = "attraction"
)

// unreachable stands for +Inf in a table, as JSON has no infinity.
const unreachable = -1

// The names of the market's enumerations, by value.
var (
	geometries = []string{market.Plane: "plane", market.Globe: "globe", market.Sketch: "sketch"}
	roles      = []string{
		market.Candidate: "", market.LeaderOnly: "leader-only", market.FollowerOnly: "follower-only",
		market.LeaderOwned: "leader", market.FollowerOwned: "follower", market.Closed: "closed",
	}
)

// stamp opens the header in every version.
type stamp struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type header struct {
	stamp
	Options      settings `json:"options"`
	Name         string   `json:"name"`
	Decay        string   `json:"decay,omitempty"`
	Rule         string   `json:"rule"`
	SizeExponent float64  `json:"size_exponent,omitempty"`
	Geometry     string   `json:"geometry"`
	Unit         string   `json:"unit,omitempty"`
	CRS          string   `json:"crs,omitempty"`
	Table        string   `json:"table,omitempty"`
	// Fingerprint shows whether the market was changed after the solve. A recording by another program may lack it.
	Fingerprint string  `json:"fingerprint,omitempty"`
	Customers   []place `json:"customers"`
	Sites       []place `json:"sites"`
}

// place is a customer or a site.
type place struct {
	ID     string  `json:"id"`
	Name   string  `json:"name,omitempty"`
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Demand float64 `json:"demand,omitempty"`
	Size   float64 `json:"size,omitempty"`
	Role   string  `json:"role,omitempty"`
}

// settings are the options that shape a solve's events.
type settings struct {
	P          int            `json:"p"`
	R          int            `json:"r"`
	Open       []int          `json:"open,omitempty"`
	Ban        []int          `json:"ban,omitempty"`
	Method     engine.Method  `json:"method,omitempty"`
	LP         engine.Backend `json:"lp,omitempty"`
	Textbook   bool           `json:"textbook,omitempty"`
	NoShortcut bool           `json:"no_shortcut,omitempty"`
	Threads    int            `json:"threads,omitempty"`
	TimeLimit  time.Duration  `json:"time_limit_ns,omitempty"`
	Gap        float64        `json:"gap,omitempty"`
}

func settingsOf(o engine.Options) settings {
	return settings{o.P, o.R, o.Open, o.Ban, o.Method, o.LP, o.Textbook, o.NoShortcut, o.Threads, o.TimeLimit, o.Gap}
}

func (s settings) options() engine.Options {
	return engine.Options{
		P: s.P, R: s.R, Open: s.Open, Ban: s.Ban, Method: s.Method, LP: s.LP, Textbook: s.Textbook,
		NoShortcut: s.NoShortcut, Threads: s.Threads, TimeLimit: s.TimeLimit, Gap: s.Gap,
	}
}
