package recording

import (
	"bufio"
	"encoding/json"
	"io"
	"math"

	"firstmover/engine"
	"firstmover/engine/market"
)

const bufferSize = 64 << 10

// Writer writes a recording. After its first error it writes nothing more.
type Writer struct {
	out     *bufio.Writer
	encoder *json.Encoder
	err     error
}

// NewWriter begins a recording with its market and options.
func NewWriter(out io.Writer, m *market.Market, options engine.Options) (*Writer, error) {
	w := &Writer{out: bufio.NewWriterSize(out, bufferSize)}
	w.encoder = json.NewEncoder(w.out)
	head, table := headerOf(m, options)
	w.err = w.encoder.Encode(head)
	for _, column := range table {
		w.writeColumn(column)
	}
	return w, w.Flush()
}

// Record adds an event. It fits engine.Options.Listen, so its error waits for Err or Flush.
func (w *Writer) Record(event engine.Event) {
	if w.err == nil {
		w.err = w.encoder.Encode(event)
	}
}

// Err is the first error in writing.
func (w *Writer) Err() error { return w.err }

// Flush writes what is buffered, and returns the first error in writing.
func (w *Writer) Flush() error {
	if w.err == nil {
		w.err = w.out.Flush()
	}
	return w.err
}

func (w *Writer) writeColumn(column []float64) {
	if w.err != nil {
		return
	}
	finite := make([]float64, len(column))
	for i, x := range column {
		if math.IsInf(x, 1) {
			x = unreachable
		}
		finite[i] = x
	}
	w.err = w.encoder.Encode(finite)
}

func headerOf(m *market.Market, options engine.Options) (head header, table [][]float64) {
	options.Method = options.MethodFor(m) // a later release may have another default
	head = header{
		stamp: stamp{formatName, version}, Options: settingsOf(options),
		Name: m.Name, Decay: m.Decay.String(), Geometry: geometries[m.Geometry], Unit: m.Unit, CRS: m.CRS, Fingerprint: m.Fingerprint(),
		Rule: m.Choice.String(), SizeExponent: m.SizeExponent,
	}
	for _, c := range m.Customers {
		head.Customers = append(head.Customers, place{ID: c.ID, Name: c.Name, X: c.X, Y: c.Y, Demand: c.Demand})
	}
	for _, s := range m.Sites {
		head.Sites = append(head.Sites, place{ID: s.ID, Name: s.Name, X: s.X, Y: s.Y, Size: s.Size, Role: roles[s.Role]})
	}
	switch {
	case m.Distances != nil:
		head.Table, table = distanceTable, m.Distances
	case m.Attraction != nil:
		head.Table, head.Decay, table = attractionTable, "", m.Attraction
	}
	return head, table
}
