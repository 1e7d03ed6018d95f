package table

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"firstmover/internal/base/crs"
	"firstmover/internal/format/input/router"
	"firstmover/internal/format/layer"
)

// maxJSONBytes is for a file that is held whole.
const maxJSONBytes = 1e9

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
	ID         json.RawMessage            `json:"id"`
	Geometry   geometry                   `json:"geometry"`
	Properties map[string]json.RawMessage `json:"properties"`
}

type geometry struct {
	Type        string          `json:"type"`
	Coordinates json.RawMessage `json:"coordinates"`
	Parts       []geometry      `json:"geometries"`
}

func looksLikeJSON(text *bufio.Reader) bool {
	start := bytes.Join(bytes.Fields(peek(text)), nil)
	if bytes.Contains(start, []byte(`"type":"FeatureCollection"`)) {
		return true // even below a stray line, which the syntax error will then point at
	}
	return bytes.HasPrefix(start, []byte(`{"`)) || bytes.HasPrefix(start, []byte(`[{`))
}

func (t *Table) startJSON(text io.Reader, source Source) error {
	const heldPerByte = 6 // each feature's properties become a map
	whole, err := t.readWhole(text, heldPerByte)
	if err != nil {
		return err
	}
	whole = []byte(t.repair(whole, 0))
	collection, err := readCollection(whole)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + bytes.Count(whole[:min(syntax.Offset, int64(len(whole)))], []byte("\n"))
		return t.Errorf(Spot{Line: line}, "it is not valid JSON (%v); correct the line, and check that the file is not cut off", err)
	}
	switch {
	case err == nil:
		return t.startGeoJSON(collection)
	case router.Is(whole) && source.TakesRouter:
		t.Format, t.JSON = Router, whole
		return nil
	case router.Is(whole):
		return t.Errorf(Spot{}, "it is a router's matrix in JSON, which lists no places; give it as --distances")
	}
	if other, known := foreignJSON(whole); known {
		return t.refuse(other)
	} else if source.TakesRouter {
		return t.Errorf(Spot{}, "it is JSON, but holds no durations and no distances; check that the router's request succeeded")
	}
	return t.Errorf(Spot{}, "it is JSON but not a GeoJSON FeatureCollection; export the points as GeoJSON or CSV")
}

// readCollection takes a lone feature or polygon too, as a study area often is.
func readCollection(whole []byte) (*featureCollection, error) {
	var c featureCollection
	err := json.Unmarshal(whole, &c)
	switch {
	case err != nil || c.Type == "FeatureCollection":
	case c.Type == "Feature":
		c.Features = make([]feature, 1)
		err = json.Unmarshal(whole, &c.Features[0])
	case c.Type == "Polygon" || c.Type == "MultiPolygon":
		c.Features = make([]feature, 1)
		err = json.Unmarshal(whole, &c.Features[0].Geometry)
	default:
		err = errors.New("not GeoJSON")
	}
	return &c, err
}

func (t *Table) startGeoJSON(c *featureCollection) error {
	t.System = crs.Parse(c.CRS.Properties.Name)
	names := c.propertyNames()
	if len(names) > layer.MaxFields { // features with no property in common would make a vast, empty table
		return t.Errorf(Spot{}, "its features have %d properties, past the limit of %d; drop those that are not needed", len(names), layer.MaxFields)
	}
	t.walkFeatures(GeoJSON, names, len(c.Features), func(line int) Row { return t.featureRow(c.Features[line-1], line, names) })
	return nil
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

func (t *Table) featureRow(f feature, line int, names []string) Row {
	var shape layer.Shape
	if err := f.Geometry.addTo(&shape); err != nil {
		shape = layer.Shape{Points: []orb.Point{{math.NaN(), 0}}} // which has no place
	}
	row := t.placeRow(line, shape)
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
	return row
}

// position is an orb.Point that refuses a gap, which encoding/json would fill with 0.
type position orb.Point

func (p *position) UnmarshalJSON(text []byte) error {
	ordinates := bytes.SplitN(bytes.Trim(text, "[]"), []byte(","), len(p)+1)
	if len(ordinates) < len(p) {
		return layer.ErrCoordinates
	}
	for k := range p {
		var err error
		if p[k], err = strconv.ParseFloat(string(bytes.Trim(ordinates[k], "\" \t\r\n")), 64); err != nil {
			return err
		}
	}
	return nil
}

func (g geometry) addTo(shape *layer.Shape) error {
	var points []position
	var polygons [][][]position
	var err error
	switch g.Type {
	case "": // null
	case "Point":
		points = make([]position, 1)
		err = json.Unmarshal(g.Coordinates, &points[0])
	case "MultiPoint":
		err = json.Unmarshal(g.Coordinates, &points)
	case "Polygon":
		polygons = make([][][]position, 1)
		err = json.Unmarshal(g.Coordinates, &polygons[0])
	case "MultiPolygon":
		err = json.Unmarshal(g.Coordinates, &polygons)
	case "GeometryCollection":
		for _, part := range g.Parts {
			err = errors.Join(err, part.addTo(shape))
		}
	default:
		shape.Other = g.Type
	}
	shape.Points = append(shape.Points, orbPoints(points)...)
	for _, rings := range polygons {
		var polygon orb.Polygon
		for _, ring := range rings {
			polygon = append(polygon, orbPoints(ring))
		}
		shape.AddPolygon(polygon)
	}
	return err
}

func orbPoints(positions []position) []orb.Point {
	points := make([]orb.Point, len(positions))
	for k, p := range positions {
		points[k] = orb.Point(p)
	}
	return points
}

// cellOf keeps a number's own digits, as it may be an id.
func cellOf(value json.RawMessage) string {
	var text string // null leaves it empty
	if json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return trim(text)
}
