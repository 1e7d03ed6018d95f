package export

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
	"firstmover/internal/base/impact"
	"firstmover/internal/testkit/brute"
)

func TestTheFourFiguresAgreeWithBruteForce(t *testing.T) {
	for seed := range 1350 {
		m, options := brute.Market(t, seed), engine.Options{P: seed / 3 % 3, R: seed / 9 % 3, Threads: 1}
		result, err := engine.Solve(t.Context(), m, options)
		must(t, err)
		plan, err := Solved(m, options, result).Complete(t.Context())
		must(t, err)
		var fields map[string]any
		must(t, json.Unmarshal([]byte(printed(t, plan)), &fields))
		names := []string{"today", "doing_nothing", "before_reply", "objective"}
		wanted := []float64{brute.Kept(m, nil, nil), brute.Worth(m, nil, options.R), brute.Kept(m, result.Leader, nil), brute.Optimum(m, options)}
		for k, name := range names {
			got, found := fields[name].(float64)
			if found != (impact.HasStores(m) || name == "objective") || found && math.Abs(got-wanted[k]) > 2*m.Tolerance() || result.Status != engine.Optimal {
				t.Fatalf("seed %d, %s: %s is %v, want %v", seed, result.Status, name, fields[name], wanted[k])
			}
		}
		for k, figure := range plan.Figures() {
			if figure.Demand != fields[names[k]] || figure.Bound != "" {
				t.Fatalf("seed %d: %+v is not the JSON's %s", seed, figure, names[k])
			}
		}
	}
}

func TestTheGainClaimsOnlyWhatIsProven(t *testing.T) {
	m, stopped := build(t, street()), streetResult
	stopped.Exact = false
	proven, open := &engine.Reply{Status: engine.Optimal, Objective: 20}, &engine.Reply{Status: engine.TimeLimit, Objective: 20}
	guessed := Answered(m, []int{0}, engine.Reply{Follower: []int{1}})
	for _, c := range []struct {
		plan Plan
		idle *engine.Reply
		want string
	}{
		{solved(t, street()), proven, "The plan gains 50.00 (+40.00 points) over doing nothing while the follower opens 1."},
		{solved(t, street()), open, "The plan gains at least 50.00"},
		{Solved(m, engine.Options{P: 1, R: 1}, stopped), proven, "The plan gains at least 50.00"},
		{guessed, proven, "The plan gains at most 50.00"},
		{guessed, open, ""},
	} {
		c.plan.doingNothing = c.idle
		if got := c.plan.Gain(); !strings.HasPrefix(got, c.want) || c.want == "" && got != "" {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestARaceIsWrittenWithItsCurves(t *testing.T) {
	spec := street()
	spec.Choice = market.Binary
	race := NewRace(build(t, spec), engine.Options{P: 1, R: 1})
	curve := history.Curve{{X: -2, Bound: 100}, {X: 0, Bound: 75, Best: 60}}
	race.Add(engine.SF, engine.Event{Seconds: 1, Bound: 75, Best: 60}, curve, 0)
	race.Add(engine.EF, engine.Event{Seconds: 2, Bound: 70, Best: 70, Result: &streetResult, Work: streetResult.Work}, nil, 77)
	var table, object strings.Builder
	must(t, race.WriteCSV(&table))
	if want := "method,seconds,objective,bound,gap,final_status,p,r,rule,decay\nsf,0.01,0,100,1,running,1,1,binary,inverse\nsf,1,60,75,0.25,running,1,1,binary,inverse\n"; table.String() != want {
		t.Errorf("got\n%s", table.String())
	}
	must(t, race.WriteJSON(&object))
	wantJSON(t, object.String(), `{"market": "street", "rule": "binary", "decay": "inverse", "size_exponent": 1, "unit": "min", "p": 1, "r": 1, "lanes": [
		{"method": "sf", "status": "running", "root_bound": null, "nodes": 0, "cut_count": 0, "seconds": 1, "objective": 60, "bound": 75, "gap": 0.25,
			"curve": [{"seconds": 0.01, "objective": 0, "bound": 100, "gap": 1}, {"seconds": 1, "objective": 60, "bound": 75, "gap": 0.25}]},
		{"method": "ef", "status": "optimal", "root_bound": 77, "nodes": 3, "cut_count": 7, "seconds": 2, "objective": 70, "bound": 70, "gap": 0, "curve": []}]}`)
}
