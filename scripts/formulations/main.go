// Formulations measures the three methods on both LP solvers, and rewrites the
// tables of docs/formulations.md. It needs HiGHS, and the paper's instances under DIR. The rows
// of the paper's own runs need DIR/published-runs.csv too. From the repository's root:
//
//	go run ./scripts/formulations [-data DIR] [-page FILE]
package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/internal/base/safefile"
	"firstmover/internal/format/bench"
)

// comparison is one table: the cases that the flags of bench select, solved by each method in each setup.
type comparison struct {
	title, flags string
	methods      []engine.Method
	setups       []setup
}

type setup struct{ name, flags string }

var (
	setups = []setup{
		{"built-in", "--lp builtin"}, {"HiGHS", "--lp highs"},
		{"built-in, textbook", "--lp builtin --textbook"}, {"HiGHS, textbook", "--lp highs --textbook"},
	}
	strongMethods = []engine.Method{engine.GSF, engine.EF}
	comparisons   = []comparison{
		{"100 points, p = 2 to 4", "--size 100x100 -p 2..4 --time-limit 10s", engine.Methods(), setups},
		{"100 points, p = 5 to 10", "--size 100x100 -p 5..10 --time-limit 10s", strongMethods, setups},
		{"500 customers and 500 sites, p = 5, r = 2", "--size 500x500 -p 5 -r 2 --time-limit 30s", strongMethods, setups[:2]},
	}
)

// The tables stand between these lines of the page.
const (
	beginMark = "<!-- begin: written by scripts/formulations -->\n"
	endMark   = "<!-- end -->\n"
)

func main() {
	data := flag.String("data", "instances", "a `folder` with the paper's instances, as bench takes it")
	page := flag.String("page", "docs/formulations.md", "the `file` to rewrite")
	flag.Parse()
	if err := rewrite(*page, *data); err != nil {
		fmt.Fprintln(os.Stderr, "formulations:", err)
		os.Exit(1)
	}
}

func rewrite(page, data string) error {
	old, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(old), beginMark)
	_, after, marked := strings.Cut(rest, endMark)
	if !marked {
		return fmt.Errorf("%s lacks the lines %q and %q", page, beginMark, endMark)
	}
	var tables strings.Builder
	for _, c := range comparisons {
		if err := c.write(io.MultiWriter(&tables, os.Stdout), data); err != nil {
			return err
		}
	}
	return safefile.Write(page, func(w io.Writer) error {
		_, err := io.WriteString(w, before+beginMark+tables.String()+"\n"+endMark+after)
		return err
	})
}

func (c comparison) write(w io.Writer, data string) error {
	fmt.Fprintf(w, "\n### %s\n\n```bash\nfirstmover bench instances %s --threads 1 --method gsf --lp highs\n```\n\n", c.title, c.flags)
	fmt.Fprint(w, "| Method | Solver | Proven | Seconds | Nodes | Cuts | Root gap | End gap |\n|---|---|--:|--:|--:|--:|--:|--:|\n")
	for _, method := range c.methods {
		for k, s := range c.setups {
			runs, err := runBench(data, fmt.Sprintf("%s %s --threads 1 --method %s", c.flags, s.flags, method))
			if err != nil {
				return err
			}
			if theirs := published(runs); k == 0 && theirs != nil {
				writeRow(w, method, "the paper", theirs)
			}
			writeRow(w, method, s.name, runs)
		}
	}
	return nil
}

// runBench fails, as bench does, if any run contradicts its listed optimum.
func runBench(data, flags string) ([]bench.Run, error) {
	cmd := exec.Command("go", slices.Concat([]string{"run", ".", "bench", data, "--json"}, strings.Fields(flags))...)
	var complaint bytes.Buffer
	cmd.Stderr = &complaint
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("bench %s: %w\n%s", flags, err, &complaint)
	}
	var result struct{ Runs []bench.Run }
	err = json.Unmarshal(output, &result)
	return result.Runs, err
}

// published is the authors' runs of the same cases. Their data has no count of cuts.
func published(ours []bench.Run) (runs []bench.Run) {
	for _, run := range ours {
		if p := run.Published; p != nil {
			runs = append(runs, bench.Run{Status: p.Status, Gap: p.Gap(), RootGap: p.RootGap(), Nodes: p.Nodes, Seconds: p.Seconds, Cuts: -1})
		}
	}
	return runs
}

// writeRow gives the mean of each column over the runs.
func writeRow(w io.Writer, method engine.Method, solver string, runs []bench.Run) {
	var proven int
	var seconds, nodes, cuts, rootGap, gap float64
	for _, run := range runs {
		if run.Status == engine.Optimal {
			proven++
		}
		seconds, nodes, cuts = seconds+run.Seconds, nodes+float64(run.Nodes), cuts+float64(run.Cuts)
		rootGap, gap = rootGap+run.RootGap, gap+run.Gap
	}
	count, cutText := float64(len(runs)), ""
	if cuts >= 0 {
		cutText = fmt.Sprintf("%.0f", cuts/count)
	}
	fmt.Fprintf(w, "| %s | %s | %d of %d | %.3f | %.0f | %s | %.2f%% | %.2f%% |\n",
		strings.ToUpper(string(method)), solver, proven, len(runs), seconds/count, nodes/count, cutText, 100*rootGap/count, 100*gap/count)
}
