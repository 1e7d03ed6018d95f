// Package master writes a solve's master problem for any MIP solver: the
// extended formulation, with one cut for each reply y that the solve found.
//
//	max η  subject to  Σx = p,  Σ_j z_ij ≤ 1,  z_ij ≤ x_j,  x binary,
//	                   η ≤ Σ_i c_i(a_i) + Σ_ij (c_i(v_ij) − c_i(a_i))·z_ij  for each y
//
// Here c_i(v) is what attraction v earns from customer i against y, and a_i is
// that of the leader's existing facilities, or 0. This holds under the rules in which only a firm's
// best facility counts: the partially binary and the binary.
//
// The package is not public.
package master

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/safefile"
)

// Every cut has a term for each pair of customer and site, and a term takes about 35 bytes.
const (
	mostPairs = 2_000_000   // known before the solve: 70 MB for each reply
	mostTerms = 100_000_000 // known after it: 3.5 GB in all
)

// Check finds, before a solve, a name of no known format, or a market that is too large or has no such problem.
func Check(path string, m *market.Market, options engine.Options) error {
	if m.Choice == market.Huff {
		return errors.New("under the huff rule every store adds to the leader's share, so the master problem has no linear form to write; use --certificate for a proof, or --out for the plan")
	}
	if _, err := writerFor(path); err != nil {
		return err
	}
	if pairs := pose(m, options, nil).countPairs(); pairs > mostPairs {
		return fmt.Errorf("the master problem needs a column for each of %d pairs of customer and site, and its limit is %d; use a smaller market, or ask for a certificate instead",
			pairs, mostPairs)
	}
	return nil
}

// Save writes the master problem of these replies, whole or not at all, in the format that
// the path's extension names. For its optimum to be the solve's, set options.NoShortcut in that solve.
func Save(path string, m *market.Market, options engine.Options, replies [][]int) error {
	write, err := writerFor(path)
	if err != nil {
		return err
	}
	p := pose(m, options, replies)
	if terms := p.countPairs() * int64(len(replies)); terms > mostTerms {
		return fmt.Errorf("%s was not written: its %d cuts would have %d terms, and the limit is %d; use a smaller market, or ask for a certificate instead",
			path, len(replies), terms, mostTerms)
	}
	return safefile.Write(path, func(w io.Writer) error {
		out := bufio.NewWriter(w) // it keeps the first error for Flush
		write(out, p)
		return out.Flush()
	})
}

func writerFor(path string) (func(io.Writer, *problem), error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".lp":
		return writeLP, nil
	case ".mps":
		return writeMPS, nil
	}
	return nil, fmt.Errorf("cannot tell the master problem's format from the name %q; end it in .lp or .mps", path)
}
