package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/sample"
)

// needs accepts one argument for each description, and names the first that is missing.
func needs(descriptions ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(descriptions):
			return fmt.Errorf("%s needs %s", cmd.Name(), descriptions[len(args)])
		case len(args) > len(descriptions):
			return fmt.Errorf("%q is one argument too many; a list takes commas and no spaces, such as A,B", args[len(descriptions)])
		}
		return nil
	}
}

// aMarket describes the FILE argument.
const aMarket = "a market: a FILE, or sample:NAME from 'firstmover samples'"

// completeMarket offers the samples once the word begins like one, and files otherwise.
func completeMarket(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	const enoughToTell = len("sam")
	var names []cobra.Completion
	for _, s := range sample.All() {
		if name := samplePrefix + s.Name; len(args) == 0 && len(typed) >= enoughToTell && strings.HasPrefix(name, typed) {
			names = append(names, cobra.CompletionWithDesc(name, s.Description))
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

func completeFlag(cmd *cobra.Command, name string, choices []string) {
	// This fails only for a flag that does not exist, which the completion tests would show.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}
