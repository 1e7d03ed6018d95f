package tui

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"firstmover/engine"
	"firstmover/internal/base/phrase"
)

func (s *stepper) askBranch() {
	s.ask(question{
		title: "Split on these sites", hint: "with commas: one side must open one of them, and the other none",
		complete: s.completeFractional(), answer: s.intervene(s.player.run.Branch),
	})
}

func (s *stepper) askReply() {
	s.ask(question{
		title: "Add the cut of this reply", hint: fmt.Sprintf("the follower's %s, with commas", phrase.Counted(s.options.R, "site")),
		complete: completeSites(s.market), answer: s.intervene(s.player.run.AddReply),
	})
}

// intervene gives the typed sites to the solve, and steps on to show what came of it.
func (s *stepper) intervene(give func(sites []int) error) func(text string) error {
	return func(text string) error {
		if reason := s.whyNoChoice(); reason != "" {
			return errors.New(reason)
		}
		sites, err := parseSites(s.market, text)
		if err == nil {
			err = give(sites)
		}
		if err == nil {
			s.player.step(1)
		}
		return err
	}
}

// completeFractional starts by offering the sites that the LP opens in part.
func (s *stepper) completeFractional() func(typed string) []completion {
	var offers []completion
	nearerHalf := func(a, b engine.SiteValue) int { return cmp.Compare(math.Abs(a.Value-0.5), math.Abs(b.Value-0.5)) }
	for _, x := range slices.SortedFunc(slices.Values(s.player.now().LP), nearerHalf) {
		if site := s.market.Sites[x.Site]; phrase.IsFractional(x.Value) {
			offers = append(offers, completion{site.ID, site.Label(), fmt.Sprintf("the LP opens %.2f of it", x.Value)})
		}
	}
	others := completeSites(s.market)
	return func(typed string) []completion {
		if typed == "" {
			return offers
		}
		return others(typed)
	}
}
