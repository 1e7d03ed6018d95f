package cli

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// helpWidth keeps help readable in the narrowest terminal that the explorer supports.
const helpWidth = 80

func init() {
	cobra.EnableCommandSorting = false // help lists the commands in the order of their use
	cobra.MousetrapHelpText = ""       // a double click on Windows opens the explorer
	cobra.AddTemplateFunc("flagSections", flagSections)
}

// groupFlagsInHelp sets the many flags for reading a market apart from a
// command's own, and keeps both in the order in which they were registered.
func groupFlagsInHelp(root *cobra.Command) {
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), ".LocalFlags.FlagUsages", "flagSections .", 1))
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		cmd.Flags().SortFlags = false
	}
}

func flagSections(cmd *cobra.Command) string {
	var reference cobra.Command
	new(marketFlags).register(&reference)
	own, reading := new(pflag.FlagSet), new(pflag.FlagSet) // these keep the order in which flags are added
	readsMarket := cmd.Flags().Lookup("decay") != nil
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if readsMarket && reference.Flags().Lookup(flag.Name) != nil {
			reading.AddFlag(flag)
		} else {
			own.AddFlag(flag)
		}
	})
	if !readsMarket {
		return own.FlagUsagesWrapped(helpWidth)
	}
	return own.FlagUsagesWrapped(helpWidth) + "\nReading the market:\n" + reading.FlagUsagesWrapped(helpWidth)
}
