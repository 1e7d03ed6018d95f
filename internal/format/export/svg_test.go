package export

import (
	"encoding/xml"
	"fmt"
	"math"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
)

type picture struct {
	Texts   []string `xml:"text"`
	Circles []struct {
		X float64 `xml:"cx,attr"`
		Y float64 `xml:"cy,attr"`
		R float64 `xml:"r,attr"`
	} `xml:"circle"`
}

func parseSVG(t *testing.T, text string) (p picture) {
	t.Helper()
	must(t, xml.Unmarshal([]byte(text), &p))
	if strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
		t.Errorf("a number is not finite in:\n%s", text)
	}
	return p
}

func TestSVGClaimsOnlyWhatIsProven(t *testing.T) {
	m, stopped := build(t, street()), streetResult
	stopped.Status, stopped.Exact, stopped.Objective, stopped.Bound = engine.TimeLimit, false, 60, 100
	limited := Solved(m, engine.Options{}, stopped)
	for want, plan := range map[string]Plan{
		"proven optimal":           solved(t, street()),
		"proven optimal, given":    Solved(m, engine.Options{Open: []int{0}}, streetResult),
		"captures at least 48.0%":  limited,
		"none captures over 80.0%": limited,
		"its proven best reply":    Answered(m, []int{0}, engine.Reply{Status: engine.Optimal, Follower: []int{1}}).WithOwnBest(nil),
		"its most damaging reply":  Answered(m, []int{0}, engine.Reply{Status: engine.Optimal, Follower: []int{1}}),
		"a reply not proven best":  Answered(m, nil, engine.Reply{}),
	} {
		got := strings.Join(parseSVG(t, saved(t, plan, ".svg")).Texts, "\n")
		if !strings.Contains(got, want) || strings.Contains(got, "optimal") != strings.Contains(want, "optimal") {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
	if got := printed(t, limited); !strings.Contains(got, `"objective_kind": "lower_bound"`) {
		t.Errorf("a bound passes for an exact value in:\n%s", got)
	}
}

// At 60° north a degree of longitude is half a degree of latitude.
func TestMapOfDegreesKeepsItsAspectAcrossTheDateLine(t *testing.T) {
	spec := street()
	spec.Geometry, spec.Distances = market.Globe, nil
	for k, at := range []xy{{179, 60}, {-179, 60}, {179, 61}} {
		spec.Customers[k].X, spec.Customers[k].Y, spec.Sites[k].X, spec.Sites[k].Y = at.x, at.y, at.x, at.y
	}
	discs := parseSVG(t, saved(t, solved(t, spec), ".svg")).Circles
	east, north := discs[1].X-discs[0].X, discs[0].Y-discs[2].Y
	if north < 400 || math.Abs(east/north-1) > 0.02 {
		t.Errorf("2° east is %v pixels and 1° north %v, want them equal and large", east, north)
	}
	if areas := discs[0].R * discs[0].R / (discs[1].R * discs[1].R); math.Abs(areas-2) > 0.05 {
		t.Errorf("twice the demand has %v times the area", areas)
	}
}

func TestMapOfACrowdedPoint(t *testing.T) {
	spec := market.Spec{Customers: []market.Customer{{ID: "1"}}, Decay: street().Decay, Geometry: market.Sketch}
	var all []int
	for j := range 40 {
		spec.Sites, all = append(spec.Sites, market.Site{ID: fmt.Sprint(j)}), append(all, j)
	}
	got := strings.Join(parseSVG(t, saved(t, Answered(build(t, spec), all, engine.Reply{Follower: all[:2]}), ".svg")).Texts, "\n")
	if !strings.Contains(got, "\n40 39\n") || !strings.Contains(got, "Approximate map") {
		t.Errorf("want the last new site and a note on the map in:\n%s", got)
	}
}
