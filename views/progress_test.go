package views

import (
	"strings"
	"testing"

	"firstmover/engine"
)

func TestTheCutsViewShowsTheUsersOwnCutsAtEightyColumns(t *testing.T) {
	for _, lifted := range []int{0, 35} {
		c := plainCanvas(36, 3)
		Cuts(c, engine.Work{Cuts: engine.CutCounts{Family: engine.EF, Pool: 363, Swap: 231, Exact: 1, User: 7, Fallback: lifted}})
		rows := strings.Split(c.Plain(), "\n")
		if strings.Contains(c.Plain(), "…") || !strings.Contains(rows[0], "yours") || !strings.HasSuffix(strings.TrimSpace(rows[1]), " 7") {
			t.Errorf("the view is\n%s", c.Plain())
		}
	}
}
