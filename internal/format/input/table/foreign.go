package table

import (
	"archive/zip"
	"bytes"
	"path"
	"strings"
)

// foreign is a format that is not read, with the way to one that is.
type foreign struct{ name, fix string }

const (
	toGeoJSON = "convert it, as with ogr2ogr -f GeoJSON out.geojson FILE"
	asRoads   = "give it as --roads, beside a table of places"
	toCSV     = "save the table as CSV"
	unpack    = "unpack it, or compress it with gzip"
)

func (t *Table) refuse(f foreign) error {
	if f.fix == asRoads {
		return t.Errorf(Spot{}, "it is %s, and not a table; %s", f.name, f.fix)
	}
	return t.Errorf(Spot{}, "it is %s, which is not read; %s", f.name, f.fix)
}

// signatures are the bytes by which binary formats begin.
var signatures = []struct {
	offset int
	magic  string
	foreign
}{
	{0, "fgb\x03", foreign{"a FlatGeobuf layer", toGeoJSON}},
	{6, "OSMHeader", foreign{"an OpenStreetMap extract", asRoads}},
	{0, "PAR1\x15", foreign{"a Parquet file", toCSV}},
	{0, "ARROW1\x00", foreign{"an Arrow or Feather file", toCSV}},
	{0, "\x89HDF", foreign{"an HDF5 file", toCSV}},
	{0, "\x93NUMPY", foreign{"a NumPy array", toCSV}},
	{0, "MATLAB 5.0", foreign{"a MATLAB file", toCSV}},
	{0, "X\n\x00\x00\x00", foreign{"an R data file", toCSV}},
	{0, "RDX3\n", foreign{"an R data file", toCSV}},
	{0, "$FL2", foreign{"an SPSS file", toCSV}},
	{0, "<stata_dta>", foreign{"a Stata file", toCSV}},
	{0, "%PDF-", foreign{"a PDF document", toCSV}},
	{4, "1AY&SY", foreign{"a bzip2 archive", unpack}},
	{0, "\xfd7zXZ", foreign{"an xz archive", unpack}},
	{0, "\x28\xb5\x2f\xfd", foreign{"a Zstandard archive", unpack}},
	{0, "7z\xbc\xaf", foreign{"a 7-Zip archive", unpack}},
}

func foreignBinary(name string, start []byte) (foreign, bool) {
	for _, s := range signatures {
		if bytes.HasPrefix(start[min(s.offset, len(start)):], []byte(s.magic)) {
			return s.foreign, true
		}
	}
	// dBase has no signature but a version byte.
	return foreign{"a dBase table", "give the .shp beside it, or " + toCSV}, strings.EqualFold(path.Ext(name), ".dbf") && isBinary(start)
}

// marker is a piece of text that gives a format away.
type marker struct {
	text string
	foreign
}

func firstMarked(text []byte, markers []marker) (foreign, bool) {
	for _, m := range markers {
		if bytes.Contains(text, []byte(m.text)) {
			return m.foreign, true
		}
	}
	return foreign{}, false
}

// foreignMarkup wants a known tag or a declaration, as a table's first cell may start with < too.
func foreignMarkup(start []byte) (foreign, bool) {
	if !bytes.HasPrefix(bytes.TrimSpace(start), []byte("<")) {
		return foreign{}, false
	}
	return firstMarked(bytes.ToLower(start), []marker{
		{"<gpx", foreign{"GPX", toGeoJSON}},
		{"<osm", foreign{"OpenStreetMap XML", asRoads}},
		{"<html", foreign{"a web page", "download the data itself, or " + toCSV}},
		{"<table", foreign{"an HTML table", toCSV}},
		{"<?xml", foreign{"XML", toCSV}},
	})
}

func foreignJSON(whole []byte) (foreign, bool) {
	return firstMarked(whole, []marker{
		{`"Topology"`, foreign{"TopoJSON", toGeoJSON}},
		{`"esriGeometry`, foreign{"Esri JSON", toGeoJSON}},
	})
}

func foreignArchive(archive *zip.Reader) (foreign, bool) {
	byEnding := []marker{
		{"workbook.bin", foreign{"an xlsb workbook", "save it as xlsx or CSV"}},
		{"META-INF/manifest.xml", foreign{"an OpenDocument file", "save it as xlsx or CSV"}},
		{".iwa", foreign{"a Numbers document", "export it as xlsx or CSV"}},
		{"word/document.xml", foreign{"a Word document", toCSV}},
	}
	for _, file := range archive.File {
		for _, m := range byEnding {
			if strings.HasSuffix(file.Name, m.text) {
				return m.foreign, true
			}
		}
	}
	return foreign{}, false
}
