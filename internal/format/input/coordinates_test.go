package input

import (
	"math"
	"testing"

	"firstmover/engine/market"
)

const coast = `name,lon,lat,pop
Ash,-122.5,37.75,1200
Birch,-122.25,37.5,850
Cedar,-122.375,38,2300
`

const coastLayer = `{"type":"FeatureCollection","features":[
{"type":"Feature","geometry":{"type":"Point","coordinates":[-122.5,37.75]},"properties":{"name":"Ash","pop":1200}},
{"type":"Feature","geometry":{"type":"Point","coordinates":[-122.25,37.5]},"properties":{"name":"Birch","pop":850}},
{"type":"Feature","geometry":{"type":"Point","coordinates":[-122.375,38]},"properties":{"name":"Cedar","pop":2300}}]}`

// paired puts both coordinates into one cell, by a pattern that holds LAT and LON.
func paired(header, pattern string) string {
	return headed("name,"+header+",pop", eachLine(coast, func(_ int, c []string) []string {
		return []string{c[0], `"` + replace(pattern, "LON", c[1], "LAT", c[2]) + `"`, c[3]}
	}))
}

func TestDegreeForms(t *testing.T) {
	forms := map[string]formCase{
		"latitude first":       file(reorder(coast, 2, 1, 0, 3)),
		"(lat, lon)":           file(paired("location", "(LAT, LON)")),
		"lat,lon":              file(paired("coordinates", "LAT,LON")),
		"named lon, lat":       file(paired("lon/lat", "[LON, LAT]")),
		"named lat, lon":       file(paired("LatLng", "LAT; LON")),
		"named in brackets":    file(paired(`"(lat, lon)"`, "(LAT, LON)")),
		"lon, lat by range":    file(paired("location", "(LON, LAT)")).warns("read as (longitude, latitude)"),
		"well-known text":      file(paired("WKT", "POINT (LON LAT)")),
		"decimal commas":       file(replace(coast, ",", ";", ".", ",")),
		"hemispheres":          file(replace(coast, "-122.5", "122.5° W", "37.75", "37°45′N", "-122.375", `122°22'30"W`)),
		"x and y by the flag":  file(headed("name,x,y,pop", coast)).with(Request{Coordinates: "degrees"}),
		"beside x and y":       file(before(before(coast, "x", "1", "2", "3"), "y", "4", "5", "6")),
		"swapped, then mended": file(headed("name,lat,lon,pop", coast)).with(Request{XColumn: "lat", YColumn: "lon"}),
		"thousands":            file(replace(coast, "1200", `"1,200"`)),
		"GeoJSON":              file(coastLayer),
		"GeoJSON with its CRS": file(replace(coastLayer, `"features"`, `"crs":{"properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}},"features"`)),
	}
	for _, header := range []string{"lng,lat", "long,lat", "Longitude,Latitude", "longitud,latitud", "store_lon,store_lat", "INTPTLON20,INTPTLAT20"} {
		forms[header] = file(headed("name,"+header+",pop", coast))
	}
	wantAllSame(t, given{file: coast}, forms)
}

func TestDegreesGiveKilometres(t *testing.T) {
	m := given{file: "lon,lat\n179.5,0\n-179.5,0\n179.5,90\n", flags: Request{Decay: "inverse"}}.mustLoad(t).Market
	const degree = 2 * math.Pi * 6371.0088 / 360
	if across, north := m.Distance(0, 1), m.Distance(0, 2); m.Unit != "km" || math.Abs(across-degree) > 1e-6 || math.Abs(north-90*degree) > 1e-6 {
		t.Errorf("got %v and %v %s, want %v and %v km", across, north, m.Unit, degree, 90*degree)
	}
}

func TestGeoJSONInMetres(t *testing.T) {
	metres := replace(coastLayer, "-122.", "53000.", ",37.", ",180000.", ",38]", ",180020]")
	if m := (given{file: metres}).mustLoad(t).Market; m.Geometry != market.Plane || m.Customers[0].X != 53000.5 {
		t.Errorf("got %+v, want a plane", m.Spec)
	}
	declared := replace(metres, `"features"`, `"crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::3857"}},"features"`)
	loaded := given{file: declared}.mustLoad(t)
	wantWarning(t, loaded, "Web Mercator")
	if loaded.Market.CRS != "urn:ogc:def:crs:EPSG::3857" {
		t.Errorf("the CRS is %q", loaded.Market.CRS)
	}
}

func TestSuspiciousCoordinates(t *testing.T) {
	unnamed := headed("name,x,y,pop", replace(coast, ".375", ".3751"))
	wantWarning(t, given{file: unnamed, flags: Request{Decay: "exp:5"}}.mustLoad(t), "look like longitude and latitude")
	wantWarning(t, given{file: unnamed, flags: Request{Decay: "exp:5", Coordinates: "plane"}}.mustLoad(t), "")

	const alps = "lon,lat\n11.5,48.1\n11.7,48.3\n11.2,47.9\n"
	wantWarning(t, given{file: alps, sites: headed("lat,lon", alps)}.mustLoad(t), "the sites lie far from all the customers")
}

func TestOrderOfPairs(t *testing.T) {
	const alps = "lon,lat\n11.5,48.1\n11.7,48.3\n"
	wantAllSame(t, given{file: alps}, map[string]formCase{
		"in brackets":    file("at\n\"[11.5, 48.1]\"\n\"[11.7, 48.3]\"\n").warns("read as [longitude, latitude]"),
		"in parentheses": file("at\n\"(48.1, 11.5)\"\n\"(48.3, 11.7)\"\n").warns("read as (latitude, longitude)"),
		"by the header":  file("lat_lon\n\"[48.1, 11.5]\"\n\"[48.3, 11.7]\"\n"),
	})
	wantAllSame(t, given{file: coast}, map[string]formCase{"by the range": file(paired("at", "[LAT, LON]"))})
}

func TestRangeDecidesAnUnlistedSystem(t *testing.T) {
	in := func(crs, layer string) market.Geometry {
		return given{file: replace(layer, `"features"`, `"crs":{"properties":{"name":"`+crs+`"}},"features"`)}.mustLoad(t).Market.Geometry
	}
	for _, crs := range []string{"EPSG:4490", "EPSG:4269", "EPSG:9057", "ESRI:104199"} {
		if in(crs, coastLayer) != market.Globe {
			t.Errorf("%s is not read as degrees", crs)
		}
	}
	if in("EPSG:4647", replace(coastLayer, "-122.", "53000.")) != market.Plane {
		t.Error("EPSG:4647 is not read as a plane")
	}
}

func TestPlacesThatStray(t *testing.T) {
	const towns = "lon,lat\n-97.7,30.3\n-97.5,30.1\n-97.9,30.5\n-97.6,30.6\n"
	for text, warning := range map[string]string{
		towns:                  "",
		towns + "-95.4,29.8\n": "",
		towns + "0,0\n0,0\n":   `line 6: "5" (and 1 more) is at 0,0`,
		towns + "97.8,30.2\n":  `line 6: "5" lies far from the rest`,
		"x,y\n5000,4000\n5010,4000\n5000,4020\n5015,4015\n0,0\n": "is at 0,0",
		"x,y\n0,0\n10,0\n0,10\n10,10\n30,30\n":                   "",
		"x,y\n-122.4,37.8\n-74,40.7\n-80.2,25.8\n":               "look like longitude and latitude",
	} {
		wantWarning(t, given{file: text}.mustLoad(t), warning)
	}
	const poland = "lon,lat\n14.5,53.4\n23.2,53.1\n19.9,50.1\n"
	wantWarning(t, given{file: poland, sites: "lon,lat\n52.2,21\n"}.mustLoad(t), "once x and y are swapped")
}
