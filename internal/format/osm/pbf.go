package osm

// The format is described at https://wiki.openstreetmap.org/wiki/PBF_Format. The
// constants in each function are the tags of one message's fields.

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/paulmach/orb"
)

const headerBlock, dataBlock = "OSMHeader", "OSMData"

// The format's own limits.
const maxHeaderBytes, maxBlockBytes = 64 << 10, 32 << 20

type pbfScanner struct {
	wire
	Visitor
	in io.Reader

	// These belong to the block in hand.
	strings                       []string
	granularity, baseLon, baseLat int64 // in nanodegrees

	packed, unpacked []byte // reused
	way              Way
	ids, lons, lats  []int64
}

func scanPBF(in io.Reader, v Visitor) error {
	s := &pbfScanner{Visitor: v, in: in}
	for {
		kind, block, err := s.nextBlock()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
		case kind == headerBlock:
			err = s.checkFeatures(block)
		case kind == dataBlock:
			err = s.readBlock(block)
		}
		if err != nil {
			return err
		} else if s.damaged {
			return errDamaged
		}
	}
}

func (s *pbfScanner) nextBlock() (kind string, block []byte, err error) {
	const kindTag, sizeTag = 1, 3
	var headerSize uint32
	if err := binary.Read(s.in, binary.BigEndian, &headerSize); errors.Is(err, io.EOF) {
		return "", nil, err
	} else if err != nil || headerSize > maxHeaderBytes {
		return "", nil, errDamaged
	}
	if s.packed, err = readExactly(s.in, s.packed, uint64(headerSize)); err != nil {
		return "", nil, err
	}
	var size uint64
	for f := range s.fields(s.packed) {
		switch f.tag {
		case kindTag:
			kind = string(f.bytes)
		case sizeTag:
			size = f.number
		}
	}
	if s.packed, err = readExactly(s.in, s.packed, size); err != nil {
		return "", nil, err
	}
	block, err = s.unpack(s.packed)
	return kind, block, err
}

func readExactly(in io.Reader, buffer []byte, size uint64) ([]byte, error) {
	if size > maxBlockBytes {
		return nil, errDamaged
	}
	buffer = slices.Grow(buffer[:0], int(size))[:size]
	if _, err := io.ReadFull(in, buffer); err != nil {
		return nil, errDamaged
	}
	return buffer, nil
}

func (s *pbfScanner) unpack(blob []byte) ([]byte, error) {
	const rawTag, sizeTag, zlibTag = 1, 2, 3
	var size uint64
	var packed []byte
	for f := range s.fields(blob) {
		switch f.tag {
		case rawTag:
			return f.bytes, nil
		case sizeTag:
			size = f.number
		case zlibTag:
			packed = f.bytes
		default:
			return nil, errors.New("its blocks are not packed with zlib; rewrite it, as with osmium cat FILE -o out.osm.pbf")
		}
	}
	in, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, errDamaged
	}
	if s.unpacked, err = readExactly(in, s.unpacked, size); err != nil {
		return nil, err
	}
	if _, err := in.Read(make([]byte, 1)); !errors.Is(err, io.EOF) { // which checks the sum
		return nil, errDamaged
	}
	return s.unpacked, nil
}

func (s *pbfScanner) checkFeatures(header []byte) error {
	const requiredTag = 4
	for f := range s.fields(header) {
		if feature := string(f.bytes); f.tag == requiredTag && feature != "OsmSchema-V0.6" && feature != "DenseNodes" {
			return fmt.Errorf("it needs the feature %.40q, which is not read; use a plain extract, with no history", feature)
		}
	}
	return nil
}

func (s *pbfScanner) readBlock(block []byte) error {
	const stringsTag, groupTag, granularityTag, baseLatTag, baseLonTag = 1, 2, 17, 19, 20
	s.strings = s.strings[:0]
	s.granularity = 100
	s.baseLon, s.baseLat = 0, 0
	var groups [][]byte
	for f := range s.fields(block) {
		switch f.tag {
		case stringsTag:
			for text := range s.fields(f.bytes) {
				s.strings = append(s.strings, string(text.bytes))
			}
		case groupTag:
			groups = append(groups, f.bytes)
		case granularityTag:
			s.granularity = int64(f.number)
		case baseLatTag:
			s.baseLat = int64(f.number)
		case baseLonTag:
			s.baseLon = int64(f.number)
		}
	}
	for _, group := range groups {
		if err := s.readGroup(group); err != nil {
			return err
		}
	}
	return nil
}

func (s *pbfScanner) readGroup(group []byte) error {
	const nodeTag, denseTag, wayTag = 1, 2, 3
	for f := range s.fields(group) {
		switch {
		case (f.tag == nodeTag || f.tag == denseTag) && s.Node != nil:
			s.readNodes(f.bytes, f.tag == denseTag)
		case f.tag == wayTag && s.Way != nil:
			s.readWay(f.bytes)
			if err := s.Way(s.way); err != nil {
				return err
			}
		}
	}
	return nil
}

// readNodes reads one node, or a dense list of them under the same tags.
func (s *pbfScanner) readNodes(message []byte, dense bool) {
	const idTag, latTag, lonTag = 1, 8, 9
	lists := map[uint64]*[]int64{idTag: &s.ids, latTag: &s.lats, lonTag: &s.lons}
	for _, list := range lists {
		*list = (*list)[:0]
	}
	for f := range s.fields(message) {
		if list := lists[f.tag]; list != nil && dense {
			*list = s.appendSums(*list, f.bytes)
		} else if list != nil {
			*list = append(*list, signed(f.number))
		}
	}
	if len(s.lats) != len(s.ids) || len(s.lons) != len(s.ids) {
		s.damaged = true
		return
	}
	for k, id := range s.ids {
		at := orb.Point{float64(s.baseLon+s.granularity*s.lons[k]) / 1e9, float64(s.baseLat+s.granularity*s.lats[k]) / 1e9}
		if onEarth(at) {
			s.Node(id, at)
		}
	}
}

func (s *pbfScanner) readWay(message []byte) {
	const keysTag, valuesTag, nodesTag = 2, 3, 8
	s.way = Way{s.way.Nodes[:0], s.way.Tags[:0]}
	var keys, values []byte
	for f := range s.fields(message) {
		switch f.tag {
		case keysTag:
			keys = f.bytes
		case valuesTag:
			values = f.bytes
		case nodesTag:
			s.way.Nodes = s.appendSums(s.way.Nodes, f.bytes)
		}
	}
	for len(keys) > 0 {
		var key, value uint64
		key, keys = s.varint(keys)
		value, values = s.varint(values)
		if max(key, value) >= uint64(len(s.strings)) {
			s.damaged = true
			return
		}
		s.way.Tags = append(s.way.Tags, [2]string{s.strings[key], s.strings[value]})
	}
}
