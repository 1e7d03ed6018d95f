package tui

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
	"firstmover/internal/format/export"
	"firstmover/views"
)

// FullSpeed is the pace with no limit.
const FullSpeed = math.MaxInt

// source makes events when it is asked to: a running solve, or a recording.
type source interface {
	Step(count int)
	RunUntil(reached func(engine.Event) bool)
	Resume()
	Pause()
}

// player moves a cursor through a solve's events. It draws from the history where it can, and asks
// its source only for events that have not happened, so a live solve waits just where the user is.
type player struct {
	services
	market  *market.Market
	options engine.Options
	history history.History
	cursor  int // the selected event, or -1 before the first

	playing bool
	pace    int
	chosen  bool // the pace is the user's
	tour    tour
	steered bool                    // the user has chosen a split or a cut
	target  int                     // where the cursor goes, once that event has come
	goal    func(engine.Event) bool // or the kind of event that it goes to; else nil
	queue   []func()                // the moves that were typed ahead of the goal; nil where a move would replace it
	granted int                     // the last event that the source was asked for

	source  source      // nil until it has started
	run     *engine.Run // the source, if it is a live solve
	ended   bool        // no more events will come
	trouble error       // what went wrong with the solve, the recording or the check

	optimum      *engine.Result // once it is proven; for a small market that is at once, long before the paced solve gets there
	ownBest      *engine.Reply  // the follower's own best reply to the result, where that is not the most damaging one
	impact       *export.Plan   // the result beside today, where either firm has stores
	verification verification
	final        *engine.Result // written by the feed, so read only once that has ended

	feed, rehearsal, clock, verifier, replier, assessor task
}

func newPlayer(s services, m *market.Market, options engine.Options, config Config) *player {
	return &player{
		services: s, market: m, options: options, cursor: none, target: none, granted: none,
		pace: cmp.Or(config.Pace, FullSpeed), chosen: config.Pace != 0, playing: !config.Paused,
	}
}

// now is the state of the solve at the cursor.
func (p *player) now() history.Moment { return p.history.At(p.cursor) }

func (p *player) atEnd() bool { return p.ended && p.cursor == p.history.Last() }

// hasShownPlan is false in a solve's first steps, where stopping it gives only a stand-in plan that no view has shown.
func (p *player) hasShownPlan() bool { return p.history.At(p.history.Last()).Incumbent != nil }

// attach starts to play from a source.
func (p *player) attach(from source) {
	p.source = from
	switch {
	case p.goal != nil:
		from.RunUntil(p.goal)
	case p.playing:
		p.play()
	default:
		p.seek(max(p.target, 0))
	}
}

func (p *player) togglePlay() {
	if p.playing || p.goal != nil {
		p.pause()
		return
	}
	if p.atEnd() {
		p.seek(p.history.First())
	}
	p.play()
}

func (p *player) play() {
	p.pause()
	p.playing = true
	switch {
	case p.source == nil:
	case p.pace == FullSpeed && !p.isSlow():
		p.target = math.MaxInt
		p.source.Resume()
		p.follow()
	default:
		p.seek(max(p.cursor, 0))
		p.tick(time.Now(), 0)
	}
}

// tick steps by the time that has really passed, so that the pace holds on a busy machine.
func (p *player) tick(last time.Time, owed float64) {
	isSlow := p.isSlow()
	p.after(&p.clock, max(frameTime, time.Second/time.Duration(p.pace), p.tour.delay(p.cursor)), func() {
		now := time.Now()
		whole, part := math.Modf(either(isSlow, 1, owed+min(now.Sub(last), time.Second).Seconds()*float64(p.pace)))
		p.seek(max(p.target, p.cursor+int(whole)))
		if p.playing {
			p.tick(now, part)
		}
	})
}

// isSlow holds while a tour keeps the solve below its pace.
func (p *player) isSlow() bool { return p.tour.delay(p.cursor) > time.Second/time.Duration(p.pace) }

// pause holds the cursor and the source where they are.
func (p *player) pause() {
	p.clock.stop()
	p.playing = false
	p.goal, p.queue = nil, nil
	p.target, p.granted = p.cursor, p.history.Last()
	if p.source != nil {
		p.source.Pause()
	}
}

func (p *player) isBusy() bool { return p.playing || p.goal != nil }

// step moves by this many events. Steps forward add up, even while their events are still to come.
func (p *player) step(count int) {
	if p.queue != nil && count > 0 {
		p.queue = append(p.queue, func() { p.step(count) })
		return
	}
	if p.isBusy() || count < 0 {
		p.pause()
	}
	p.seek(p.target + count)
}

// goTo pauses at an event, running the solve on if that is still to come.
func (p *player) goTo(seq int) {
	p.pause()
	p.seek(seq)
}

func (p *player) seek(seq int) {
	p.target = max(seq, p.history.First())
	if missing := p.target - max(p.granted, p.history.Last()); missing > 0 && p.source != nil {
		p.source.Step(missing)
		p.granted = p.target
	}
	p.follow()
}

// runUntil pauses at the next event that is wanted. The solve's goroutine calls wanted too.
func (p *player) runUntil(wanted func(engine.Event) bool) {
	p.pause()
	p.goal = wanted
	p.follow()
	if p.goal != nil && p.source != nil {
		p.source.RunUntil(wanted)
	}
}

// runToNext pauses at the next event of a kind. Moves that are typed before it comes wait their turn.
func (p *player) runToNext(kind engine.Kind) {
	if p.queue != nil {
		p.queue = append(p.queue, func() { p.runToNext(kind) })
		return
	}
	from := either(p.isBusy(), p.cursor, p.target)
	p.runUntil(func(e engine.Event) bool { return e.Kind == kind && e.Seq > from })
	if p.goal != nil && kind != engine.Finished {
		p.queue = []func(){}
	}
}

// backTo goes to the last event of a kind before the cursor.
func (p *player) backTo(kind engine.Kind, name string) {
	if seq, found := p.history.Find(p.cursor, -1, isKind(kind)); found {
		p.goTo(seq)
	} else {
		p.say("There is no earlier " + name + ".")
	}
}

// follow moves the cursor as far toward its target or goal as the history reaches.
func (p *player) follow() {
	h := &p.history
	if p.goal == nil {
		p.advance(min(max(p.target, h.First()), h.Last()))
	} else if seq, found := h.Find(p.cursor, 1, p.goal); found {
		p.arrive(seq)
	} else {
		p.cursor = h.Last()
	}
	if p.atEnd() {
		p.pause()
	}
}

// advance moves the cursor, but while the solve plays, no further than a tour's next stop.
func (p *player) advance(to int) {
	for seq := max(p.cursor+1, p.history.First()); seq <= to && p.playing && len(p.tour.unmet) > 0; seq++ {
		if p.tour.stopsAt(p.history.Event(seq)) {
			p.arrive(seq)
			return
		}
	}
	p.cursor = to
}

func (p *player) arrive(seq int) {
	queue := p.queue
	p.cursor = seq
	p.pause()
	for _, move := range queue {
		move()
	}
}

// changePace goes one pace up (1) or down (-1).
func (p *player) changePace(direction int) {
	index, exact := slices.BinarySearch(paces, either(p.isSlow(), int(time.Second/max(1, p.tour.delay(p.cursor))), p.pace))
	if direction < 0 || exact {
		index += direction
	}
	p.tour.isSlow = false
	p.pace, p.chosen = paces[max(0, min(index, len(paces)-1))], true
	if p.playing {
		p.play()
	} else {
		p.say("The pace is " + p.paceName() + ". Space runs the solve.")
	}
}

// suggestPace sets the pace, unless the user has.
func (p *player) suggestPace(pace int) {
	if p.chosen {
		return
	}
	p.pace = pace
	if p.playing {
		p.play()
	}
}

// unfinishedWork says what would be lost with the solve, if that is more than a moment's work.
func (p *player) unfinishedWork() string {
	switch seconds := p.history.At(p.history.Last()).Seconds; {
	case p.run == nil || p.ended:
	case p.steered:
		return "This solve has your own splits or cuts, and has not ended"
	case seconds >= worthKeeping.Seconds():
		return "This solve has run for " + phrase.Seconds(seconds) + ", and has not ended"
	}
	return ""
}

func (p *player) paceName() string {
	if p.isSlow() {
		return "slowly"
	}
	return either(p.pace == FullSpeed, "full speed", phrase.Counted(p.pace, "step")+"/s")
}

// state says in a few words what the solve is doing.
func (p *player) state(t *views.Theme) views.Span {
	switch {
	case p.atEnd():
		return p.ending(t)
	case p.source == nil:
		return t.Dim.Of("ready")
	case p.goal != nil:
		return t.Accent.Of("▶ running on")
	case p.playing:
		return t.Accent.Of("▶ " + p.paceName())
	}
	return t.Warn.Of("‖ paused")
}

// incumbent is the best plan at the cursor, as the result of a solve that had stopped there.
func (p *player) incumbent() (Outcome, error) {
	now := p.now()
	if now.Incumbent == nil {
		return Outcome{}, errors.New("there is no plan yet; i runs on to the first")
	}
	return Outcome{Market: p.market, Options: p.options, Result: cmp.Or(now.Result, &engine.Result{
		Status: engine.Interrupted, Leader: now.Incumbent.Leader, Follower: now.Incumbent.Follower, Objective: now.Best, Exact: true,
		Bound: now.Bound, RootBound: p.history.Tree.RootBound(now), Work: now.Work, Seconds: now.Seconds,
	})}, nil
}
