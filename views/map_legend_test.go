package views

import (
	"strconv"
	"strings"
	"testing"

	"firstmover/engine/market"
	"firstmover/sample"
)

func TestANarrowLegendExplainsBothFirmsExistingStores(t *testing.T) {
	spec := marketAt(t, market.Plane, point{0, 0}, point{9, 0}, point{0, 9}, point{9, 9}).Spec
	spec.Sites[0].Role, spec.Sites[1].Role = market.LeaderOwned, market.FollowerOwned
	m, c := marketOf(t, spec), plainCanvas(40, 12)
	NewMap(m).Draw(c, Layers{Leader: []int{2}, Follower: []int{3}})
	if !strings.Contains(c.Plain(), "L leader  F follower  l f existing") {
		t.Errorf("the map is\n%s", c.Plain())
	}
	SiteSheet(c.Theme, m, 0, Layers{}).Panel(c, false, "")
	if !strings.Contains(c.Plain(), "the leader has it already") {
		t.Errorf("the sheet is\n%s", c.Plain())
	}
}

func TestAMapOfAnyWidthCountsItsUnnamedFacilitiesOnce(t *testing.T) {
	spec, _ := sample.Generate(sample.Recipe{Customers: 200, Seed: 1})
	layers := Layers{}
	for j := range 40 {
		layers.Leader = append(layers.Leader, j)
	}
	for width := 24; width <= 44; width++ {
		v, c := NewMap(marketOf(t, spec)), plainCanvas(width, 10)
		v.Arrange(c.Inside(), layers)
		v.Panel(c, "Map", false, layers)
		if strings.Count(c.Plain(), " "+strconv.Itoa(v.unnamed)+" unnamed") != 1 {
			t.Errorf("%d are unnamed in\n%s", v.unnamed, c.Plain())
		}
	}
}
