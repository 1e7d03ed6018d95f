package cli

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/input"
	"firstmover/internal/plaintext"
	"firstmover/internal/safefile"
)

type sweepRequest struct {
	market marketFlags
	ps, rs budgets
	pinFlags
	searchFlags
	out    string
	asJSON bool
}

func sweepCommand() *cobra.Command {
	var request sweepRequest
	cmd := &cobra.Command{
		Use:               "sweep FILE -p LIST -r LIST",
		Short:             "Tabulate the optimum over ranges of p and r",
		Long:              "Tabulate the optimum over ranges of p and r. The limits apply to each cell.",
		Example:           "  firstmover sweep sample:river-towns -p 2..10 -r 2,5",
		Args:              needs(aMarket),
		ValidArgsFunction: completeMarket,
		RunE:              func(cmd *cobra.Command, args []string) error { return request.run(cmd, args[0]) },
	}
	cmd.Flags().VarP(&request.ps, "leader-sites", "p", "the leader's budgets, such as 2..10")
	cmd.Flags().VarP(&request.rs, "follower-sites", "r", "the follower's budgets, such as 2,5")
	request.pinFlags.register(cmd)
	request.searchFlags.register(cmd)
	addJSONFlag(cmd, &request.asJSON)
	cmd.Flags().StringVar(&request.out, "out", "", "write the cells to `FILE` as CSV")
	request.market.register(cmd)
	return cmd
}

func (r *sweepRequest) run(cmd *cobra.Command, source string) error {
	r.limitThreads()
	loaded, err := r.market.load(cmd, source)
	if err != nil {
		return err
	}
	if err := r.check(loaded); err != nil {
		return badInput(err)
	}
	table, err := r.sweep(cmd, loaded.Market)
	if len(table.Cells) == 0 {
		return err
	}
	if r.out != "" {
		err = cmp.Or(err, safefile.Write(r.out, table.writeCSV))
	}
	if r.asJSON {
		return cmp.Or(err, printJSON(cmd.OutOrStdout(), table))
	}
	printChoices(cmd.OutOrStdout(), loaded)
	fmt.Fprintln(cmd.OutOrStdout(), marketLine(loaded.Market))
	table.print(cmd.OutOrStdout(), r.ps, r.rs)
	return err
}

func (r *sweepRequest) check(loaded *input.Loaded) error {
	if loaded.Sample && r.ps == nil {
		r.ps = span(max(len(r.open), 1), loaded.P)
	}
	if loaded.Sample && r.rs == nil {
		r.rs = span(1, loaded.R)
	}
	if r.ps == nil || r.rs == nil {
		return badInputf("say which budgets to try, such as -p 2..10 -r 2,5")
	}
	return cmp.Or(r.pin(&r.search, loaded.Market), checkOutputs(loaded.Paths, r.out))
}

func (r *sweepRequest) sweep(cmd *cobra.Command, m *market.Market) (sweepTable, error) {
	table := newSweepTable(m)
	progress := startProgress(cmd.ErrOrStderr())
	defer progress.stop()
	announce := func() {
		progress.begin(fmt.Sprintf("cell %d of %d  ", len(table.Cells)+1, len(r.ps)*len(r.rs)))
	}
	announce()
	r.search.Listen = progress.listener(nil)
	err := engine.Sweep(cmd.Context(), m, r.search, r.ps, r.rs, func(cell engine.Cell) {
		table.add(m, cell)
		announce()
	})
	return table, err
}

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
}

func newSweepTable(m *market.Market) sweepTable {
	return sweepTable{Market: m.Name, Decay: decayName(m), Unit: unitName(m), TotalDemand: m.TotalDemand()}
}

func (t *sweepTable) add(m *market.Market, cell engine.Cell) {
	result := cell.Result
	t.Cells = append(t.Cells, sweepCell{
		P: cell.P, R: cell.R, Status: result.Status, Objective: result.Objective, Bound: result.Bound, Gap: result.Gap(),
		Leader: m.SiteIDs(result.Leader), Follower: m.SiteIDs(result.Follower), Nodes: result.Work.Nodes, Seconds: result.Seconds,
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
	fmt.Fprintf(w, "\n%d of %s proven optimal, in %s\n", len(t.Cells)-unproven, counted(len(ps)*len(rs), "cell"), secondsText(seconds))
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
	return csv.NewWriter(w).WriteAll(rows)
}
