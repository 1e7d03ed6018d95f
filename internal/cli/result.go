package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/impact"
	"firstmover/internal/format/export"
)

// printResult writes a solve's result as plain text.
func printResult(w io.Writer, plan export.Plan, options engine.Options, result engine.Result) {
	printHeading(w, plan.Market, options.P, options.R)
	if answer := plan.TargetAnswer(); answer != "" {
		printProse(w, answer)
	}
	fmt.Fprintln(w, verdict(plan.Market, options.P, result))
	if len(result.Leader) == options.P {
		printPlan(w, plan)
	}
	fmt.Fprintf(w, "\n%s\n", workLine(plan.Market, options, result))
}

// printEarlierResult writes the result of a solve that the explorer or a recording holds.
func printEarlierResult(cmd *cobra.Command, m *market.Market, options engine.Options, result engine.Result) error {
	plan, err := completeBriefly(cmd.Context(), export.Solved(m, options, result))
	printResult(cmd.OutOrStdout(), plan, options, result)
	return err
}

func printHeading(w io.Writer, m *market.Market, p, r int) {
	fmt.Fprintf(w, "%s\n%s\n\n", marketLine(m), budgetsLine(p, r))
}

func budgetsLine(p, r int) string {
	switch {
	case p == 0 && r == 0:
		return "Neither firm opens a site."
	case p == 0:
		return fmt.Sprintf("The leader stands still, and the follower opens %s.", counted(r, "site"))
	case r == 0:
		return fmt.Sprintf("The leader opens %s, and the follower stands still.", counted(p, "site"))
	}
	return fmt.Sprintf("The leader opens %s and the follower %d.", counted(p, "site"), r)
}

// marketLine names the market, with the model that its numbers rest on.
func marketLine(m *market.Market) string {
	return printable(fmt.Sprintf("%s: %s, %s, %s", m.Name, counted(len(m.Customers), "customer"), counted(len(m.Sites), "site"), strings.Join(export.Model(m), ", ")))
}

var stopReasons = map[engine.Status]string{
	engine.GapLimit:    "Stopped at the gap limit",
	engine.TimeLimit:   "Stopped at the time limit",
	engine.Interrupted: "Interrupted",
}

// verdict says what is proven, and no more.
func verdict(m *market.Market, p int, result engine.Result) string {
	kept := demandShare(m, result.Objective)
	if result.Status == engine.Optimal {
		return fmt.Sprintf("Proven optimal: the leader keeps %s.", kept)
	}
	stopped, bound := stopReasons[result.Status], impact.ScaleOf(m).Amount(result.Bound)
	switch {
	case len(result.Leader) < p:
		return fmt.Sprintf("%s before the first plan.\nNo plan keeps more than %s.", stopped, bound)
	case !result.Exact:
		kept = "at least " + kept + ".\nThat is a lower bound: the reply below is the most damaging found, and another may take more"
	}
	return fmt.Sprintf("%s: the best plan so far keeps %s.\nNo plan keeps more than %s, a gap of %s.", stopped, kept, bound, gapText(result.Gap()))
}

func demandShare(m *market.Market, demand float64) string {
	if m.TotalDemand() == 0 {
		return "0, as the market has no demand"
	}
	scale := impact.ScaleOf(m)
	return fmt.Sprintf("%s of %s (%s)", scale.Amount(demand), scale.Whole(), scale.Share(demand))
}

// oldStoreRows is the most rows that one firm's existing stores take.
const oldStoreRows = 6

// printPlan follows a verdict with what the plan gains, and with each store's demand.
func printPlan(w io.Writer, plan export.Plan) {
	printFigures(w, plan)
	printWordsAndNumbers(w, plan.NewTable())
	printWordsAndNumbers(w, plan.OldTable(oldStoreRows))
	if notes := plan.Notes(); len(notes) > 0 {
		fmt.Fprintln(w)
		printProse(w, notes...)
	}
	printOwnBest(w, plan)
}

func printFigures(w io.Writer, plan export.Plan) {
	figures, scale := plan.Figures(), impact.ScaleOf(plan.Market)
	if len(figures) == 0 {
		return
	}
	rows := [][]string{{"the leader", "demand", "share", "points"}}
	for _, figure := range figures {
		rows = append(rows, []string{figure.Name, figure.Bound + scale.Amount(figure.Demand), scale.Share(figure.Demand), scale.Points(figure.Demand - plan.Today.Leader)})
	}
	rows[1][3] = "" // today is what the points count from
	fmt.Fprintln(w)
	printTable(w, "lrrr", rows)
	if gain := plan.Gain(); gain != "" {
		printProse(w, gain)
	}
}

func printWordsAndNumbers(w io.Writer, table impact.Table) {
	if len(table.Rows) > 0 {
		fmt.Fprintln(w)
		printTable(w, strings.Repeat("l", table.Words)+strings.Repeat("r", len(table.Header)-table.Words), append([][]string{table.Header}, table.Rows...))
	}
}

func workLine(m *market.Market, options engine.Options, result engine.Result) string {
	method := strings.ToUpper(string(options.MethodFor(m)))
	if options.Textbook {
		method = "Textbook " + method
	}
	if options.LP == engine.HiGHS {
		method += " on HiGHS"
	}
	return fmt.Sprintf("%s: objective %s, %s, %s, root gap %.2f%%, %s", method, demandText(result.Objective), counted(result.Work.Nodes, "node"),
		counted(result.Work.Cuts.Total(), "cut"), 100*result.RootGap(), secondsText(result.Seconds))
}
