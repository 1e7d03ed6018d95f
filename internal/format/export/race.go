package export

import (
	"io"
	"math"
	"strconv"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
)

// Race is the formulations' solves of one problem, as far as each has come, in the shape of its JSON.
type Race struct {
	MarketJSON
	P     int        `json:"p"`
	R     int        `json:"r"`
	Lanes []raceLane `json:"lanes"`
}

type raceLane struct {
	Method    engine.Method `json:"method"`
	Status    engine.Status `json:"status"`
	RootBound *float64      `json:"root_bound"` // nil until the root node ends
	Nodes     int           `json:"nodes"`
	Cuts      int           `json:"cut_count"`
	raceSample
	Curve []raceSample `json:"curve"`
}

type raceSample struct {
	Seconds   float64 `json:"seconds"`
	Objective float64 `json:"objective"`
	Bound     float64 `json:"bound"`
	Gap       float64 `json:"gap"`
}

// running is the status of a lane that has not ended.
const running engine.Status = "running"

// NewRace has no lane yet.
func NewRace(m *market.Market, options engine.Options) *Race {
	return &Race{MarketJSON: NewMarketJSON(m), P: options.P, R: options.R}
}

// Add takes a lane: its latest event, its curve over the logarithm of seconds to base 10, and its root bound, or 0 while in the root node.
func (r *Race) Add(method engine.Method, latest engine.Event, curve history.Curve, rootBound float64) {
	lane := raceLane{
		Method: method, Status: running, Nodes: latest.Work.Nodes, Cuts: latest.Work.Cuts.Total(),
		raceSample: raceSample{latest.Seconds, latest.Best, latest.Bound, latest.Gap()}, Curve: []raceSample{},
	}
	if latest.Result != nil {
		lane.Status = latest.Result.Status
	}
	if rootBound > 0 {
		lane.RootBound = &rootBound
	}
	for _, sample := range curve {
		gap := engine.Event{Best: sample.Best, Bound: sample.Bound}.Gap()
		lane.Curve = append(lane.Curve, raceSample{math.Pow(10, sample.X), sample.Best, sample.Bound, gap})
	}
	r.Lanes = append(r.Lanes, lane)
}

// WriteJSON writes each lane with its curve.
func (r *Race) WriteJSON(w io.Writer) error { return Encode(w, r) }

// WriteCSV writes a line for each point of each curve, for plotting.
func (r *Race) WriteCSV(w io.Writer) error {
	rows := [][]string{{"method", "seconds", "objective", "bound", "gap", "final_status", "p", "r", "rule", "decay"}}
	for _, lane := range r.Lanes {
		for _, s := range lane.Curve {
			rows = append(rows, []string{
				string(lane.Method), Number(s.Seconds), Number(s.Objective), Number(s.Bound), Number(s.Gap),
				string(lane.Status), strconv.Itoa(r.P), strconv.Itoa(r.R), r.Rule, r.Decay,
			})
		}
	}
	return WriteRows(w, rows)
}
