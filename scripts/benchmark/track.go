package main

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"firstmover/engine"
	"firstmover/internal/format/bench"
)

// solver is a program to time, on so many threads.
type solver struct {
	name, program string
	threads       int
	flags         []string
	isBaseline    bool // and then the next solver is the checkout on as many threads
}

// measurement is one run of solve or of verify.
type measurement struct {
	Status    engine.Status `json:"status"`
	Objective float64       `json:"objective"`
	Bound     float64       `json:"bound"`
	Nodes     int           `json:"nodes"`
	Lower     float64       `json:"lower"` // verify prints this and the next
	Upper     float64       `json:"upper"`

	wall, cpu time.Duration
	peakBytes int64
	verifyCPU time.Duration // 0 where no certificate was checked
}

// track is where the solvers take turns.
type track struct {
	settings
	dir     string
	solvers []solver
	races   int
}

// newTrack builds the programs in dir.
func newTrack(ctx context.Context, s settings, dir string) (*track, error) {
	t := &track{settings: s, dir: dir}
	if t.binary == "" {
		t.binary = filepath.Join(dir, "firstmover.exe") // Windows needs the ending, and no other system minds it
		if _, _, err := execute(ctx, "go", "build", "-o", t.binary, "firstmover"); err != nil {
			return nil, err
		}
	}
	solvers, err := t.baselines(ctx)
	if err != nil {
		return nil, fmt.Errorf("cannot build the baseline, which -baseline %s leaves out: %w", noBaseline, err)
	}
	solvers = append(solvers, solver{name: "checkout", program: t.binary})
	for _, threads := range s.threads {
		for _, each := range solvers {
			each.name = fmt.Sprintf("%s/%d", each.name, threads)
			each.threads = threads
			t.solvers = append(t.solvers, each)
		}
	}
	return t, nil
}

// baselines lists the solver to compare with, if there is one.
func (t *track) baselines(ctx context.Context) ([]solver, error) {
	switch {
	case t.against != nil:
		return []solver{{name: "against", program: t.binary, flags: t.against, isBaseline: true}}, nil
	case t.baseline == noBaseline:
		return nil, nil
	}
	program := filepath.Join(t.dir, "baseline.exe")
	err := buildCommit(ctx, t.baseline, filepath.Join(t.dir, "baseline"), program)
	return []solver{{name: t.baseline, program: program, isBaseline: true}}, err
}

// buildCommit unpacks a commit of this repository into the folder, and builds it.
func buildCommit(ctx context.Context, commit, folder, program string) error {
	root, _, err := execute(ctx, "git", "rev-parse", "--show-toplevel") // git archive packs only the folder that it runs in
	if err != nil {
		return err
	}
	packed, _, err := execute(ctx, "git", "-C", strings.TrimSpace(string(root)), "archive", "--format=zip", commit)
	if err != nil {
		return err
	}
	source, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return err
	}
	if err := os.CopyFS(folder, source); err != nil {
		return err
	}
	_, _, err = execute(ctx, "go", "build", "-C", folder, "-o", program, ".")
	return err
}

// race returns each solver's fastest run of the case. They start in a different
// order each time, so that none always meets a cold cache or a warm processor.
func (t *track) race(ctx context.Context, c testCase) ([]measurement, error) {
	if c.file == "" {
		c.file = filepath.Join(t.dir, "market.csv")
		if err := t.generate(ctx, c); err != nil {
			return nil, err
		}
	}
	if c.largest > 0 {
		c.sites = filepath.Join(t.dir, "sites.csv")
		if err := writeLargest(c.file, c.largest, c.sites); err != nil {
			return nil, err
		}
	}
	best := make([]measurement, len(t.solvers))
	for turn := range max(t.repeat, 1) * len(t.solvers) {
		k := (t.races + turn) % len(t.solvers)
		run, err := t.solve(ctx, t.solvers[k], c)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", c.name(), err)
		}
		if best[k].wall == 0 || run.wall < best[k].wall {
			best[k] = run
		}
	}
	t.races++
	return best, nil
}

func (t *track) generate(ctx context.Context, c testCase) error {
	r := c.recipe
	_, _, err := execute(ctx, t.binary, "generate", "--format", "guo", "--out", c.file,
		"--customers", strconv.Itoa(r.Customers), "--sites", strconv.Itoa(r.Sites), "--layout", string(r.Layout),
		"--side", fmt.Sprint(r.Side), "--spread", fmt.Sprint(r.Spread), "--seed", fmt.Sprint(r.Seed))
	return err
}

// solve times one run, and then checks its certificate if one is asked for.
func (t *track) solve(ctx context.Context, s solver, c testCase) (measurement, error) {
	problem := append(c.arguments(), "--json")
	command := slices.Concat([]string{s.program, "solve"}, problem, []string{"--threads", strconv.Itoa(s.threads), "--time-limit", t.limit.String()}, t.extra, s.flags)
	if !t.certificates {
		return measure(ctx, command)
	}
	certificate := filepath.Join(t.dir, "run.cert")
	run, err := measure(ctx, append(command, "--certificate", certificate))
	if err != nil {
		return run, err
	}
	check, err := measure(ctx, slices.Concat([]string{t.binary, "verify"}, problem, []string{certificate}))
	if err != nil {
		return run, err
	}
	run.verifyCPU = check.cpu
	return run, run.checkVerdict(check)
}

// checkVerdict holds a run to what its certificate proves.
func (m measurement) checkVerdict(verdict measurement) error {
	tolerance := bench.Tolerance(m.Objective)
	if m.Status == engine.Optimal && verdict.Status != engine.Optimal || verdict.Lower < m.Objective-tolerance || verdict.Upper > m.Bound+tolerance {
		return fmt.Errorf("the run ended %s between %f and %f, but its certificate proves %f to %f", m.Status, m.Objective, m.Bound, verdict.Lower, verdict.Upper)
	}
	return nil
}

func measure(ctx context.Context, command []string) (measurement, error) {
	start := time.Now()
	output, state, err := execute(ctx, command...)
	if err != nil {
		return measurement{}, err
	}
	run := measurement{wall: time.Since(start), cpu: state.UserTime() + state.SystemTime(), peakBytes: peakBytes(state)}
	if err := json.Unmarshal(output, &run); err != nil {
		return run, fmt.Errorf("%s printed %q: %w", command[0], output, err)
	}
	return run, nil
}

func execute(ctx context.Context, command ...string) ([]byte, *os.ProcessState, error) {
	var messages strings.Builder
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	process.Stderr = &messages
	output, err := process.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, messages.String())
	}
	return output, process.ProcessState, err
}
