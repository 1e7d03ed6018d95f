package input

import (
	"archive/zip"
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"firstmover/engine/market"
	"firstmover/internal/format/input/number"
	"firstmover/internal/testkit/testenv"
)

// putLayers moves to a new folder with three districts in each format, each on another grid.
func putLayers(t *testing.T) {
	t.Helper()
	folder := t.TempDir()
	must(t, os.CopyFS(folder, os.DirFS("../layer/testdata")))
	t.Chdir(folder)
	shapefile := []string{"districts.shp", "districts.shx", "districts.dbf", "districts.prj", "districts.cpg"}
	putZip(t, "districts.zip", shapefile...)
	putZip(t, "districts.kmz", "districts.kml")
	putZip(t, "bare.zip", "districts.shp")
}

func putZip(t *testing.T, path string, names ...string) {
	t.Helper()
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, name := range names {
		for _, entry := range []string{"maps/" + name, "__MACOSX/maps/._" + name} {
			out, err := w.Create(entry)
			must(t, err)
			_, err = out.Write([]byte(readFile(t, name)))
			must(t, err)
		}
	}
	must(t, w.Close())
	writeFile(t, path, packed.String())
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	return string(text)
}

func wantAt(t *testing.T, what string, x, y float64, want orb.Point, metres float64) {
	t.Helper()
	if gap := geo.Distance(orb.Point{x, y}, want); !(gap <= metres) {
		t.Errorf("%s is at %v, %v, which is %.3g m from %v", what, x, y, gap, want)
	}
}

// A centroid is taken on the layer's own grid, which moves it a little.
var districtCentres = []orb.Point{{19.42 - 0.005/7, 51.72}, {19.525, 51.71}, {19.41, 51.61}}

func TestEveryLayerGivesTheSameDistricts(t *testing.T) {
	putLayers(t)
	for _, path := range []string{"districts.geojson", "districts.shp", "districts.zip", "districts.gpkg#districts", "districts.kml", "districts.kmz"} {
		loaded, err := Open(t.Context(), path+" --sites districts.gpkg#SHOPS", nil)
		must(t, err)
		wantWarning(t, loaded, "")
		m := loaded.Market
		for k, want := range []market.Customer{{ID: "01", Name: "Łódź", Demand: 1200}, {ID: "02", Name: "Widzew", Demand: 850}, {ID: "03", Name: "Górna", Demand: 70000}} {
			got := m.Customers[k]
			wantAt(t, path, got.X, got.Y, districtCentres[k], 1)
			wantAt(t, "a shop", m.Sites[k].X, m.Sites[k].Y, districtCentres[k], 1e-3)
			if got.X, got.Y = 0, 0; got != want {
				t.Errorf("%s has %+v, want %+v", path, got, want)
			}
		}
		areas, columns := loaded.Backdrop.Areas, loaded.CustomerAttributes
		if share := columns.Rows[2][slices.Index(columns.Header, "share")]; m.Geometry != market.Globe || len(areas[0]) != 2 || len(areas[1]) != 2 || share != "-2.5" {
			t.Errorf("%s has the outlines %v and the columns %q", path, areas, columns)
		}
		wantAt(t, "a corner", areas[2][0][0].X(), areas[2][0][0].Y(), orb.Point{19.4, 51.6}, 0.01)
	}
}

func TestPlainXAndYMeetALayer(t *testing.T) {
	putLayers(t)
	writeFile(t, "shops.csv", "id,x,y\nA,500000,450000\n") // on the meridian of the shapefile's grid
	for flags, warning := range map[string]string{"": "taken to be in that of districts.shp", "--crs EPSG:2180": ""} {
		loaded, err := Open(t.Context(), "districts.shp --sites shops.csv "+flags, nil)
		must(t, err)
		wantWarning(t, loaded, warning)
		if site := loaded.Market.Sites[0]; math.Abs(site.X-19) > 1e-9 || !slices.Contains(loaded.Paths, "districts.dbf") {
			t.Errorf("the site is %+v, from %q", site, loaded.Paths)
		}
	}
	loaded, err := Open(t.Context(), "districts.gpkg#districts --coordinates plane --decay exp:0.0001 --within districts.kml --where within:code=2,3", nil)
	must(t, err)
	if m := loaded.Market; m.CRS != "EPSG:32634" || m.Geometry != market.Plane || len(m.Customers) != 1 {
		t.Errorf("got %+v", m.Spec)
	}
}

func TestASystemThatCannotBeConverted(t *testing.T) {
	putLayers(t)
	writeFile(t, "districts.prj", replace(readFile(t, "districts.prj"), "Transverse_Mercator", "Cassini", "ETRF2000-PL_CS92", "Old_Grid", "ETRS_1989_Poland_CS92", "Old_Grid"))
	loaded, err := Open(t.Context(), "districts.shp", nil)
	must(t, err)
	if m := loaded.Market; m.Geometry != market.Plane || !strings.HasPrefix(m.CRS, `PROJCS["Old_Grid"`) {
		t.Errorf("alone it is in %q", m.CRS)
	}
	for line, want := range map[string]string{
		"districts.shp --rival districts.kml":  "districts.shp: it is in Old_Grid, which cannot be converted",
		"districts.kml --within districts.shp": "districts.shp: it is in Old_Grid, which cannot be converted",
		"districts.gpkg":                       "the layers districts, shops; choose one by adding #districts",
		"districts.gpkg#roads":                 `no layer is named "roads"`,
		"bare.zip":                             ".dbf, which holds its columns, is missing",
	} {
		_, err := Open(t.Context(), line, nil)
		wantError(t, err, want)
	}
}

func TestKMLFolders(t *testing.T) {
	t.Chdir(t.TempDir())
	mark := func(name, geometry string) string {
		return "<Placemark><name>" + name + "</name>" + geometry + "</Placemark>"
	}
	writeFile(t, "map.kml", `<?xml version="1.0" encoding="ISO-8859-1"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Map</name>`+
		"<Folder><name>Ours</name>"+mark("Caf\xe9", "<Point><coordinates> 10, 50, 0 </coordinates></Point>")+"</Folder>"+
		"<Folder><name>Routes</name>"+mark("Bus", "<LineString><coordinates>10,50 11,51</coordinates></LineString>")+"</Folder></Document></kml>")
	for _, line := range []string{"map.kml#ours", "map.kml --where folder=Ours", "map.kml --skip-bad-rows"} {
		loaded, err := Open(t.Context(), line, nil)
		must(t, err)
		if got := loaded.Market.Customers; !slices.Equal(got, []market.Customer{{ID: "Café", X: 10, Y: 50, Demand: 1}}) {
			t.Errorf("%s gives %+v", line, got)
		}
	}
	_, err := Open(t.Context(), "map.kml", nil)
	wantError(t, err, "feature 2", "LineString")
}

// TestCentroidsAgreeWithGDAL has GDAL write Virginia's counties on several grids, and find their centroids there.
func TestCentroidsAgreeWithGDAL(t *testing.T) {
	counties := testenv.Data(t, "gis/virginia.json")
	ogr2ogr := func(args ...string) []byte {
		var complaint strings.Builder
		cmd := exec.Command(testenv.Program(t, "ogr2ogr"), args...)
		cmd.Stderr = &complaint
		text, err := cmd.Output()
		if err != nil {
			t.Fatal(err, complaint.String())
		}
		return text
	}
	for name, system := range map[string]string{"a.shp": "EPSG:2283", "a.gpkg": "EPSG:26917", "a.shp.zip": "EPSG:5070", "a.json": "EPSG:3857"} {
		path := filepath.Join(t.TempDir(), name)
		ogr2ogr(path, counties, "-t_srs", system, "-nln", "a", "-lco", "GEOMETRY_NAME=geometry")
		centroids := ogr2ogr("-f", "CSV", "/vsistdout/", path, "-t_srs", "EPSG:4269", "-lco", "GEOMETRY=AS_XY", "-dialect", "sqlite", "-sql", "select ST_Centroid(geometry), FIPS from a")
		rows := strings.Fields(string(centroids))
		loaded, err := Load(t.Context(), Request{File: path, Coordinates: degrees})
		must(t, err)
		worst := 0.0
		for k, c := range loaded.Market.Customers {
			row := strings.Split(rows[k+1], ",")
			worst = max(worst, geo.Distance(orb.Point{c.X, c.Y}, orb.Point{valueWith(number.Point, row[0]), valueWith(number.Point, row[1])}))
		}
		t.Logf("%s in %s: %.4f m", name, system, worst)
		if !(worst < 0.01) || len(rows) != 137 {
			t.Errorf("%s in %s is up to %.3f m from GDAL's %d centroids", name, system, worst, len(rows)-1)
		}
	}
}

func FuzzGeoJSON(f *testing.F) {
	text, err := os.ReadFile("../layer/testdata/districts.geojson")
	must(f, err)
	f.Add(string(text))
	f.Fuzz(func(t *testing.T, text string) {
		wantMarketOrMessage(t, Request{File: "-", SkipBadRows: true, Within: "19,51,20,52"}, text)
	})
}
