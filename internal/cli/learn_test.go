package cli

import "testing"

func TestLearnPrintsWithoutATerminal(t *testing.T) {
	wantTexts(t, outputOf(t, "learn"), "1  How a customer splits", "7  Does it pay")
	wantTexts(t, outputOf(t, "learn", "5"), "Weak and strong cuts", "Answer: 25/18")
	wantTexts(t, outputOf(t, "learn", "../logic/lesson/testdata/version-1.lesson", "--print"), "West has 30 of 60")
	wantTexts(t, outputOf(t, "learn", "--challenge", "1", "--plan", "ash,2,Cove,Dale"), "Score: ", "You open in Ash, Bay, Cove and Dale.")
}

func TestLearnRefusesBadInput(t *testing.T) {
	for want, args := range map[string][]string{
		"use 1 to 7":           {"8"},
		"cannot read":          {"missing.lesson"},
		"line 1: this is not":  {"learn.go"},
		"leave one out":        {"1", "--challenge", "1"},
		"not a seed":           {"--challenge", "-1"},
		"add --challenge":      {"--plan", "Ash"},
		"name 4 different":     {"--challenge", "1", "--plan", "Ash,Ash,Bay,Cove"},
		`has no site "Zurich"`: {"--challenge", "1", "--plan", "Zurich"},
	} {
		invoke(t, append([]string{"learn"}, args...)...).wantFailure(t, 2, want)
	}
}
