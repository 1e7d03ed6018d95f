package input

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
	"firstmover/internal/format/input/table"
	"firstmover/internal/format/roads"
)

// A place this many metres from a road gets a warning, and one that is off the extract cannot be reached.
// Snapped to its edge, a store in another state would draw the customers there.
const farFromRoad, offTheExtract = 500, 5000

func (l *loader) routeOnRoads(ctx context.Context) error {
	if l.flags.Roads == "" {
		return nil
	}
	if l.customers.geometry != market.Globe {
		return l.customers.Errorf(table.Spot{}, "its coordinates are a plane, which cannot be laid on --roads; name its grid with --crs, or pass --coordinates degrees")
	}
	t := &table.Table{Name: l.flags.Roads}
	l.loaded.Paths = append(l.loaded.Paths, t.Name)
	if err := l.checkTableFits(t); err != nil {
		return err
	}
	mode := roads.Mode(cmp.Or(l.flags.Travel, string(roads.Drive)))
	cost, unit, route := roads.Minutes, "min", "the fastest"
	if l.flags.Cost == kilometresWord {
		cost, unit, route = roads.Kilometres, "km", "the shortest"
	}
	network, err := roads.Read(ctx, t.Name, mode, cost, l.stage("reading the roads"))
	if err != nil {
		return asError(t.Name, err)
	}
	customers, sites := network.Snap(l.customers.points()), network.Snap(l.sites.points())
	if err := l.checkSnaps(t, customers, sites); err != nil {
		return err
	}
	if l.spec.Distances, err = network.Table(ctx, customers, sites, l.flags.maxDistance(), l.stage("routing")); err != nil {
		return asError(t.Name, err)
	}
	cutOff(l.spec.Distances, customers, sites)
	if !l.checkOnly {
		l.mainRoads = network.MainRoads(l.surroundings(), backdrop.MaxPoints)
	}
	t.Notef("its main connected part has %s km of the %s km open to this mode of travel", rough(network.ConnectedKM), rough(network.TotalKM))
	l.measured = &measurement{t, File{Holds: "roads", Format: "OpenStreetMap extract", Rows: network.Ways}, unit, fmt.Sprintf("%s %s by road", route, mode)}
	return nil
}

func cutOff(distances [][]float64, customers, sites []roads.Snap) {
	for j, site := range sites {
		for i, customer := range customers {
			if max(site.Metres, customer.Metres) > offTheExtract {
				distances[j][i] = math.Inf(1)
			}
		}
	}
}

// stage reports each whole percent of one stage of the work.
func (l *loader) stage(name string) func(done float64) {
	shown := -1
	return func(done float64) {
		if percent := int(100 * done); l.progress != nil && percent > shown {
			shown = percent
			l.progress(fmt.Sprintf("%s: %d%%", name, percent))
		}
	}
}

func (p *places) points() []orb.Point {
	points := make([]orb.Point, len(p.list))
	for k, q := range p.list {
		points[k] = orb.Point{math.Remainder(q.x, fullCircle), q.y}
	}
	return points
}

// surroundings is the box around the market, with room for a map that is wider or taller.
func (l *loader) surroundings() orb.Bound {
	const leastMargin = 0.005 // degrees
	box := orb.MultiPoint(slices.Concat(l.customers.points(), l.sites.points())).Bound()
	return box.Pad(max((box.Right()-box.Left())/2, (box.Top()-box.Bottom())/2, leastMargin))
}

func (l *loader) checkSnaps(extract *table.Table, customers, sites []roads.Snap) error {
	gaps := make([]float64, len(customers))
	for k, snap := range customers {
		gaps[k] = snap.Metres
	}
	if typical := median(gaps); typical > offTheExtract {
		return extract.Errorf(table.Spot{}, "a typical customer is %s km from its nearest road; use an extract that covers the market, or cut the market with --within", rough(typical/1000))
	}
	l.customers.warnIfFarFromRoads(customers)
	parts := l.sites.tables
	if parts == nil {
		parts = []*places{l.sites}
	}
	for _, p := range parts {
		if p != l.customers {
			p.warnIfFarFromRoads(sites[:len(p.list)])
		}
		sites = sites[len(p.list):]
	}
	return nil
}

func (p *places) warnIfFarFromRoads(snaps []roads.Snap) {
	warn := func(least, most float64, consequence string) {
		far := slices.DeleteFunc(indexes(len(snaps)), func(k int) bool { return snaps[k].Metres <= least || snaps[k].Metres > most })
		if len(far) == 0 {
			return
		}
		worst := slices.MaxFunc(far, func(a, b int) int { return cmp.Compare(snaps[a].Metres, snaps[b].Metres) })
		more := ""
		if len(far) > 1 {
			more = fmt.Sprintf(" (and %s more over %g km)", grouped(len(far)-1), least/1000)
		}
		p.Warnf(table.Spot{Line: p.list[worst].line}, "%s is %s km from the nearest connected road%s, %s; check the place, and that the extract covers it",
			table.Quote(p.list[worst].id), rough(snaps[worst].Metres/1000), more, consequence)
	}
	warn(farFromRoad, offTheExtract, "and that stretch is not counted")
	warn(offTheExtract, math.Inf(1), "so it counts as unreachable")
}
