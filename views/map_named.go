package views

import (
	"slices"
	"strconv"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
)

// NewNamedMap is a map to plan on by eye. It names every site of a small market whose
// demand varies, and writes the demand of the customer there after the name. A street is numbered instead.
func NewNamedMap(m *market.Market) *Map {
	v := NewMap(m)
	v.ruled = len(m.Sites) <= mostNamed && v.view.size.y == 0
	if len(m.Sites) > mostNamed || slices.Min(m.Demand()) == slices.Max(m.Demand()) {
		return v
	}
	for j, site := range m.Sites {
		name := site.Label()
		if i, found := v.CustomerAtSite(j); found {
			name += " " + strconv.FormatFloat(m.Customers[i].Demand, 'g', phrase.BriefDigits, 64)
		}
		v.names = append(v.names, name)
	}
	return v
}

func (l *labeller) drawRuler() {
	c := l.canvas
	for j := 0; l.ruled && j < len(l.sites); j++ {
		x, y := l.view.cellOf(l.sites[j])
		if id := c.Theme.Dim.Of(l.market.Sites[j].ID); l.isFree(x, y+1, c.Width(id)) {
			l.take(x, y+1, c.Text(x, y+1, id)-x)
		}
	}
}

func (v *Map) nameOf(site int) string {
	if v.names != nil {
		return v.names[site]
	}
	return v.market.Sites[site].Label()
}
