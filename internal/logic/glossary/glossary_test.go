package glossary

import (
	"slices"
	"strings"
	"testing"
)

func names(terms []Term) (names []string) {
	for _, term := range terms {
		names = append(names, term.Names[0])
	}
	return names
}

func TestEachNameBelongsToOneTermThatIsExplained(t *testing.T) {
	seen := map[string]bool{}
	for _, term := range All() {
		if !strings.HasSuffix(term.Meaning, ".") {
			t.Errorf("%s means %q", term.Names, term.Meaning)
		}
		for _, name := range term.Names {
			if name == "" || seen[name] {
				t.Errorf("the name %q is empty or repeated", name)
			}
			seen[name] = true
		}
	}
	for _, name := range strings.Split("bound,gap,incumbent,best plan,cut,pool,node,ball,reply,LP,root gap,SF,GSF,EF,PDHG,LP objective,Lagrangian bound,reduced-cost fixing,breakpoint constraint,binary rule,Huff rule,fallback", ",") {
		if !seen[name] {
			t.Errorf("%q is not explained", name)
		}
	}
}

func TestDivideMatchesWholeWordsInAnyCaseAndNumber(t *testing.T) {
	used, others := Divide("│Cuts│ 3 replies, η ≤ 1; GSF on a balloon")
	if want := []string{"cut", "eta", "GSF", "reply"}; !slices.Equal(names(used), want) || len(used)+len(others) != len(All()) {
		t.Errorf("got %v and %d others, want %v", names(used), len(others), want)
	}
}

func TestFindLooksAtEveryName(t *testing.T) {
	if got := names(Find("Propor")); !slices.Equal(got, []string{"Huff rule"}) {
		t.Errorf("got %v", got)
	}
}
