package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/internal/base/safefile"
	"firstmover/internal/logic/lesson"
	"firstmover/internal/logic/marking"
)

// mostHandedIn is the size of a file of about ten thousand lines.
const mostHandedIn = 1 << 20

type markRequest struct {
	seed    string
	outputs []string
}

func markCommand() *cobra.Command {
	var request markRequest
	cmd := &cobra.Command{
		Use:   "mark FILE",
		Short: "Mark the lines that a class handed in for the challenge",
		Long: `Read one student's line from each line of FILE, or of standard input for -.
Compute each score again from its seed and plan, and print a ranked table.
A line that cannot be marked is listed last, with the reason.`,
		Example: `  firstmover learn mark class.txt
  firstmover learn mark class.txt --challenge 16 --out marks.csv`,
		Args: needs("a FILE of the lines that were handed in"),
		RunE: request.mark,
	}
	cmd.Flags().StringVar(&request.seed, "challenge", "", "mark only the lines of this `SEED`")
	cmd.Flags().StringArrayVar(&request.outputs, "out", nil, "also write the table to a .csv or .html `FILE`; may be repeated")
	return cmd
}

func (r *markRequest) mark(cmd *cobra.Command, args []string) error {
	var only *uint64
	if cmd.Flags().Changed("challenge") {
		seed, err := lesson.ParseSeed(r.seed)
		if err != nil {
			return badInput(err)
		}
		only = &seed
	}
	if err := r.checkOutputs(args[0]); err != nil {
		return badInput(err)
	}
	text, err := readHandedIn(cmd.InOrStdin(), args[0])
	if err != nil {
		return badInput(err)
	}
	marks, err := marking.MarkAll(cmd.Context(), text, only)
	switch {
	case err != nil:
		return err
	case len(marks) == 0:
		return badInputf("%s is empty; put each student's line on a line of its own", nameOfLines(args[0]))
	case marks[0].Rank == 0:
		return badInputf("no line of %s can be marked; on line %d, %s", nameOfLines(args[0]), marks[0].Line, marks[0].Notes[0])
	}
	printMarks(cmd.OutOrStdout(), marks)
	return r.write(marks)
}

func (r *markRequest) checkOutputs(input string) error {
	for _, path := range r.outputs {
		if !isHTML(path) && !strings.EqualFold(filepath.Ext(path), ".csv") {
			return fmt.Errorf("the form of %q is not known; end its name in .csv or .html", path)
		}
		if err := safefile.Check(path, input); err != nil {
			return err
		}
	}
	return nil
}

func nameOfLines(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

func readHandedIn(from io.Reader, path string) (string, error) {
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return "", fmt.Errorf("cannot read the lines to mark: %w", err)
		}
		defer func() { _ = file.Close() }()
		from = file
	}
	text, err := io.ReadAll(io.LimitReader(from, mostHandedIn+1))
	if err != nil {
		return "", fmt.Errorf("cannot read the lines to mark: %w", err)
	}
	if len(text) > mostHandedIn {
		return "", fmt.Errorf("%s is too long for a class's lines; split it into files under %d KB", nameOfLines(path), mostHandedIn>>10)
	}
	return string(text), nil
}

// printMarks sets the faulty lines apart, as their reasons are too long for a column.
func printMarks(w io.Writer, marks []marking.Mark) {
	ranked := slices.DeleteFunc(slices.Clone(marks), func(m marking.Mark) bool { return m.Rank == 0 })
	printTable(w, "rrlrlrrl", marking.Table(ranked))
	faulty := marks[len(ranked):]
	if len(faulty) > 0 {
		fmt.Fprintf(w, "\n%s could not be marked:\n", counted(len(faulty), "line"))
	}
	for _, m := range faulty {
		where := fmt.Sprint("line ", m.Line)
		if m.Entry.Name != "" {
			where += " (" + m.Entry.Name + ")"
		}
		fmt.Fprintln(w, printable(where+": "+m.Notes[0]))
	}
}

func (r *markRequest) write(marks []marking.Mark) error {
	for _, path := range r.outputs {
		write := marking.WriteCSV
		if isHTML(path) {
			write = marking.WriteHTML
		}
		if err := safefile.Write(path, func(w io.Writer) error { return write(w, marks) }); err != nil {
			return err
		}
	}
	return nil
}
