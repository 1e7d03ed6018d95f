package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"firstmover/engine"
)

// solver is a program to time.
type solver struct {
	name    string
	threads int // 0 for the baseline
	command func(c testCase) []string
}

// measurement is one run of a solver. Both programs print these JSON fields.
type measurement struct {
	Status    engine.Status `json:"status"`
	Objective float64       `json:"objective"`
	Bound     float64       `json:"bound"`
	Nodes     int           `json:"nodes"`

	wall, cpu time.Duration
	peakBytes int64
}

// track is where the solvers take turns.
type track struct {
	dir, binary string
	repeat      int
	solvers     []solver // the baseline first, if it runs
	races       int
}

// newTrack builds the programs in dir.
func newTrack(ctx context.Context, s settings, dir string) (*track, error) {
	t := &track{dir: dir, binary: s.binary, repeat: max(s.repeat, 1)}
	if t.binary == "" {
		t.binary = filepath.Join(dir, "firstmover.exe") // Windows needs the ending, and no other system minds it
		if _, _, err := execute(ctx, "go", "build", "-o", t.binary, "firstmover"); err != nil {
			return nil, err
		}
	}
	if s.baseline {
		program, source := filepath.Join(dir, "baseline.exe"), filepath.Join(s.shared, "baseline", "prototype.cpp")
		if _, _, err := execute(ctx, "g++", "-O3", "-march=native", "-fopenmp-simd", "-fno-trapping-math", "-std=c++17", "-o", program, source); err != nil {
			return nil, err
		}
		t.solvers = append(t.solvers, baseline(program, s.limit))
	}
	for _, threads := range s.threads {
		t.solvers = append(t.solvers, ours(t.binary, threads, s))
	}
	return t, nil
}

func baseline(program string, limit time.Duration) solver {
	return solver{name: "baseline", command: func(c testCase) []string {
		law, _, _ := strings.Cut(c.decay, ":")
		return []string{program, c.file, strconv.Itoa(c.p), strconv.Itoa(c.r), law, fmt.Sprint(limit.Seconds())}
	}}
}

func ours(program string, threads int, s settings) solver {
	name := fmt.Sprintf("%d threads", threads)
	if threads == 1 {
		name = "1 thread"
	}
	return solver{name: name, threads: threads, command: func(c testCase) []string {
		return append([]string{
			program, "solve", c.file, "-p", strconv.Itoa(c.p), "-r", strconv.Itoa(c.r), "--decay", c.decay,
			"--threads", strconv.Itoa(threads), "--time-limit", s.limit.String(), "--json",
		}, s.extra...)
	}}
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
	best := make([]measurement, len(t.solvers))
	for turn := range t.repeat * len(t.solvers) {
		k := (t.races + turn) % len(t.solvers)
		run, err := measure(ctx, t.solvers[k].command(c))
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
