package input

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// avenue runs 0.1° north, or 11.12 km, beside a lane that joins nothing.
const avenue = `<osm><node id="1" lon="10" lat="50"/><node id="2" lon="10" lat="50.1"/><node id="3" lon="10" lat="50.05"/>
<node id="4" lon="10.01" lat="50"/><node id="5" lon="10.01" lat="50.1"/>
<way><nd ref="1"/><nd ref="3"/><nd ref="2"/><nd ref="99"/><tag k="highway" v="primary"/><tag k="maxspeed" v="30"/></way>
<way><nd ref="4"/><nd ref="5"/><tag k="highway" v="service"/></way></osm>`

func TestPlacesOnAndOffTheRoads(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "roads.osm", avenue)
	writeFile(t, "homes", "id,lon,lat\nhome,10,50.01\n")
	writeFile(t, "shops", "id,lon,lat\nnear,10.001,50.03\nby the lane,10.01,50.09\nabroad,11,50\n")
	const km = 2.2239 // 0.02° of latitude
	for flags, want := range map[string]float64{"": 2 * km, "--travel walk": 12 * km, "--travel cycle": 4 * km, "--cost km": km} {
		var shown []string
		loaded, err := Open(t.Context(), "homes --sites shops --roads roads.osm "+flags, func(line string) { shown = append(shown, line) })
		must(t, err)
		m := loaded.Market
		if math.Abs(m.Distance(0, 0)-want) > 1e-3 || math.Abs(m.Distance(0, 1)-4*want) > 4e-3 || !math.IsInf(m.Distance(0, 2), 1) {
			t.Errorf("%q gives %v, want %v to the nearest", flags, m.Distances, want)
		}
		warnings := strings.Join(loaded.Report.Warnings, "\n")
		wantError(t, &Error{Message: warnings}, `"by the lane" is 0.713 km`, `"abroad" is 71.5 km`, "unreachable")
		if roads := loaded.Backdrop.Roads; len(roads) != 1 || len(roads[0]) != 3 || !slices.Contains(shown, "routing: 100%") {
			t.Errorf("the map has %v, and the progress was %q", roads, shown)
		}
	}
	writeFile(t, "homes", "id,lon,lat\nhome,12,50\n")
	_, err := Open(t.Context(), "homes --roads roads.osm", nil)
	wantError(t, err, "use an extract that covers the market")
}
