package cli

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/internal/base/impact"
	"firstmover/internal/format/input"
	"firstmover/internal/format/recording"
)

func replayCommand() *cobra.Command {
	var flags explorerFlags
	cmd := &cobra.Command{
		Use:   "replay RECORDING",
		Short: "Open a recorded solve in the explorer",
		Long: `Open a recorded solve in the explorer. A recording holds its market, so it needs
no other file, and it opens even where it was cut short.`,
		Example: `  firstmover solve sample:river-towns --record solve.jsonl
  firstmover replay solve.jsonl`,
		Args: needs("a RECORDING, which --record writes"),
		RunE: func(cmd *cobra.Command, args []string) error { return replay(cmd, &flags, args[0]) },
	}
	flags.registerLook(cmd)
	return cmd
}

func replay(cmd *cobra.Command, flags *explorerFlags, path string) error {
	in := cmd.InOrStdin()
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return badInputf("cannot read %s: %w", path, cause(err))
		}
		defer func() { _ = file.Close() }()
		in = file
	}
	reader, err := recording.NewReader(cmd.Context(), in)
	if err != nil {
		return badInputf("%s: %w", path, cause(err))
	}
	if !hasTerminal() {
		return printRecorded(cmd, reader, path)
	}
	flags.config.Replay, flags.config.Options = reader, reader.Options
	flags.config.Loaded = &input.Loaded{Market: reader.Market, Paths: []string{path}}
	if _, err = flags.show(cmd); errors.Is(err, recording.ErrDamaged) {
		return badInputf("%s: %w", path, err)
	}
	return err
}

// printRecorded prints how a recording ends. It reports what the file says, and checks none of it.
func printRecorded(cmd *cobra.Command, reader *recording.Reader, path string) error {
	var last engine.Event
	for steps := 0; cmd.Context().Err() == nil; steps++ {
		event, err := reader.Next()
		switch out := cmd.OutOrStdout(); {
		case errors.Is(err, io.EOF):
			fmt.Fprintf(out, "The recording has %s, and ends as follows.\n", counted(steps, "step"))
			return printEarlierResult(cmd, reader.Market, reader.Options, *last.Result)
		case errors.Is(err, recording.ErrCutShort):
			fmt.Fprintf(out, "%s\nThe recording was cut short after %s.\n", marketLine(reader.Market), counted(steps, "step"))
			if last.Best > 0 {
				scale := impact.ScaleOf(reader.Market)
				fmt.Fprintf(out, "The best plan by then keeps %s, and no plan keeps more than %s.\n", scale.Amount(last.Best), scale.Amount(last.Bound))
			}
			return nil
		case err != nil:
			return badInputf("%s: %w", path, err)
		}
		last = event
	}
	return cmd.Context().Err()
}
