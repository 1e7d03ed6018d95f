// Benchmark times the checkout beside an earlier commit of this repository, as whole
// processes that take turns, and checks that their values agree. From the repository's root:
//
//	go run ./scripts/benchmark [flags] published|hard|binary|huff|huff-places|steep|fresh|scale|growth
//
// The first five suites read instances from the folder that -data names.
// It exits with status 1 if a run fails or two values contradict each other.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	firstRelease = "f02a805"
	noBaseline   = "none"
)

type settings struct {
	suite        string
	data         string
	binary       string
	baseline     string   // a commit, or noBaseline
	against      []string // if set, the baseline is the checkout with these flags
	certificates bool
	threads      []int
	match        *regexp.Regexp
	every        int
	repeat       int
	limit        time.Duration
	seed         uint64
	extra        []string
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, parseFlags())
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(1)
	}
}

func parseFlags() settings {
	s := settings{threads: []int{1, 2}, match: regexp.MustCompile("")}
	flag.StringVar(&s.data, "data", cmp.Or(os.Getenv("FIRSTMOVER_DATA"), "instances"), "a `folder` with the instances anywhere under it; FIRSTMOVER_DATA sets the default")
	flag.StringVar(&s.binary, "binary", "", "time this `program` instead of building the checkout")
	flag.StringVar(&s.baseline, "baseline", firstRelease, "the `commit` to compare with, or "+noBaseline)
	flag.BoolVar(&s.certificates, "certificates", false, "have each run write a certificate, and verify it with the checkout")
	flag.IntVar(&s.every, "every", 1, "run only every `n`th case; 7 keeps a mix of budgets")
	flag.IntVar(&s.repeat, "repeat", 1, "take the fastest of `n` runs")
	flag.DurationVar(&s.limit, "limit", 2*time.Minute, "the time limit of each run")
	flag.Uint64Var(&s.seed, "seed", 1, "picks the generated markets")
	flag.Func("threads", "the thread `counts` to run (default 1,2)", func(text string) (err error) {
		s.threads, err = parseCounts(text)
		return err
	})
	flag.Func("match", "run only the cases whose name matches this `regexp`, such as 'p=10 r=2$'", func(text string) (err error) {
		s.match, err = regexp.Compile(text)
		return err
	})
	flag.Func("args", "more `flags` for firstmover solve", func(text string) error {
		s.extra = strings.Fields(text)
		return nil
	})
	flag.Func("against", "compare with the checkout itself under these `flags`, such as '--textbook --lp highs', and not with a commit", func(text string) error {
		s.against = strings.Fields(text)
		return nil
	})
	flag.Parse()
	if s.suite = flag.Arg(0); flag.NArg() > 1 {
		_ = flag.CommandLine.Parse(flag.Args()[1:]) // flags after the suite; an error exits
	}
	return s
}

func parseCounts(text string) ([]int, error) {
	var counts []int
	for part := range strings.SplitSeq(text, ",") {
		count, err := strconv.Atoi(part)
		if err != nil || count < 1 {
			return nil, errors.New("use counts from 1, such as 1,2")
		}
		counts = append(counts, count)
	}
	return counts, nil
}

func run(ctx context.Context, s settings) error {
	cases, err := chooseCases(s)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "firstmover-benchmark")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	track, err := newTrack(ctx, s, dir)
	if err != nil {
		return err
	}
	report := newReport(os.Stdout, track.solvers, cases)
	for _, c := range cases {
		var runs []measurement
		if runs, err = track.race(ctx, c); err != nil {
			break
		}
		report.add(c, runs)
	}
	return errors.Join(err, report.finish())
}
