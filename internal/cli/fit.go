package cli

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/internal/base/impact"
	"firstmover/internal/base/phrase"
	"firstmover/internal/format/input"
	"firstmover/internal/format/trips"
	"firstmover/internal/logic/fit"
)

type fitRequest struct {
	market marketFlags
	trips  trips.Request
	asJSON bool
}

func fitCommand() *cobra.Command {
	var request fitRequest
	cmd := &cobra.Command{
		Use:   "fit FILE --trips FILE",
		Short: "Estimate the decay and the size exponent from observed trips",
		Long: `Estimate the decay and the size exponent from observed trips, by maximum
likelihood in the Huff model. The trips are a table of customer, store, and a
count or a spend. Customers choose among both firms' existing stores, and any
other site that the trips name. With --size-exponent, only the decay is fitted.`,
		Example:           "  firstmover fit tracts.shp --own ours.csv --rival theirs.csv --trips survey.csv",
		Args:              needs(aMarket),
		ValidArgsFunction: completeMarket,
		RunE:              func(cmd *cobra.Command, args []string) error { return request.run(cmd, args[0]) },
	}
	cmd.Flags().StringVar(&request.trips.Path, "trips", "", "a `FILE` of customer, store, and a count or a spend")
	cmd.Flags().StringSliceVar(&request.trips.Columns, "trips-columns", nil, "its `COLUMNS`, as CUSTOMER,STORE,AMOUNT; with no AMOUNT each row is one trip")
	addChoice(cmd, &request.trips.Kind, "amount", "what the amount is, where its header does not say", []trips.Kind{trips.Count, trips.Spend})
	addJSONFlag(cmd, &request.asJSON)
	request.market.register(cmd)
	return cmd
}

func (r *fitRequest) run(cmd *cobra.Command, source string) error {
	switch {
	case r.trips.Path == "":
		return badInputf("give the observed trips, such as --trips survey.csv, with the columns customer, store and count")
	case r.trips.Path == "-" && source == "-":
		return badInputf("standard input can give the market or the trips, not both")
	}
	draft, err := r.market.check(cmd, source)
	if err != nil {
		return err
	}
	printRemarks(cmd.ErrOrStderr(), withoutAdviceOnSolving(draft.Report))
	survey, err := r.readTrips(cmd, &draft)
	if err != nil {
		return badInput(err)
	}
	fitted, err := fit.Trips(cmd.Context(), &draft.Spec, survey)
	if err != nil {
		return badInput(err)
	}
	if r.asJSON {
		return printJSON(cmd.OutOrStdout(), fitted)
	}
	for _, line := range append(draft.Report.Choices(), survey.Choices) {
		fmt.Fprintln(cmd.OutOrStdout(), printable(line))
	}
	printFit(cmd.OutOrStdout(), fitted)
	return nil
}

// withoutAdviceOnSolving drops the warnings of a decay that is yet to be fitted, and of candidates that a fit does not need.
func withoutAdviceOnSolving(report input.Report) input.Report {
	report.Warnings = slices.DeleteFunc(slices.Clone(report.Warnings), func(warning string) bool {
		return strings.Contains(warning, "--decay") || strings.HasPrefix(warning, "no site is open to") || strings.HasPrefix(warning, "solve will refuse")
	})
	return report
}

func (r *fitRequest) readTrips(cmd *cobra.Command, draft *input.Draft) (trips.Survey, error) {
	request, flags := r.trips, r.market.request
	request.Stdin, request.Encoding, request.Decimal, request.SkipUnknown = cmd.InOrStdin(), flags.Encoding, flags.Decimal, flags.SkipBadRows
	survey, err := trips.Read(cmd.Context(), request, &draft.Spec)
	for _, note := range survey.Notes {
		fmt.Fprintln(cmd.ErrOrStderr(), "note:", printable(note))
	}
	for _, warning := range survey.Warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", printable(warning))
	}
	return survey, err
}

func printFit(w io.Writer, f fit.Fit) {
	total := impact.Scale{Total: f.Total}.Whole()
	amount := map[trips.Kind]string{trips.Count: total + " trips", trips.Spend: "A spend of " + total}[f.Kind]
	fmt.Fprintf(w, "%s from %s to %s, with distances in %s\n\n", amount, phrase.Counted(f.Customers, "customer"), phrase.Counted(len(f.Stores), "store"), f.Unit)
	if f.Decay == nil {
		printProse(w, f.Notes...)
		return
	}
	fmt.Fprintf(w, "Use %s\n", f.Flags)
	if best := f.Laws[0]; best.Name == "exp" {
		fmt.Fprintf(w, "A store's attraction halves with every %s %s.\n", fit.Round(math.Ln2/best.Rate.Value), f.Unit)
	}
	printLaws(w, f)
	printProse(w, f.Notes...)
	if len(f.Rules) == 0 {
		fmt.Fprintln(w, "\nThe fit is of the Huff model, so it suits --rule huff best.")
		return
	}
	fmt.Fprintf(w, "\nThe fit is of the Huff model. The leader has %.1f%% of the %s, and each --rule would give it:\n",
		100*f.Rules[0].Observed, map[trips.Kind]string{trips.Count: "trips", trips.Spend: "spend"}[f.Kind])
	rules := impact.Table{Header: []string{"rule", "share", "off by, for a customer"}, Words: 1}
	for _, rule := range f.Rules {
		rules.Rows = append(rules.Rows, []string{rule.Rule, fmt.Sprintf("%.1f%%", 100*rule.Predicted), fmt.Sprintf("%.1f points", 100*rule.Error)})
	}
	printWordsAndNumbers(w, rules)
}

func printLaws(w io.Writer, f fit.Fit) {
	cells := func(e *fit.Estimate) []string {
		if e == nil {
			return []string{"held", ""}
		}
		return []string{fit.Round(e.Value), fit.Round(e.Low) + " to " + fit.Round(e.High)}
	}
	laws := impact.Table{Header: []string{"law", "rate", "95% interval", "size exponent", "95% interval", "log-likelihood"}, Words: 1}
	for _, law := range f.Laws {
		laws.Rows = append(laws.Rows, slices.Concat([]string{law.Name}, cells(&law.Rate), cells(law.SizeExponent), []string{fmt.Sprintf("%.1f", law.LogLikelihood)}))
	}
	printWordsAndNumbers(w, laws)
	fmt.Fprintln(w)
	if f.Vuong != nil {
		fmt.Fprintf(w, "The %s law fits better by %.1f standard errors, where 2 or more is clear.\n", f.Laws[0].Name, *f.Vuong)
	}
}
