package tui

import (
	"cmp"
	"context"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/impact"
	"firstmover/internal/format/export"
	"firstmover/internal/logic/whatif"
)

// solve starts a live solve, and records it unless the recorder is nil.
func (p *player) solve(recorder *recorder) {
	m, options := p.market, p.options
	small := len(m.Customers)*len(m.Sites) <= classroomPairs
	if options.Threads == 0 && (small || !p.playing || p.pace != FullSpeed) {
		options.Threads = 1 // so that stepping shows the same solve every time
	}
	if small {
		p.suggestPace(openingPace)
		p.start(&p.rehearsal, func(ctx context.Context, post func(func())) {
			pace, optimum := rehearse(ctx, m, options)
			post(func() { p.optimum = cmp.Or(p.optimum, optimum); p.suggestPace(pace) })
		})
	}
	p.start(&p.feed, func(ctx context.Context, post func(func())) {
		err := p.feedLive(ctx, post, m, options, recorder)
		post(func() { p.end(err) })
	})
}

func rehearse(ctx context.Context, m *market.Market, options engine.Options) (pace int, optimum *engine.Result) {
	ctx, cancel := context.WithTimeout(ctx, rehearsalTime)
	defer cancel()
	events := 0
	options.Listen = func(engine.Event) {
		events++
		if events > classroomEvents {
			cancel()
		}
	}
	result, err := engine.Solve(ctx, m, options)
	if err != nil || result.Status == engine.Interrupted {
		return FullSpeed, nil
	}
	return paceFor(events), either(result.Status == engine.Optimal, &result, nil)
}

func paceFor(events int) int {
	seconds := int(playTime.Seconds())
	return max(slowestPace, (events+seconds/2)/seconds)
}

func (p *player) feedLive(ctx context.Context, post func(func()), m *market.Market, options engine.Options, r *recorder) error {
	options.Paused = true
	if r != nil {
		options.Listen = r.begin(m, options, p.endWhole)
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
	p.ended = true
	if result.Exact {
		compute(p.services, &p.replier, func(ctx context.Context) (*engine.Reply, error) {
			return whatif.OwnBestReply(ctx, p.market, result.Leader, result.Follower)
		}, func(own *engine.Reply) { p.ownBest = own })
	}
	if result.Exact && impact.HasStores(p.market) {
		compute(p.services, &p.assessor, func(ctx context.Context) (export.Plan, error) {
			return export.Solved(p.market, p.options, *result).Complete(ctx)
		}, func(plan export.Plan) { p.impact = &plan })
	}
	if result.Status != engine.Optimal {
		return
	}
	if p.run != nil {
		p.optimum = result
	}
	p.verify(result)
}

func (p *player) end(trouble error) {
	p.ended, p.trouble = true, cmp.Or(p.trouble, trouble)
	p.warn(trouble)
	p.follow()
}
