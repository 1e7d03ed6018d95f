package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"sync"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/engine/proof"
	"firstmover/internal/base/phrase"
	"firstmover/internal/format/recording"
	"firstmover/views"
)

// verification is how far the check of an optimal result has come.
type verification uint8

const (
	unchecked verification = iota
	checking
	verified
	rejected
)

// verify has the independent checker confirm an optimal result.
func (p *player) verify(result *engine.Result) {
	p.verification = checking
	p.start(&p.verifier, func(ctx context.Context, post func(func())) {
		err := check(ctx, p.market, p.options, result)
		post(func() {
			if err != nil {
				p.verification, p.optimum = rejected, nil
				p.end(fmt.Errorf("the result failed its check: %w", err))
			} else {
				p.verification, p.optimum = verified, result
			}
		})
	})
}

// check proves the result again, starting from its plan, and streams that proof to the checker.
// So the solve that the user watches pays nothing, no proof is stored, and a recording is checked too.
func check(ctx context.Context, m *market.Market, options engine.Options, result *engine.Result) error {
	verdict, err := certify(ctx, m, engine.Options{
		P: options.P, R: options.R, Open: options.Open, Ban: options.Ban, Threads: options.Threads,
		Hints: engine.Hints{Plans: [][]int{result.Leader}, Replies: [][]int{result.Follower}},
	})
	err = confirm(m, verdict, err, result)
	if err != nil || slices.Equal(slices.Sorted(slices.Values(verdict.Plan)), result.Leader) {
		return err
	}
	// The proof came out for another plan of the same worth, so prove the worth of the one that is shown.
	verdict, err = certify(ctx, m, engine.Options{P: options.P, R: options.R, Open: result.Leader, Threads: options.Threads})
	return confirm(m, verdict, err, result)
}

func confirm(m *market.Market, verdict proof.Verdict, err error, result *engine.Result) error {
	switch {
	case err != nil:
		return err
	case !verdict.Optimal || math.Abs(verdict.Value-result.Objective) > m.Tolerance():
		return fmt.Errorf("the proof is for %s to %s, and not for %s", phrase.Precise(verdict.Lower), phrase.Precise(verdict.Upper), phrase.Precise(result.Objective))
	}
	return nil
}

func certify(ctx context.Context, m *market.Market, options engine.Options) (proof.Verdict, error) {
	ctx, cancel := context.WithCancel(ctx)
	reader, writer := io.Pipe()
	options.Certificate = writer
	run, err := engine.Start(ctx, m, options)
	var solving sync.WaitGroup
	defer solving.Wait()
	defer cancel()
	defer reader.CloseWithError(context.Canceled)
	if err != nil {
		return proof.Verdict{}, err
	}
	solving.Go(func() {
		for range run.Events() {
		}
		_, err := run.Wait()
		writer.CloseWithError(err)
	})
	return proof.Verify(ctx, m, reader)
}

// ending says how the solve ended, and for an optimum whether it has been verified.
func (p *player) ending(t *views.Theme) views.Span {
	result := p.now().Result
	switch {
	case errors.Is(p.trouble, recording.ErrCutShort):
		return t.Warn.Of("cut short")
	case result == nil:
		return t.Bad.Strong().Of("! failed")
	case result.Status != engine.Optimal:
		return t.Warn.Of(phrase.Ending(result.Status))
	}
	return cmp.Or(map[verification]views.Span{
		verified: t.Good.Strong().Of("✓ optimal, verified"),
		rejected: t.Bad.Strong().Of("! failed its check"),
	}[p.verification], t.Good.Of("optimal, checking…"))
}
