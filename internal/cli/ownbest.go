package cli

import (
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/format/export"
)

// ownBestPatience limits the search for the follower's own best reply where a command
// only reports on an earlier solve, and so has no --time-limit.
const ownBestPatience = 3 * time.Second

// withTimeLeft ends when the limit does, of which some seconds are spent. A limit of 0 is none.
func withTimeLeft(ctx context.Context, limit time.Duration, spentSeconds float64) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, limit-time.Duration(spentSeconds*float64(time.Second)))
}

// ownBestAfter searches in the time that the solve has left of its limit.
func ownBestAfter(ctx context.Context, m *market.Market, options engine.Options, result engine.Result) (*export.OwnBest, error) {
	ctx, cancel := withTimeLeft(ctx, options.TimeLimit, result.Seconds)
	defer cancel()
	return export.FindOwnBest(ctx, m, result.Leader, result.Follower, options.R)
}

// ownBestBriefly searches for at most ownBestPatience.
func ownBestBriefly(ctx context.Context, m *market.Market, leader, follower []int, r int) (*export.OwnBest, error) {
	ctx, cancel := context.WithTimeout(ctx, ownBestPatience)
	defer cancel()
	return export.FindOwnBest(ctx, m, leader, follower, r)
}

// replyName is what the reply that a plan is valued against may be called.
func replyName(own *export.OwnBest) string {
	if own == nil {
		return "best reply"
	}
	return "most damaging reply"
}

// printOwnBest follows the table of facilities, where the reply in it may not be the follower's own best.
func printOwnBest(w io.Writer, m *market.Market, leader, follower []int, own *export.OwnBest) {
	if own == nil {
		return
	}
	earned := m.Play(leader, follower).Follower
	fmt.Fprintf(w, "\nThe reply above is chosen as the most damaging to the leader, and earns the follower %s.\n", demandText(earned))
	if own.Outcome.Follower <= earned {
		fmt.Fprintln(w, "As some customers are out of the leader's reach, another reply may earn it more.")
	} else {
		fmt.Fprintf(w, "As some customers are out of the leader's reach, its own best reply differs: %s.\n", printable(strings.Join(m.SiteIDs(own.Follower), ", ")))
		fmt.Fprintf(w, "That earns the follower %s, and leaves the leader %s.\n", demandText(own.Outcome.Follower), demandShare(m, own.Outcome.Leader))
	}
	if own.Status != engine.Optimal {
		fmt.Fprintln(w, "The search for its own best reply was cut short; 'firstmover respond' with this plan completes it.")
	}
}
