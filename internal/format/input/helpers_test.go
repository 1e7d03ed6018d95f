package input

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
)

// given is a request with the text of its files.
type given struct {
	file, sites, distances, attraction string
	flags                              Request
}

// load writes the files into a fresh working directory, and loads them.
func (g given) load(t *testing.T) (*Loaded, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	request := g.flags
	put := func(path *string, name, text string) {
		if text != "" {
			*path = name
			writeFile(t, name, text)
		}
	}
	put(&request.File, "towns", g.file)
	if g.sites != "" {
		writeFile(t, "sites", g.sites)
		request.Sites = ListOf(append([]string{"sites"}, request.Sites.values()...)...)
	}
	put(&request.Distances, "distances", g.distances)
	put(&request.Attraction, "attraction", g.attraction)
	return Load(t.Context(), request)
}

func (g given) mustLoad(t *testing.T) *Loaded {
	t.Helper()
	loaded, err := g.load(t)
	must(t, err)
	return loaded
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeFile(t testing.TB, path, text string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(text), 0o644))
}

// wantSameMarket checks that two markets have the same numbers and ids, and so the same optimum.
func wantSameMarket(t *testing.T, got, want *market.Market) {
	t.Helper()
	if got.Fingerprint() != want.Fingerprint() || !slices.Equal(idsOf(got), idsOf(want)) {
		t.Fatalf("got\n%+v\nwant\n%+v", got.Spec, want.Spec)
	}
	if a, b := solve(t, got, 2, 1), solve(t, want, 2, 1); a.Objective != b.Objective || !slices.Equal(a.Leader, b.Leader) {
		t.Errorf("the optimum is %v with %v, want %v with %v", a.Objective, a.Leader, b.Objective, b.Leader)
	}
}

func idsOf(m *market.Market) []string {
	var ids []string
	for _, customer := range m.Customers {
		ids = append(ids, customer.ID)
	}
	return append(ids, m.SiteIDs(indexes(len(m.Sites)))...)
}

func solve(t *testing.T, m *market.Market, p, r int) engine.Result {
	t.Helper()
	result, err := engine.Solve(t.Context(), m, engine.Options{P: p, R: r, Threads: 1})
	if err != nil || result.Status != engine.Optimal {
		t.Fatalf("the solve ended %q, with the error %v", result.Status, err)
	}
	return result
}

// wantWarning checks for one warning that holds the text, or for none where the text is empty.
func wantWarning(t *testing.T, loaded *Loaded, text string) {
	t.Helper()
	got := loaded.Report.Warnings
	if text == "" && len(got) > 0 || text != "" && (len(got) != 1 || !strings.Contains(got[0], text)) {
		t.Errorf("the warnings are %q, want %q", got, text)
	}
}

// wantError checks for an *Error that holds each of the texts.
func wantError(t *testing.T, err error, texts ...string) {
	t.Helper()
	if _, ok := errors.AsType[*Error](err); !ok {
		t.Fatalf("got %v, want an *Error with %q", err, texts)
	}
	for _, text := range texts {
		if !strings.Contains(err.Error(), text) {
			t.Errorf("%q is missing from: %v", text, err)
		}
	}
}

// formCase is another way to write the clean files.
type formCase struct {
	given
	warning string
}

func wantAllSame(t *testing.T, clean given, forms map[string]formCase) {
	t.Helper()
	want := clean.mustLoad(t)
	wantWarning(t, want, "")
	for name, form := range forms {
		t.Run(name, func(t *testing.T) {
			got := form.mustLoad(t)
			wantSameMarket(t, got.Market, want.Market)
			wantWarning(t, got, form.warning)
		})
	}
}

func file(text string) formCase { return formCase{given: given{file: text}} }

func (f formCase) with(flags Request) formCase {
	f.flags = flags
	return f
}

func (f formCase) warns(text string) formCase {
	f.warning = text
	return f
}

func replace(text string, oldNew ...string) string {
	return strings.NewReplacer(oldNew...).Replace(text)
}

// headed swaps a table's first line for another, or for none.
func headed(header, text string) string {
	_, body, _ := strings.Cut(text, "\n")
	return strings.TrimPrefix(header+"\n"+body, "\n")
}

// eachLine rewrites a table line by line.
func eachLine(text string, rewrite func(line int, cells []string) []string) string {
	var out strings.Builder
	for k, line := range strings.Split(strings.TrimSuffix(text, "\n"), "\n") {
		out.WriteString(strings.Join(rewrite(k, strings.Split(line, ",")), ",") + "\n")
	}
	return out.String()
}

// reorder keeps these columns, in this order.
func reorder(text string, columns ...int) string {
	return eachLine(text, func(_ int, cells []string) []string {
		var kept []string
		for _, k := range columns {
			kept = append(kept, cells[k])
		}
		return kept
	})
}

// before adds a first column, given from its header down.
func before(text string, column ...string) string {
	return eachLine(text, func(line int, cells []string) []string { return append([]string{column[line]}, cells...) })
}
