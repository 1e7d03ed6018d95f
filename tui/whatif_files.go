package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/safefile"
	"firstmover/internal/format/export"
	"firstmover/internal/format/planfile"
	"firstmover/internal/logic/whatif"
)

// plan is what the export keys write: the draft with the reply in play, which counts as proven only where it is.
func (v *whatIfScreen) plan() (export.Plan, error) {
	study := &v.study
	switch {
	case study.IsEmpty():
		return export.Plan{}, errors.New("the plan has no site yet; space opens one, and b loads the optimum")
	case study.Draft.Playing && (!study.IsProven() || !slices.Equal(study.Draft.Follower, study.Reply.Follower)):
		return export.Answered(study.Market, study.Draft.Leader, engine.Reply{Follower: study.Draft.Follower}), nil
	case study.Reply == nil:
		return export.Plan{}, errors.New("the follower has not answered yet; try again in a moment")
	}
	return export.Answered(study.Market, study.Draft.Leader, *study.Reply), nil
}

func (v *whatIfScreen) askSave() {
	v.setDown()
	m, p, r, draft := v.s.market, v.study.P, v.study.R, v.study.Draft
	v.s.askToSave(planfile.Extension, func(path string) error {
		err := safefile.Write(path, whatif.Saved(m, p, r, draft).Write)
		if err == nil {
			v.saved.Store(&draft)
		}
		return err
	})
}

// wouldLosePlan reports whether the next market would clear choices that no file holds.
func (v *whatIfScreen) wouldLosePlan(next *market.Market) bool {
	draft := v.study.Draft
	hasChoices := len(draft.Leader)+len(draft.Banned)+len(draft.Follower) > 0
	return hasChoices && !draft.Equal(*v.saved.Load()) && !slices.Equal(v.s.market.Sites, next.Sites)
}

func (v *whatIfScreen) askOpen() {
	v.s.ask(question{
		title: "Open a saved plan", hint: "the path of a saved plan, or of a solve's JSON result", complete: completePlans,
		answer: func(path string) error {
			if path == "" {
				return errors.New("nothing is named; choose a file with ↓, or type a path")
			}
			return v.open(path)
		},
	})
}

// completePlans offers the folders, and the files that may hold a plan.
func completePlans(typed string) []completion {
	return slices.DeleteFunc(completeFiles(typed), func(c completion) bool {
		isFolder := strings.HasSuffix(c.text, string(filepath.Separator))
		return !isFolder && !isPlanFile(c.text) && !strings.EqualFold(filepath.Ext(c.text), ".json")
	})
}

func isPlanFile(path string) bool { return strings.EqualFold(filepath.Ext(path), planfile.Extension) }

// open takes up a saved plan with its budgets, as an edit that can be undone. On an error nothing has changed.
func (v *whatIfScreen) open(path string) error {
	s := v.s
	path = expandHome(path)
	if _, err := os.Stat(path); err != nil && filepath.Ext(path) == "" {
		path += planfile.Extension
	}
	saved, err := planfile.Open(path)
	if err != nil {
		return err
	}
	draft, err := whatif.Restore(s.market, saved)
	if err != nil {
		return err
	}
	options, opened := s.options, "Opened "+path+"."
	if options.P, options.R = cmp.Or(saved.P, options.P), cmp.Or(saved.R, options.R); options.P != s.options.P || options.R != s.options.R {
		if err := s.changeOptions(options); err != nil {
			return err
		}
		opened = fmt.Sprintf("Opened %s, with its p of %d and r of %d.", path, options.P, options.R)
	}
	s.show(v.title())
	v.edit(draft)
	v.saved.Store(&draft)
	m := s.market
	s.start(&v.work.opening, func(_ context.Context, post func(func())) {
		difference := saved.Difference(m)
		post(func() { s.say(strings.TrimSpace(opened + " " + difference)) })
	})
	return nil
}
