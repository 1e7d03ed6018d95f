package tui

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/recording"
)

// A classroom market is solved once in silence, to count its events, and then played to last about playTime.
const (
	classroomPairs  = 200_000 // customers × sites
	classroomEvents = 15_000
	rehearsalTime   = 2 * time.Second
	playTime        = 30 * time.Second
	slowestPace     = 2
)

// maxBatch bounds the events that wait for the screen, and the time that folding them takes.
const maxBatch = 4096

// solve starts the session's solve.
func (p *player) solve() {
	m, options, recorder := p.s.market, p.s.options, p.s.recorder.take()
	small := len(m.Customers)*len(m.Sites) <= classroomPairs
	if options.Threads == 0 && (small || !p.playing || p.pace != 0 && p.pace != FullSpeed) {
		options.Threads = 1 // so that stepping shows the same solve every time
	}
	p.s.start(&p.feed, func(ctx context.Context, post func(func())) {
		pace := FullSpeed
		if small {
			var optimum *engine.Result
			pace, optimum = rehearse(ctx, m, options)
			post(func() { p.optimum = optimum })
		}
		err := p.feedLive(ctx, post, m, options, recorder, pace)
		post(func() { p.end(err) })
	})
}

func rehearse(ctx context.Context, m *market.Market, options engine.Options) (pace int, optimum *engine.Result) {
	ctx, cancel := context.WithTimeout(ctx, rehearsalTime)
	defer cancel()
	events := 0
	options.Listen = func(engine.Event) {
		if events++; events > classroomEvents {
			cancel()
		}
	}
	result, err := engine.Solve(ctx, m, options)
	if err != nil || result.Status == engine.Interrupted {
		return FullSpeed, nil
	}
	if result.Status == engine.Optimal {
		optimum = &result
	}
	return paceFor(events), optimum
}

func paceFor(events int) int {
	seconds := int(playTime.Seconds())
	return max(slowestPace, (events+seconds/2)/seconds)
}

func (p *player) feedLive(ctx context.Context, post func(func()), m *market.Market, options engine.Options, r *recorder, pace int) error {
	options.Paused = true
	if r != nil {
		options.Listen = r.begin(m, options, p.s.endWhole)
		defer r.finish()
	}
	run, err := engine.Start(ctx, m, options)
	if err != nil {
		return err
	}
	post(func() { p.run = run; p.attach(run, pace) })
	for due := time.Now(); ; due = time.Now().Add(frameTime) {
		batch := collect(run.Events(), due)
		if len(batch) == 0 {
			break
		}
		post(func() { p.receive(batch) })
	}
	result, err := run.Wait()
	if err == nil {
		p.final = &result
	}
	return err
}

// collect waits for an event, and then gathers more until the batch is due. It is empty once the channel has closed.
func collect(events <-chan engine.Event, due time.Time) []engine.Event {
	const moment = 2 * time.Millisecond // for the rest of a short run of steps
	first, open := <-events
	if !open {
		return nil
	}
	batch, deadline := []engine.Event{first}, time.After(max(moment, time.Until(due)))
	for len(batch) < maxBatch {
		select {
		case event, open := <-events:
			if !open {
				return batch
			}
			batch = append(batch, event)
		case <-deadline:
			return batch
		}
	}
	return batch
}

func (p *player) receive(batch []engine.Event) {
	for _, event := range batch {
		p.history.Add(event)
		if event.Kind == engine.Finished {
			p.finish(event.Result)
		}
	}
	p.follow()
}

func (p *player) finish(result *engine.Result) {
	if p.ended = true; result.Status != engine.Optimal {
		return
	}
	if p.run != nil {
		p.optimum = result
	}
	p.verify(result)
}

func (p *player) end(trouble error) {
	p.ended, p.trouble = true, trouble
	p.s.warn(trouble)
	p.follow()
}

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
	p.s.start(&p.feed, func(ctx context.Context, post func(func())) {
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
		p.attach(from, paceFor(len(batch)))
	}
	switch {
	case errors.Is(err, io.EOF):
	case err != nil:
		p.end(err)
	case p.goal != nil || p.target > p.history.Last():
		from.Resume()
	}
}

// recorder writes the recording of the first solve. It belongs to that solve's goroutine until the session has closed.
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
		if r.writer.Record(event); r.writer.Err() != nil {
			fail(r.writer.Err())
		}
	}
}

func (r *recorder) finish() {
	r.err = r.writer.Flush()
	r.whole = r.err == nil
}
