package crs

import (
	"fmt"
	"math"
	"os/exec"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"firstmover/internal/testkit/testenv"
)

func metresApart(a, b orb.Point) float64 {
	const metresPerDegree = 111_195
	return metresPerDegree * math.Hypot((a.X()-b.X())*math.Cos(a.Y()*degree), a.Y()-b.Y())
}

func output(t *testing.T, stdin, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(testenv.Program(t, program), args...)
	cmd.Stdin = strings.NewReader(stdin)
	text, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %v: %v", program, args, err)
	}
	return string(text)
}

// TestConversionsAgreeWithGDAL takes a place onto each grid with GDAL, and back by each spelling of the system.
func TestConversionsAgreeWithGDAL(t *testing.T) {
	const exact, shifted = 0.01, 15 // metres; for an old datum, GDAL may have a finer shift for the place
	for _, c := range []struct {
		code     int
		lon, lat float64
		within   float64
	}{
		{3857, 24.9, 60.2, exact}, {32616, -84.4, 33.7, exact}, {32616, -72, 42, exact}, {32756, 151.2, -33.9, exact},
		{25832, 7.8, 48, exact}, {26917, -82.3, 31.9, exact}, {6346, -82.3, 31.9, exact}, {28355, 145, -37.8, exact}, {7855, 145, -37.8, exact},
		{31983, -46.6, -23.5, exact}, {2154, 7.7, 48.6, exact}, {2157, -6.3, 53.3, exact}, {2180, 21, 52.2, exact},
		{2193, 174.8, -36.8, exact}, {3006, 18.1, 59.3, exact}, {3034, -9.1, 38.7, exact}, {3035, -9.1, 38.7, exact},
		{3067, 24.9, 60.2, exact}, {3310, -118.2, 34, exact}, {3347, -79.4, 43.7, exact}, {3577, 151.2, -33.9, exact}, {5070, -84.4, 33.7, exact},
		{2240, -84.4, 33.7, exact}, {2263, -74, 40.7, exact}, {3112, 145, -37.8, exact}, {4269, -84.4, 33.7, exact},
		{27700, -0.1, 51.5, shifted}, {31467, 7.8, 48, shifted}, {26716, -84.4, 33.7, shifted}, {23030, -3.7, 40.4, shifted},
		{31287, 16.4, 48.2, shifted}, {27572, 4.8, 45.8, shifted}, {31370, 4.4, 50.8, shifted}, {3003, 9.2, 45.5, shifted},
		{29903, -6.3, 53.3, shifted}, {2100, 23.7, 38, shifted}, {2039, 34.8, 32.1, shifted}, {30169, 139.7, 35.7, shifted},
		{4277, -0.1, 51.5, shifted},
	} {
		code := fmt.Sprint("EPSG:", c.code)
		var onGrid orb.Point
		if _, err := fmt.Sscan(output(t, fmt.Sprintln(c.lon, c.lat), "gdaltransform", "-s_srs", "EPSG:4326", "-t_srs", code), &onGrid[0], &onGrid[1]); err != nil {
			t.Fatal(err)
		}
		spellings := []string{output(t, "", "gdalsrsinfo", "-o", "wkt1", code), output(t, "", "gdalsrsinfo", "-o", "wkt_esri", code)}
		if Parse(code).Convertible() {
			spellings = append(spellings, code)
		}
		worst := 0.0
		for _, text := range spellings {
			s := Parse(text)
			if !s.Convertible() || s.UnknownDatum {
				t.Fatalf("%s is not known as %s", code, text)
			}
			worst = max(worst, metresApart(orb.Point{c.lon, c.lat}, s.ToDegrees()(onGrid)))
		}
		t.Logf("%s: %.4f m", code, worst)
		if !(worst <= c.within) {
			t.Errorf("%s is %.3f m from GDAL", code, worst)
		}
	}
}

const esriUTM = `PROJCS["WGS_1984_UTM_Zone_16N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],` +
	`PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],` +
	`PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-87.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]`

func TestOneSystemInSeveralSpellings(t *testing.T) {
	s := Parse(esriUTM)
	for _, text := range []string{"32616", "epsg:32616", "urn:ogc:def:crs:EPSG::32616", `PROJCRS["UTM",ID["EPSG",32616]]`} {
		if !s.Same(Parse(text)) {
			t.Errorf("%s is another system", text)
		}
	}
	if s.Same(Parse("EPSG:32617")) || s.Same(WGS84) {
		t.Error("two systems were taken for one")
	}
	// The meridian's arc to 45° is 4,984,944.378 m.
	if got := s.ToDegrees()(orb.Point{500e3, 0.9996 * 4984944.378}); metresApart(got, orb.Point{-87, 45}) > 0.01 {
		t.Errorf("got %v", got)
	}
}

func TestWhatCannotBeConvertedKeepsItsName(t *testing.T) {
	for text, name := range map[string]string{
		"EPSG:28992": "EPSG:28992",
		strings.Replace(esriUTM, "Transverse_Mercator", "Cassini", 1):    "WGS_1984_UTM_Zone_16N",
		strings.Replace(esriUTM, "Scale_Factor", "XY_Plane_Rotation", 1): "WGS_1984_UTM_Zone_16N",
	} {
		if s := Parse(text); s.Convertible() || s.Kind != Projected || s.Name != name {
			t.Errorf("%s became %+v", text, s)
		}
	}
	if s := Parse(strings.NewReplacer("D_WGS_1984", "D_Pulkovo_1942", "6378137", "6378245").Replace(esriUTM)); !s.UnknownDatum {
		t.Error("an old datum passed for WGS 84")
	}
}

func FuzzParse(f *testing.F) {
	f.Add(esriUTM)
	f.Add(`COMPD_CS["x",GEOGCS["y",DATUM["z",SPHEROID["s",1,0],TOWGS84[1,2,3]],UNIT["grad",0.0157],AUTHORITY["EPSG","4807"]]]`)
	f.Fuzz(func(t *testing.T, text string) {
		s := Parse(text)
		if s.Convertible() {
			s.ToDegrees()(orb.Point{1, 2})
		}
		if s.Convertible() && (s.Kind == Unknown || !s.Stated()) {
			t.Errorf("%q became %+v", text, s)
		}
	})
}
