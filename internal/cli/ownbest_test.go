package cli

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/internal/format/export"
	"firstmover/internal/format/input"
	"firstmover/tui"
)

// In this market only B reaches the island. Against a leader at A, the reply A halves the town's demand
// of 100, and the reply B takes a little less of the town and all 1,000 of the island.
func onIsland(command string, args ...string) []string {
	const folder = "testdata/follower-own-best/"
	return append([]string{command, folder + "c.csv", "--distances", folder + "d.csv", "-r", "1"}, args...)
}

type withOwnBest struct {
	Follower []string
	OwnBest  *export.OwnBestJSON `json:"own_best_reply"`
}

func (got withOwnBest) wantBothReplies(t *testing.T) {
	t.Helper()
	own := got.OwnBest
	if own == nil || own.Status != engine.Optimal || !slices.Equal(own.Follower, []string{"B"}) || !slices.Equal(got.Follower, []string{"A"}) {
		t.Fatalf("got the reply %v, and the own best %+v", got.Follower, own)
	}
	wantNear(t, "the follower's demand", own.FollowerDemand, 1047.502081252)
	wantNear(t, "the leader's demand", own.LeaderDemand, 52.497918748)
}

func TestEveryCommandGivesTheFollowersOwnBestReply(t *testing.T) {
	dir := t.TempDir()
	certificate, recording := filepath.Join(dir, "proof"), filepath.Join(dir, "events")
	solve := onIsland("solve", "-p", "1", "--ban", "B", "--certificate", certificate, "--record", recording)
	respond, verify := onIsland("respond", "--leader", "A"), onIsland("verify", "--ban", "B", certificate)
	for _, args := range [][]string{solve, respond, verify, {"replay", recording}} {
		wantTexts(t, outputOf(t, args...), "most damaging", "earns the follower 50.0.", "own best reply differs: B.",
			"earns the follower 1,047.5, and leaves the leader 52.5 of")
	}
	wantTexts(t, outputOf(t, respond...), "Proven most damaging reply: the leader keeps 50.0 of")
	for _, args := range [][]string{solve, respond, verify} {
		jsonOf[withOwnBest](t, args...).wantBothReplies(t)
	}
}

func TestASweepGivesTheFollowersOwnBestReply(t *testing.T) {
	table := filepath.Join(t.TempDir(), "cells.csv")
	sweep := onIsland("sweep", "-p", "1", "--ban", "B", "--out", table)
	wantTexts(t, outputOf(t, sweep...), "most damaging reply", "1,047.5          52.5")
	wantTexts(t, textOf(t, table), "own_best_leader_demand,rule\n", ",optimal,B,1047.50208")
	jsonOf[struct{ Cells []withOwnBest }](t, sweep...).Cells[0].wantBothReplies(t)
}

func TestEveryExportGivesTheFollowersOwnBestReply(t *testing.T) {
	for name, texts := range map[string][]string{
		"plan.json":    {`"reply": "most_damaging"`, `"follower_demand": 1047.50208`},
		"plan.csv":     {"unit,reply,rule\n", "facility,A,,,,50,follower", ",most_damaging,", "own_best_facility,B,,,,1047.50208", "own_best_facility,A,,,,52.49791"},
		"plan.geojson": {`"reply":"most_damaging"`, `"kind":"own_best_facility","id":"B"`, `"leader_demand":52.49791`},
		"plan.svg":     {"against its most damaging reply", "own best (B) earns it 95.2%, and leaves the leader 4.8%"},
	} {
		path := filepath.Join(t.TempDir(), name)
		outputOf(t, onIsland("respond", "--leader", "A", "--out", path)...)
		wantTexts(t, textOf(t, path), texts...)
	}
}

func TestOneReplyIsGivenWhereItIsBestInBothSenses(t *testing.T) {
	sameReply := putFile(t, t.TempDir(), "d.csv", ",A,B\nTown,5,4\nIsland,inf,1\n")
	for _, args := range [][]string{
		onIsland("respond", "--leader", "B"),
		{"respond", "testdata/follower-own-best/c.csv", "--distances", sameReply, "--leader", "A", "-r", "1"},
	} {
		text := outputOf(t, args...)
		if !strings.Contains(text, "Proven best reply") || strings.Contains(text, "own best") || jsonOf[withOwnBest](t, args...).OwnBest != nil {
			t.Errorf("%v gives two replies:\n%s", args, text)
		}
	}
}

func TestAnOwnBestReplyThatALimitCutShortIsNotCalledProven(t *testing.T) {
	args := onIsland("respond", "--leader", "A", "--time-limit", "1ns")
	wantTexts(t, outputOf(t, args...), "was cut short")
	if own := jsonOf[withOwnBest](t, args...).OwnBest; own == nil || own.Status != engine.TimeLimit {
		t.Errorf("the own best reply is %+v", own)
	}
}

func TestADraftIsPrintedWithWhatIsKnownOfItsReply(t *testing.T) {
	const folder = "testdata/follower-own-best/"
	loaded, err := input.Load(t.Context(), input.Request{File: folder + "c.csv", Distances: folder + "d.csv"})
	if err != nil {
		t.Fatal(err)
	}
	for status, texts := range map[engine.Status][]string{
		engine.Optimal: {"Proven most damaging reply: the leader keeps 50.0 of", "own best reply differs: B."},
		"":             {"Against the reply below, the leader keeps 50.0 of", "Another reply may take more"},
	} {
		var out strings.Builder
		cmd := new(cobra.Command)
		cmd.SetContext(t.Context())
		cmd.SetOut(&out)
		draft := tui.Draft{Leader: []int{0}, Reply: engine.Reply{Status: status, Follower: []int{0}, Objective: 50}}
		if err := printDraft(cmd, loaded.Market, draft); err != nil {
			t.Fatal(err)
		}
		wantTexts(t, out.String(), texts...)
	}
}
