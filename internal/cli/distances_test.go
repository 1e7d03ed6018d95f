package cli

import (
	"strings"
	"testing"
)

// oneWayBlock is a square of 0.01° that runs anticlockwise, at 60 km/h.
const oneWayBlock = `<osm version="0.6">
<node id="1" lon="0" lat="50"/><node id="2" lon="0.01" lat="50"/><node id="3" lon="0.01" lat="50.01"/><node id="4" lon="0" lat="50.01"/>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="4"/><nd ref="1"/><tag k="highway" v="primary"/><tag k="oneway" v="yes"/></way>
</osm>`

func TestDistancesAndProjectsComeBackAsTheSameMarket(t *testing.T) {
	t.Chdir(t.TempDir())
	putFile(t, ".", "block.osm", oneWayBlock)
	putFile(t, ".", "homes.csv", "id,lon,lat,pop\n1,0,50,10\n=2,0.01,50,20\n\"a,b\",0.005,50.01,30\n")
	putFile(t, ".", "shops.csv", "id,lon,lat\n1,0,50.005\n")
	const places = " homes.csv --rival shops.csv --decay exp:0.5 "
	const routed = places + "--roads block.osm --max-distance 3"
	outputOf(t, strings.Fields("distances"+routed+" --out minutes.csv")...)
	outputOf(t, strings.Fields("project"+routed+" --out job.project")...)
	// The block is 0.7147 km wide and 1.1120 km high, so the way back from =2 to 1 takes 2.94 minutes.
	wantTexts(t, textOf(t, "minutes.csv"), "customer,site,minutes\n1,1,0\n1,'=2,0.714", "1,rival:1,\n", "'=2,1,2.93")

	optimumOf := func(market string) any {
		return jsonOf[map[string]any](t, strings.Fields("solve -p 1 -r 1 "+market)...)["objective"]
	}
	want := optimumOf(routed)
	for _, market := range []string{places + "--distances minutes.csv", "job.project", "job.project --distances minutes.csv"} {
		if got := optimumOf(market); got != want || got == nil {
			t.Errorf("%s gives %v, want %v", market, got, want)
		}
	}
	for _, line := range []string{"distances homes.csv --out homes.csv", "project homes.csv --sites shops.csv --out shops.csv"} {
		invoke(t, strings.Fields(line)...).wantFailure(t, exitBadInput, "it is an input")
	}
	invoke(t, "project", "-").wantFailure(t, exitBadInput, "standard input")
}
