package cli

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/format/export"
)

// printResult writes a solve's result as plain text.
func printResult(w io.Writer, m *market.Market, options engine.Options, result engine.Result, own *export.OwnBest) {
	printHeading(w, m, options.P, options.R)
	fmt.Fprintln(w, verdict(m, result))
	if len(result.Leader) > 0 {
		fmt.Fprintln(w)
		printFacilities(w, m, result.Leader, result.Follower)
		printOwnBest(w, m, result.Leader, result.Follower, own)
	}
	fmt.Fprintf(w, "\n%s\n", workLine(options, result))
}

// printEarlierResult writes the result of a solve that the explorer or a recording holds.
func printEarlierResult(cmd *cobra.Command, m *market.Market, options engine.Options, result engine.Result) error {
	own, err := ownBestBriefly(cmd.Context(), m, result.Leader, result.Follower, options.R)
	printResult(cmd.OutOrStdout(), m, options, result, own)
	return err
}

func printHeading(w io.Writer, m *market.Market, p, r int) {
	fmt.Fprintf(w, "%s\nThe leader opens %s and the follower %d.\n\n", marketLine(m), counted(p, "site"), r)
}

// marketLine names the market, with the law and the unit that its numbers rest on.
func marketLine(m *market.Market) string {
	law := fmt.Sprintf("decay %s, distances in %s", m.Decay, export.Unit(m))
	if m.Attraction != nil {
		law = "attraction as given"
	}
	return printable(fmt.Sprintf("%s: %s, %s, %s", m.Name, counted(len(m.Customers), "customer"), counted(len(m.Sites), "site"), law))
}

var stopReasons = map[engine.Status]string{
	engine.GapLimit:    "Stopped at the gap limit",
	engine.TimeLimit:   "Stopped at the time limit",
	engine.Interrupted: "Interrupted",
}

// verdict says what is proven, and no more.
func verdict(m *market.Market, result engine.Result) string {
	kept := demandShare(m, result.Objective)
	if result.Status == engine.Optimal {
		return fmt.Sprintf("Proven optimal: the leader keeps %s.", kept)
	}
	stopped, bound := stopReasons[result.Status], demandText(result.Bound)
	switch {
	case len(result.Leader) == 0:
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
	return fmt.Sprintf("%s of %.10g (%s)", demandText(demand), m.TotalDemand(), shareText(demand, m.TotalDemand()))
}

// printFacilities lists each facility with the demand that it captures.
func printFacilities(w io.Writer, m *market.Market, leader, follower []int) {
	outcome := m.Play(leader, follower)
	rows := [][]string{{"firm", "site", "", "demand", "share", ""}}
	for _, facility := range outcome.Facilities {
		site, note := m.Sites[facility.Site], ""
		if site.Name != "" {
			rows[0][2] = "name"
		}
		if facility.Existing {
			note = "existing"
		}
		rows = append(rows, []string{facility.Firm.String(), site.ID, site.Name, demandText(facility.Demand), shareText(facility.Demand, m.TotalDemand()), note})
	}
	if outcome.Unserved > 0 {
		rows = append(rows, []string{"neither", "", "", demandText(outcome.Unserved), shareText(outcome.Unserved, m.TotalDemand()), "out of reach"})
	}
	printTable(w, "lllrrl", rows)
}

func workLine(options engine.Options, result engine.Result) string {
	method := strings.ToUpper(string(cmp.Or(options.Method, engine.EF)))
	if options.Textbook {
		method = "Textbook " + method
	}
	if options.LP == engine.HiGHS {
		method += " on HiGHS"
	}
	return fmt.Sprintf("%s: %s, %s, root gap %.2f%%, %s", method, counted(result.Work.Nodes, "node"),
		counted(result.Work.Cuts.Total(), "cut"), 100*result.RootGap(), secondsText(result.Seconds))
}
