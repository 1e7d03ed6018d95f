package market

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"firstmover/engine/internal/hugepage"
)

// Levels other than 0 stay within exp(±logRange), which float32 can hold.
const (
	logRange           = 78
	minLevel, maxLevel = 1e-34, 1e34
)

// maxSquarings bounds the error of a share, which doubles with each squaring,
// to about a tenth of the solver's tolerance.
const maxSquarings = 20

var errTooSteep = errors.New("the decay is too steep to compute at these distances; use a smaller rate, or distances in a larger unit")

func (m *Market) computeLevels(ctx context.Context) (err error) {
	m.levels = hugepage.Table[float64](len(m.Sites), len(m.Customers))
	if m.Choice == Binary {
		m.computeRanks(ctx)
	} else {
		err = m.computeAttraction(ctx)
	}
	m.top = make([]float64, len(m.Customers))
	for _, levels := range m.levels {
		raise(m.top, levels)
	}
	return cmp.Or(err, ctx.Err())
}

func (m *Market) computeAttraction(ctx context.Context) error {
	var outOfRange atomic.Bool
	m.each(ctx, len(m.Sites), func(j int) {
		inRange := m.fillAttraction(j)
		if !inRange {
			outOfRange.Store(true)
		}
	})
	if outOfRange.Load() && ctx.Err() == nil {
		return m.rescale(ctx)
	}
	return nil
}

// fillAttraction sets a site's levels to v, and reports whether all are in range.
func (m *Market) fillAttraction(j int) bool {
	size, levels := m.weight(m.Sites[j]), m.levels[j]
	if m.Attraction != nil {
		copy(levels, m.Attraction[j])
	} else {
		m.fillDistances(levels, j)
		m.Decay.apply(levels)
	}
	for i := range levels {
		levels[i] *= size
		if (levels[i] < minLevel || levels[i] > maxLevel) && !math.IsInf(m.Distance(i, j), 1) {
			return false
		}
	}
	return true
}

// rescale works from ln v. Scaling one customer's v changes no share, so it
// centres each customer's range, and takes roots until the widest fits.
func (m *Market) rescale(ctx context.Context) error {
	m.each(ctx, len(m.Sites), m.fillLogAttraction)
	centre, radius := m.logRanges()
	if radius > logRange<<maxSquarings {
		return errTooSteep
	}
	if m.Choice == Huff {
		return m.rescaleForSums(ctx, centre, radius)
	}
	for ; radius > logRange; radius /= 2 {
		m.rule.Squarings++
	}
	m.exponentiate(ctx, centre, math.Ldexp(1, -m.rule.Squarings))
	return nil
}

// exponentiate turns each ln v into this root of v, relative to its customer's centre.
func (m *Market) exponentiate(ctx context.Context, centre []float64, root float64) {
	m.each(ctx, len(m.Sites), func(j int) {
		for i, logV := range m.levels[j] {
			m.levels[j][i] = exp((logV - centre[i]) * root)
		}
	})
}

func (m *Market) fillLogAttraction(j int) {
	logSize := math.Log(m.weight(m.Sites[j]))
	for i := range m.levels[j] {
		if m.Attraction != nil {
			m.levels[j][i] = logSize + math.Log(m.Attraction[j][i])
		} else {
			m.levels[j][i] = logSize + m.Decay.logAt(m.Distance(i, j))
		}
	}
}

// logRanges finds the middle of each customer's ln v, and the farthest that any lies from its middle.
func (m *Market) logRanges() (centre []float64, radius float64) {
	centre = make([]float64, len(m.Customers))
	low, high := make([]float64, len(centre)), make([]float64, len(centre))
	for i := range centre {
		low[i], high[i] = math.Inf(1), math.Inf(-1)
	}
	for _, column := range m.levels {
		for i, logV := range column {
			if !math.IsInf(logV, -1) {
				low[i], high[i] = min(low[i], logV), max(high[i], logV)
			}
		}
	}
	for i := range centre {
		if low[i] <= high[i] {
			centre[i], radius = (low[i]+high[i])/2, max(radius, (high[i]-low[i])/2)
		}
	}
	return centre, radius
}

// weight is what a site's size multiplies its attraction by.
func (s *Spec) weight(site Site) float64 {
	return math.Pow(cmp.Or(site.Size, 1), cmp.Or(s.SizeExponent, 1))
}

// each runs the job for every number below count, in parallel, until the context ends.
func (m *Market) each(ctx context.Context, count int, job func(k int)) {
	var workers sync.WaitGroup
	threads := runtime.GOMAXPROCS(0)
	for first := range threads {
		workers.Go(func() {
			for k := first; k < count && ctx.Err() == nil; k += threads {
				job(k)
			}
		})
	}
	workers.Wait()
}
