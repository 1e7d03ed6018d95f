package lesson

import (
	"fmt"
	"strconv"

	"firstmover/engine"
	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/cutloop"
)

func (s *stage) loop() ([]cutloop.Round, error) {
	p, r := s.options.P, s.options.R
	return s.run.loops.get(s.problem(engine.Options{P: p, R: r}), func() ([]cutloop.Round, error) { return cutloop.Run(s.ctx, s.market, p, r) })
}

// readLoop reads "all", to step through the rounds, or "last", to show where they end.
func readLoop(_ *reader, extent string) (action, error) {
	if extent != "all" && extent != "last" {
		return nil, fmt.Errorf("@loop cannot show %q; write \"@loop all\" or \"@loop last\"", excerpt(extent))
	}
	return func(s *stage) error {
		rounds, err := s.loop()
		s.slide.History, s.slide.Rounds = nil, rounds
		s.slide.From, s.slide.Until = 0, len(rounds)-1
		if extent == "last" {
			s.slide.From = s.slide.Until
		}
		return err
	}, nil
}

func ofLoop(pick func([]cutloop.Round) value) function {
	return fallible("", func(s *stage, _ []value) (value, error) {
		rounds, err := s.loop()
		if err != nil {
			return value{}, err
		}
		return pick(rounds), nil
	})
}

func repliesUsed(rounds []cutloop.Round) value {
	replies := map[string]bool{}
	for _, round := range rounds[:len(rounds)-1] {
		replies[fmt.Sprint(round.Reply)] = true
	}
	return number(len(replies))
}

// RoundRows is the slide's cut loop as a table, with the titles first. It is nil if there is no loop.
func (s *Slide) RoundRows() (rows [][]Words) {
	if s.Rounds == nil {
		return nil
	}
	rows = append(rows, []Words{{{Text: "round"}}, {{Text: "bound"}}, {{Text: "cut from reply"}}})
	for k, round := range s.Rounds {
		reply := "none is violated"
		if round.Reply != nil {
			reply = phrase.SiteSet(s.Loaded.Market, round.Reply)
		}
		rows = append(rows, []Words{{{Text: strconv.Itoa(k + 1)}}, {{Text: phrase.Amount(round.Value), Live: true}}, {{Text: reply}}})
	}
	return rows
}

// Tell says what happens at a step of the slide's solve or cut loop.
func (s *Slide) Tell(step int) string {
	m := s.Loaded.Market
	if s.History != nil {
		return phrase.Tell(m, s.History.Event(step)).Sentence
	}
	round := s.Rounds[step]
	bound, allowed := phrase.Apart(round.Value, round.Allowed)
	if round.Reply == nil {
		return fmt.Sprintf("With %s, the LP's bound is %s. Its point violates no cut of any reply, so the loop ends.", phrase.Counted(step, "cut"), bound)
	}
	return fmt.Sprintf("With %s, the LP's bound is %s. At its point, a cut from the reply %s allows only %s, so that cut goes in.",
		phrase.Counted(step, "cut"), bound, phrase.SiteSet(m, round.Reply), allowed)
}
