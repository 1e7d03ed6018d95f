package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/internal/base/safefile"
	"firstmover/internal/format/input"
	"firstmover/internal/logic/lesson"
	"firstmover/internal/logic/marking"
	"firstmover/internal/logic/worksheet"
	"firstmover/sample"
)

// learnRequest says which lesson to open, and how.
type learnRequest struct {
	explorerFlags
	seed    string
	plan    []string
	name    string
	print   bool
	sheet   string
	answers bool
}

func learnCommand() *cobra.Command {
	var request learnRequest
	cmd := &cobra.Command{
		Use:   "learn [NUMBER | FILE]",
		Short: "Take a short lesson, or the challenge",
		Long: `Open the list of lessons, a lesson by its number, or your own lesson's file.
With --challenge, plan on the market of a seed, and be scored against the optimum.
Your place in each lesson is kept between runs.
With no terminal, print the list, or the lesson with its answers.`,
		Example: `  firstmover learn
  firstmover learn 3 --projector
  firstmover learn 5 --print
  firstmover learn 3 --out sheet.html
  firstmover learn --challenge 16
  firstmover learn --challenge 16 --plan Ash,Bay,Cove,Dale --name "Pair 7"`,
		Args: cobra.MaximumNArgs(1),
		RunE: request.learn,
	}
	flags := cmd.Flags()
	flags.StringVar(&request.seed, "challenge", "", "take the challenge on the market of this `SEED`")
	flags.StringSliceVar(&request.plan, "plan", nil, "print the challenge's score for these `SITES`, by name or id")
	flags.StringVar(&request.name, "name", "", "your `NAME`, for the line that --plan prints to hand in")
	flags.BoolVar(&request.print, "print", false, "print the lesson with its answers, which also checks a file")
	flags.StringVar(&request.sheet, "out", "", "write the lesson to this HTML `FILE`, as a worksheet with its maps")
	flags.BoolVar(&request.answers, "answers", false, "put the answers on the worksheet")
	request.registerDisplay(cmd)
	cmd.AddCommand(markCommand())
	return cmd
}

func (r *learnRequest) learn(cmd *cobra.Command, args []string) error {
	ctx, out, given := cmd.Context(), cmd.OutOrStdout(), cmd.Flags().Changed
	if err := r.check(given, len(args) > 0); err != nil {
		return badInput(err)
	}
	run, err := r.choose(ctx, args, given("challenge"))
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return badInput(err)
	case given("plan"):
		return r.score(ctx, out, run)
	case hasTerminal() && !r.print && !given("out"):
		return r.open(cmd, run)
	case run == nil:
		printCourse(out)
		return nil
	}
	slides, err := run.Rehearse(ctx)
	if err != nil {
		return err
	}
	for _, warning := range run.Warnings() {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning)
	}
	if r.print || !given("out") {
		fmt.Fprint(out, lesson.Handout(run.Title, slides))
	}
	if given("out") {
		return r.writeSheet(ctx, run, slides)
	}
	return nil
}

// check refuses a flag that would otherwise do nothing.
func (r *learnRequest) check(given func(flag string) bool, namesLesson bool) error {
	switch {
	case namesLesson && given("challenge"):
		return errors.New("both a lesson and --challenge are named; leave one out")
	case given("plan") && !given("challenge"):
		return errors.New("--plan scores a plan in the challenge; add --challenge SEED")
	case given("plan") && given("out"):
		return errors.New("--plan prints a score, and --out writes a worksheet; leave one out")
	case given("name") && !given("plan"):
		return errors.New("--name goes with --plan; on the screen, the challenge asks for your name as it ends")
	case r.answers && !given("out"):
		return errors.New("--answers is for a worksheet; add --out FILE.html, or use --print")
	case given("out") && !namesLesson && !given("challenge"):
		return errors.New("--out needs a lesson; name its number or its file, or add --challenge SEED")
	case given("out") && !isHTML(r.sheet):
		return fmt.Errorf("a worksheet is a web page, and %q does not end in .html; for plain text, use --print", r.sheet)
	}
	return nil
}

func isHTML(path string) bool {
	ending := strings.ToLower(filepath.Ext(path))
	return ending == ".html" || ending == ".htm"
}

func (r *learnRequest) score(ctx context.Context, out io.Writer, challenge *lesson.Run) error {
	result, err := lesson.Score(ctx, challenge, r.plan)
	if err != nil {
		return badInput(err)
	}
	seed, _ := challenge.Seed()
	fmt.Fprintln(out, result.Text)
	fmt.Fprintln(out, marking.Entry{Seed: seed, Plan: result.Plan, Score: result.Score, Tries: 1, Name: r.name})
	return nil
}

func (r *learnRequest) writeSheet(ctx context.Context, run *lesson.Run, slides []*lesson.Slide) error {
	inputs := []string{run.File}
	for _, slide := range slides {
		inputs = append(inputs, slide.Loaded.Paths...)
	}
	if err := safefile.Check(r.sheet, inputs...); err != nil {
		return badInput(err)
	}
	return safefile.Write(r.sheet, func(w io.Writer) error { return worksheet.Write(ctx, w, run, r.answers) })
}

// choose gives nil where no lesson is named.
func (r *learnRequest) choose(ctx context.Context, args []string, isChallenge bool) (*lesson.Run, error) {
	switch {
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
