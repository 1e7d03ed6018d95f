package proof

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"firstmover/engine/market"
)

// Verdict is what a certificate proves. Sites are indexes into the market.
type Verdict struct {
	Problem     Problem
	Plan, Reply []int
	Value       float64 // the leader's demand when Plan meets Reply

	// Plan keeps at least Lower against every reply, and no plan keeps more than
	// Upper against its best reply. Both allow for rounding.
	Lower, Upper float64
	// Optimal says that Lower, Upper and Value lie within the market's Tolerance of one another.
	Optimal bool

	Nodes, Bounds int // checked, in both halves together
}

// Verify checks a certificate against the market, on every processor that
// GOMAXPROCS allows. An error means that nothing is proven, and says why. The
// certificate states its own problem: compare Verdict.Problem with the one you meant.
func Verify(ctx context.Context, m *market.Market, certificate io.Reader) (Verdict, error) {
	c := checker{market: m, in: &reader{in: bufio.NewReaderSize(certificate, readSize), market: m}}
	for _, stage := range []func(context.Context) error{c.readProblem, c.leaderHalf, c.followerHalf, c.judge} {
		if err := stage(ctx); err != nil {
			return Verdict{}, err
		}
	}
	return c.verdict, nil
}

type checker struct {
	market  *market.Market
	in      *reader
	claim   Claim
	verdict Verdict
}

func (c *checker) readProblem(context.Context) error {
	c.verdict.Problem = c.in.header()
	if c.in.err != nil {
		return c.in.err
	}
	return c.verdict.Problem.check(c.market)
}

// leaderHalf proves Upper, and reads the claim that ends the half.
func (c *checker) leaderHalf(ctx context.Context) error {
	m, problem := c.market, c.verdict.Problem
	declared := &replies{market: m, budget: problem.R, levels: map[int][]float64{}}
	declared.leaderSites = append(m.Existing(market.Leader), m.Candidates(market.Leader)...)
	g := game{m, shareOf(m, market.Leader), problem.P - len(problem.Open), m.Demand(), m.Reach(market.Leader, problem.Open), declared.mix}
	t := newTree(g, without(m.Candidates(market.Leader), slices.Concat(problem.Open, problem.Ban)), allDemand(m))
	if err := c.walk(ctx, t, declared, claimTag); err != nil {
		return fmt.Errorf("in the leader's half, %w", err)
	}
	if err := c.readClaim(); err != nil {
		return err
	}
	c.verdict.Upper = roundDown(m, t.proven(), c.claim.Unit)
	if g.budget == 0 { // the pinned sites are the only plan
		c.verdict.Upper = c.verdict.Value + totalError(m)
	}
	if c.claim.HalfMarket {
		c.verdict.Upper = min(c.verdict.Upper, allDemand(m)/2)
	}
	return nil
}

func (c *checker) readClaim() error {
	c.claim = c.in.claim()
	if c.in.err != nil {
		return c.in.err
	}
	if err := c.verdict.Problem.checkClaim(c.market, c.claim); err != nil {
		return err
	}
	c.verdict.Plan, c.verdict.Reply = c.claim.Plan, c.claim.Reply
	m, share := c.market, shareOf(c.market, market.Leader)
	follower := m.Reach(market.Follower, c.claim.Reply)
	for i, leader := range m.Reach(market.Leader, c.claim.Plan) {
		c.verdict.Value += m.Demand()[i] * share(leader, follower[i])
	}
	return nil
}

// followerHalf proves Lower: the plan keeps the demand that it reaches, less the most that a reply takes of it.
func (c *checker) followerHalf(ctx context.Context) error {
	m := c.market
	plan := []rival{{1, m.Reach(market.Leader, c.claim.Plan)}}
	g := game{m, shareOf(m, market.Follower), c.verdict.Problem.R, slices.Clone(m.Demand()), m.Reach(market.Follower, nil), onlyRival(plan)}
	ceiling := totalError(m)
	for i, level := range plan[0].levels {
		if level == 0 {
			g.demand[i] = 0
		}
		ceiling += g.worth(plan, i, mostReach(m, g.floor[i], i, g.budget))
	}
	t := newTree(g, m.Candidates(market.Follower), ceiling)
	if err := c.walk(ctx, t, nil, endTag); err != nil {
		return fmt.Errorf("in the follower's half, %w", err)
	}
	reached := sum(g.demand)
	c.verdict.Lower = max(0, reached-roundDown(m, t.proven(), c.claim.Unit)-sumError(len(g.demand), reached))
	if g.budget == 0 { // to stand still is the only reply
		c.verdict.Lower = max(0, c.verdict.Value-totalError(m))
	}
	c.in.footer()
	return c.in.err
}

func onlyRival(plan []rival) func(*Bound) ([]rival, error) {
	return func(bound *Bound) ([]rival, error) {
		if len(bound.Replies)+len(bound.Weights) > 0 {
			return nil, errors.New("it has replies, which belong in the leader's half")
		}
		return plan, nil
	}
}

// walk applies records to the tree until the tag that ends the half.
func (c *checker) walk(ctx context.Context, t *tree, declared *replies, end byte) error {
	for ctx.Err() == nil {
		var err error
		switch tag, _ := c.in.ReadByte(); {
		case tag == end:
			c.verdict.Nodes += t.nodes
			c.verdict.Bounds += t.bounds
			return nil
		case tag == replyTag && declared != nil:
			err = declared.declare(c.in.reply())
		case tag == boundTag:
			err = c.apply(ctx, t, c.in.bound())
		case tag == splitTag:
			err = c.apply(ctx, t, c.in.split())
		default:
			c.in.fail("the certificate is damaged: it has an unknown record")
		}
		err = cmp.Or(c.in.err, err)
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (c *checker) apply(ctx context.Context, t *tree, step Step) error {
	if c.in.err != nil {
		return c.in.err
	}
	if err := t.apply(ctx, step); err != nil {
		return fmt.Errorf("node %d is wrong: %w", step.Node, err)
	}
	return nil
}

// judge holds the claim to what the two halves proved.
func (c *checker) judge(context.Context) error {
	v, tolerance := &c.verdict, c.market.Tolerance()
	switch {
	case v.Lower > min(v.Upper, v.Value)+tolerance:
		return fmt.Errorf("the certificate contradicts itself: its plan keeps at least %.12g, yet at most %.12g", v.Lower, min(v.Upper, v.Value))
	case c.claim.Lower > v.Lower+tolerance:
		return fmt.Errorf("the certificate claims that its plan keeps at least %.12g, but proves only %.12g", c.claim.Lower, v.Lower)
	case c.claim.Upper < v.Upper-tolerance:
		return fmt.Errorf("the certificate claims that no plan keeps more than %.12g, but proves only %.12g", c.claim.Upper, v.Upper)
	}
	v.Optimal = max(v.Upper, v.Value)-v.Lower <= tolerance
	return nil
}
