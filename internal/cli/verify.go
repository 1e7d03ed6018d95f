package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/engine/proof"
	"firstmover/internal/base/impact"
	"firstmover/internal/format/export"
)

type verifyFlags struct {
	market  marketFlags
	problem problemFlags
	json    bool
}

func verifyCommand() *cobra.Command {
	var flags verifyFlags
	cmd := &cobra.Command{
		Use:   "verify FILE CERTIFICATE",
		Short: "Check the proof that solve --certificate wrote",
		Long: `Check a certificate against the market, without the solver. Give the market flags
of the solve. A CERTIFICATE of - is read from standard input.

A certificate states its own problem. With any of -p, -r, --open and --ban, a
certificate for another problem is rejected, as is one with pins or bans that
you did not give. A rejection has the exit status 1.`,
		Example: `  firstmover solve sample:river-towns --certificate towns.cert
  firstmover verify sample:river-towns towns.cert`,
		Args:              needs(aMarket, "a CERTIFICATE, as solve --certificate writes"),
		ValidArgsFunction: completeMarket,
		RunE:              func(cmd *cobra.Command, args []string) error { return flags.run(cmd, args[0], args[1]) },
	}
	flags.market.register(cmd)
	flags.problem.register(cmd)
	cmd.Flag("leader-sites").Usage = "sites that the leader must open in the certificate"
	cmd.Flag("follower-sites").Usage = "sites that the follower must open in the certificate"
	addJSONFlag(cmd, &flags.json)
	return cmd
}

func (f *verifyFlags) run(cmd *cobra.Command, file, path string) error {
	certificate, err := openCertificate(cmd, file, path)
	if err != nil {
		return err
	}
	defer func() { _ = certificate.Close() }() // it was only read
	loaded, err := f.market.load(cmd, file)
	if err != nil {
		return err
	}
	var meant engine.Options
	if err := f.problem.pin(&meant, loaded.Market); err != nil {
		return err
	}
	verdict, err := proof.Verify(cmd.Context(), loaded.Market, certificate)
	if err == nil {
		err = f.checkProblem(loaded.Market, meant, verdict.Problem)
	}
	if err != nil {
		return f.reject(cmd, loaded.Market, path, err)
	}
	plan, err := completeBriefly(cmd.Context(), verifiedPlan(loaded.Market, verdict))
	if f.json {
		return cmp.Or(err, printJSON(cmd.OutOrStdout(), newVerdictJSON(plan, verdict)))
	}
	printVerdict(cmd.OutOrStdout(), plan, verdict)
	return err
}

func openCertificate(cmd *cobra.Command, file, path string) (io.ReadCloser, error) {
	switch {
	case path == "-" && file == "-":
		return nil, badInputf("standard input can give the market or the certificate, not both")
	case path == "-":
		return io.NopCloser(cmd.InOrStdin()), nil
	}
	certificate, err := os.Open(path)
	if err != nil {
		return nil, unreadableCertificate(path, err)
	}
	return certificate, nil
}

func unreadableCertificate(path string, err error) error {
	return badInputf("cannot read the certificate %s: %w; give the file that solve --certificate wrote", path, cause(err))
}

// checkProblem refuses a sound proof of something other than what the flags ask.
func (f *verifyFlags) checkProblem(m *market.Market, meant engine.Options, proven proof.Problem) error {
	p, r := f.problem.p, f.problem.r
	switch {
	case !p.set && !r.set && len(meant.Open)+len(meant.Ban) == 0:
		return nil
	case p.set && p.sites != proven.P:
		return fmt.Errorf("it is for p = %d, not %d", proven.P, p.sites)
	case r.set && r.sites != proven.R:
		return fmt.Errorf("it is for r = %d, not %d", proven.R, r.sites)
	case !slices.Equal(siteSet(meant.Open), siteSet(proven.Open)):
		return fmt.Errorf("its pinned sites are %s, but --open gives %s", idsOrNone(m, proven.Open), idsOrNone(m, meant.Open))
	case !slices.Equal(siteSet(meant.Ban), siteSet(proven.Ban)):
		return fmt.Errorf("its banned sites are %s, but --ban gives %s", idsOrNone(m, proven.Ban), idsOrNone(m, meant.Ban))
	}
	return nil
}

func siteSet(sites []int) []int { return slices.Compact(slices.Sorted(slices.Values(sites))) }

func idsOrNone(m *market.Market, sites []int) string {
	if len(sites) == 0 {
		return "none"
	}
	return printable(strings.Join(m.SiteIDs(sites), ","))
}

func (f *verifyFlags) reject(cmd *cobra.Command, m *market.Market, path string, reason error) error {
	if errors.Is(reason, context.Canceled) {
		return reason
	}
	if _, unreadable := errors.AsType[*fs.PathError](reason); unreadable {
		return unreadableCertificate(path, reason)
	}
	if f.json {
		if err := printJSON(cmd.OutOrStdout(), rejectionJSON{"rejected", printable(reason.Error()), m.Choice.String()}); err != nil {
			return err
		}
	}
	if path == "-" {
		path = "standard input"
	}
	return fmt.Errorf("%s is rejected: %w", path, reason)
}

// verifiedPlan has the worth that the certificate proves.
func verifiedPlan(m *market.Market, v proof.Verdict) export.Plan {
	result := engine.Result{Status: engine.GapLimit, Leader: v.Plan, Follower: v.Reply, Objective: v.Lower}
	if v.Optimal {
		result.Status, result.Objective, result.Exact = engine.Optimal, v.Value, true
	}
	return export.Solved(m, engine.Options{P: v.Problem.P, R: v.Problem.R}, result)
}

func printVerdict(w io.Writer, plan export.Plan, v proof.Verdict) {
	m := plan.Market
	fmt.Fprintln(w, marketLine(m))
	fmt.Fprintln(w, budgetsLine(v.Problem.P, v.Problem.R))
	if len(v.Problem.Open)+len(v.Problem.Ban) > 0 {
		fmt.Fprintf(w, "Only some plans count. Pinned: %s. Banned: %s.\n", idsOrNone(m, v.Problem.Open), idsOrNone(m, v.Problem.Ban))
	}
	if v.Optimal {
		fmt.Fprintf(w, "\nVerified optimal: the leader keeps %s.\n", demandShare(m, v.Value))
		fmt.Fprintf(w, "The proven bounds are %.2g apart, within the tolerance of %.2g.\n", v.Upper-v.Lower, m.Tolerance())
	} else {
		fmt.Fprintf(w, "\nVerified, but not proven optimal: the plan keeps at least %s.\n", demandShare(m, v.Lower))
		fmt.Fprintf(w, "No plan keeps more than %s.\n", impact.ScaleOf(m).Amount(v.Upper))
	}
	printPlan(w, plan)
	if impact.HasStores(m) {
		fmt.Fprintln(w, "The figure for doing nothing comes from the solver, and is no part of the certificate.")
	}
	if plan.OwnBest() != nil {
		fmt.Fprintln(w, "The own best reply comes from the solver, and is no part of the certificate.")
	}
	optimum := demandText(v.Value)
	if !v.Optimal {
		optimum = "from " + demandText(v.Lower) + " to " + demandText(v.Upper)
	}
	fmt.Fprintf(w, "\nChecked %s in %s: the optimum is %s.\n", counted(v.Bounds, "bound"), counted(v.Nodes, "node"), optimum)
}

type rejectionJSON struct {
	Status string `json:"status"`
	Reason string `json:"reason"`
	Rule   string `json:"rule"`
}

type verdictJSON struct {
	Status      string   `json:"status"`
	Value       float64  `json:"value"`
	Lower       float64  `json:"lower"`
	Upper       float64  `json:"upper"`
	Tolerance   float64  `json:"tolerance"`
	TotalDemand float64  `json:"total_demand"`
	Rule        string   `json:"rule"`
	Leader      []string `json:"leader"`
	Follower    []string `json:"follower"`
	P           int      `json:"p"`
	R           int      `json:"r"`
	Open        []string `json:"open"`
	Ban         []string `json:"ban"`
	Nodes       int      `json:"nodes"`
	Bounds      int      `json:"bounds"`
	export.FiguresJSON

	OwnBest *export.OwnBestJSON `json:"own_best_reply,omitempty"`
}

func newVerdictJSON(plan export.Plan, v proof.Verdict) verdictJSON {
	m := plan.Market
	status := "interval"
	if v.Optimal {
		status = "optimal"
	}
	return verdictJSON{
		Status: status, Value: v.Value, Lower: v.Lower, Upper: v.Upper,
		Tolerance: m.Tolerance(), TotalDemand: m.TotalDemand(), Rule: m.Choice.String(),
		Leader: m.SiteIDs(v.Plan), Follower: m.SiteIDs(v.Reply),
		P: v.Problem.P, R: v.Problem.R, Open: m.SiteIDs(v.Problem.Open), Ban: m.SiteIDs(v.Problem.Ban),
		Nodes: v.Nodes, Bounds: v.Bounds, FiguresJSON: plan.FiguresJSON(), OwnBest: plan.OwnBest().JSON(m),
	}
}
