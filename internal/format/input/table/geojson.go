package table

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
)

// A GeoJSON table has a header, whose first two columns hold each feature's point.
const (
	GeometryX = "geometry.x"
	GeometryY = "geometry.y"
)

// maxProperties keeps features with no property in common from making a vast, empty table.
const maxProperties = 5000

type featureCollection struct {
	Type     string    `json:"type"`
	Features []feature `json:"features"`
	CRS      struct {
		Properties struct {
			Name string `json:"name"`
		} `json:"properties"`
	} `json:"crs"`
}

type feature struct {
	ID       json.RawMessage `json:"id"`
	Geometry struct {
		Type        string          `json:"type"`
		Coordinates json.RawMessage `json:"coordinates"`
	} `json:"geometry"`
	Properties map[string]json.RawMessage `json:"properties"`
}

func looksLikeJSON(text *bufio.Reader) bool {
	start := bytes.Join(bytes.Fields(peek(text)), nil)
	if bytes.Contains(start, []byte(`"type":"FeatureCollection"`)) {
		return true // even below a stray line, which the syntax error will then point at
	}
	return bytes.HasPrefix(start, []byte(`{"`)) || bytes.HasPrefix(start, []byte(`[{`))
}

func (t *Table) startGeoJSON(text io.Reader) error {
	layer, err := t.readCollection(text)
	if err != nil {
		return err
	}
	t.Format, t.Typed, t.CRS = GeoJSON, true, layer.CRS.Properties.Name
	names := layer.propertyNames()
	if len(names) > maxProperties {
		return t.Errorf(Spot{}, "its features have %d properties, past the limit of %d; drop those that are not needed", len(names), maxProperties)
	}
	line := -1
	t.next = func() (Row, error) {
		switch line++; {
		case line == 0:
			return Row{Cells: append([]string{GeometryX, GeometryY}, names...)}, nil
		case line > len(layer.Features):
			return Row{}, io.EOF
		}
		return t.featureRow(layer.Features[line-1], line, names)
	}
	return nil
}

func (t *Table) readCollection(text io.Reader) (*featureCollection, error) {
	const heldPerByte = 6 // each feature's properties become a map
	whole, err := t.readWhole(text, heldPerByte)
	if err != nil {
		return nil, err
	}
	whole = []byte(t.repair(whole, 0))
	var layer featureCollection
	err = json.Unmarshal(whole, &layer)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + bytes.Count(whole[:min(syntax.Offset, int64(len(whole)))], []byte("\n"))
		return nil, t.Errorf(Spot{Line: line}, "it is not valid JSON (%v); correct the line, and check that the file is not cut off", err)
	}
	if err != nil || layer.Type != "FeatureCollection" {
		if other, known := foreignJSON(whole); known {
			return nil, t.refuse(other)
		}
		return nil, t.Errorf(Spot{}, "it is JSON but not a GeoJSON FeatureCollection; export the points as GeoJSON or CSV")
	}
	return &layer, nil
}

// propertyNames counts the features' own ids as a property, unless one has that name.
func (c *featureCollection) propertyNames() []string {
	seen := map[string]bool{}
	for _, f := range c.Features {
		for name := range f.Properties {
			seen[name] = true
		}
	}
	names := slices.Sorted(maps.Keys(seen))
	hasID := slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, "id") })
	if !hasID && slices.ContainsFunc(c.Features, func(f feature) bool { return f.ID != nil }) {
		names = append(names, "id")
	}
	return names
}

func (t *Table) featureRow(f feature, line int, names []string) (Row, error) {
	point := f.point()
	if len(point) < 2 && f.Geometry.Type == "Point" {
		return Row{}, t.Errorf(Spot{Line: line}, "its coordinates are not two numbers; correct them, or remove the feature")
	} else if len(point) < 2 {
		return Row{}, t.Errorf(Spot{Line: line}, "its geometry (%s) is not one point; export points, such as the shapes' centroids", Quote(f.Geometry.Type))
	}
	row := Row{line, []string{point[0].String(), point[1].String()}}
	for _, name := range names {
		value, found := f.Properties[name]
		if !found && name == "id" {
			value = f.ID
		}
		cell := cellOf(value)
		if bytes.HasPrefix(value, []byte(`"`)) {
			t.markAsText(line, cell)
		}
		row.Cells = append(row.Cells, cell)
	}
	return row, nil
}

func (f feature) point() []json.Number {
	var points [][]json.Number
	switch text := f.Geometry.Coordinates; f.Geometry.Type {
	case "Point":
		points = make([][]json.Number, 1)
		if json.Unmarshal(text, &points[0]) == nil {
			return points[0]
		}
	case "MultiPoint":
		if json.Unmarshal(text, &points) == nil && len(points) == 1 {
			return points[0]
		}
	}
	return nil
}

// cellOf keeps a number's own digits, as it may be an id.
func cellOf(value json.RawMessage) string {
	var text string // null leaves it empty
	if json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return trim(text)
}
