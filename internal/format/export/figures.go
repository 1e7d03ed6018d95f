package export

import (
	"context"
	"fmt"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/impact"
)

// Complete searches for the two further replies that a result reports: the follower's own best,
// and its best against a leader who does nothing. If the context ends first, each is the best so far.
func (p Plan) Complete(ctx context.Context) (Plan, error) {
	var err error
	if p.doingNothing, err = DoingNothing(ctx, p.Market, p.r); err != nil || p.status == unproven {
		return p, err
	}
	own, err := FindOwnBest(ctx, p.Market, p.Leader, p.Follower, p.r)
	return p.WithOwnBest(own), err
}

// grace lets a solve that used up its time still say what doing nothing keeps, which is a far easier problem.
const grace = 500 * time.Millisecond

// DoingNothing is the follower's most damaging r sites against the leader's existing stores alone.
// It is nil where neither firm has a store. The search outlasts the context by at most the grace.
func DoingNothing(ctx context.Context, m *market.Market, r int) (*engine.Reply, error) {
	if !impact.HasStores(m) {
		return nil, nil
	}
	search, stop := context.WithCancel(context.WithoutCancel(ctx))
	defer stop()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(grace, stop) })()
	reply, err := engine.Respond(search, m, nil, r)
	if err != nil {
		return nil, err
	}
	return &reply, nil
}

// Figure is the leader's demand in one state of the market.
type Figure struct {
	Name   string
	Demand float64
	Bound  string // "at least " or "at most " where a reply is not proven, and else empty
}

var boundWords = map[string]string{lowerBound: "at least ", upperBound: "at most "}

// Figures is the leader's demand today, doing nothing, before the reply and after it. It is empty where
// neither firm has a store, and lacks the second until the plan is Complete.
func (p Plan) Figures() []Figure {
	if !impact.HasStores(p.Market) {
		return nil
	}
	figures := []Figure{{Name: "today", Demand: p.Today.Leader}}
	if idle := p.doingNothing; idle != nil {
		figures = append(figures, Figure{"doing nothing", idle.Objective, boundWords[kindOf(*idle)]})
	}
	return append(figures,
		Figure{Name: "the plan, before the reply", Demand: p.BeforeReply.Leader},
		Figure{"the plan, after the reply", p.objective, boundWords[p.objectiveKind]})
}

// kindOf says what a reply's objective is: a better reply could take more.
func kindOf(reply engine.Reply) string {
	if reply.Status == engine.Optimal {
		return exact
	}
	return upperBound
}

// Gain is a sentence on what the plan adds to doing nothing. It is empty where that is not known, or means nothing.
func (p Plan) Gain() string {
	idle := p.doingNothing
	if idle == nil || len(p.Leader) == 0 {
		return ""
	}
	bound := boundWords[p.objectiveKind]
	if kindOf(*idle) == upperBound {
		if p.objectiveKind == upperBound {
			return ""
		}
		bound = boundWords[lowerBound]
	}
	scale, gain := impact.ScaleOf(p.Market), max(0, p.objective-idle.Objective)
	against := fmt.Sprintf("doing nothing while the follower opens %d", p.r)
	if p.r == 0 {
		against = "doing nothing"
	}
	return fmt.Sprintf("The plan gains %s%s (%s points) over %s.", bound, scale.Amount(gain), scale.Points(gain), against)
}

// FiguresJSON is the three figures beside the objective, for every command to embed.
type FiguresJSON struct {
	Today            *float64 `json:"today,omitempty"`
	DoingNothing     *float64 `json:"doing_nothing,omitempty"`
	DoingNothingKind string   `json:"doing_nothing_kind,omitempty"`
	BeforeReply      *float64 `json:"before_reply,omitempty"`
}

func newFiguresJSON(m *market.Market, leader []int, idle *engine.Reply) (figures FiguresJSON) {
	if !impact.HasStores(m) {
		return figures
	}
	figures.Today, figures.BeforeReply = new(m.Play(nil, nil).Leader), new(m.Play(leader, nil).Leader)
	if idle != nil {
		figures.DoingNothing, figures.DoingNothingKind = &idle.Objective, kindOf(*idle)
	}
	return figures
}

// FiguresJSON has no field where neither firm has a store.
func (p Plan) FiguresJSON() FiguresJSON { return newFiguresJSON(p.Market, p.Leader, p.doingNothing) }
