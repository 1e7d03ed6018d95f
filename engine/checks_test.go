package engine_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"go.uber.org/goleak"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
	"firstmover/engine/proof"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// eachSeed runs a property on so many seeds: a tenth of them with -short, and
// N times as many with FIRSTMOVER_SOAK=N. It stops after a few failures.
func eachSeed(t *testing.T, count int, property func(seed int) error) {
	t.Helper()
	if soak, err := strconv.Atoi(os.Getenv("FIRSTMOVER_SOAK")); err == nil {
		count *= soak
	}
	if testing.Short() {
		count = max(1, count/10)
	}
	for seed, failures := 0, 0; seed < count && failures < 3; seed++ {
		if err := property(seed); err != nil {
			t.Errorf("seed %d: %v", seed, err)
			failures++
		}
	}
}

// eachCase is eachSeed over a family of random cases.
func eachCase(t *testing.T, family func(seed int) oracle.Case, count int, property func(oracle.Case) error) {
	t.Helper()
	eachSeed(t, count, func(seed int) error {
		c := family(seed)
		if err := property(c); err != nil {
			return fmt.Errorf("%v: %w", c, err)
		}
		return nil
	})
}

// near allows the solver's tolerance. A NaN is near nothing.
func near(m *market.Market, a, b float64) bool { return math.Abs(a-b) <= m.Tolerance() }

func atMost(m *market.Market, a, b float64) bool { return a <= b+m.Tolerance() }

func ask(c oracle.Case, options engine.Options) engine.Options {
	options.P, options.R, options.Open, options.Ban = c.P, c.R, c.Open, c.Ban
	return options
}

// trial is one solve, with all that it said.
type trial struct {
	oracle.Case
	result      engine.Result
	events      []engine.Event
	limited     bool // a limit may come in the middle of a node, even the last
	certificate bytes.Buffer
}

// observe makes the options record into a trial.
func observe(c oracle.Case, options engine.Options) (*trial, engine.Options) {
	tr, listen := &trial{Case: c}, options.Listen
	options = ask(c, options)
	options.Certificate = &tr.certificate
	options.Listen = func(event engine.Event) {
		tr.events = append(tr.events, event)
		if listen != nil {
			listen(event)
		}
	}
	return tr, options
}

func solve(ctx context.Context, c oracle.Case, options engine.Options) (tr *trial, err error) {
	tr, options = observe(c, options)
	tr.result, err = engine.Solve(ctx, c.Market, options)
	tr.limited = ctx.Err() != nil || options.TimeLimit > 0 || options.Gap > 0
	return tr, err
}

// solveUntil interrupts the solve at its event of this number.
func solveUntil(ctx context.Context, c oracle.Case, options engine.Options, last int) (*trial, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	options.Listen = func(event engine.Event) {
		if event.Seq == last {
			cancel()
		}
	}
	return solve(ctx, c, options)
}

// agreesWithBruteForce solves a case under audit, and holds all that the solve says to the true optimum.
func agreesWithBruteForce(ctx context.Context, c oracle.Case, options engine.Options) error {
	var optimum float64
	options.Audit, optimum = c.Optimum()
	tr, err := solve(ctx, c, options)
	if err != nil {
		return err
	}
	if err := tr.checkOptimal(ctx, optimum); err != nil {
		return err
	}
	return tr.checkWorth()
}

func (tr *trial) checkOptimal(ctx context.Context, optimum float64) error {
	r := tr.result
	if r.Status != engine.Optimal || !r.Exact || !near(tr.Market, r.Objective, optimum) || !near(tr.Market, r.Bound, optimum) {
		return fmt.Errorf("ended %s (exact: %v) in [%v, %v], but the optimum is %v", r.Status, r.Exact, r.Objective, r.Bound, optimum)
	}
	return tr.checkSound(ctx, optimum)
}

// checkSound holds whatever ended the solve.
func (tr *trial) checkSound(ctx context.Context, optimum float64) error {
	r, m := tr.result, tr.Market
	if !atMost(m, r.Objective, optimum) || !atMost(m, optimum, r.Bound) || !atMost(m, r.Bound, r.RootBound) {
		return fmt.Errorf("the objective %v, optimum %v, bound %v and root bound %v are out of order", r.Objective, optimum, r.Bound, r.RootBound)
	}
	if err := checkChoice(m, market.Leader, r.Leader, tr.P); err != nil {
		return err
	}
	if err := checkChoice(m, market.Follower, r.Follower, tr.R); err != nil {
		return err
	}
	if value := oracle.New(m).Value(r.Leader, r.Follower); !atMost(m, r.Objective, value) || r.Exact && !near(m, r.Objective, value) {
		return fmt.Errorf("the objective is %v (exact: %v), but %v against %v keeps %v", r.Objective, r.Exact, r.Leader, r.Follower, value)
	}
	if err := tr.checkEvents(optimum); err != nil {
		return err
	}
	return tr.checkCertificate(ctx, optimum)
}

// checkWorth tries every reply to the plan.
func (tr *trial) checkWorth() error {
	r := tr.result
	worth := oracle.New(tr.Market).Worth(r.Leader, tr.R)
	if !atMost(tr.Market, r.Objective, worth) || r.Exact && !near(tr.Market, r.Objective, worth) {
		return fmt.Errorf("the objective is %v (exact: %v), but %v is worth %v", r.Objective, r.Exact, r.Leader, worth)
	}
	return nil
}

func checkChoice(m *market.Market, firm market.Firm, sites []int, count int) error {
	legal := len(sites) == count
	for k, j := range sites {
		legal = legal && m.Sites[j].Role.OpenTo(firm) && (k == 0 || sites[k-1] < j)
	}
	if !legal {
		return fmt.Errorf("the %s's %v is not %d of its candidates in ascending order", firm, sites, count)
	}
	return nil
}

// checkCertificate also shows that the plan honours Open and Ban, which Verify checks.
func (tr *trial) checkCertificate(ctx context.Context, optimum float64) error {
	r, m := tr.result, tr.Market
	v, err := proof.Verify(ctx, m, bytes.NewReader(tr.certificate.Bytes()))
	switch {
	case err != nil:
		return fmt.Errorf("the certificate of a solve that ended %s is rejected: %w", r.Status, err)
	case v.Problem.P != tr.P || v.Problem.R != tr.R || !sameSet(v.Problem.Open, tr.Open) || !sameSet(v.Problem.Ban, tr.Ban):
		return fmt.Errorf("the certificate is for the problem %+v", v.Problem)
	case !sameSet(v.Plan, r.Leader):
		return fmt.Errorf("the certificate is for the plan %v, not %v", v.Plan, r.Leader)
	case r.Status == engine.Optimal && !v.Optimal, !atMost(m, r.Objective, v.Lower), !atMost(m, v.Upper, r.Bound):
		return fmt.Errorf("the solve ended %s in [%v, %v], but its certificate proves [%v, %v]", r.Status, r.Objective, r.Bound, v.Lower, v.Upper)
	case !atMost(m, v.Lower, optimum) || !atMost(m, optimum, v.Upper):
		return fmt.Errorf("the certificate proves [%v, %v], but the optimum is %v", v.Lower, v.Upper, optimum)
	}
	return nil
}

func sameSet(a, b []int) bool {
	return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}

func (tr *trial) checkEvents(optimum float64) error {
	m, events := tr.Market, tr.events
	if len(events) < 2 || events[0].Kind != engine.Started || events[len(events)-1].Kind != engine.Finished {
		return fmt.Errorf("the %d events do not run from Started to Finished", len(events))
	}
	if final := events[len(events)-1].Result; final == nil || final.Objective != tr.result.Objective || final.Status != tr.result.Status {
		return fmt.Errorf("the last event holds %+v, but the result is %+v", final, tr.result)
	}
	for k, event := range events {
		before := events[max(0, k-1)]
		switch {
		case event.Seq != k:
			return fmt.Errorf("event %d is numbered %d", k, event.Seq)
		case !atMost(m, event.Best, optimum) || !atMost(m, optimum, event.Bound):
			return fmt.Errorf("event %d (%s) has [%v, %v], but the optimum is %v", k, event.Kind, event.Best, event.Bound, optimum)
		case event.Bound > before.Bound || event.Best < before.Best:
			return fmt.Errorf("event %d (%s) widens [%v, %v] to [%v, %v]", k, event.Kind, before.Best, before.Bound, event.Best, event.Bound)
		}
	}
	if _, err := json.Marshal(events); err != nil {
		return fmt.Errorf("an event holds a number that is not finite: %w", err)
	}
	return tr.checkTree()
}

// checkTree follows each node from the branch that made it to its end.
func (tr *trial) checkTree() error {
	made, running := map[int]bool{1: true}, map[int]bool{}
	for _, event := range tr.events {
		switch {
		case event.Kind == engine.NodeOpened && made[event.Node]:
			delete(made, event.Node)
			running[event.Node] = true
		case event.Node != 0 && !running[event.Node]:
			return fmt.Errorf("event %d (%s) is in node %d, which is not running", event.Seq, event.Kind, event.Node)
		case event.Kind == engine.Branched:
			made[event.Branch.With], made[event.Branch.Without] = true, true
			delete(running, event.Node)
		case event.Kind == engine.NodeClosed:
			delete(running, event.Node)
		}
	}
	if !tr.limited && len(running) > 0 {
		return fmt.Errorf("the nodes %v never ended", running)
	}
	return nil
}
