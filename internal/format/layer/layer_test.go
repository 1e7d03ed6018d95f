package layer

// The layers in testdata were written from districts.geojson by GDAL's ogr2ogr. Package input's tests check what they hold.

import (
	"bytes"
	"io"
	"io/fs"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

func testdata(t testing.TB, ending string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/districts" + ending)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func square(west, south, side float64) orb.Ring {
	return orb.Ring{{west, south}, {west, south + side}, {west + side, south + side}, {west + side, south}}
}

func TestPlaces(t *testing.T) {
	backwards := func(ring orb.Ring) orb.Ring {
		ring.Reverse()
		return ring
	}
	for name, c := range map[string]struct {
		rings []orb.Ring
		want  orb.Point
	}{
		"a hole before its ring":  {[]orb.Ring{backwards(square(2, 2, 1)), square(0, 0, 4)}, orb.Point{29.5 / 15, 29.5 / 15}},
		"an outer ring backwards": {[]orb.Ring{square(0, 0, 2), backwards(square(4, 0, 2))}, orb.Point{3, 1}},
		"across the date line":    {[]orb.Ring{square(179, 0, 1), square(-180, 0, 1), square(-179, 0, 1)}, orb.Point{-179.5, 0.5}},
		"with no area":            {[]orb.Ring{{{5, 5}, {7, 7}}}, orb.Point{6, 6}},
	} {
		var s Shape
		s.addRings(c.rings)
		if got, err := s.Place(); err != nil || math.Hypot(got.X()-c.want.X(), got.Y()-c.want.Y()) > 1e-9 {
			t.Errorf("%s: got %v and %v, want %v", name, got, err, c.want)
		}
	}
}

func shapefile(shp, shx, dbf []byte) (*Layer, error) {
	return ReadShapefile(shp, func(ending string) ([]byte, error) {
		if data := (map[string][]byte{".shx": shx, ".dbf": dbf})[ending]; len(data) > 0 {
			return data, nil
		}
		return nil, fs.ErrNotExist
	})
}

func TestADeletedRowTakesItsShapeAlong(t *testing.T) {
	dbf := bytes.Replace(testdata(t, ".dbf"), []byte(" 02 "), []byte("*02 "), 1)
	l, err := shapefile(testdata(t, ".shp"), nil, dbf)
	if err != nil || len(l.Features) != 2 || l.Features[1].Cells[0] != "03" || len(l.Features[1].Shape.Polygons[0][0]) != 4 {
		t.Errorf("got %+v and %v", l, err)
	}
}

// wantLayerOrMessage is what a reader owes to any bytes at all.
func wantLayerOrMessage(t *testing.T, l *Layer, err error) {
	t.Helper()
	if err != nil {
		if !strings.Contains(err.Error(), "; ") {
			t.Errorf("%q has no fix", err)
		}
		return
	}
	for _, feature := range l.Features {
		if at, err := feature.Shape.Place(); len(feature.Cells) > len(l.Fields) || err == nil && math.IsNaN(at.X()+at.Y()) {
			t.Errorf("a feature is %+v, under %v", feature, l.Fields)
		}
	}
}

func FuzzShapefile(f *testing.F) {
	f.Add(testdata(f, ".shp"), testdata(f, ".shx"), testdata(f, ".dbf"))
	f.Add(testdata(f, ".shp"), []byte{}, testdata(f, ".dbf"))
	f.Fuzz(func(t *testing.T, shp, shx, dbf []byte) {
		l, err := shapefile(shp, shx, dbf)
		wantLayerOrMessage(t, l, err)
	})
}

// FuzzGeoPackage overwrites a part of a whole file, which reaches deeper than a file made up anew.
func FuzzGeoPackage(f *testing.F) {
	whole := testdata(f, ".gpkg")
	for at := 0; at < len(whole); at += 256 {
		f.Add(uint(at), []byte{0x0d, 0xff})
	}
	f.Fuzz(func(t *testing.T, at uint, patch []byte) {
		file := bytes.Clone(whole)
		copy(file[at%uint(len(file)):], patch)
		l, err := ReadGeoPackage(file, "districts")
		wantLayerOrMessage(t, l, err)
	})
}

func FuzzKML(f *testing.F) {
	f.Add(testdata(f, ".kml"))
	f.Fuzz(func(t *testing.T, text []byte) {
		l, err := ReadKML(bytes.NewReader(text), "", func(_ string, in io.Reader) (io.Reader, error) { return in, nil })
		wantLayerOrMessage(t, l, err)
	})
}
