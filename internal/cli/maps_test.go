package cli

import (
	"path/filepath"
	"strings"
	"testing"

	"firstmover/internal/testkit/testenv"
)

// The optima here were found by brute force.
func TestAnAnalystsFilesGiveTheRightOptimum(t *testing.T) {
	for _, c := range []struct{ folder, command, optimum, site, remark string }{
		{"polygon-geojson", "solve tracts.geojson --sites sites.csv -p 2 -r 1", "602.450761", "C", "centroid"},
		{"osrm-table-json", solveSites + " --distances od.json", "597.288676", "C", "in seconds"},
		{"composite-tract-id", "solve t.csv -p 2 -r 1", "633.680271", "98003000200", ""},
		{"one-row-without-coordinates", solveSites + " --skip-bad-rows", "602.450761", "C", `line 5, column "lon": the longitude is missing; the row was skipped`},
	} {
		t.Run(c.folder, func(t *testing.T) {
			t.Chdir(filepath.Join("testdata", "maps", c.folder))
			got := invoke(t, strings.Fields(c.command)...)
			wantTexts(t, got.stdout, "objective "+c.optimum, "leader    "+c.site)
			wantTexts(t, got.stderr, c.remark)
		})
	}
	wantTexts(t, outputOf(t, "check", "testdata/maps/kml/s.kml"), "KML", "1 customer")
	t.Chdir(filepath.Join("testdata", "maps", "one-row-without-coordinates"))
	invoke(t, strings.Fields(solveSites)...).wantFailure(t, exitBadInput, "--skip-bad-rows")
}

func TestAtlantaFromUneditedFiles(t *testing.T) {
	got := invoke(t, "solve", testenv.Data(t, "places/georgia.csv"), "--within", "-84.8,33.4,-84.0,34.2", "--rival", testenv.Data(t, "gis/walmart.csv"), "-p", "3", "-r", "2")
	wantTexts(t, got.stdout, "1140 customers, 1171 sites", "Proven optimal", "id = storenum")
	if got.status != exitResult || strings.Contains(got.stderr, "warning") {
		t.Errorf("got status %d and %q", got.status, got.stderr)
	}
}
