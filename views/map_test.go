package views

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/sample"
)

// marketAt has a customer and a site at each point, named A, B, C and so on.
func marketAt(t testing.TB, geometry market.Geometry, points ...point) *market.Market {
	spec := market.Spec{Geometry: geometry, Decay: market.Decay{Rate: 0.1}}
	for k, p := range points {
		id := string(rune('A' + k))
		spec.Customers = append(spec.Customers, market.Customer{ID: id, X: p.x, Y: p.y, Demand: 1})
		spec.Sites = append(spec.Sites, market.Site{ID: id, X: p.x, Y: p.y})
	}
	return marketOf(t, spec)
}

func marketOf(t testing.TB, spec market.Spec) *market.Market {
	t.Helper()
	m, err := market.New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestEqualDistancesLookEqual(t *testing.T) {
	for name, m := range map[string]*market.Market{
		"plane":            marketAt(t, market.Plane, point{0, 0}, point{10, 0}, point{0, 10}),
		"60 degrees north": marketAt(t, market.Globe, point{10, 60}, point{12, 60}, point{10, 61}),
		"the date line":    marketAt(t, market.Globe, point{179.5, 0}, point{-179.5, 0}, point{179.5, 1}),
	} {
		v := NewMap(m)
		v.Arrange(plainCanvas(150, 42), Layers{})
		x, y := v.view.cellOf(v.sites[0])
		east, _ := v.view.cellOf(v.sites[1])
		_, north := v.view.cellOf(v.sites[2])
		if across, up := east-x, y-north; up < 35 || math.Abs(float64(across-cellAspect*up)) > 3 {
			t.Errorf("%s: one distance is %d cells across and %d up", name, across, up)
		}
	}
}

func TestEveryLayerHasItsGlyphAndItsLegend(t *testing.T) {
	var street []point
	for k := range 10 {
		street = append(street, point{float64(k), 0})
	}
	v, c := NewMap(marketAt(t, market.Plane, street...)), plainCanvas(60, 14)
	v.HideLabels, v.Cursor = true, 9
	v.Draw(c, Layers{
		Leader: []int{0, 1, 3}, Follower: []int{2, 3}, Pinned: []int{1}, Banned: []int{4}, Ball: []int{5},
		Point: []engine.SiteValue{{Site: 6, Value: 1}, {Site: 7, Value: 0.5}}, Dropped: []int{8},
	})
	if got := strings.Join(strings.Fields(c.Row(6).Plain()), ""); !strings.HasPrefix(got, "LPFBX*#+x") || !strings.Contains(got, "[") {
		t.Errorf("the street reads %q", got)
	}
	for _, entry := range []string{"L leader", "P pinned", "F follower", "B both", "X banned", "* ball", "# LP, whole", "+ LP", "x dropped"} {
		if !strings.Contains(c.Plain(), entry) {
			t.Errorf("the legend lacks %q:\n%s", entry, c.Plain())
		}
	}
}

func TestAClickFindsTheSiteThatIsDrawnThere(t *testing.T) {
	spec, _ := sample.Generate(sample.Recipe{Customers: 50, Sites: 2000, Seed: 3})
	v, window := NewMap(marketOf(t, spec)), plainCanvas(80, 30)
	v.HideLabels = true
	for site := 0; site < len(spec.Sites); site += 97 {
		v.Zoom(1.2)
		v.PointTo(site)
		window.Clear()
		v.Arrange(window.Sub(7, 3, 60, 20), Layers{Leader: []int{site}})
		v.Draw(window.Sub(7, 3, 60, 20), Layers{Leader: []int{site}})
		x, y := v.view.cellOf(v.sites[site])
		if got, found := v.SiteAt(7+x, 3+y); window.at(7+x, 3+y).glyph != 'L' || !found || got != site {
			t.Fatalf("a click on site %d found %d, %v:\n%s", site, got, found, window.Plain())
		}
	}
	if _, found := v.SiteAt(2, 2); found {
		t.Error("a click outside the map found a site")
	}
}

func TestZoomHoldsTheCellUnderTheMouse(t *testing.T) {
	v := NewMap(marketAt(t, market.Plane, point{0, 0}, point{100, 100}))
	v.Arrange(plainCanvas(60, 30), Layers{})
	before := v.pointUnder(20, 9)
	if v.ZoomAt(20, 9, 4); v.pointUnder(20, 9).distance(before) > 1e-9 || v.view.zoom != 4 {
		t.Errorf("%v moved to %v", before, v.pointUnder(20, 9))
	}
	if v.Pan(1e6, 0); v.view.centre.x != 100 {
		t.Errorf("panning went to %v, outside the market", v.view.centre)
	}
}

func TestCursorMovesInTheDirectionAsked(t *testing.T) {
	v := NewMap(marketAt(t, market.Plane, point{0, 0}, point{5, 0}, point{0, 5}, point{-5, 0}, point{0, -5}, point{2, 3}))
	for move, want := range map[[2]int]int{{1, 0}: 1, {0, -1}: 2, {-1, 0}: 3, {0, 1}: 4} {
		v.Cursor = 0
		if v.MoveCursor(move[0], move[1]); v.Cursor != want {
			t.Errorf("%v went to site %d, want %d", move, v.Cursor, want)
		}
	}
}

func TestTintFollowsTheSharesOfTheMarket(t *testing.T) {
	byDecay := marketAt(t, market.Plane, point{0, 0}, point{30, 0}, point{10, 5})
	spec := byDecay.Spec
	spec.Distances = [][]float64{{0, 30, 90}, {30, 0, 1}, {9, 9, 0}} // the third customer is really beside the follower
	for _, m := range []*market.Market{byDecay, marketOf(t, spec)} {
		v := NewMap(m)
		v.Arrange(NewCanvas(100, 30, NewTheme(Look{Profile: colorprofile.TrueColor})), Layers{Leader: []int{0}, Follower: []int{1}})
		for i, split := range m.Play([]int{0}, []int{1}).Customers {
			if got, want := v.ground.lead[v.view.indexOf(v.customers[i])], split.LeaderShare-split.FollowerShare; math.Abs(got-want) > 0.03 {
				t.Errorf("customer %d is tinted for a lead of %.2f, want %.2f", i, got, want)
			}
		}
	}
}

func TestASketchSaysThatItIsApproximate(t *testing.T) {
	c := plainCanvas(40, 10)
	if NewMap(marketAt(t, market.Sketch, point{}, point{1, 1})).Panel(c, "Map", false, Layers{}); !strings.Contains(c.Plain(), "Map (approximate)") {
		t.Error(c.Plain())
	}
}

func TestFacilitiesStandOutFromTenToTenThousandPoints(t *testing.T) {
	for _, count := range []int{10, 100, 10_000} {
		spec, _ := sample.Generate(sample.Recipe{Customers: count, Sites: 10, Layout: sample.Clustered, Seed: 2})
		for j := range spec.Sites {
			spec.Sites[j].Name, spec.Sites[j].X = "Town"+strconv.Itoa(j), 7*float64(j)
		}
		c := plainCanvas(80, 24)
		NewMap(marketOf(t, spec)).Draw(c, Layers{Leader: []int{2}, Follower: []int{7}})
		drawn, _ := c.CutTop(22)
		if text := strings.NewReplacer("L▸", "", "◂L", "", "F▸", "", "◂F", "").Replace(drawn.Plain()); strings.Count(text, "L") != 1 || strings.Count(text, "F") != 1 || !strings.Contains(text, "Town2") || !strings.Contains(text, "Town7") {
			t.Errorf("with %d customers:\n%s", count, text)
		}
	}
}
