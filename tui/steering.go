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

// askBranch starts by offering the fractional sites, the most fractional first.
func (s *stepper) askBranch() {
	q := sitesQuestion(s.market, "Split on these sites", "with commas: one side must open one of them, and the other none", s.steer(s.player.run.Branch))
	var fractional []completion
	nearerHalf := func(a, b engine.SiteValue) int { return cmp.Compare(math.Abs(a.Value-0.5), math.Abs(b.Value-0.5)) }
	for _, x := range slices.SortedFunc(slices.Values(s.player.now().LP), nearerHalf) {
		if site := s.market.Sites[x.Site]; phrase.IsFractional(x.Value) {
			fractional = append(fractional, completion{site.ID, site.Label(), fmt.Sprintf("the LP opens %.2f of it", x.Value)})
		}
	}
	byName := q.complete
	q.complete = func(typed string) []completion { return either(typed == "", fractional, byName(typed)) }
	s.ask(q)
}

func (s *stepper) askReply() {
	hint := fmt.Sprintf("the follower's %s, with commas", phrase.Counted(s.options.R, "site"))
	s.ask(sitesQuestion(s.market, "Add the cut of this reply", hint, s.steer(s.player.run.AddReply)))
}

// steer gives the sites to the solve, and steps on to show what came of it.
func (s *stepper) steer(give func(sites []int) error) func(sites []int) error {
	return func(sites []int) error {
		if reason := s.whyNoChoice(); reason != "" {
			return errors.New(reason)
		}
		err := give(sites)
		if err == nil {
			s.player.steered = true
			s.player.step(1)
		}
		return err
	}
}

func (s *stepper) whyNoChoice() string {
	switch p := s.player; {
	case p.run == nil || p.ended:
		return "That takes a running solve. R starts one, and f runs it to a fractional point."
	case p.cursor < p.history.Last():
		return "The past cannot be changed. f runs on to a fractional point; choose at one that is new."
	case p.isBusy() || p.cursor < 0 || p.history.Event(p.cursor).Kind != engine.Fractional:
		return "That works only at a fractional point. f runs on to the next."
	}
	return ""
}
