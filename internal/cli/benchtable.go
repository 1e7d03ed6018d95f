package cli

import (
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"firstmover/internal/format/bench"
)

// benchTable prints each run as it ends, so its columns have their widths in advance.
type benchTable struct {
	out    io.Writer
	widths []int
	begun  bool
}

const (
	benchLayout = "lrrlrlrrrrrrlrrrr"
	ourColumns  = 12 // the published run's follow
)

var benchHeader = []string{
	"file", "p", "r", "", "objective", "check", "gap%", "root%", "nodes", "cuts", "cut s", "time s",
	"|", "gap%", "root%", "nodes", "time s",
}

func newBenchTable(out io.Writer, jobs []bench.Job) *benchTable {
	widths := []int{4, 2, 2, 3, 11, 5, 5, 5, 7, 6, 6, 7, 1, 5, 5, 7, 7}
	for _, job := range jobs {
		widths[0] = max(widths[0], runewidth.StringWidth(shortName(job.File)))
	}
	return &benchTable{out: out, widths: widths}
}

func shortName(file string) string { return strings.TrimSuffix(path.Base(file), path.Ext(file)) }

func (t *benchTable) printRun(run bench.Run) {
	if !t.begun {
		t.begun = true
		ours := runewidth.StringWidth(tableRow(benchLayout, t.widths, benchHeader[:ourColumns]))
		fmt.Fprintf(t.out, "%-*s  |  published\n", ours, "firstmover")
		fmt.Fprintln(t.out, tableRow(benchLayout, t.widths, benchHeader))
	}
	row := []string{
		shortName(run.File), strconv.Itoa(run.P), strconv.Itoa(run.R), string(run.Method), demandText(run.Objective), string(run.Check),
		percentCell(run.Gap), percentCell(run.RootGap), strconv.Itoa(run.Nodes), strconv.Itoa(run.Cuts),
		fmt.Sprintf("%.2f", run.CutSeconds), fmt.Sprintf("%.2f", run.Seconds), "|",
	}
	if p := run.Published; p != nil {
		row = append(row, percentCell(p.Gap()), percentCell(p.RootGap()), strconv.Itoa(p.Nodes), fmt.Sprintf("%.2f", p.Seconds))
	}
	fmt.Fprintln(t.out, tableRow(benchLayout, t.widths, row))
}

func percentCell(gap float64) string { return fmt.Sprintf("%.2f", 100*gap) }

func (t *benchTable) printSummary(runs []bench.Run, planned, resumed int) {
	if len(runs) == 0 && planned > 0 {
		return
	}
	fmt.Fprintf(t.out, "\n%d of %s ended: %d ok (proven at the listed optimum), %d open at the limit, %d wrong.\n",
		len(runs), counted(planned, "run"), countChecks(runs, bench.Proven), countChecks(runs, bench.Open), countChecks(runs, bench.Wrong))
	if resumed > 0 {
		fmt.Fprintf(t.out, "%d came from the results file.\n", resumed)
	}
	if totals := bench.Totals(runs); len(totals) > 0 {
		fmt.Fprintln(t.out)
		t.printTotals(totals)
	}
}

func (t *benchTable) printTotals(totals []bench.Total) {
	rows := [][]string{{"method", "runs", "proven", "time s", "|", "published runs", "proven", "time s"}}
	anyPublished := false
	for _, total := range totals {
		anyPublished = anyPublished || total.Published.Runs > 0
		row := append([]string{string(total.Method)}, tallyCells(total.Ours)...)
		rows = append(rows, append(append(row, "|"), tallyCells(total.Published)...))
	}
	printTable(t.out, "lrrrlrrr", rows)
	if anyPublished {
		fmt.Fprintln(t.out, "\nThe published times come from other hardware.")
	}
}

func tallyCells(tally bench.Tally) []string {
	return []string{strconv.Itoa(tally.Runs), strconv.Itoa(tally.Proven), fmt.Sprintf("%.2f", tally.Seconds)}
}

func countChecks(runs []bench.Run, check bench.Check) (count int) {
	for _, run := range runs {
		if run.Check == check {
			count++
		}
	}
	return count
}
