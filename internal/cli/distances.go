package cli

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"firstmover/internal/base/safefile"
	"firstmover/internal/format/input"
)

func distancesCommand() *cobra.Command {
	var market marketFlags
	var out string
	cmd := &cobra.Command{
		Use:   "distances FILE",
		Short: "Write a market's distances as a table, for --distances to read",
		Long: `Write the distance from each customer to each site as a long table: customer,
site, and the unit. Routes on --roads then need to be found only once.`,
		Example: `  firstmover distances tracts.shp --rival stores.csv --roads city.osm.pbf --out minutes.csv
  firstmover solve tracts.shp --rival stores.csv --distances minutes.csv -p 3 -r 2`,
		Args:              needs(aMarket),
		ValidArgsFunction: completeMarket,
		RunE: func(cmd *cobra.Command, args []string) error {
			return writeDistances(cmd, &market, args[0], out)
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "write the table to `FILE` (default: standard output)")
	market.register(cmd)
	return cmd
}

func writeDistances(cmd *cobra.Command, market *marketFlags, file, out string) error {
	if out != "" {
		if err := safefile.Check(out); err != nil { // before the routing, which may be long
			return badInput(err)
		}
	}
	warnOfOtherFormats(cmd, out)
	draft, err := market.check(cmd, file)
	if err != nil {
		return err
	}
	if draft.Spec.Attraction != nil {
		return badInputf("a market given by --attraction has no distances; leave out the flag")
	}
	report := draft.Report
	report.Warnings = slices.DeleteFunc(report.Warnings, report.IsAboutDecay)
	printRemarks(cmd.ErrOrStderr(), report)
	write := func(w io.Writer) error { return input.WriteDistances(cmd.Context(), w, &draft.Spec) }
	return deliver(cmd, out, draft.Paths, write, "It has "+counted(report.Customers, "customer")+" and "+counted(report.Sites, "site")+".")
}

// deliver writes to standard output, or else to a file that is none of the inputs, of which it then tells.
func deliver(cmd *cobra.Command, out string, inputs []string, write func(io.Writer) error, remark string) error {
	if out == "" {
		return write(cmd.OutOrStdout())
	}
	if err := safefile.Check(out, inputs...); err != nil {
		return badInput(err)
	}
	if err := safefile.Write(out, write); err != nil {
		return err
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "Wrote %s. %s\n", printable(out), remark)
	return nil
}
