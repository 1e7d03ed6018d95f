package tui

import (
	"cmp"
	"context"
	"errors"
	"io"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/format/recording"
)

// tape is a recording as a source. It reads a batch whenever the player wants more, and so stays a little ahead.
type tape chan struct{}

func (t tape) Step(int)                         { t.Resume() }
func (t tape) RunUntil(func(engine.Event) bool) { t.Resume() }
func (t tape) Pause()                           {}

func (t tape) Resume() {
	select {
	case t <- struct{}{}:
	default:
	}
}

// replay plays a recording in place of a solve.
func (p *player) replay(reader *recording.Reader) {
	wanted := make(tape, 1)
	p.start(&p.feed, func(ctx context.Context, post func(func())) {
		for {
			batch, err := readBatch(reader)
			if len(batch) > 0 {
				p.final = cmp.Or(batch[len(batch)-1].Result, p.final)
			}
			post(func() { p.receiveRecorded(wanted, batch, err) })
			if err != nil {
				return
			}
			select {
			case <-wanted:
			case <-ctx.Done():
				return
			}
		}
	})
}

func readBatch(reader *recording.Reader) (batch []engine.Event, err error) {
	for len(batch) < maxBatch {
		event, err := reader.Next()
		if err != nil {
			return batch, err
		}
		batch = append(batch, event)
	}
	return batch, nil
}

func (p *player) receiveRecorded(from tape, batch []engine.Event, err error) {
	p.receive(batch)
	if p.source == nil {
		p.suggestPace(paceFor(len(batch)))
		p.attach(from)
	}
	switch {
	case errors.Is(err, io.EOF):
	case err != nil:
		p.end(err)
	case p.goal != nil || p.target > p.history.Last():
		from.Resume()
	}
}

// recorder writes the recording of the first solve. It belongs to that solve's goroutine until the app has closed.
type recorder struct {
	out    io.Writer
	taken  bool
	writer *recording.Writer
	whole  bool
	err    error
}

// take returns the recorder the first time, and nil after that or if nothing is to be recorded.
func (r *recorder) take() *recorder {
	if r.out == nil || r.taken {
		return nil
	}
	r.taken = true
	return r
}

// begin returns the solve's listener. It calls fail when the recording cannot be written, as on a full disk.
func (r *recorder) begin(m *market.Market, options engine.Options, fail func(error)) func(engine.Event) {
	r.writer, _ = recording.NewWriter(r.out, m, options) // the writer keeps its error
	return func(event engine.Event) {
		r.writer.Record(event)
		if r.writer.Err() != nil {
			fail(r.writer.Err())
		}
	}
}

func (r *recorder) finish() {
	r.err = r.writer.Flush()
	r.whole = r.err == nil
}
