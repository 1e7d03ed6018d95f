package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"firstmover/internal/base/memory"
	"firstmover/internal/format/input"
)

// marketFlags say which files make up a market, and how to read them.
type marketFlags struct {
	request input.Request
	sites   []string
}

func (f *marketFlags) register(cmd *cobra.Command) {
	r, flags := &f.request, cmd.Flags()
	flags.StringVar(&r.Decay, "decay", "", "the `LAW` by which attraction falls with distance: exp:BETA, inverse or power:K")
	flags.StringArrayVar(&f.sites, "sites", nil, "a `FILE` of candidate sites; repeat it to join several (default: every customer's place)")
	flags.StringVar(&r.Distances, "distances", "", "a `FILE` of distances or travel times, as a long table or a matrix")
	flags.StringVar(&r.Attraction, "attraction", "", "a `FILE` of attractiveness, in place of distances and decay")
	flags.StringVar(&r.Unit, "unit", "", "the `NAME` of the unit of distance, for reports")

	flags.StringVar(&r.IDColumn, "id-column", "", "the `COLUMN` of ids, by its header or its number from 1")
	flags.StringVar(&r.NameColumn, "name-column", "", "the `COLUMN` of names")
	flags.StringVar(&r.XColumn, "x-column", "", "the `COLUMN` of x or longitude")
	flags.StringVar(&r.YColumn, "y-column", "", "the `COLUMN` of y or latitude")
	flags.StringVar(&r.DemandColumn, "demand-column", "", "the `COLUMN` of demand, or none")
	flags.StringVar(&r.SizeColumn, "size-column", "", "the `COLUMN` of site sizes, or none")
	flags.StringVar(&r.RoleColumn, "role-column", "", "the `COLUMN` of site roles, or none")
	flags.StringVar(&r.DistanceColumn, "distance-column", "", "the `COLUMN` of values in a long --distances or --attraction table")
	flags.StringVar(&r.CustomerColumn, "customer-column", "", "the `COLUMN` of customers' ids in a long table")
	flags.StringVar(&r.SiteColumn, "site-column", "", "the `COLUMN` of sites' ids in a long table")

	flags.StringVar(&r.Encoding, "encoding", "", "the `NAME` of the files' encoding, such as shift_jis")
	flags.StringVar(&r.Decimal, "decimal", "", "the decimal `MARK`, where a file leaves it open: point or comma")
	flags.StringVar(&r.Coordinates, "coordinates", "", "the `KIND` of coordinates, where a file leaves it open: degrees or plane")
	flags.StringVar(&r.Rows, "rows", "", "`WHAT` starts each row of --distances, where the ids leave it open: customers or sites")
	flags.StringVar(&r.Sheet, "sheet", "", "the `NAME` of the sheet, where FILE is a workbook")

	completeFlag(cmd, "decay", []string{"exp:0.1", "inverse", "power:2"})
	completeFlag(cmd, "decimal", []string{"point", "comma"})
	completeFlag(cmd, "coordinates", []string{"degrees", "plane"})
	completeFlag(cmd, "rows", []string{"customers", "sites"})
}

// load reads the market, and prints its notes and warnings on standard error.
func (f *marketFlags) load(cmd *cobra.Command, file string) (*input.Loaded, error) {
	loaded, err := f.loadQuietly(cmd, file)
	if err != nil {
		return nil, err
	}
	for _, note := range loaded.Report.Notes() {
		fmt.Fprintln(cmd.ErrOrStderr(), "note:", note)
	}
	for _, warning := range loaded.Report.Warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning)
	}
	return loaded, nil
}

// loadQuietly is load for a command that shows the warnings itself.
func (f *marketFlags) loadQuietly(cmd *cobra.Command, file string) (*input.Loaded, error) {
	memory.CollectNearLimit()
	loaded, err := input.Load(cmd.Context(), f.requestFor(cmd, file))
	return loaded, badInput(err)
}

// check reads the files, and builds no market.
func (f *marketFlags) check(cmd *cobra.Command, file string) (input.Report, error) {
	memory.CollectNearLimit()
	report, err := input.Check(cmd.Context(), f.requestFor(cmd, file))
	return report, badInput(err)
}

func (f *marketFlags) requestFor(cmd *cobra.Command, file string) input.Request {
	request := f.request
	request.File, request.Stdin = file, cmd.InOrStdin()
	if len(f.sites) > 0 {
		request.Sites, request.MoreSites = f.sites[0], input.ListOf(f.sites[1:]...)
	}
	return request
}
