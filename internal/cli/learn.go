package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/internal/format/input"
	"firstmover/internal/logic/lesson"
	"firstmover/sample"
)

// learnRequest says which lesson to open, and how.
type learnRequest struct {
	explorerFlags
	seed  string
	plan  []string
	print bool
}

func learnCommand() *cobra.Command {
	var request learnRequest
	cmd := &cobra.Command{
		Use:   "learn [NUMBER | FILE]",
		Short: "Take a short lesson, or the challenge",
		Long: `Open the list of lessons, a lesson by its number, or your own lesson's file.
With --challenge, plan on the market of a seed, and be scored against the optimum.
With no terminal, print the list, or the lesson with its answers.`,
		Example: `  firstmover learn
  firstmover learn 3 --projector
  firstmover learn 5 --print
  firstmover learn --challenge 16
  firstmover learn --challenge 16 --plan Ash,Bay,Cove,Dale`,
		Args: cobra.MaximumNArgs(1),
		RunE: request.learn,
	}
	flags := cmd.Flags()
	flags.StringVar(&request.seed, "challenge", "", "take the challenge on the market of this `SEED`")
	flags.StringSliceVar(&request.plan, "plan", nil, "print the challenge's score for these `SITES`, by name or id")
	flags.BoolVar(&request.print, "print", false, "print the lesson with its answers, which also checks a file")
	request.registerDisplay(cmd)
	return cmd
}

func (r *learnRequest) learn(cmd *cobra.Command, args []string) error {
	ctx, out, isChallenge := cmd.Context(), cmd.OutOrStdout(), cmd.Flags().Changed("challenge")
	run, err := r.choose(ctx, args, isChallenge)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return badInput(err)
	case cmd.Flags().Changed("plan") && !isChallenge:
		return badInputf("--plan scores a plan in the challenge; add --challenge SEED")
	case cmd.Flags().Changed("plan"):
		score, err := lesson.Score(ctx, run, r.plan)
		fmt.Fprint(out, score)
		return badInput(err)
	case hasTerminal() && !r.print:
		return r.open(cmd, run)
	case run == nil:
		printCourse(out)
		return nil
	}
	slides, err := run.Rehearse(ctx)
	if err == nil {
		fmt.Fprint(out, lesson.Handout(run.Title, slides))
	}
	return err
}

// choose gives nil where no lesson is named.
func (r *learnRequest) choose(ctx context.Context, args []string, isChallenge bool) (*lesson.Run, error) {
	switch {
	case isChallenge && len(args) > 0:
		return nil, errors.New("both a lesson and --challenge are named; leave one out")
	case isChallenge:
		seed, err := lesson.ParseSeed(r.seed)
		return lesson.Challenge(seed).Start(), err
	case len(args) == 0:
		return nil, nil
	}
	course := lesson.Course()
	number, err := strconv.Atoi(args[0])
	switch {
	case err != nil:
		return lesson.Open(ctx, args[0])
	case number < 1 || number > len(course):
		return nil, fmt.Errorf("there is no lesson %d; use 1 to %d, or the path of a lesson's file", number, len(course))
	}
	return course[number-1].Start(), nil
}

// open shows the Learn screen. The other screens get the default sample, paused.
func (r *learnRequest) open(cmd *cobra.Command, run *lesson.Run) error {
	loaded, err := input.Load(cmd.Context(), input.Request{File: samplePrefix + sample.Default})
	if err != nil {
		return err
	}
	c := &r.config
	c.Loaded, c.Options = loaded, engine.Options{P: loaded.P, R: loaded.R}
	c.Screen, c.Paused, c.Lesson = "learn", true, run
	_, err = r.runExplorer(cmd)
	return err
}

func printCourse(out io.Writer) {
	for k, l := range lesson.Course() {
		fmt.Fprintf(out, "%d  %s\n", k+1, l.Title)
	}
	fmt.Fprintln(out, "\nIn a terminal, 'firstmover learn 1' starts the first. Add --print to read it with its answers.")
}
