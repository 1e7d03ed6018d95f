package cli

import (
	"io"

	"github.com/spf13/cobra"

	"firstmover/internal/format/input"
)

func checkCommand() *cobra.Command {
	var market marketFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check FILE",
		Short: "Say what was read from a market's files, and any warning",
		Long: `Read a market as solve would, and say what was found: the columns chosen, the
counts, the unit of distance, what the decay means there, and an estimate of
the memory needed.`,
		Example: `  firstmover check towns.xlsx
  firstmover check tracts.csv --sites stores.csv --distances minutes.csv --decay exp:0.2`,
		Args:              needs(aMarket),
		ValidArgsFunction: completeMarket,
		RunE: func(cmd *cobra.Command, args []string) error {
			draft, err := market.check(cmd, args[0])
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(cmd.OutOrStdout(), draft.Report)
			}
			printReport(cmd.OutOrStdout(), draft.Report)
			return nil
		},
	}
	market.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}

func printReport(w io.Writer, report input.Report) {
	var rows [][]string
	for _, fact := range report.Facts() {
		rows = append(rows, []string{fact.Label, fact.Text})
	}
	for _, warning := range report.Warnings {
		rows = append(rows, []string{"Warning", warning})
	}
	printTable(w, "ll", rows)
}
