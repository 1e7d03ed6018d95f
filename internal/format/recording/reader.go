package recording

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/memory"
)

// maxLine is room for the header of about two million places.
const maxLine = 256 << 20

// ErrCutShort ends the events of a recording that stops before its solve did.
var ErrCutShort = errors.New("the recording was cut short")

// ErrDamaged is in the error of a line that cannot be used.
var ErrDamaged = errors.New("damaged")

var errNotRecording = errors.New("this is not a recording; make one with `firstmover solve FILE --record RECORDING`")

// Reader reads a recording's events one at a time, so a long one takes no more memory than a short one.
type Reader struct {
	Market  *market.Market
	Options engine.Options

	lines    *bufio.Scanner
	line     int
	events   int
	finished bool
}

// NewReader reads the market and the options, and stops before the first event.
func NewReader(ctx context.Context, in io.Reader) (*Reader, error) {
	// An editor, or a redirection in PowerShell, may have added a byte-order mark.
	buffered := bufio.NewReaderSize(transform.NewReader(in, unicode.BOMOverride(transform.Nop)), bufferSize)
	if first, err := buffered.Peek(1); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	} else if string(first) != "{" {
		return nil, errNotRecording
	}
	r := &Reader{lines: bufio.NewScanner(buffered)}
	r.lines.Buffer(nil, maxLine)
	r.lines.Split(linesWithEnds)
	if err := r.readMarket(ctx); errors.Is(err, ErrCutShort) {
		return nil, errors.New("the recording ends before its market does, so there is nothing to show; record the solve again")
	} else if err != nil {
		return nil, err
	}
	return r, nil
}

// Next returns the next event. After the last it returns io.EOF, or ErrCutShort if the solve had not finished.
func (r *Reader) Next() (engine.Event, error) {
	var event engine.Event
	if r.finished {
		return event, io.EOF
	}
	line, err := r.nextLine()
	if err != nil {
		return event, err
	}
	if err := json.Unmarshal(line, &event); err != nil {
		return event, r.damaged(err)
	}
	if err := checkEvent(&event, r.events, r.Market); err != nil {
		return event, r.damaged(err)
	}
	r.events++
	r.finished = event.Kind == engine.Finished
	return event, nil
}

// linesWithEnds keeps each line's end, so that a line that was cut can be told from a damaged one.
func linesWithEnds(data []byte, atEOF bool) (advance int, line []byte, err error) {
	if end := bytes.IndexByte(data, '\n'); end >= 0 {
		return end + 1, data[:end+1], nil
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}

func (r *Reader) nextLine() ([]byte, error) {
	r.line++
	if r.lines.Scan() {
		if line := r.lines.Bytes(); bytes.HasSuffix(line, []byte("\n")) || json.Valid(line) {
			return line, nil
		}
	}
	if err := r.lines.Err(); err != nil {
		return nil, r.damaged(err)
	}
	return nil, ErrCutShort
}

func (r *Reader) damaged(cause error) error {
	return fmt.Errorf("line %d of the recording is %w (%w); record the solve again", r.line, ErrDamaged, cause)
}

func (r *Reader) readMarket(ctx context.Context) error {
	head, err := r.readHeader()
	if err != nil {
		return err
	}
	spec, err := head.spec()
	if err != nil {
		return r.damaged(err)
	}
	switch head.Table {
	case distanceTable:
		spec.Distances, err = r.readTable(len(spec.Sites))
	case attractionTable:
		spec.Attraction, err = r.readTable(len(spec.Sites))
	case "":
	default:
		err = r.damaged(fmt.Errorf("%q is no kind of table", head.Table))
	}
	if err != nil {
		return err
	}
	if r.Market, err = market.New(ctx, spec); err != nil {
		return fmt.Errorf("the recording's market cannot be used: %w", err)
	}
	if head.Fingerprint != "" && head.Fingerprint != r.Market.Fingerprint() {
		return errors.New("the recording's market was changed after the solve; record the solve again")
	}
	r.Options = head.Options.options()
	return checkOptions(r.Options, r.Market)
}

// readHeader looks at the version first, as a later one may have changed the rest.
func (r *Reader) readHeader() (head header, err error) {
	line, err := r.nextLine()
	switch {
	case err != nil:
		return head, err
	case json.Unmarshal(line, &head.stamp) != nil || head.Format != formatName || head.Version < 1:
		return head, errNotRecording
	case head.Version > version:
		return head, fmt.Errorf("the recording is of version %d, and this firstmover reads up to version %d; install a newer firstmover", head.Version, version)
	}
	if err := json.Unmarshal(line, &head); err != nil {
		return head, r.damaged(err)
	}
	if err := market.CheckSize(len(head.Customers), len(head.Sites)); err != nil {
		return head, err
	}
	return head, memory.CheckMarket(len(head.Customers), len(head.Sites))
}

func (r *Reader) readTable(sites int) ([][]float64, error) {
	table := make([][]float64, sites)
	for j := range table {
		line, err := r.nextLine()
		if err != nil {
			return nil, err
		}
		if err := json.Unmarshal(line, &table[j]); err != nil {
			return nil, r.damaged(err)
		}
		for i, x := range table[j] {
			if x == unreachable {
				table[j][i] = math.Inf(1)
			}
		}
	}
	return table, nil
}

func (h *header) spec() (spec market.Spec, err error) {
	geometry := slices.Index(geometries, h.Geometry)
	if geometry < 0 {
		return spec, fmt.Errorf("%q is no geometry", h.Geometry)
	}
	spec = market.Spec{Name: h.Name, Unit: h.Unit, CRS: h.CRS, Geometry: market.Geometry(geometry), SizeExponent: h.SizeExponent}
	if h.Version > 1 {
		if spec.Choice, err = market.ParseChoice(h.Rule); err != nil {
			return spec, err
		}
	}
	for _, c := range h.Customers {
		spec.Customers = append(spec.Customers, market.Customer{ID: c.ID, Name: c.Name, X: c.X, Y: c.Y, Demand: c.Demand})
	}
	for _, s := range h.Sites {
		role := slices.Index(roles, s.Role)
		if role < 0 {
			return spec, fmt.Errorf("%q is no role", s.Role)
		}
		spec.Sites = append(spec.Sites, market.Site{ID: s.ID, Name: s.Name, X: s.X, Y: s.Y, Size: s.Size, Role: market.Role(role)})
	}
	if h.Table != attractionTable {
		spec.Decay, err = market.ParseDecay(h.Decay)
	}
	return spec, err
}
