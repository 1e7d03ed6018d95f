package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strconv"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"firstmover/engine/market"
	"firstmover/internal/format/export"
	"firstmover/sample"
	"firstmover/tui"
)

// exploreRequest is a solve that the explorer shows. With no terminal it is a plain solve.
type exploreRequest struct {
	solveRequest
	explorerFlags
}

// addExplorer makes the explorer the root command's own work.
func addExplorer(root *cobra.Command) {
	var request exploreRequest
	root.Args, root.ValidArgsFunction = atMostOneMarket, completeMarket
	root.RunE = func(cmd *cobra.Command, args []string) error {
		request.config.TitlePage = len(args) == 0 && cmd.Flags().NFlag() == 0
		return request.explore(cmd, append(args, samplePrefix+sample.Default)[0])
	}
	request.register(root)
	request.registerLook(root)
	root.Flags().StringVar(&request.files.record.path, "record", "", "write every event of the first solve to `FILE`")
	request.market.register(root)
}

// atMostOneMarket tells a mistyped command from a file.
func atMostOneMarket(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	root.SuggestionsMinimumDistance = 2
	if _, err := os.Stat(args[0]); err != nil && args[0] != "" && args[0] != "-" {
		if similar := root.SuggestionsFor(args[0]); len(similar) > 0 {
			return fmt.Errorf("%q is neither a command nor a file; did you mean %q", args[0], similar[0])
		}
	}
	return needs(aMarket)(root, args)
}

func (r *exploreRequest) explore(cmd *cobra.Command, source string) error {
	if !hasTerminal() {
		return r.run(cmd, source)
	}
	if err := r.prepare(cmd, source); err != nil {
		return err
	}
	record := &r.files.record
	defer r.files.abort()
	if record.path != "" {
		if err := record.open(func() {}); err != nil { // the explorer sees a failed write for itself
			return badInput(err)
		}
		r.config.Record = record
	}
	outcome, err := r.show(cmd)
	if outcome.Recorded {
		err = cmp.Or(record.commit(), err)
	}
	return err
}

// prepare loads the market, and leaves it to the explorer to ask for a budget that is missing.
func (r *exploreRequest) prepare(cmd *cobra.Command, source string) error {
	r.limitThreads()
	loaded, err := r.market.loadQuietly(cmd, source)
	if err != nil {
		return err
	}
	r.suggestFor(source)
	r.config.Loaded, r.config.AskP, r.config.AskR = loaded, !r.p.set, !r.r.set
	r.suggest(tui.SuggestBudgets(loaded.Market, len(r.open), len(r.ban)))
	if r.config.Options, err = r.options(loaded.Market, source); err != nil {
		return err
	}
	return badInput(r.files.check(loaded.Paths))
}

// hasTerminal reports whether standard output can show the explorer. Keys come from the terminal even where standard input is a pipe.
func hasTerminal() bool { return term.IsTerminal(os.Stdout.Fd()) && os.Getenv("TERM") != "dumb" }

// explorerFlags say how the explorer looks and plays.
type explorerFlags struct {
	config tui.Config
}

func (f *explorerFlags) registerLook(cmd *cobra.Command) {
	c, flags := &f.config, cmd.Flags()
	c.Screen = tui.Screens()[0]
	addChoice(cmd, &c.Screen, "screen", "the screen to open on", tui.Screens())
	flags.BoolVar(&c.Paused, "paused", false, "wait for a key before the second step")
	flags.Var((*pace)(&c.Pace), "pace", "steps a second, or full (default: half a minute for a small market, else full)")
	f.registerDisplay(cmd)
}

func (f *explorerFlags) registerDisplay(cmd *cobra.Command) {
	c, flags := &f.config, cmd.Flags()
	c.Theme = tui.Themes()[0]
	addChoice(cmd, &c.Theme, "theme", "the colours", tui.Themes())
	flags.BoolVar(&c.ASCII, "ascii", false, "draw with ASCII characters alone")
	flags.BoolVar(&c.Projector, "projector", false, "show one large view at a time")
	flags.BoolVar(&c.NoMouse, "no-mouse", false, "leave the mouse to the terminal, for copying text")
}

// show runs the explorer, and then leaves its result on the terminal.
func (f *explorerFlags) show(cmd *cobra.Command) (tui.Outcome, error) {
	outcome, err := f.runExplorer(cmd)
	if outcome.Result != nil {
		err = cmp.Or(err, printEarlierResult(cmd, outcome.Market, outcome.Options, *outcome.Result))
	}
	if outcome.Draft != nil {
		err = cmp.Or(err, printDraft(cmd, outcome.Market, *outcome.Draft))
	}
	if outcome.Verified {
		fmt.Fprintln(cmd.OutOrStdout(), "Verified: the checker has accepted a proof of this optimum.")
	}
	return outcome, err
}

// printDraft writes the plan that What if was showing, with the reply that was shown.
func printDraft(cmd *cobra.Command, m *market.Market, draft tui.Draft) error {
	plan, err := completeBriefly(cmd.Context(), export.Answered(m, draft.Leader, draft.Reply))
	printReply(cmd.OutOrStdout(), plan, draft.Reply)
	return err
}

func (f *explorerFlags) runExplorer(cmd *cobra.Command) (tui.Outcome, error) {
	f.config.Terminal, f.config.Environment = os.Stdout, os.Environ()
	outcome, err := tui.Run(cmd.Context(), f.config)
	if outcome.HandIn != "" {
		fmt.Fprintln(cmd.OutOrStdout(), outcome.HandIn)
	}
	if fault, isPanic := errors.AsType[*tui.PanicError](err); isPanic {
		fmt.Fprint(cmd.ErrOrStderr(), fault.Stack)
	}
	if errors.Is(err, tui.ErrInterrupted) {
		err = errInterrupted
	}
	return outcome, err
}

// pace is the value of --pace.
type pace int

func (p *pace) Type() string { return "N" }

func (p *pace) String() string {
	if *p == 0 {
		return ""
	}
	return strconv.Itoa(int(*p))
}

func (p *pace) Set(text string) error {
	const fastest = 100_000
	steps, err := strconv.Atoi(text)
	switch {
	case text == "full":
		steps = tui.FullSpeed
	case err != nil || steps < 1 || steps > fastest:
		return fmt.Errorf("use a number of steps a second from 1 to %d, or full", fastest)
	}
	*p = pace(steps)
	return nil
}
