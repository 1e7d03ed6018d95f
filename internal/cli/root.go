// Package cli is the command line, one file to a command: flags in, engine
// call, result out. The commands, flags and JSON fields are public; this package is not.
package cli

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"firstmover/internal/base/memory"
	"firstmover/internal/base/safefile"
)

// Main runs the command line and returns the exit status.
func Main(args []string) int {
	memory.DelayFirstCollection()
	ctx, stop := watchSignals()
	defer stop()
	return run(ctx, args, os.Stdin, os.Stdout, os.Stderr)
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "firstmover [FILE]",
		Short: "Find the best sites to open when a rival will answer",
		Long: `A leader opens p sites, a follower answers with r, and each customer splits its
demand between the two. firstmover finds the leader's provably best plan.

With no command it opens the explorer on FILE, or on a built-in sample.`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		solveCommand(),
		respondCommand(),
		sweepCommand(),
		stressCommand(),
		fitCommand(),
		benchCommand(),
		replayCommand(),
		learnCommand(),
		verifyCommand(),
		checkCommand(),
		distancesCommand(),
		projectCommand(),
		generateCommand(),
		samplesCommand(),
	)
	addExplorer(root)
	groupFlagsInHelp(root)
	return root
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	work, abandon := context.WithCancel(context.WithValue(ctx, argumentsKey{}, args))
	defer abandon()
	out := &checkedWriter{to: stdout, failed: abandon}
	root := rootCommand()
	root.SetArgs(append([]string{}, args...)) // cobra reads os.Args in place of nil
	root.SetIn(stdin)
	root.SetOut(out)
	root.SetErr(stderr)

	err := execute(work, root)
	switch {
	case out.err != nil:
		err = &safefile.Error{Path: "to standard output", Err: out.err}
	case err == nil:
		err = context.Cause(ctx)
	}
	if err != nil {
		fmt.Fprintln(stderr, "firstmover:", describe(ctx, err))
	}
	return exitStatus(ctx, err)
}

// execute runs the command. Whatever fails before its RunE begins is a fault of usage.
func execute(ctx context.Context, root *cobra.Command) error {
	var profile cpuProfile
	profile.register(root)
	guardRepeats(root)
	began := false
	root.PersistentPreRunE = func(*cobra.Command, []string) error {
		began = true
		return profile.start()
	}
	command, err := root.ExecuteContextC(ctx)
	if stopErr := profile.stop(); err == nil {
		err = stopErr
	}
	if err != nil && !began {
		return badInputf("%w; see '%s --help'", err, command.CommandPath())
	}
	return err
}

// checkedWriter remembers its first failure, so that commands print freely and one place reports it.
type checkedWriter struct {
	to     io.Writer
	failed func() // ends work that nobody could see
	err    error
}

func (w *checkedWriter) Write(text []byte) (n int, err error) {
	if w.err == nil {
		n, w.err = w.to.Write(text)
	}
	if w.err != nil {
		w.failed()
	}
	return n, w.err
}
