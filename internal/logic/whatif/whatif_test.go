package whatif

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"firstmover/engine"
	"firstmover/engine/market"
)

// The sites of the street from 4 on have a role each.
const (
	leaderOnly = 4 + iota
	followerOnly
	followerOwned
	closed
	streetSites
)

func street(t testing.TB) *market.Market {
	spec := market.Spec{Decay: market.Decay{Law: market.Exponential, Rate: 0.5}}
	roles := map[int]market.Role{leaderOnly: market.LeaderOnly, followerOnly: market.FollowerOnly, followerOwned: market.FollowerOwned, closed: market.Closed}
	for k := range streetSites {
		spec.Customers = append(spec.Customers, market.Customer{ID: strconv.Itoa(k), X: float64(k), Demand: float64(1 + k)})
		spec.Sites = append(spec.Sites, market.Site{ID: strconv.Itoa(k), X: float64(k), Role: roles[k]})
	}
	m, err := market.New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestAnEditThatIsRefusedSaysWhy(t *testing.T) {
	m, d := street(t), Draft{Leader: []int{0, 1}, Pinned: []int{0}, Banned: []int{2}}
	for want, edit := range map[string]func() (Draft, error){
		"site 0 is pinned":                 func() (Draft, error) { return d.Toggle(m, 0) },
		"site 2 is banned":                 func() (Draft, error) { return d.Move(m, 1, 2) },
		"site 5 is for the follower only":  func() (Draft, error) { return d.ToggleAll(m, 3, followerOnly) },
		"site 6 is the follower's already": func() (Draft, error) { return d.Pin(m, followerOwned) },
		"site 7 is closed":                 func() (Draft, error) { return d.Ban(m, closed) },
		"from an open site to a free one":  func() (Draft, error) { return d.Move(m, 1, 0) },
	} {
		if next, err := edit(); err == nil || !strings.Contains(err.Error(), want) || !next.Equal(d) {
			t.Errorf("got %+v and %v, want no change and %q", next, err, want)
		}
	}
	if _, err := d.WithFollower(nil).Toggle(m, leaderOnly); err == nil {
		t.Error("the follower opened a site that is for the leader only")
	}
	if next, err := d.WithFollower(nil).ToggleAll(m, 2, 0); err != nil || !slices.Equal(next.Follower, []int{0, 2}) {
		t.Errorf("pins and bans bound the follower: %+v, %v", next, err)
	}
}

func randomEdit(t *rapid.T, m *market.Market, d Draft) Draft {
	site := func() int { return rapid.IntRange(0, streetSites-1).Draw(t, "site") }
	switch rapid.IntRange(0, 7).Draw(t, "edit") {
	case 0:
		d, _ = d.Pin(m, site())
	case 1:
		d, _ = d.Ban(m, site())
	case 2:
		d, _ = d.Move(m, site(), site())
	case 3:
		d = d.WithLeader([]int{site() % followerOnly, site() % followerOnly})
	case 4:
		d.Playing = !d.Playing
	case 5:
		d = d.Cleared()
	default:
		d, _ = d.Toggle(m, site())
	}
	return d
}

func TestAnyEditsLeaveADraftThatTheEngineTakesAndCanBeUndone(t *testing.T) {
	m := street(t)
	rapid.Check(t, func(t *rapid.T) {
		history, seen := NewHistory(Draft{}), []Draft{{}}
		for range 30 {
			d := randomEdit(t, m, history.Now())
			if _, err := engine.Gains(t.Context(), m, d.Firm(), d.Leader, d.Follower); err != nil {
				t.Fatalf("%+v: %v", d, err)
			}
			holds := func(j int) bool { return slices.Contains(d.Leader, j) }
			if !slices.Equal(keep(d.Pinned, holds), d.Pinned) || slices.ContainsFunc(d.Banned, holds) || !slices.IsSorted(d.Leader) {
				t.Fatalf("%+v breaks its own pins or bans", d)
			}
			if history.Do(d); !d.Equal(seen[len(seen)-1]) {
				seen = append(seen, Draft{slices.Clone(d.Leader), slices.Clone(d.Pinned), slices.Clone(d.Banned), d.Playing, slices.Clone(d.Follower)})
			}
		}
		for _, want := range slices.Backward(seen) {
			if !history.Now().Equal(want) {
				t.Fatalf("undo gives %+v, want %+v", history.Now(), want)
			}
			history.Go(-1)
		}
	})
}

func TestAnEditEndsRedoAndTheHistoryIsBounded(t *testing.T) {
	h := NewHistory(Draft{})
	h.Do(Draft{Leader: []int{1}})
	if h.Go(-1); h.CanGo(-1) || !h.CanGo(1) {
		t.Fatal("one undo should lead to the start, with one step to redo")
	}
	if h.Do(Draft{Leader: []int{2}}); h.CanGo(1) {
		t.Error("an edit left something to redo")
	}
	for k := range 2 * MaxUndo {
		h.Do(Draft{Leader: []int{k}})
	}
	if !h.CanGo(-MaxUndo) || h.CanGo(-MaxUndo-1) {
		t.Errorf("%d drafts are kept", len(h.drafts))
	}
}

func TestAStudyForgetsJustWhatAnEditMakesStale(t *testing.T) {
	m, found := street(t), Reference{Leader: []int{3}, Status: engine.Optimal}
	known := Study{Market: m, P: 1, R: 1, Optimum: found}
	known.Revise(Draft{Leader: []int{1}})
	known.Answer(engine.Reply{Follower: []int{2}, Status: engine.Optimal})
	known.RunnersUp, known.Naive, known.Completed = []engine.Reply{{}}, found, found
	known.SetGains(make([]float64, streetSites))

	for name, c := range map[string]struct {
		next Draft
		kept [4]bool // the reply, the outcome, the plans under pins, the optimum
	}{
		"another plan": {Draft{Leader: []int{0}}, [4]bool{false, false, true, true}},
		"a pin":        {Draft{Leader: []int{1}, Pinned: []int{1}}, [4]bool{true, true, false, true}},
		"an own reply": {known.Draft.WithFollower([]int{3}), [4]bool{true, false, true, true}},
	} {
		s := known
		s.Revise(c.next)
		kept := [4]bool{s.Reply != nil || s.RunnersUp != nil, reflect.DeepEqual(s.Outcome, known.Outcome), s.Naive.IsProven() || s.Completed.IsProven(), s.Optimum.IsProven()}
		if kept != c.kept || s.Gains != nil {
			t.Errorf("%s keeps %v and the gains %v, want %v and none", name, kept, s.Gains, c.kept)
		}
	}
}

func TestTheHottestSitesAreThoseThatTheFirmMayOpen(t *testing.T) {
	s := Study{Market: street(t), Draft: Draft{Banned: []int{3}}}
	if s.SetGains([]float64{1, 0, 2, 9, 5, 9, 9, 9}); !slices.Equal(s.Hottest, []int{leaderOnly, 2, 0}) {
		t.Errorf("the leader's are %v", s.Hottest)
	}
	s.Draft.Playing = true
	if s.SetGains([]float64{1, 0, 2, 9, 5, 7, 9, 9}); !slices.Equal(s.Hottest, []int{3, followerOnly, 2, 0}) {
		t.Errorf("the follower's are %v", s.Hottest)
	}
}
