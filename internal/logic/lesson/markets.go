package lesson

import (
	"maps"
	"path/filepath"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/format/input"
)

// marketKey is a market's source, and the decay that replaces its own, if any.
type marketKey struct {
	source string
	decay  market.Decay
}

// openMarket forgets all sites, which were those of the market before.
func (s *stage) openMarket(source string) error {
	loaded, err := s.run.markets.get(marketKey{source: source}, func() (*input.Loaded, error) { return s.load(source) })
	if err != nil {
		return err
	}
	s.source = source
	s.loaded, s.market = loaded, loaded.Market
	s.options.P, s.options.R = max(loaded.P, 1), max(loaded.R, 1)
	s.slide.Marks, s.slide.History = Marks{}, nil
	maps.DeleteFunc(s.names, func(_ string, v value) bool { return v.kind == someSite || v.kind == bySite })
	return s.options.Check(s.market)
}

func (s *stage) load(source string) (*input.Loaded, error) {
	if seed, isChallenge := strings.CutPrefix(source, challengePrefix); isChallenge {
		return loadChallenge(s.ctx, seed)
	}
	if !strings.HasPrefix(source, "sample:") && !filepath.IsAbs(source) {
		source = filepath.Join(filepath.Dir(s.run.File), source)
	}
	return input.Load(s.ctx, input.Request{File: source, Stdin: strings.NewReader("")})
}

func (s *stage) changeDecay(decay market.Decay) error {
	loaded, err := s.run.markets.get(marketKey{s.source, decay}, func() (_ *input.Loaded, err error) {
		changed, spec := *s.loaded, s.market.Spec
		spec.Decay = decay
		changed.Market, err = market.New(s.ctx, spec)
		return &changed, err
	})
	if err == nil {
		s.loaded, s.market = loaded, loaded.Market
	}
	return err
}
