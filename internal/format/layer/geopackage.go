package layer

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"firstmover/internal/format/sqlite"
)

// ReadGeoPackage reads the layer of this name, or the only one.
func ReadGeoPackage(file []byte, wanted string) (*Layer, error) {
	db, err := sqlite.Open(file, maxCells)
	if err != nil {
		return nil, err
	}
	catalogue, err := db.Read("gpkg_geometry_columns")
	if errors.Is(err, sqlite.ErrNoTable) {
		return nil, errors.New("it is an SQLite database with no GeoPackage layers, which is not read; save the table as CSV")
	} else if err != nil {
		return nil, err
	}
	var names []string
	for _, row := range catalogue.Rows {
		names = append(names, cellText(catalogue.Get(row, "table_name")))
	}
	k, err := choose(names, wanted)
	if err != nil {
		return nil, err
	}
	layer := &Layer{Name: names[k]}
	if layer.CRS, err = systemOf(db, cellText(catalogue.Get(catalogue.Rows[k], "srs_id"))); err != nil {
		return nil, err
	}
	table, err := db.Read(layer.Name)
	if err != nil {
		return nil, err
	}
	return layer, layer.takeRows(table, cellText(catalogue.Get(catalogue.Rows[k], "column_name")))
}

func systemOf(db *sqlite.Database, id string) (string, error) {
	systems, err := db.Read("gpkg_spatial_ref_sys")
	for _, row := range systems.Rows {
		get := func(column string) string { return cellText(systems.Get(row, column)) }
		switch {
		case get("srs_id") != id, strings.HasPrefix(strings.ToLower(get("srs_name")), "undefined"):
		case get("definition") != "undefined":
			return get("definition"), err
		default:
			return get("organization") + ":" + get("organization_coordsys_id"), err
		}
	}
	return "", err
}

func (l *Layer) takeRows(table sqlite.Table, geometryColumn string) error {
	if err := checkSize(len(table.Rows), len(table.Columns)); err != nil {
		return err
	}
	l.Features = make([]Feature, len(table.Rows))
	for k, row := range table.Rows {
		blob, _ := table.Get(row, geometryColumn).([]byte)
		var whole bool
		if l.Features[k].Shape, whole = readGeoPackageShape(blob); !whole {
			return fmt.Errorf("the geometry of feature %d is damaged; export the layer again", k+1)
		}
	}
	for column, name := range table.Columns {
		if strings.EqualFold(name, geometryColumn) {
			continue
		}
		hasText := slices.ContainsFunc(table.Rows, func(row []sqlite.Value) bool {
			_, isText := row[column].(string)
			return isText
		})
		l.Fields = append(l.Fields, Field{name, !hasText})
		for k, row := range table.Rows {
			l.Features[k].Cells = append(l.Features[k].Cells, cellText(row[column]))
		}
	}
	return nil
}

// cellText is empty for a null or a blob.
func cellText(value sqlite.Value) string {
	switch value := value.(type) {
	case string:
		return value
	case int64:
		return strconv.FormatInt(value, 10)
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return ""
}

// readGeoPackageShape skips the header and the envelope that come before the well-known binary.
func readGeoPackageShape(blob []byte) (s Shape, whole bool) {
	const headerSize, emptyFlag = 8, 1 << 4
	if blob == nil {
		return s, true
	}
	c := &cursor{rest: blob}
	header := c.take(headerSize)
	envelope := [8]int{0, 4, 6, 6, 8}[header[3]>>1&7]
	c.take(envelope * ordinateSize)
	if header[3]&emptyFlag == 0 {
		s.addWKB(c, 0)
	}
	return s, string(header[:2]) == "GP" && !c.failed
}
