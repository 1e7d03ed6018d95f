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
	"firstmover/internal/base/safefile"
	"firstmover/internal/format/planfile"
	"firstmover/internal/logic/whatif"
)

// plan is the draft with the reply in play, which counts as proven only where it is.
func (v *whatIfScreen) plan() (_ Outcome, err error) {
	study := &v.study
	draft := Draft{Leader: study.Draft.Leader}
	switch {
	case study.IsEmpty():
		err = errors.New("the plan has no site yet; space opens one, and * loads the optimum")
	case study.Draft.Playing && (!study.IsProven() || !slices.Equal(study.Draft.Follower, study.Reply.Follower)):
		draft.Reply = engine.Reply{Follower: study.Draft.Follower, Objective: study.Outcome.Leader}
	case study.Reply == nil: // as it is for a moment after an edit
		draft.Reply, err = engine.Guess(context.Background(), v.market, draft.Leader, study.R)
	default:
		draft.Reply = *study.Reply
	}
	return Outcome{Market: v.market, Options: v.options, Draft: &draft}, err
}

func (v *whatIfScreen) askSave() {
	v.setDown()
	study := v.study
	v.send(askToSave{planfile.Extension, func(path string) error {
		err := safefile.Write(path, whatif.Saved(study.Market, study.P, study.R, study.Draft).Write)
		if err == nil {
			v.saved.Store(&study.Draft)
		}
		return err
	}})
}

func (v *whatIfScreen) unsavedWork() string {
	draft := v.study.Draft
	isBlank := len(draft.Leader)+len(draft.Banned)+len(draft.Follower) == 0
	return either(isBlank || draft.Equal(*v.saved.Load()), "", "Your plan on What if is not saved")
}

// guardPlan asks first if the next market would clear choices that no file holds.
func (v *whatIfScreen) guardPlan(leaving leaveMarket) {
	if v.unsavedWork() == "" || slices.Equal(v.market.Sites, leaving.next.Sites) {
		leaving.proceed()
		return
	}
	v.confirm(v.unsavedWork(),
		on("n", "no: keep the plan and its market", func() {}),
		on("s", "stay, and save the plan", v.askSave),
		on("y", "yes: drop the plan, and open the other market", leaving.proceed))
}

func (v *whatIfScreen) askOpen() {
	v.ask(question{
		title: "Open a saved plan", hint: "the path of a saved plan, or of a solve's JSON result", complete: completePlans,
		answer: func(path string) error {
			if path == "" {
				return errors.New("nothing is named; choose a file with ↓, or type a path")
			}
			return v.openPlan(v.outbox, path)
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

// openPlan sends a saved plan to What if, with its budgets. On an error nothing has changed.
func (p problem) openPlan(out *outbox, path string) error {
	path = expandHome(path)
	if _, err := os.Stat(path); err != nil && filepath.Ext(path) == "" {
		path += planfile.Extension
	}
	saved, err := planfile.Open(path)
	if err != nil {
		return err
	}
	draft, err := whatif.Restore(p.market, saved)
	budgets, note := changeBudgets{*cmp.Or(saved.P, &p.options.P), *cmp.Or(saved.R, &p.options.R)}, "Opened "+path
	if err := cmp.Or(err, p.checkBudgets(budgets)); err != nil {
		return err
	}
	if budgets != (changeBudgets{p.options.P, p.options.R}) {
		note += fmt.Sprintf(", with its p of %d and r of %d", budgets.p, budgets.r)
	}
	out.send(closeOverlay{}, budgets, showScreen(whatIfTitle), planOpened{draft, saved, note + "."})
	return nil
}

// takeOpened takes up a saved plan as an edit that can be undone.
func (v *whatIfScreen) takeOpened(opened planOpened) {
	v.edit(opened.Draft)
	v.saved.Store(&opened.Draft)
	m := v.market
	compute(v.services, &v.work.opening, func(context.Context) (string, error) { return opened.note + " " + opened.saved.Difference(m), nil }, v.say)
}
