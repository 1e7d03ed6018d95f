package cli

import (
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"firstmover/engine"
	"firstmover/internal/base/impact"
	"firstmover/internal/format/export"
)

// briefSearch limits the search for further replies where a command only reports on an earlier solve, and so has no --time-limit.
const briefSearch = 3 * time.Second

// withTimeLeft ends when the limit does, of which some seconds are spent. A limit of 0 is none.
func withTimeLeft(ctx context.Context, limit time.Duration, spentSeconds float64) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, limit-time.Duration(spentSeconds*float64(time.Second)))
}

// completeBriefly searches for at most briefSearch.
func completeBriefly(ctx context.Context, plan export.Plan) (export.Plan, error) {
	ctx, cancel := context.WithTimeout(ctx, briefSearch)
	defer cancel()
	return plan.Complete(ctx)
}

// replyName is what the reply that a plan is valued against may be called.
func replyName(own *export.OwnBest) string {
	if own == nil {
		return "best reply"
	}
	return "most damaging reply"
}

// printOwnBest follows the table of facilities, where the reply in it may not be the follower's own best.
func printOwnBest(w io.Writer, plan export.Plan) {
	m, own := plan.Market, plan.OwnBest()
	if own == nil {
		return
	}
	scale, earned := impact.ScaleOf(m), plan.After.Follower
	fmt.Fprintf(w, "\nThe reply above is chosen as the most damaging to the leader, and earns the follower %s.\n", scale.Amount(earned))
	if own.Outcome.Follower <= earned {
		fmt.Fprintln(w, "As some customers are out of the leader's reach, another reply may earn it more.")
	} else {
		fmt.Fprintf(w, "As some customers are out of the leader's reach, its own best reply differs: %s.\n", printable(strings.Join(m.SiteIDs(own.Follower), ", ")))
		fmt.Fprintf(w, "That earns the follower %s, and leaves the leader %s.\n", scale.Amount(own.Outcome.Follower), demandShare(m, own.Outcome.Leader))
	}
	if own.Status != engine.Optimal {
		fmt.Fprintln(w, "The search for its own best reply was cut short; 'firstmover respond' with this plan completes it.")
	}
}
