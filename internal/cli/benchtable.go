package cli

import (
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"firstmover/engine/market"
	"firstmover/internal/format/bench"
)

// benchTable prints each run as it ends, so its columns have their widths in advance.
type benchTable struct {
	out    io.Writer
	widths []int
	begun  bool
	// withPublished adds the columns of the published runs.
	withPublished bool
}

const (
	benchLayout = "lrrlrlrrrrrrlrrrr"
	ourColumns  = 12 // the published run's follow
)

var benchHeader = []string{
	"file", "p", "r", "", "objective", "check", "gap%", "root%", "nodes", "cuts", "cut s", "time s",
	"|", "gap%", "root%", "nodes", "time s",
}

func newBenchTable(out io.Writer, jobs []bench.Job, withPublished bool) *benchTable {
	widths := []int{4, 2, 2, 3, 11, 5, 5, 5, 7, 6, 6, 7, 1, 5, 5, 7, 7}
	for _, job := range jobs {
		widths[0] = max(widths[0], runewidth.StringWidth(caseName(job.Problem)))
	}
	return &benchTable{out: out, widths: widths, withPublished: withPublished}
}

// caseName is the file's bare name, with the rule where that is not the default.
func caseName(problem bench.Problem) string {
	name := strings.TrimSuffix(path.Base(problem.File), path.Ext(problem.File))
	if problem.Rule == market.PartiallyBinary.String() {
		return name
	}
	return name + " (" + problem.Rule + ")"
}

func (t *benchTable) printHeader() {
	ours := tableRow(benchLayout, t.widths, benchHeader[:ourColumns])
	if !t.withPublished {
		fmt.Fprintln(t.out, ours)
		return
	}
	fmt.Fprintf(t.out, "%-*s  |  published\n", runewidth.StringWidth(ours), "firstmover")
	fmt.Fprintln(t.out, tableRow(benchLayout, t.widths, benchHeader))
}

func (t *benchTable) printRun(run bench.Run) {
	if !t.begun {
		t.begun = true
		t.printHeader()
	}
	row := []string{
		caseName(run.Problem), strconv.Itoa(run.P), strconv.Itoa(run.R), string(run.Method), demandText(run.Objective), string(run.Check),
		percentCell(run.Gap), percentCell(run.RootGap), strconv.Itoa(run.Nodes), strconv.Itoa(run.Cuts),
		fmt.Sprintf("%.2f", run.CutSeconds), fmt.Sprintf("%.2f", run.Seconds),
	}
	if t.withPublished {
		row = append(row, "|")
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
	if ours, paper := bench.BesidePaper(runs); paper.Runs > 0 && !t.withPublished {
		fmt.Fprintf(t.out, "\nThe paper proves the cases of %s here. Its fastest formulation takes %.2f s for them, on other hardware.\n", counted(paper.Runs, "run"), paper.Seconds)
		fmt.Fprintf(t.out, "firstmover took %.2f s, and proved %d.\n", ours.Seconds, ours.Proven)
	}
}

func (t *benchTable) printTotals(totals []bench.Total) {
	rows := [][]string{{"method", "runs", "proven", "time s"}}
	for _, total := range totals {
		rows = append(rows, append([]string{string(total.Method)}, tallyCells(total.Ours)...))
	}
	if !t.withPublished {
		printTable(t.out, "lrrr", rows)
		return
	}
	rows[0] = append(rows[0], "|", "published runs", "proven", "time s")
	for k, total := range totals {
		rows[1+k] = slices.Concat(rows[1+k], []string{"|"}, tallyCells(total.Published))
	}
	printTable(t.out, "lrrrlrrr", rows)
	fmt.Fprintln(t.out, "\nThe published times come from other hardware.")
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
