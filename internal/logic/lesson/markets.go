package lesson

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/format/input"
)

// readMarket takes the whole line for a path, unless it has flags or quotes, which format 2 added.
func readMarket(r *reader, line string) (_ action, err error) {
	r.hasMarket = true
	request := input.Request{File: line}
	hasFlags := strings.Contains(line, " --")
	switch {
	case line == "-":
		return nil, errors.New("a lesson cannot read its market from standard input; name a file or a sample")
	case r.version >= 2 && (hasFlags || line[0] == '"'):
		request, err = input.ParseLine(line)
	case hasFlags:
		return func(s *stage) error {
			if err := s.openMarket(request); err != nil {
				return fmt.Errorf("%w; for flags after a market, change the first line to \"%s 2\"", err, signature)
			}
			return nil
		}, nil
	}
	return func(s *stage) error { return s.openMarket(request) }, err
}

func readDecay(_ *reader, law string) (action, error) {
	_, err := market.ParseDecay(law)
	return func(s *stage) error {
		if s.market.Attraction != nil {
			s.warn(s.line, "this market is given by its attraction, so @decay changes nothing")
			return nil
		}
		s.request.Decay = law
		return s.load()
	}, err
}

func readRule(_ *reader, name string) (action, error) {
	_, err := market.ParseChoice(name)
	return func(s *stage) error {
		s.request.Rule = name
		return s.load()
	}, err
}

// openMarket forgets all sites, which were those of the market before.
func (s *stage) openMarket(request input.Request) error {
	s.noteWarnings()
	s.request, s.opened = request, s.line
	if err := s.load(); err != nil {
		return err
	}
	s.options.P, s.options.R = max(s.loaded.P, 1), max(s.loaded.R, 1)
	s.slide.Marks = Marks{}
	s.slide.History, s.slide.Rounds = nil, nil
	s.slide.From, s.slide.Until = 0, 0
	maps.DeleteFunc(s.names, func(_ string, v value) bool { return v.kind == someSite || v.kind == bySite })
	return s.options.Check(s.market)
}

func (s *stage) load() error {
	loaded, err := s.run.markets.get(s.request, s.readRequest)
	if err == nil {
		s.loaded, s.market = loaded, loaded.Market
	}
	return err
}

func (s *stage) readRequest() (*input.Loaded, error) {
	request := s.request
	switch {
	case strings.HasPrefix(request.File, challengePrefix):
		return loadChallenge(s.ctx, request)
	case s.run.builtIn && !strings.HasPrefix(request.File, "sample:"):
		return s.readEmbedded(request)
	}
	request.Stdin = strings.NewReader("")
	return input.Load(s.ctx, request.From(filepath.Dir(s.run.File)))
}

// readEmbedded reads a market that lies beside a built-in lesson.
func (s *stage) readEmbedded(request input.Request) (*input.Loaded, error) {
	name := request.File
	text, err := embedded.ReadFile(path.Join(path.Dir(s.run.File), name))
	if err != nil {
		return nil, err
	}
	request.File, request.Stdin = "-", bytes.NewReader(text)
	loaded, err := input.Load(s.ctx, request)
	if err != nil {
		return nil, err
	}
	loaded.Market.Name, loaded.Sample = strings.TrimSuffix(name, path.Ext(name)), true
	return loaded, nil
}

// noteWarnings is for a market that has been used, and not for one just opened, whose decay the next line may mend.
func (s *stage) noteWarnings() {
	if s.loaded == nil {
		return
	}
	for _, text := range s.loaded.Report.Warnings {
		s.warn(s.opened, text)
	}
}

func (s *stage) warn(line int, text string) {
	s.run.warnings = withWarning(s.run.warnings, &Error{s.run.File, line, errors.New(text)})
}
