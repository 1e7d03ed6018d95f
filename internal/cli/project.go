package cli

import (
	"bytes"
	"io"

	"github.com/spf13/cobra"

	"firstmover/internal/format/input"
)

func projectCommand() *cobra.Command {
	var market marketFlags
	var out string
	cmd := &cobra.Command{
		Use:   "project FILE",
		Short: "Save a market's files and flags, so that they are typed once",
		Long: `Check a market, and save its files' names and its flags in a small project file.
Every command takes a project in place of FILE, and a flag typed beside it wins.`,
		Example: `  firstmover project tracts.shp --rival stores.csv --decay exp:0.3 --out atlanta.project
  firstmover solve atlanta.project -p 3 -r 2`,
		Args:              needs(aMarket),
		ValidArgsFunction: completeMarket,
		RunE: func(cmd *cobra.Command, args []string) error {
			return writeProject(cmd, &market, args[0], out)
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "write the project to `FILE` (default: standard output)")
	market.register(cmd)
	return cmd
}

func writeProject(cmd *cobra.Command, market *marketFlags, file, out string) error {
	// First, so that standard input is refused before it is waited for.
	var text bytes.Buffer
	if err := input.WriteProject(&text, market.requestFor(cmd, file), out); err != nil {
		return badInput(err)
	}
	draft, err := market.check(cmd, file)
	if err != nil {
		return err
	}
	printRemarks(cmd.ErrOrStderr(), draft.Report)
	write := func(w io.Writer) error {
		_, err := text.WriteTo(w)
		return err
	}
	return deliver(cmd, out, draft.Paths, write, "Any command takes it in place of FILE.")
}
