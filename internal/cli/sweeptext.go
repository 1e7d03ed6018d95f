package cli

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine"
	"firstmover/internal/base/impact"
	"firstmover/internal/format/export"
)

// printGrid lays the cells out with a row for each p and a column for each r.
// Where there are stores today, the row for p = 0 is there even if nobody asked for it.
func printGrid(w io.Writer, grid *export.Grid, ps, rs []int) {
	scale, today, cells := impact.Scale{Total: grid.TotalDemand}, grid.Cells[0].Today, len(ps)*len(rs)
	addsZero := today != nil && ps[0] > 0
	if addsZero {
		ps = append([]int{0}, ps...)
	}
	rows := [][]string{{"p"}}
	for _, r := range rs {
		rows[0] = append(rows[0], fmt.Sprintf("r = %d", r), "")
	}
	for _, p := range ps {
		rows = append(rows, append([]string{strconv.Itoa(p)}, slices.Repeat([]string{"-", ""}, len(rs))...))
	}
	put := func(p, r int, demand float64, remark string) {
		copy(rows[1+slices.Index(ps, p)][1+2*slices.Index(rs, r):], []string{scale.Amount(demand), scale.Share(demand) + remark})
	}
	proven, seconds := 0, 0.0
	for _, cell := range grid.Cells {
		remark := " (gap " + gapText(cell.Gap) + ")"
		if cell.Status == engine.Optimal {
			remark = ""
			proven++
		}
		seconds += cell.Seconds
		put(cell.P, cell.R, cell.Objective, remark)
		if addsZero && cell.DoingNothing != nil {
			put(0, cell.R, *cell.DoingNothing, map[bool]string{false: " (at most)"}[cell.DoingNothingKind == "exact"])
		}
	}
	fmt.Fprintf(w, "The leader's demand, and its share of %s:\n\n", scale.Whole())
	printTable(w, "r"+strings.Repeat("rl", len(rs)), rows)
	if today != nil {
		fmt.Fprintf(w, "\nToday the leader has %s (%s). With p = 0 it does nothing.\n", scale.Amount(*today), scale.Share(*today))
	}
	printGridsOwnBest(w, grid, scale)
	fmt.Fprintf(w, "\n%d of %s proven optimal, in %s\n", proven, counted(cells, "cell"), secondsText(seconds))
}

// printGridsOwnBest lists the cells in which the follower's own best reply is not the most damaging one.
func printGridsOwnBest(w io.Writer, grid *export.Grid, scale impact.Scale) {
	if !grid.HasOwnBest() {
		return
	}
	rows := [][]string{{"p", "r", "own best reply", "follower earns", "leader keeps", ""}}
	for _, cell := range grid.Cells {
		if own := cell.OwnBest; own != nil {
			note := ""
			if own.Status != engine.Optimal {
				note = "not proven best"
			}
			rows = append(rows, []string{
				strconv.Itoa(cell.P), strconv.Itoa(cell.R), strings.Join(own.Follower, ", "), scale.Amount(own.FollowerDemand), scale.Amount(own.LeaderDemand), note,
			})
		}
	}
	fmt.Fprint(w, "\nEach value is against the most damaging reply. Where customers are out of the\nleader's reach, another reply can earn the follower more:\n\n")
	printTable(w, "rrlrrl", rows)
}
