package export

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/plaintext"
)

// Grid is the optima over ranges of p and r, from a sweep or from Compare, in the shape of its JSON.
type Grid struct {
	MarketJSON
	TotalDemand float64    `json:"total_demand"`
	Cells       []GridCell `json:"cells"`

	market *market.Market
}

// GridCell is the solve of one pair of budgets.
type GridCell struct {
	P         int           `json:"p"`
	R         int           `json:"r"`
	Status    engine.Status `json:"status"`
	Objective float64       `json:"objective"`
	Bound     float64       `json:"bound"`
	Gap       float64       `json:"gap"`
	Leader    []string      `json:"leader"`
	Follower  []string      `json:"follower"`
	Nodes     int           `json:"nodes"`
	Seconds   float64       `json:"seconds"`
	FiguresJSON

	OwnBest *OwnBestJSON `json:"own_best_reply,omitempty"`
}

// NewGrid has no cell yet.
func NewGrid(m *market.Market) *Grid {
	return &Grid{MarketJSON: NewMarketJSON(m), TotalDemand: m.TotalDemand(), Cells: []GridCell{}, market: m}
}

// Add takes a cell with what FindOwnBest and DoingNothing return for it. Either may be nil.
func (g *Grid) Add(cell engine.Cell, own *OwnBest, doingNothing *engine.Reply) {
	m, result := g.market, cell.Result
	g.Cells = append(g.Cells, GridCell{
		P: cell.P, R: cell.R, Status: result.Status, Objective: result.Objective, Bound: result.Bound, Gap: result.Gap(),
		Leader: siteIDs(m, result.Leader), Follower: siteIDs(m, result.Follower), Nodes: result.Work.Nodes, Seconds: result.Seconds,
		FiguresJSON: newFiguresJSON(m, result.Leader, doingNothing), OwnBest: own.JSON(m),
	})
}

// HasOwnBest reports whether the follower's own best reply differs in any cell.
func (g *Grid) HasOwnBest() bool {
	return slices.ContainsFunc(g.Cells, func(cell GridCell) bool { return cell.OwnBest != nil })
}

// WriteJSON writes the object that sweep --json prints.
func (g *Grid) WriteJSON(w io.Writer) error { return Encode(w, g) }

// WriteCSV writes a line for each cell.
func (g *Grid) WriteCSV(w io.Writer) error {
	header := []string{"p", "r", "status", "objective", "bound", "gap", "total_demand", "leader", "follower", "nodes", "seconds", "decay", "unit"}
	hasOwnBest, hasStores := g.HasOwnBest(), impact.HasStores(g.market)
	if hasOwnBest {
		header = append(header, "own_best_status", "own_best_follower", "own_best_follower_demand", "own_best_leader_demand")
	}
	header = append(header, "rule")
	if hasStores {
		header = append(header, "today", "doing_nothing", "before_reply")
	}
	rows := [][]string{header}
	for _, c := range g.Cells {
		row := []string{
			strconv.Itoa(c.P), strconv.Itoa(c.R), string(c.Status), Number(c.Objective), Number(c.Bound), Number(c.Gap), Number(g.TotalDemand),
			IDsCell(c.Leader), IDsCell(c.Follower), strconv.Itoa(c.Nodes), Number(c.Seconds), g.Decay, plaintext.Cell(g.Unit),
		}
		if hasOwnBest {
			row = append(row, c.OwnBest.cells()...)
		}
		row = append(row, g.Rule)
		if hasStores {
			row = append(row, optional(c.Today), optional(c.DoingNothing), optional(c.BeforeReply))
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows) // scripts read this file, and it has never had a byte-order mark
}

func (own *OwnBestJSON) cells() []string {
	if own == nil {
		return make([]string, 4)
	}
	return []string{string(own.Status), IDsCell(own.Follower), Number(own.FollowerDemand), Number(own.LeaderDemand)}
}

// IDsCell puts several ids in one cell of a CSV file.
func IDsCell(ids []string) string { return plaintext.Cell(strings.Join(ids, "|")) }
