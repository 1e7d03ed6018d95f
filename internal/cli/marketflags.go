package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"firstmover/internal/base/memory"
	"firstmover/internal/format/input"
)

// marketFlags say which files make up a market, and how to read them.
type marketFlags struct {
	request input.Request
}

func (f *marketFlags) register(cmd *cobra.Command) {
	f.request.Register(cmd.Flags())
	completeFlag(cmd, "rule", []string{"partially-binary", "binary", "huff"})
	completeFlag(cmd, "travel", []string{"drive", "walk", "cycle"})
	completeFlag(cmd, "cost", []string{"minutes", "km"})
	completeFlag(cmd, "decay", []string{"exp:0.1", "inverse", "power:2"})
	completeFlag(cmd, "decimal", []string{"point", "comma"})
	completeFlag(cmd, "coordinates", []string{"degrees", "plane"})
	completeFlag(cmd, "rows", []string{"customers", "sites"})
}

// load reads the market, and prints its notes and warnings on standard error.
func (f *marketFlags) load(cmd *cobra.Command, file string) (*input.Loaded, error) {
	loaded, err := f.loadQuietly(cmd, file)
	if err != nil {
		return nil, err
	}
	printRemarks(cmd.ErrOrStderr(), loaded.Report)
	return loaded, nil
}

func printRemarks(w io.Writer, report input.Report) {
	for _, note := range report.Notes() {
		fmt.Fprintln(w, "note:", note)
	}
	for _, warning := range report.Warnings {
		fmt.Fprintln(w, "warning:", warning)
	}
}

// loadQuietly is load for a command that shows the warnings itself.
func (f *marketFlags) loadQuietly(cmd *cobra.Command, file string) (*input.Loaded, error) {
	memory.CollectNearLimit()
	line := newReadingLine(cmd.ErrOrStderr())
	defer line.wipe()
	loaded, err := input.LoadWithProgress(cmd.Context(), f.requestFor(cmd, file), line.show)
	return loaded, badInput(err)
}

// check reads the files, and builds no market.
func (f *marketFlags) check(cmd *cobra.Command, file string) (input.Draft, error) {
	memory.CollectNearLimit()
	line := newReadingLine(cmd.ErrOrStderr())
	defer line.wipe()
	draft, err := input.Check(cmd.Context(), f.requestFor(cmd, file), line.show)
	return draft, badInput(err)
}

func (f *marketFlags) requestFor(cmd *cobra.Command, file string) input.Request {
	request := f.request
	request.File, request.Stdin = file, cmd.InOrStdin()
	return request
}
