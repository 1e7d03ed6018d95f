package recording_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/format/recording"
)

// tableSpec uses every field that a market with distances has.
func tableSpec() market.Spec {
	return market.Spec{
		Name: "two \"banks\"", Unit: "minutes", CRS: "EPSG:27700", Geometry: market.Sketch, Decay: market.Decay{Law: market.Power, Rate: 1.5},
		Customers: []market.Customer{{ID: "01", Name: "Åby", X: 0.1, Y: 1e-7, Demand: 3}, {ID: "02", X: 4, Demand: 0}, {ID: "03", Y: -2, Demand: 1.0 / 3}},
		Sites:     []market.Site{{ID: "a", Size: 2}, {ID: "b", Name: "東", X: 3, Role: market.LeaderOnly}, {ID: "c", Role: market.FollowerOwned}, {ID: "d"}},
		Distances: [][]float64{{0, 2, math.Inf(1)}, {5, 1, 1}, {math.Inf(1), 3, 7}, {2, 2, 2}},
	}
}

func record(t testing.TB, spec market.Spec, options engine.Options) (file []byte, events []engine.Event) {
	t.Helper()
	m, err := market.New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	writer, _ := recording.NewWriter(&out, m, options)
	options.Listen = func(e engine.Event) { writer.Record(e); events = append(events, e) }
	if _, err := engine.Solve(t.Context(), m, options); err != nil || writer.Flush() != nil {
		t.Fatal(err, writer.Err())
	}
	return out.Bytes(), events
}

func read(t testing.TB, file []byte) (reader *recording.Reader, events []engine.Event, end error) {
	reader, end = recording.NewReader(t.Context(), bytes.NewReader(file))
	for end == nil {
		var event engine.Event
		if event, end = reader.Next(); end == nil {
			events = append(events, event)
		}
	}
	return reader, events, end
}

func TestRecordingHoldsItsMarketAndOptions(t *testing.T) {
	attraction := tableSpec()
	attraction.Distances, attraction.Decay = nil, market.Decay{}
	attraction.Attraction = [][]float64{{1, 0, 2}, {1e-200, 1, 1}, {3, 3, 0}, {1, 1, 1}}
	binary := tableSpec()
	binary.Choice, binary.SizeExponent = market.Binary, 0.5
	options := engine.Options{P: 2, R: 1, Open: []int{0}, Ban: []int{3}, Method: engine.GSF, Textbook: true, Threads: 1, Gap: 1e-7}
	for _, spec := range []market.Spec{tableSpec(), attraction, binary} {
		file, written := record(t, spec, options)
		reader, events, end := read(t, file)
		if !errors.Is(end, io.EOF) || len(events) != len(written) {
			t.Fatalf("read %d of %d events, and then %v", len(events), len(written), end)
		}
		if !reflect.DeepEqual(reader.Market.Spec, spec) || !reflect.DeepEqual(reader.Options, options) {
			t.Errorf("read\n%+v\n%+v\nwant\n%+v\n%+v", reader.Market.Spec, reader.Options, spec, options)
		}
	}
}

func TestEveryBeginningOpensOrIsRefusedInWords(t *testing.T) {
	file, _ := record(t, tableSpec(), engine.Options{P: 1, R: 1, Threads: 1})
	const marketLines = 5
	for size := 1; size < len(file)-1; size++ {
		reader, events, end := read(t, file[:size])
		whole := bytes.Count(file[:size+1], []byte("\n")) // a line that lacks only its end is whole
		if whole < marketLines {
			if reader != nil || !strings.Contains(end.Error(), "ends before its market") {
				t.Fatalf("cut at %d: %v", size, end)
			}
		} else if len(events) != whole-marketLines || !errors.Is(end, recording.ErrCutShort) {
			t.Fatalf("cut at %d: %d events and %v, want %d and ErrCutShort", size, len(events), end, whole-marketLines)
		}
	}
}

func versionOne(t testing.TB) []byte {
	file, err := os.ReadFile("testdata/version-1.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// The file was written by the first release. Never write it again.
func TestVersionOneOpens(t *testing.T) {
	reader, events, end := read(t, versionOne(t))
	if !errors.Is(end, io.EOF) {
		t.Fatal(end)
	}
	result := events[len(events)-1].Result
	worth := reader.Market.Play(result.Leader, result.Follower).Leader
	if len(events) != 30 || result.Status != engine.Optimal || math.Abs(worth-result.Objective) > reader.Market.Tolerance() {
		t.Errorf("%d events end in %+v, whose plan is worth %v", len(events), result, worth)
	}
}

// The file was written by the first release with choice rules. Never write it again.
func TestVersionTwoOpens(t *testing.T) {
	file, err := os.ReadFile("testdata/version-2.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	reader, events, end := read(t, file)
	if !errors.Is(end, io.EOF) {
		t.Fatal(end)
	}
	m, result := reader.Market, events[len(events)-1].Result
	if m.Choice != market.Binary || m.SizeExponent != 0.5 || m.Play(result.Leader, result.Follower).Leader != result.Objective {
		t.Errorf("the rule %v with the size exponent %v ends in %+v", m.Choice, m.SizeExponent, result)
	}
	for _, c := range []struct{ old, changed, want string }{
		{`"rule":"binary"`, `"rule":"nearest"`, "not a choice rule"},
		{`"rule":"binary"`, `"rule":"partially-binary"`, "changed after the solve"},
		{`"size_exponent":0.5`, `"size_exponent":2`, "changed after the solve"},
		{`"cut":{`, `"cut":{"fallbacks":[0,0,0,0,0],`, "lacks its details"},
	} {
		_, _, end := read(t, bytes.Replace(file, []byte(c.old), []byte(c.changed), 1))
		if !strings.Contains(end.Error(), c.want) {
			t.Errorf("with %s: got %q, want %q", c.changed, end, c.want)
		}
	}
}

func TestARecordingSurvivesAWindowsEditor(t *testing.T) {
	if _, _, end := read(t, append([]byte("\ufeff"), bytes.ReplaceAll(versionOne(t), []byte("\n"), []byte("\r\n"))...)); !errors.Is(end, io.EOF) {
		t.Error(end)
	}
}

func TestDamageIsNamed(t *testing.T) {
	for _, c := range []struct{ old, changed, want string }{
		{`"version":1`, `"version":3,"customers":7`, "install a newer firstmover"},
		{`{"format"`, `id,x,y`, "not a recording"},
		{`firstmover-recording`, `other`, "not a recording"},
		{`"p":3`, `"p":300`, "options do not suit"},
		{`"globe"`, `"torus"`, `"torus" is no geometry`},
		{`"demand":`, `"demand":-`, "market cannot be used"},
		{`"demand":`, `"demand":1`, "changed after the solve"},
		{`"seq":3,`, `"seq":4,`, "line 5 of the recording is damaged"},
		{`"seq":3,`, `"seq":3,,`, "line 5 of the recording is damaged"},
		{`"leader":[`, `"leader":[9999,`, "a site that the market lacks"},
		{`"customer":`, `"customer":9999`, "a customer that the market lacks"},
		{`"cut":{`, `"other":{`, "lacks its details"},
	} {
		_, _, end := read(t, bytes.Replace(versionOne(t), []byte(c.old), []byte(c.changed), 1))
		if !strings.Contains(end.Error(), c.want) {
			t.Errorf("with %s: got %q, want %q", c.changed, end, c.want)
		}
	}
}

type fullDisk struct{ room int }

func (d *fullDisk) Write(data []byte) (int, error) {
	if d.room -= len(data); d.room < 0 {
		return 0, io.ErrShortWrite
	}
	return len(data), nil
}

func TestWriterKeepsItsFirstError(t *testing.T) {
	reader, events, _ := read(t, versionOne(t))
	writer, err := recording.NewWriter(&fullDisk{len(versionOne(t)) - 100}, reader.Market, reader.Options)
	for _, event := range events {
		writer.Record(event)
	}
	if err != nil || !errors.Is(writer.Flush(), io.ErrShortWrite) || writer.Err() == nil {
		t.Errorf("the header gave %v and the events %v, want nil and the disk's error", err, writer.Err())
	}
}
