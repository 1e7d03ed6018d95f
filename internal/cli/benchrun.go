package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/format/bench"
	"firstmover/internal/format/input"
)

// benchmark is a list of jobs, ready to run.
type benchmark struct {
	paths     map[string]string // by the file's name in the list
	options   engine.Options
	jobs      []bench.Job
	published map[bench.Attempt]*bench.Published
	log       *bench.Log
	resumed   int

	// Cases of one file follow each other, so the latest market is kept.
	market       *market.Market
	marketSource input.Request
}

// run shows each run as it ends, and returns those that ended.
func (b *benchmark) run(cmd *cobra.Command, show func(bench.Run)) ([]bench.Run, error) {
	progress := startProgress(cmd.ErrOrStderr())
	defer progress.stop()
	b.options.Listen = progress.listener(nil)
	runs := []bench.Run{}
	for k, job := range b.jobs {
		progress.begin(fmt.Sprintf("run %d of %d  ", k+1, len(b.jobs)))
		run, err := b.runOnce(cmd.Context(), job)
		if err != nil {
			return runs, err
		}
		run.Published = b.published[bench.Attempt{Problem: job.Problem, Method: job.Method}]
		runs = append(runs, run)
		progress.aside(func() { show(run) })
	}
	return runs, nil
}

// runOnce takes the job's run from the log if it is there, and puts it there if not.
func (b *benchmark) runOnce(ctx context.Context, job bench.Job) (bench.Run, error) {
	if run, found := b.log.Find(job); found {
		b.resumed++
		return run, nil
	}
	if err := b.load(ctx, job.Problem); err != nil {
		return bench.Run{}, err
	}
	options := b.options
	options.P, options.R, options.Method = job.P, job.R, job.Method
	result, err := engine.Solve(ctx, b.market, options)
	switch {
	case err != nil:
		return bench.Run{}, fmt.Errorf("%s with p = %d and r = %d: %w", job.File, job.P, job.R, err)
	case result.Status == engine.Interrupted:
		return bench.Run{}, context.Cause(ctx)
	}
	run := job.Finished(result)
	return run, b.log.Add(run)
}

func (b *benchmark) load(ctx context.Context, problem bench.Problem) error {
	source := input.Request{File: b.paths[problem.File], Decay: problem.Decay, Rule: problem.Rule, SizeExponent: exactText(problem.SizeExponent)}
	if source == b.marketSource {
		return ctx.Err()
	}
	loaded, err := input.Load(ctx, source)
	if err != nil {
		return badInput(err)
	}
	b.market, b.marketSource = loaded.Market, source
	return nil
}
