package cli

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/export"
)

// sweepTable is a sweep's result, in the shape of its JSON.
type sweepTable struct {
	Market      string      `json:"market"`
	Decay       string      `json:"decay"`
	Unit        string      `json:"unit"`
	TotalDemand float64     `json:"total_demand"`
	Cells       []sweepCell `json:"cells"`
}

type sweepCell struct {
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

	OwnBest *export.OwnBestJSON `json:"own_best_reply,omitempty"`
}

func newSweepTable(m *market.Market) sweepTable {
	return sweepTable{Market: m.Name, Decay: export.Decay(m), Unit: export.Unit(m), TotalDemand: m.TotalDemand()}
}

func (t *sweepTable) add(m *market.Market, cell engine.Cell, own *export.OwnBest) {
	result := cell.Result
	t.Cells = append(t.Cells, sweepCell{
		P: cell.P, R: cell.R, Status: result.Status, Objective: result.Objective, Bound: result.Bound, Gap: result.Gap(),
		Leader: m.SiteIDs(result.Leader), Follower: m.SiteIDs(result.Follower), Nodes: result.Work.Nodes, Seconds: result.Seconds,
		OwnBest: own.JSON(m),
	})
}

// print lays the cells out with a row for each p and a column for each r.
func (t *sweepTable) print(w io.Writer, ps, rs []int) {
	rows := [][]string{{"p"}}
	for _, r := range rs {
		rows[0] = append(rows[0], fmt.Sprintf("r = %d", r), "")
	}
	for _, p := range ps {
		rows = append(rows, append([]string{strconv.Itoa(p)}, slices.Repeat([]string{"-", ""}, len(rs))...))
	}
	unproven, seconds := 0, 0.0
	for _, cell := range t.Cells {
		share := shareText(cell.Objective, t.TotalDemand)
		if cell.Status != engine.Optimal {
			share += " (gap " + gapText(cell.Gap) + ")"
			unproven++
		}
		seconds += cell.Seconds
		copy(rows[1+slices.Index(ps, cell.P)][1+2*slices.Index(rs, cell.R):], []string{demandText(cell.Objective), share})
	}
	fmt.Fprintf(w, "The leader's demand, and its share of %.10g:\n\n", t.TotalDemand)
	printTable(w, "r"+strings.Repeat("rl", len(rs)), rows)
	t.printOwnBest(w)
	fmt.Fprintf(w, "\n%d of %s proven optimal, in %s\n", len(t.Cells)-unproven, counted(len(ps)*len(rs), "cell"), secondsText(seconds))
}

func (t *sweepTable) hasOwnBest() bool {
	return slices.ContainsFunc(t.Cells, func(cell sweepCell) bool { return cell.OwnBest != nil })
}

// printOwnBest lists the cells in which the follower's own best reply is not the most damaging one.
func (t *sweepTable) printOwnBest(w io.Writer) {
	if !t.hasOwnBest() {
		return
	}
	rows := [][]string{{"p", "r", "own best reply", "follower earns", "leader keeps", ""}}
	for _, cell := range t.Cells {
		if own := cell.OwnBest; own != nil {
			note := ""
			if own.Status != engine.Optimal {
				note = "not proven best"
			}
			rows = append(rows, []string{
				strconv.Itoa(cell.P), strconv.Itoa(cell.R), strings.Join(own.Follower, ", "), demandText(own.FollowerDemand), demandText(own.LeaderDemand), note,
			})
		}
	}
	fmt.Fprint(w, "\nEach value is against the most damaging reply. Where customers are out of the\nleader's reach, another reply can earn the follower more:\n\n")
	printTable(w, "rrlrrl", rows)
}

func (t *sweepTable) writeCSV(w io.Writer) error {
	rows := [][]string{{"p", "r", "status", "objective", "bound", "gap", "total_demand", "leader", "follower", "nodes", "seconds", "decay", "unit"}}
	for _, c := range t.Cells {
		rows = append(rows, []string{
			strconv.Itoa(c.P), strconv.Itoa(c.R), string(c.Status), exactText(c.Objective), exactText(c.Bound), exactText(c.Gap), exactText(t.TotalDemand),
			plaintext.Cell(strings.Join(c.Leader, "|")), plaintext.Cell(strings.Join(c.Follower, "|")),
			strconv.Itoa(c.Nodes), exactText(c.Seconds), t.Decay, plaintext.Cell(t.Unit),
		})
	}
	if t.hasOwnBest() {
		rows[0] = append(rows[0], "own_best_status", "own_best_follower", "own_best_follower_demand", "own_best_leader_demand")
		for k, c := range t.Cells {
			rows[1+k] = append(rows[1+k], ownBestCells(c.OwnBest)...)
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func ownBestCells(own *export.OwnBestJSON) []string {
	if own == nil {
		return make([]string, 4)
	}
	return []string{string(own.Status), plaintext.Cell(strings.Join(own.Follower, "|")), exactText(own.FollowerDemand), exactText(own.LeaderDemand)}
}
