package table

// A map layer becomes a table whose first two columns hold each feature's point, or the centroid of its area.

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/unicode"

	"firstmover/internal/base/crs"
	"firstmover/internal/base/memory"
	"firstmover/internal/format/layer"
)

// The headers of those two columns.
const (
	GeometryX = "geometry.x"
	GeometryY = "geometry.y"
)

// heldPerLayerByte is the memory that a layer's features take, beside the bytes of its file.
const heldPerLayerByte = 3

// IsLayer reports whether the rows are features, below a header that starts with GeometryX and GeometryY.
func (t *Table) IsLayer() bool {
	return slices.Contains([]Format{GeoJSON, Shapefile, GeoPackage, KML}, t.Format)
}

// Area is the polygons of a feature that has been walked, or nil.
func (t *Table) Area(line int) orb.MultiPolygon { return t.areas[line] }

// Unplaced says why a feature that has been walked has no point, or is nil.
func (t *Table) Unplaced(line int) error {
	if err := t.unplaced[line]; err != nil {
		return t.Errorf(Spot{Line: line}, "%v", err)
	}
	return nil
}

// placeRow starts a feature's row. One with no usable shape is kept, as a filter may yet drop it.
func (t *Table) placeRow(line int, shape layer.Shape) Row {
	place, err := shape.Place()
	if err != nil {
		t.unplaced[line] = err
		return Row{line, []string{"", ""}}
	}
	if shape.Polygons != nil {
		t.areas[line] = shape.Polygons
	}
	return Row{line, []string{strconv.FormatFloat(place.X(), 'f', -1, 64), strconv.FormatFloat(place.Y(), 'f', -1, 64)}}
}

// walkFeatures gives the header, and then the row of each feature, by its line from 1.
func (t *Table) walkFeatures(format Format, names []string, count int, row func(line int) Row) {
	t.Format, t.Typed = format, true
	t.areas, t.unplaced = map[int]orb.MultiPolygon{}, map[int]error{}
	line := -1
	t.next = func() (Row, error) {
		switch line++; {
		case line == 0:
			return Row{Cells: append([]string{GeometryX, GeometryY}, names...)}, nil
		case line > count:
			return Row{}, io.EOF
		}
		return row(line), nil
	}
}

// startLayer takes the result of a reader of package layer.
func (t *Table) startLayer(format Format, l *layer.Layer, err error, source Source) error {
	if _, explained := errors.AsType[*Error](err); explained {
		return err
	} else if err != nil {
		return t.Errorf(Spot{}, "%v", err)
	}
	decode := func(text string) string { return t.repair([]byte(text), 0) }
	if format == Shapefile {
		if decode, err = t.cellDecoder(l.Encoding, source.Encoding); err != nil {
			return err
		}
	}
	if l.Name != "" {
		t.Notef("layer %s", Quote(l.Name))
	}
	t.System = crs.Parse(l.CRS)
	var names []string
	for _, field := range l.Fields {
		names = append(names, trim(decode(field.Name)))
	}
	t.walkFeatures(format, names, len(l.Features), func(line int) Row {
		feature := l.Features[line-1]
		row := t.placeRow(line, feature.Shape)
		for k, cell := range feature.Cells {
			cell = trim(decode(cell))
			if !l.Fields[k].Numeric {
				t.markAsText(line, cell)
			}
			row.Cells = append(row.Cells, cell)
		}
		return row
	})
	return nil
}

// cellDecoder trusts the shapefile's own encoding over the flag, which serves several files.
func (t *Table) cellDecoder(own, flag string) (func(string) string, error) {
	name := cmp.Or(own, flag, utf8Name)
	from, err := findEncoding(name)
	switch {
	case err != nil && flag != "" && own != "":
		return t.cellDecoder("", flag)
	case err != nil:
		return nil, t.Errorf(Spot{}, "its encoding %s is not known; pass --encoding", Quote(name))
	case from == unicode.UTF8:
		t.Encoding = utf8Name
		return func(text string) string { return t.repair([]byte(text), 0) }, nil
	}
	t.Encoding = name
	decoder := from.NewDecoder()
	return func(text string) string {
		decoded, _ := decoder.String(text) // it marks a bad byte, and does not fail
		return decoded
	}, nil
}

func (t *Table) startShapefile(raw io.Reader, source Source) error {
	if source.Path == "-" || source.Sheet != "" {
		return t.Errorf(Spot{}, "a shapefile is one layer in several files; give the path of its .shp alone, or a zip of them all")
	}
	shp, err := t.readWhole(raw, heldPerLayerByte)
	if err != nil {
		return err
	}
	stem := strings.TrimSuffix(source.Path, filepath.Ext(source.Path))
	l, err := layer.ReadShapefile(shp, func(ending string) ([]byte, error) {
		for _, path := range []string{stem + ending, stem + strings.ToUpper(ending)} {
			if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
				return t.readSidecar(path, info.Size(), source.MaxBytes)
			}
		}
		return nil, fs.ErrNotExist
	})
	return t.startLayer(Shapefile, l, err, source)
}

func (t *Table) readSidecar(path string, size, limit int64) ([]byte, error) {
	sidecar := &Table{Name: path}
	if size > limit {
		return nil, sidecar.tooLarge(sizeText(size), limit)
	}
	if err := memory.Check(heldPerLayerByte * size); err != nil {
		return nil, sidecar.OutOfMemory(Spot{}, err)
	}
	t.Sidecars = append(t.Sidecars, path)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, sidecar.readError(err)
	}
	return data, nil
}

func (t *Table) startGeoPackage(raw io.Reader, source Source) error {
	if log, err := os.Stat(source.Path + "-wal"); err == nil && log.Size() > 0 {
		return t.Errorf(Spot{}, "its latest edits are still in %s-wal; open and close it in the GIS, which then saves them", filepath.Base(source.Path))
	}
	whole, err := t.readWhole(raw, heldPerLayerByte)
	if err != nil {
		return err
	}
	l, err := layer.ReadGeoPackage(whole, source.Sheet)
	return t.startLayer(GeoPackage, l, err, source)
}

func isKML(start []byte) bool {
	return bytes.HasPrefix(bytes.TrimSpace(start), []byte("<")) && bytes.Contains(start, []byte("<kml"))
}

func (t *Table) startKML(text io.Reader, source Source) error {
	whole, err := t.readWhole(text, heldPerLayerByte)
	if err != nil {
		return err
	}
	l, err := layer.ReadKML(bytes.NewReader(whole), source.Sheet, func(declared string, in io.Reader) (io.Reader, error) {
		if utf8.Valid(whole) { // it has been decoded already
			return in, nil
		}
		from, err := findEncoding(declared)
		if err != nil {
			return nil, errors.New("its encoding is not known")
		}
		t.Encoding = declared
		return from.NewDecoder().Reader(in), nil
	})
	if err == nil && slices.Contains(l.Fields, layer.Field{Name: layer.FolderField}) {
		t.Notef("all its folders were read; for one alone, add #FOLDER to the path")
	}
	return t.startLayer(KML, l, err, source)
}

func (t *Table) startKMZ(file *zip.File, source Source) error {
	text, err := layer.Unpack(file)
	if err != nil {
		return t.Errorf(Spot{}, "%v", err)
	}
	return t.startKML(bytes.NewReader(text), source)
}
