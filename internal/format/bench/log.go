package bench

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strconv"

	"firstmover/engine"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/base/safefile"
)

// logVersion is the first cell of each line, so that the logs of shards can be joined and still say what they are.
// Version 1 lacks the last two columns, and is read as the default rule with a size exponent of 1.
const logVersion = 2

var logHeader = []string{
	"version", "file", "decay", "m", "n", "p", "r", "optimum", "method", "lp", "textbook", "threads", "time_limit",
	"status", "objective", "bound", "gap", "root_gap", "nodes", "cut_count", "cut_seconds", "seconds", "check",
	"rule", "size_exponent",
}

// Log is a CSV file of finished runs, from which an interrupted benchmark resumes.
type Log struct {
	path string // empty for a log that is kept nowhere
	runs []Run
}

// OpenLog reads the runs that the file already holds, if it exists.
func OpenLog(path string) (*Log, error) {
	log := &Log{path: path}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 && info.Mode().IsRegular():
		return log, nil
	case err == nil && !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is not a plain file, and results are rewritten after each case; give a file name", path)
	}
	if log.runs, err = readTable(path, readRun); err != nil {
		return nil, fmt.Errorf("cannot resume from %w", err)
	}
	if log.runs == nil {
		return nil, fmt.Errorf("%s exists, but holds no results to resume from; remove it, or choose another name", path)
	}
	return log, nil
}

// Find returns the logged run of exactly this job.
func (l *Log) Find(job Job) (Run, bool) {
	k := slices.IndexFunc(l.runs, func(run Run) bool { return run.asWritten() == job.asWritten() })
	if k < 0 {
		return Run{}, false
	}
	run := l.runs[k]
	run.Job = job
	return run, true
}

// Add logs a run. The whole file is replaced, so that a killed process leaves no half line.
func (l *Log) Add(run Run) error {
	l.runs = append(l.runs, run)
	if l.path == "" {
		return nil
	}
	return safefile.Write(l.path, l.write)
}

func (l *Log) write(w io.Writer) error {
	rows := [][]string{logHeader}
	for _, run := range l.runs {
		rows = append(rows, run.cells())
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// asWritten keeps the job's text from becoming a spreadsheet's formula.
func (j Job) asWritten() Job {
	j.File, j.Decay = plaintext.Cell(j.File), plaintext.Cell(j.Decay)
	j.Method, j.LP = engine.Method(plaintext.Cell(string(j.Method))), engine.Backend(plaintext.Cell(string(j.LP)))
	return j
}

func (r Run) cells() []string {
	count, number := strconv.Itoa, func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	j := r.asWritten()
	return []string{
		count(logVersion), j.File, j.Decay, count(j.Customers), count(j.Sites), count(j.P), count(j.R), number(j.Optimum),
		string(j.Method), string(j.LP), strconv.FormatBool(j.Textbook), count(j.Threads), number(j.TimeLimit),
		plaintext.Cell(string(r.Status)), number(r.Objective), number(r.Bound), number(r.Gap), number(r.RootGap),
		count(r.Nodes), count(r.Cuts), number(r.CutSeconds), number(r.Seconds), string(r.Check),
		j.Rule, number(j.SizeExponent),
	}
}

func readRun(r *row) Run {
	switch {
	case !r.has("version"):
		r.fail("these are not the results of a benchmark; choose another name")
	case r.count("version") > logVersion:
		r.fail("a newer firstmover wrote these results; upgrade, or choose another name")
	case len(r.header) > len(logHeader) || slices.ContainsFunc(r.header, func(name string) bool { return !slices.Contains(logHeader, name) }):
		r.fail("it has added columns, which would be lost; choose another name")
	}
	textbook, _ := strconv.ParseBool(r.text("textbook"))
	settings := Settings{
		Method: engine.Method(r.text("method")), LP: engine.Backend(r.text("lp")), Textbook: textbook,
		Threads: r.count("threads"), TimeLimit: r.number("time_limit"),
	}
	run := Run{
		Job: Job{readCase(r), settings}, Status: engine.Status(r.text("status")),
		Objective: r.number("objective"), Bound: r.number("bound"), Gap: r.number("gap"), RootGap: r.number("root_gap"),
		Nodes: r.count("nodes"), Cuts: r.count("cut_count"), CutSeconds: r.number("cut_seconds"), Seconds: r.number("seconds"),
	}
	run.Check = run.check()
	return run
}
