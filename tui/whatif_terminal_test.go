//go:build unix

package tui

import (
	"fmt"
	"testing"

	"firstmover/internal/testkit/termtest"
)

// atEverySize opens the explorer in terminals of three sizes, on a sample that is solved at once.
func atEverySize(t *testing.T, screen string, walk func(u termtest.User)) {
	for _, size := range [][2]int{{80, 24}, {120, 36}, {200, 50}} {
		t.Run(fmt.Sprintf("%d×%d", size[0], size[1]), func(t *testing.T) {
			u := termtest.Start(t, termtest.Options{Width: size[0], Height: size[1]}, "sample:hotelling", "-p", "2", "--paused", "--screen", screen)
			walk(u)
			u.Quit()
		})
	}
}

func TestWalkWhatIfInATerminal(t *testing.T) {
	atEverySize(t, "what-if", func(u termtest.User) {
		u.See("You are the leader", "Shares", "Plans", "Replies", "the optimum")
		u.Type(" ", "1 of 2 sites", "reply proven", "instead of")
		u.Type(termtest.Left+" ", "2 of 2 sites", "You keep")
		u.Type("v"+termtest.Left, "Moving")
		u.Type("vw", "Next site", "▓█ gain")
		u.Type("w!c", "is pinned")
		u.Type("F", "You are the follower")
		u.Type("*", "1 of 1 site", "no reply leaves less")
		u.Type("F\x13"+termtest.Enter, "Saved hotelling-p2-r1.plan")
		u.Type("C", "0 of 2 sites")
		u.ClickOn("ignore follower")
		u.See("nearest to the demand")
		u.Type("u", "0 of 2 sites")
		u.Type("S"+termtest.Tab+termtest.Enter, "Opened hotelling-p2-r1.plan", "2 of 2 sites", "P Block")
		u.Type("P", "Projector mode")
		u.SeeNo("Shares")
		u.Type(termtest.Tab, "Replies", "best")
	})
}

func TestWalkCompareInATerminal(t *testing.T) {
	atEverySize(t, "compare", func(u termtest.User) {
		u.See("SF  ✓", "GSF ✓", "EF  ✓", "root gap", "proved the optimum")
		u.Type(termtest.Tab+termtest.Right, "Leader's share", "Map: leader 2, follower 2", "(50.0%)")
		u.Type(termtest.Down, "Map: leader 3, follower 2", "the best plan keeps")
		u.Type("ec"+termtest.Enter, "Saved")
		u.Type(termtest.Enter, "[3 What if]", "3 of 3 sites", "reply proven")
		u.Type("q", "is not saved")
	})
}

func TestQuittingFromWhatIfPrintsItsPlanAndReply(t *testing.T) {
	u := termtest.Start(t, termtest.Options{}, "sample:villages", "--paused", "--screen", "what-if")
	u.See("You are the leader")
	u.Type("/Elm,Fen,Holt"+termtest.Enter, "reply proven")
	u.Type("q", "is not saved")
	u.Quit()
	u.See("Proven best reply: the leader keeps 308.5", "Elm", "Fen", "Holt", "Kiln")
	u.SeeNo("best plan so far")
}
