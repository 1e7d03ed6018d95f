package planfile_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/export"
	"firstmover/internal/format/planfile"
	"firstmover/internal/logic/whatif"
)

const storedPath = "testdata/version-1.plan"

// storedDraft is what the stored file holds.
var storedDraft = whatif.Draft{Leader: []int{0, 2}, Pinned: []int{2}, Banned: []int{3}, Playing: true, Follower: []int{1}}

func street(t testing.TB, changes ...func(*market.Spec)) *market.Market {
	spec := market.Spec{Name: "street", Decay: market.Decay{Law: market.Exponential, Rate: 0.5}}
	for k, id := range []string{"007", "mill", "Straße & Co", "quay", "depot"} {
		spec.Customers = append(spec.Customers, market.Customer{ID: id, X: float64(k), Demand: float64(1 + k)})
		spec.Sites = append(spec.Sites, market.Site{ID: id, X: float64(k)})
	}
	spec.Sites[4].Role = market.FollowerOwned
	for _, change := range changes {
		change(&spec)
	}
	m, err := market.New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func stored(t testing.TB) string {
	file, err := os.ReadFile(storedPath)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(file), "\r\n", "\n")
}

func draftOf(text string, m *market.Market) (whatif.Draft, error) {
	plan, err := planfile.Read(strings.NewReader(text))
	if err != nil {
		return whatif.Draft{}, err
	}
	return whatif.Restore(m, plan)
}

func written(t testing.TB, plan planfile.Plan) string {
	var file bytes.Buffer
	if err := plan.Write(&file); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestVersion1Opens(t *testing.T) {
	m := street(t)
	plan, err := planfile.Open(storedPath)
	if err != nil {
		t.Fatal(err)
	}
	if draft, err := whatif.Restore(m, plan); err != nil || !draft.Equal(storedDraft) || *plan.P != 2 || *plan.R != 1 || plan.Difference(m) != "" {
		t.Errorf("got %+v and %v from %+v: %s", draft, err, plan, plan.Difference(m))
	}
}

func TestVersion2HoldsTheRuleTheSizeExponentAndABudgetOf0(t *testing.T) {
	const path = "testdata/version-2.plan"
	m := street(t, func(s *market.Spec) { s.Choice, s.SizeExponent = market.Huff, 0.8 })
	plan, err := planfile.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	if draft, err := whatif.Restore(m, plan); err != nil || !draft.Equal(storedDraft) || *plan.P != 2 || *plan.R != 0 || plan.Difference(m) != "" {
		t.Errorf("got %+v and %v from %+v: %s", draft, err, plan, plan.Difference(m))
	}
	file, _ := os.ReadFile(path)
	if now := written(t, whatif.Saved(m, 2, 0, storedDraft)); now != strings.ReplaceAll(string(file), "\r\n", "\n") {
		t.Errorf("the format has changed, so it needs a new version and a file of its own:\n%s", now)
	}
}

func TestAPlanOpensAsOtherProgramsSaveIt(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(stored(t))
	for name, text := range map[string]string{
		"UTF-16": utf16, "a byte order mark": "\ufeff" + stored(t), "CRLF": strings.ReplaceAll(stored(t), "\n", "\r\n"),
		"a new field": strings.Replace(stored(t), `"p"`, `"note": "mine", "p"`, 1), "a site twice": strings.Replace(stored(t), `"007"`, `"007", "007"`, 1),
	} {
		if draft, err := draftOf(text, street(t)); err != nil || !draft.Equal(storedDraft) {
			t.Errorf("%s: %+v, %v", name, draft, err)
		}
	}
}

func TestTheResultOfASolveOpensAsAPlan(t *testing.T) {
	m, options := street(t), engine.Options{P: 2, R: 1, Open: []int{0}, Ban: []int{3, 4}}
	result, err := engine.Solve(t.Context(), m, options)
	var file bytes.Buffer
	if err != nil || export.Solved(m, options, result).WriteJSON(&file) != nil {
		t.Fatal(err)
	}
	if draft, err := draftOf(file.String(), m); err != nil || !draft.Equal(whatif.Draft{Leader: result.Leader, Pinned: []int{0}, Banned: []int{3}}) {
		t.Errorf("%+v, %v", draft, err)
	}
}

func TestAPlanOutlivesChangesToItsMarket(t *testing.T) {
	plan := whatif.Saved(street(t), 2, 1, whatif.Draft{Leader: []int{0}})
	for want, change := range map[string]func(*market.Spec){
		"under the decay exp:0.5, and is now valued under exp:2":         func(s *market.Spec) { s.Decay.Rate = 2 },
		"partially-binary rule, and is now valued under the binary rule": func(s *market.Spec) { s.Choice = market.Binary },
		"size exponent 1, and is now valued with 2":                      func(s *market.Spec) { s.SizeExponent = 2 },
		"a market with other numbers":                                    func(s *market.Spec) { s.Sites[0], s.Sites[1] = s.Sites[1], s.Sites[0] },
	} {
		m := street(t, change)
		if draft, err := whatif.Restore(m, plan); err != nil || m.SiteIDs(draft.Leader)[0] != "007" || !strings.Contains(plan.Difference(m), want) {
			t.Errorf("got %+v, %v and %q, want %q", draft, err, plan.Difference(m), want)
		}
	}
}

func TestABadFileGetsOneClearLine(t *testing.T) {
	with := func(old, new string) string { return strings.Replace(stored(t), old, new, 1) }
	for _, c := range [][2]string{
		{"", "not a saved plan"},
		{"id,x,y\n", "not a saved plan"},
		{"[1]", "not a saved plan"},
		{`{"type": "FeatureCollection"}`, "not a saved plan"},
		{`{"format": "firstmover-plan", "version": 3, "leader": {}}`, "version 3, and this release reads up to version 2; upgrade"},
		{with(`"p"`, `"rule": "logit", "p"`), `"rule" "logit" is not one`},
		{with(`"version": 1`, `"version": 0`), `no valid "version"`},
		{stored(t)[:50], "damaged at line 4"},
		{with(`"007"`, `7`), `"leader" holds the wrong kind of value`},
		{with(`"version": 1`, `"version": "1"`), `"version" holds the wrong kind of value`},
		{with("ß", "\xdf"), "not UTF-8"},
		{with(`"leader"`, `"lead"`), `no "leader"`},
		{with(`"007"`, `"\u001b[2Jx"`), "has no site"},
		{with(`"007"`, `"quay"`), "both holds and bans site quay"},
		{with(`"007"`, `"depot"`), "the follower's already"},
		{with(`"mill"`, `"mil"`), `no site "mil"; first open the plan's own market, street`},
	} {
		if _, err := draftOf(c[0], street(t)); err == nil || !strings.Contains(err.Error(), c[1]) || plaintext.Line(err.Error()) != err.Error() {
			t.Errorf("got %v, want %q", err, c[1])
		}
	}
	for path, want := range map[string]string{"testdata": "it is not a file", "testdata/none.plan": "check the path"} {
		if _, err := planfile.Open(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzRead wants any file refused in one safe line, or else opened as a draft that the engine takes and that is saved without loss.
func FuzzRead(f *testing.F) {
	m := street(f)
	f.Add(stored(f))
	f.Add(`{"status":"optimal","leader":["mill"],"follower":["quay"],"p":1,"r":1,"open":[],"ban":["depot"]}`)
	f.Add("\xff\xfe{\x00}\x00")
	f.Fuzz(func(t *testing.T, text string) {
		draft, err := draftOf(text, m)
		if err != nil {
			if plaintext.Line(err.Error()) != err.Error() {
				t.Fatalf("%q is not one safe line", err)
			}
			return
		}
		if _, err := engine.Gains(t.Context(), m, draft.Firm(), draft.Leader, draft.Follower); err != nil {
			t.Fatal(err)
		}
		if again, err := draftOf(written(t, whatif.Saved(m, 1, 1, draft)), m); err != nil || !again.Equal(draft) {
			t.Fatalf("%+v came back as %+v, %v", draft, again, err)
		}
	})
}
