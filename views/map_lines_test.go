package views

import (
	"math"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
	"firstmover/internal/base/history"
)

// dotted lists the middles of the map's cells that hold a line.
func dotted(v *Map, c Canvas) (points []point) {
	for cell := range v.view.area.W * v.view.area.H {
		if x, y := cell%c.W, cell/c.W; isDots(c.at(x, y).glyph) {
			points = append(points, v.view.pointAt(x, y))
		}
	}
	return points
}

func TestTheBinaryRulesBorderIsTheBisector(t *testing.T) {
	spec := marketAt(t, market.Plane, point{0, 0}, point{40, 20}, point{0, 20}, point{20, 10}).Spec
	for rule, wantsBorder := range map[market.Choice]bool{market.Binary: true, market.PartiallyBinary: false, market.Huff: false} {
		spec.Choice = rule
		v, c, layers := NewMap(marketOf(t, spec)), plainCanvas(90, 24), Layers{Leader: []int{0}, Follower: []int{1}}
		v.Arrange(c, layers)
		v.Draw(c, layers)
		border := dotted(v, c)
		if wantsBorder != (len(border) > 20) || wantsBorder != strings.Contains(c.Plain(), "border") {
			t.Errorf("%s:\n%s", rule, c.Plain())
		}
		for _, p := range border {
			if math.Abs(p.distance(v.sites[0])-p.distance(v.sites[1])) > 4*v.view.unit {
				t.Errorf("the border passes %v", p)
			}
		}
		if tie := v.ground.lead[v.view.indexOf(v.customers[3])]; tie != float64(oneIf(rule == market.Binary)) {
			t.Errorf("%s: the customer halfway between has a lead of %v", rule, tie)
		}
	}
}

func TestTheFieldSplitsACustomerAsTheMarketDoes(t *testing.T) {
	spec := marketAt(t, market.Plane, point{0, 0}, point{9, 2}, point{3, 8}, point{12, 9}, point{6, 5}).Spec
	spec.Sites[1].Size, spec.Sites[2].Size, spec.SizeExponent = 4, 0.5, 0.7
	leader, follower := []int{0, 1}, []int{2, 3}
	for _, spec.Choice = range market.Choices() {
		m := marketOf(t, spec)
		v := NewMap(m)
		for i, split := range m.Play(leader, follower).Customers {
			if got, want := v.newField(leader, follower).lead(v.customers[i]), split.LeaderShare-split.FollowerShare; math.Abs(got-want) > 1e-9 {
				t.Errorf("%s: customer %d has a lead of %v, want %v", spec.Choice, i, got, want)
			}
		}
	}
}

func TestARoadLiesWhereItRunsAtAnyZoomAndHidesNoPlace(t *testing.T) {
	v := NewMap(marketAt(t, market.Globe, point{10, 60}, point{12, 60}, point{11, 61}))
	v.SetBackdrop(backdrop.Backdrop{Roads: []backdrop.Line{{{-80, 60}, {100, 60}}}})
	v.HideLabels, v.Cursor = true, 0
	for _, zoom := range []float64{1, maxZoom} {
		c := plainCanvas(70, 24)
		v.Zoom(zoom)
		v.Arrange(c, Layers{Leader: []int{0}})
		v.Draw(c, Layers{Leader: []int{0}})
		road := dotted(v, c)
		if len(road) < 60 || !strings.Contains(c.Plain(), "[L]") {
			t.Fatalf("at zoom %v:\n%s", zoom, c.Plain())
		}
		for _, p := range road {
			if math.Abs(p.y-v.sites[0].y) > cellAspect*v.view.unit {
				t.Fatalf("at zoom %v the road passes %v", zoom, p)
			}
		}
	}
}

func TestACutsFallbackSitesAreNamedAndCounted(t *testing.T) {
	m, c := marketAt(t, market.Plane, point{0, 0}, point{1, 0}, point{2, 0}, point{3, 0}), plainCanvas(60, 8)
	in := Inspector{Theme: c.Theme, Market: m, History: new(history.History)}
	in.Now.Kind, in.Now.Cut = engine.CutAdded, &engine.Cut{Family: engine.EF, Reply: []int{0, 1}, Fallbacks: []int{0, 3}}
	in.Event().Panel(c, false, "")
	if text := c.Plain(); !strings.Contains(text, "site D, if the leader has site B") || strings.Contains(text, "has site A") {
		t.Error(text)
	}
	if layers := MomentLayers(in.Now, engine.Options{}); len(layers.Fallbacks) != 1 || layers.Fallbacks[0] != 3 {
		t.Errorf("the map marks %v", layers.Fallbacks)
	}
	c = plainCanvas(36, 3)
	if Cuts(c, engine.Work{Cuts: engine.CutCounts{Family: engine.EF, Swap: 9, Fallback: 7}}); !strings.Contains(c.Plain(), "lifted     7") {
		t.Error(c.Plain())
	}
}
