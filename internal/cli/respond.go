package cli

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/impact"
	"firstmover/internal/format/export"
	"firstmover/internal/format/input"
)

type respondRequest struct {
	market marketFlags
	leader []string
	r      budget
	searchFlags
	out    planFiles
	asJSON bool
}

func respondCommand() *cobra.Command {
	var request respondRequest
	cmd := &cobra.Command{
		Use:               "respond FILE --leader IDS",
		Short:             "Find the follower's best reply to a plan of your own",
		Example:           "  firstmover respond sample:river-towns --leader 1,4,7 -r 2",
		Args:              needs(aMarket),
		ValidArgsFunction: completeMarket,
		RunE:              func(cmd *cobra.Command, args []string) error { return request.run(cmd, args[0]) },
	}
	cmd.Flags().StringSliceVar(&request.leader, "leader", nil, "`IDS` or names of the sites that the leader opens")
	addFollowerBudget(cmd, &request.r)
	request.registerLimits(cmd)
	addJSONFlag(cmd, &request.asJSON)
	request.out.register(cmd)
	request.market.register(cmd)
	return cmd
}

func (r *respondRequest) run(cmd *cobra.Command, source string) error {
	r.limitThreads()
	loaded, err := r.market.load(cmd, source)
	if err != nil {
		return err
	}
	leader, err := r.check(loaded)
	if err != nil {
		return badInput(err)
	}
	reply, plan, err := r.respond(cmd, loaded.Market, leader)
	if err != nil {
		return err
	}
	err = r.out.save(cmd, loaded, plan)
	if r.asJSON {
		return cmp.Or(err, plan.WriteJSON(cmd.OutOrStdout()))
	}
	printChoices(cmd.OutOrStdout(), loaded)
	printReply(cmd.OutOrStdout(), plan, reply)
	return err
}

// check returns the leader's sites, if all the flags suit the market.
func (r *respondRequest) check(loaded *input.Loaded) ([]int, error) {
	if loaded.Sample {
		r.r.suggest(loaded.R)
	}
	switch {
	case len(r.leader) == 0:
		return nil, badInputf("name the leader's sites by their ids, such as --leader %s", loaded.Market.Sites[0].ID)
	case !r.r.set:
		return nil, badInputf("say how many sites the follower opens, such as -r 2")
	}
	if err := r.out.check(loaded.Paths); err != nil {
		return nil, err
	}
	return findSites(loaded.Market, "--leader", r.leader)
}

// respond finds the most damaging reply, and completes the plan in the time that is left.
func (r *respondRequest) respond(cmd *cobra.Command, m *market.Market, leader []int) (engine.Reply, export.Plan, error) {
	ctx, cancel := withTimeLeft(cmd.Context(), r.search.TimeLimit, 0)
	defer cancel()
	defer startProgress(cmd.ErrOrStderr()).stop()
	reply, err := engine.Respond(ctx, m, leader, r.r.sites)
	if err != nil {
		return reply, export.Plan{}, err
	}
	plan, err := export.Answered(m, leader, reply).Complete(ctx)
	return reply, plan, err
}

// printReply writes a plan of the user's own. Its reply may be proven, cut short, or a mere guess.
func printReply(w io.Writer, plan export.Plan, reply engine.Reply) {
	m, name := plan.Market, replyName(plan.OwnBest())
	printHeading(w, m, len(plan.Leader), len(plan.Follower))
	switch kept := demandShare(m, plan.After.Leader); reply.Status {
	case engine.Optimal:
		fmt.Fprintf(w, "Proven %s: the leader keeps %s.\n", name, kept)
	case "":
		fmt.Fprintf(w, "Against the reply below, the leader keeps %s. Another reply may take more.\n", kept)
	default:
		fmt.Fprintf(w, "%s: against the %s so far, the leader keeps %s.\n", stopReasons[reply.Status], name, kept)
		fmt.Fprintf(w, "No reply holds the leader below %s.\n", impact.ScaleOf(m).Amount(reply.Floor))
	}
	printPlan(w, plan)
}
