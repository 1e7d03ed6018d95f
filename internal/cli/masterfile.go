package cli

import (
	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/format/master"
)

// masterFile is the --master flag.
type masterFile string

func (f *masterFile) register(cmd *cobra.Command) {
	cmd.Flags().StringVar((*string)(f), "master", "", "write the master problem to `FILE`, for a MIP solver: .lp or .mps")
}

// prepare checks the flag, and makes the solve prove its bound by replies alone, as the file holds nothing else.
func (f *masterFile) prepare(m *market.Market, options *engine.Options) error {
	if *f == "" {
		return nil
	}
	options.NoShortcut = true
	return master.Check(string(*f), m, *options)
}

func (f *masterFile) save(m *market.Market, options engine.Options, result engine.Result) error {
	if *f == "" {
		return nil
	}
	return master.Save(string(*f), m, options, result.Replies)
}
