package layer

// The layout is that of the ESRI Shapefile Technical Description, July 1998.

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// ShapefileMagic starts a .shp file.
const ShapefileMagic = "\x00\x00\x27\x0a"

// Sidecar reads the file beside a .shp that has this ending, such as ".dbf". Where there is none, its error is fs.ErrNotExist.
type Sidecar func(ending string) ([]byte, error)

var errDamagedShapes = errors.New("the shapefile is damaged or cut short; export it again")

// ReadShapefile takes the bytes of the .shp. The text of the layer is still in its Encoding.
func ReadShapefile(shp []byte, sidecar Sidecar) (*Layer, error) {
	files := map[string][]byte{}
	for _, ending := range []string{".dbf", ".shx", ".prj", ".cpg"} {
		data, err := sidecar(ending)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		files[ending] = data
	}
	if files[".dbf"] == nil {
		return nil, errors.New("the shapefile's .dbf, which holds its columns, is missing; keep all its files together, or give them as one zip")
	}
	layer, deleted, err := readDBase(files[".dbf"], string(files[".cpg"]))
	if err != nil {
		return nil, err
	}
	layer.CRS = strings.TrimSpace(string(files[".prj"]))
	records, err := shapeRecords(shp, files[".shx"])
	if err != nil {
		return nil, err
	}
	if len(records) != len(layer.Features) {
		return nil, fmt.Errorf("the shapefile has %d shapes, but its .dbf has %d rows; export it again", len(records), len(layer.Features))
	}
	kept := layer.Features[:0]
	for k, feature := range layer.Features {
		if deleted[k] {
			continue
		}
		if feature.Shape, err = readShape(records[k]); err != nil {
			return nil, err
		}
		kept = append(kept, feature)
	}
	layer.Features = kept
	return layer, nil
}

// shapeRecords goes by the index where there is one, as an edit in place leaves gaps between the records.
func shapeRecords(shp, index []byte) ([][]byte, error) {
	const headerSize, prefixSize = 100, 8 // a record starts with its number and its length, as an entry of the index has its offset and length
	if len(shp) < headerSize || !bytes.HasPrefix(shp, []byte(ShapefileMagic)) {
		return nil, errDamagedShapes
	}
	inBytes := func(words []byte) int64 { return 2 * int64(binary.BigEndian.Uint32(words)) }
	var records [][]byte
	room, at := int64(len(shp)), int64(headerSize)
	for entry := headerSize; entry+prefixSize <= len(index) || index == nil && at < inBytes(shp[24:]); entry += prefixSize {
		if index != nil {
			at = inBytes(index[entry:])
		}
		start := at + prefixSize
		if start > int64(len(shp)) {
			return nil, errDamagedShapes
		}
		at = start + inBytes(shp[at+4:])
		room -= at - start + prefixSize
		if at > int64(len(shp)) || room < 0 {
			return nil, errDamagedShapes
		}
		records = append(records, shp[start:at])
	}
	return records, nil
}

func readShape(record []byte) (Shape, error) {
	const boxSize = 4 * ordinateSize
	c := &cursor{rest: record, order: binary.LittleEndian}
	var s Shape
	switch c.uint32() { // each kind comes plain, with heights, and with measures
	case 0:
	case 1, 11, 21:
		s.Points = c.points(1, 2)
	case 8, 18, 28:
		c.take(boxSize)
		s.Points = c.points(c.count(2*ordinateSize), 2)
	case 5, 15, 25:
		c.take(boxSize)
		s.addRings(readRings(c))
	case 3, 13, 23:
		s.Other = "PolyLine"
	default:
		s.Other = "MultiPatch"
	}
	if c.failed {
		return s, errDamagedShapes
	}
	return s, nil
}

func readRings(c *cursor) []orb.Ring {
	starts := make([]uint32, c.count(4))
	count := c.count(2 * ordinateSize)
	for k := range starts {
		starts[k] = c.uint32()
	}
	starts = append(starts, uint32(count))
	if !slices.IsSorted(starts) {
		c.failed = true
		return nil
	}
	points := c.points(count, 2)
	var rings []orb.Ring
	for k, end := range starts[1:] {
		if starts[k] < end {
			rings = append(rings, points[starts[k]:end:end])
		}
	}
	return rings
}

// addRings sorts out a flat list, in which outer rings run clockwise and holes the other way.
// A ring that runs like a hole but lies in none is an outer one from a careless writer.
func (s *Shape) addRings(rings []orb.Ring) {
	var polygons orb.MultiPolygon
	var holes []orb.Ring
	var boxes []orb.Bound
	for _, ring := range rings {
		if ring.Orientation() == orb.CCW {
			holes = append(holes, ring)
		} else {
			polygons = append(polygons, orb.Polygon{ring})
			boxes = append(boxes, ring.Bound())
		}
	}
	for _, hole := range holes {
		box, owner := hole.Bound(), -1
		for k, outer := range boxes {
			if outer.Union(box) == outer && planar.RingContains(polygons[k][0], hole[0]) {
				owner = k
			}
		}
		if owner >= 0 {
			polygons[owner] = append(polygons[owner], hole)
		} else {
			polygons = append(polygons, orb.Polygon{hole})
			boxes = append(boxes, box)
		}
	}
	for _, polygon := range polygons {
		s.AddPolygon(polygon)
	}
}
