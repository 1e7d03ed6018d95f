package cli

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// listType is the type of each flag of ours that gathers its values, as pflag's slices do.
const listType = "LIST"

// guardRepeats keeps every flag of one value from dropping another in silence. Call it once all flags are registered.
func guardRepeats(root *cobra.Command) {
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		guard := func(flag *pflag.Flag) {
			_, isSlice := flag.Value.(pflag.SliceValue)
			if kind := flag.Value.Type(); !isSlice && kind != listType && kind != "bool" {
				flag.Value = &singleValue{Value: flag.Value, cmd: cmd, name: flag.Name}
			}
		}
		cmd.Flags().VisitAll(guard)
		cmd.PersistentFlags().VisitAll(guard)
	}
}

// singleValue is a flag that holds one value. A second name, of a file, a column or a law, is
// refused, as the user may expect both to be used. A second number or choice wins with a
// warning, since scripts override their own defaults that way.
type singleValue struct {
	pflag.Value
	cmd  *cobra.Command
	name string

	given bool
	text  string
}

func (v *singleValue) Set(text string) error {
	replaces := v.given && text != v.text
	if replaces && v.Type() == "string" {
		return fmt.Errorf("it takes one value, and already has %q; give it once", v.text)
	}
	if err := v.Value.Set(text); err != nil {
		return err
	}
	if replaces {
		fmt.Fprintf(v.cmd.ErrOrStderr(), "warning: --%s is given twice, so %q replaces %q\n", v.name, text, v.text)
	}
	v.given, v.text = true, text
	return nil
}
