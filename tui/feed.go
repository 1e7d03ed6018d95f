package tui

import (
	"cmp"
	"context"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
)

// A classroom market is solved once in silence, to count its events, and then played to last about playTime.
const (
	classroomPairs  = 200_000 // customers × sites
	classroomEvents = 15_000
	rehearsalTime   = 3 * time.Second
	playTime        = 30 * time.Second
	slowestPace     = 2
	openingPace     = 4 // until the events are counted
)

// maxBatch bounds the events that wait for the screen, and the time that folding them takes.
const maxBatch = 4096

// solve starts the session's solve.
func (p *player) solve() {
	m, options, recorder := p.s.market, p.s.options, p.s.recorder.take()
	small := len(m.Customers)*len(m.Sites) <= classroomPairs
	if options.Threads == 0 && (small || !p.playing || p.pace != FullSpeed) {
		options.Threads = 1 // so that stepping shows the same solve every time
	}
	if small {
		p.suggestPace(openingPace)
		p.s.start(&p.rehearsal, func(ctx context.Context, post func(func())) {
			pace, optimum := rehearse(ctx, m, options)
			post(func() { p.optimum = cmp.Or(p.optimum, optimum); p.suggestPace(pace) })
		})
	}
	p.s.start(&p.feed, func(ctx context.Context, post func(func())) {
		err := p.feedLive(ctx, post, m, options, recorder)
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

func (p *player) feedLive(ctx context.Context, post func(func()), m *market.Market, options engine.Options, r *recorder) error {
	options.Paused = true
	if r != nil {
		options.Listen = r.begin(m, options, p.s.endWhole)
		defer r.finish()
	}
	run, err := engine.Start(ctx, m, options)
	if err != nil {
		return err
	}
	post(func() { p.run = run; p.attach(run) })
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
	p.ended, p.trouble = true, cmp.Or(p.trouble, trouble)
	p.s.warn(trouble)
	p.follow()
}
