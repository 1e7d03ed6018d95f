package views

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"firstmover/engine/market"
	"firstmover/internal/logic/lesson"
	"firstmover/internal/testkit/testenv"
	"firstmover/sample"
)

// leads is, for each glyph of a label's line, the two ways that it joins.
var leads = map[rune][2][2]int{
	'─': {{-1, 0}, {1, 0}}, '│': {{0, -1}, {0, 1}},
	'╭': {{1, 0}, {0, 1}}, '╮': {{-1, 0}, {0, 1}}, '╰': {{1, 0}, {0, -1}}, '╯': {{-1, 0}, {0, -1}},
}

// follow goes where a reader's eye would from a cell beside a name, and gives the cell that it ends on.
func follow(c Canvas, x, y, dx int) (end [2]int, isLed bool) {
	glyphAt := func(x, y int) rune {
		if at := c.at(x, y); at != nil {
			return at.glyph
		}
		return blank
	}
	if glyphAt(x, y) == ' ' && glyphAt(x+2*dx, y) == [...]rune{'▸', '◂'}[oneIf(dx < 0)] {
		mark := glyphAt(x+dx, y)
		for x += 3 * dx; c.at(x, y) != nil && (glyphAt(x, y) != mark || !c.at(x, y).style.Reverse); {
			x += dx
		}
		return [2]int{x, y}, true
	}
	for dy := 0; ; x, y = x+dx, y+dy {
		ways, isLine := leads[glyphAt(x, y)]
		from := slices.Index(ways[:], [2]int{-dx, -dy})
		switch {
		case isLed && (glyphAt(x, y) == '[' || glyphAt(x, y) == ']'):
		case !isLine || from < 0:
			return [2]int{x, y}, isLed
		default:
			dx, dy, isLed = ways[1-from][0], ways[1-from][1], true
		}
	}
}

// checkLabels draws the map with and without names, and returns the sites that are named on it or in its key.
func checkLabels(t *testing.T, v *Map, width, height int, layers Layers) (named []int, drawn Canvas) {
	t.Helper()
	bare, c := plainCanvas(width, height), plainCanvas(width, height)
	v.Arrange(c, layers)
	v.Draw(c, layers)
	unnamed := *v
	unnamed.HideLabels = true
	unnamed.Draw(bare, layers)
	for _, p := range slices.Concat(v.sites, v.customers) {
		if x, y := v.view.cellOf(p); v.view.indexOf(p) >= 0 && *c.at(x, y) != *bare.at(x, y) {
			t.Fatalf("a label hides the place at (%d, %d):\n%s", x, y, c.Plain())
		}
	}
	for _, l := range v.labels {
		name := c.Sub(l.x, l.y, c.Width(l.name), 1)
		if name.Plain() != v.nameOf(l.site) {
			t.Fatalf("%s reads %q:\n%s", v.nameOf(l.site), name.Plain(), c.Plain())
		}
		x, y := v.view.cellOf(v.sites[l.site])
		left, isLeft := follow(c, l.x-1, l.y, -1)
		right, isRight := follow(c, l.x+name.W, l.y, 1)
		if own, isInKey := [2]int{x, y}, l.y >= v.view.area.H; !isInKey && (isLeft == isRight || isLeft && left != own || isRight && right != own) {
			t.Fatalf("%s leads to %v and %v, and not to %v alone:\n%s", l.name.Text, left, right, own, c.Plain())
		}
		for x := l.x; x < l.x+name.W; x++ {
			site, found := v.SiteAt(x, l.y)
			if place, _ := v.PlaceAt(x, l.y); !found || site != l.site || place != l.site {
				t.Fatalf("a click on %s picks %s:\n%s", l.name.Text, v.nameOf(site), c.Plain())
			}
		}
		named = append(named, l.site)
	}
	return named, c
}

func TestALabelHidesNoPlaceLeadsToItsOwnAndPicksIt(t *testing.T) {
	for seed := range testenv.Rounds(400) {
		count := []int{6, 16, 40, 150, 900}[seed%5]
		spec, _ := sample.Generate(sample.Recipe{Customers: count, Sites: count / (1 + seed%3), Seed: uint64(seed)})
		for j := range spec.Sites {
			spec.Sites[j].Name = fmt.Sprint([]string{"Ash", "Knoll Cross", "Pike"}[j%3], j)
		}
		v, sites := NewMap(marketOf(t, spec)), len(spec.Sites)
		v.Cursor = seed%(sites+1) - 1
		v.Zoom(float64(1 + seed%7/5))
		layers := Layers{Leader: []int{0, 1}, Follower: []int{seed % sites}}
		named, c := checkLabels(t, v, 40+seed*7%110, 10+seed*3%37, layers)
		for _, j := range slices.Concat(layers.Leader, layers.Follower) {
			if v.view.indexOf(v.sites[j]) >= 0 && !slices.Contains(named, j) {
				t.Errorf("seed %d: the open site %s is not named:\n%s", seed, v.nameOf(j), c.Plain())
			}
		}
	}
}

func TestAFacilityInABandOfPlacesIsNamedByALine(t *testing.T) {
	places := []point{{20, 0}, {0, 14}, {40, -14}}
	for x := range 41 {
		for y := -5; y <= 5; y++ {
			if x < 19 || x > 21 {
				places = append(places, point{float64(x), float64(y)})
			}
		}
	}
	spec := marketAt(t, market.Plane, places...).Spec
	spec.Sites[0].Name = "Knoll Cross"
	_, c := checkLabels(t, NewMap(marketOf(t, spec)), 44, 18, Layers{Leader: []int{0}})
	if !strings.ContainsAny(c.Plain(), "╭╮╰╯") {
		t.Errorf("the map is\n%s", c.Plain())
	}
}

func challengeMarket(t *testing.T, seed int) *market.Market {
	slide, err := lesson.Challenge(uint64(seed)).Start().Slide(t.Context(), 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	return slide.Loaded.Market
}

func TestEveryTownOfAChallengeIsNamed(t *testing.T) {
	for seed := range 200 {
		m := challengeMarket(t, seed)
		for k, size := range [][2]int{{38, 19}, {42, 18}, {58, 24}, {78, 19}} {
			v := NewNamedMap(m)
			v.Cursor = (seed + k) % len(m.Sites)
			if named, c := checkLabels(t, v, size[0], size[1], Layers{Leader: []int{seed % 7, 9}}); len(named) != len(m.Sites) {
				t.Errorf("challenge %d names %d towns:\n%s", seed, len(named), c.Plain())
			}
		}
	}
}
