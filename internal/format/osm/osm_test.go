package osm

import (
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"firstmover/internal/testkit/testenv"
)

// transcribe lists what a file holds.
func transcribe(file []byte) (string, error) {
	var text strings.Builder
	err := scan(bytes.NewReader(file), Visitor{
		Node: func(id int64, at orb.Point) { fmt.Fprintln(&text, id, at) },
		Way: func(w Way) error {
			_, err := fmt.Fprintln(&text, w.Nodes, w.Tags)
			return err
		},
	})
	return text.String(), err
}

const sampleXML = `<?xml version="1.0"?><osm version="0.6">
<node id="7" lat="60.5" lon="-24.25"><tag k="highway" v="crossing"/></node><node id="5" lat="-1" lon="2"/><node id="-9" lat="3" lon="4"/>
<node id="8" lat="0" lon="0" action="delete"/>
<way id="1"><nd ref="7"/><nd ref="5"/><nd ref="-9"/><tag k="highway" v="path"/></way>
<relation id="1"><tag k="type" v="route"/></relation></osm>`

const sampleText = "7 [-24.25 60.5]\n5 [2 -1]\n-9 [4 3]\n[7 5 -9] [[highway path]]\n"

func numberField(tag, value uint64) []byte {
	return binary.AppendUvarint(binary.AppendUvarint(nil, tag<<3), value)
}

func bytesField(tag uint64, parts ...[]byte) []byte {
	data := slices.Concat(parts...)
	return append(binary.AppendUvarint(binary.AppendUvarint(nil, tag<<3|2), uint64(len(data))), data...)
}

func steps(tag uint64, differences ...int64) []byte {
	var packed []byte
	for _, difference := range differences {
		packed = binary.AppendVarint(packed, difference)
	}
	return bytesField(tag, packed)
}

func framed(kind string, blob []byte) []byte {
	header := append(bytesField(1, []byte(kind)), numberField(3, uint64(len(blob)))...)
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
}

// samplePBF counts in quarters of a degree from 1° north, and has both dense nodes and a plain one.
func samplePBF(packed bool) []byte {
	block := slices.Concat(
		bytesField(1, bytesField(1), bytesField(1, []byte("highway")), bytesField(1, []byte("path"))),
		bytesField(2, bytesField(2, steps(1, 7, -2), steps(8, 238, -246), steps(9, -97, 105))),
		bytesField(2, bytesField(1, numberField(1, 17), numberField(8, 16), numberField(9, 32))),
		bytesField(2, bytesField(3, bytesField(2, []byte{1}), bytesField(3, []byte{2}), steps(8, 7, -2, -14))),
		numberField(17, 250e6), numberField(19, 1e9),
	)
	blob := bytesField(1, block)
	if packed {
		var out bytes.Buffer
		w := zlib.NewWriter(&out)
		_, _ = w.Write(block)
		_ = w.Close()
		blob = append(numberField(2, uint64(len(block))), bytesField(3, out.Bytes())...)
	}
	return append(framed(headerBlock, bytesField(1, bytesField(4, []byte("DenseNodes")))), framed(dataBlock, blob)...)
}

func TestEveryFormHoldsTheSame(t *testing.T) {
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	_, _ = w.Write([]byte(sampleXML))
	_ = w.Close()
	for name, file := range map[string][]byte{"XML": []byte(sampleXML), "gzip": zipped.Bytes(), "PBF": samplePBF(true), "raw PBF": samplePBF(false)} {
		if got, err := transcribe(file); got != sampleText || err != nil {
			t.Errorf("%s gives %q and %v", name, got, err)
		}
		if _, err := transcribe(file[:len(file)*3/4]); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("%s, cut short, gives %v", name, err)
		}
	}
}

// The counts are those of osmium.
func TestHelsinki(t *testing.T) {
	var nodes, ways, references int
	err := Scan(t.Context(), testenv.Data(t, "gis/Helsinki.osm.pbf"), Visitor{
		Progress: func(float64) {},
		Node:     func(int64, orb.Point) { nodes++ },
		Way: func(w Way) error {
			ways++
			references += len(w.Nodes)
			return nil
		},
	})
	if got := [3]int{nodes, ways, references}; err != nil || got != [3]int{24260, 5130, 38026} {
		t.Errorf("got %v and %v", got, err)
	}
}

func FuzzScan(f *testing.F) {
	f.Add([]byte(sampleXML))
	f.Add(samplePBF(false))
	f.Add(samplePBF(true))
	f.Fuzz(func(t *testing.T, file []byte) {
		if _, err := transcribe(file); err != nil && !strings.Contains(err.Error(), "; ") {
			t.Errorf("%q has no fix", err)
		}
	})
}
