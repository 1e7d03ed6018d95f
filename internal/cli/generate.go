package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/engine/market"
	"firstmover/internal/base/safefile"
	"firstmover/sample"
)

// The formats that generate writes.
const (
	formatCSV = "csv"
	formatGuo = "guo" // the benchmark layout of Guo, Wang, Chen and Dai
)

type generateRequest struct {
	recipe   sample.Recipe
	format   string
	out      []string
	sitesOut string
}

func generateCommand() *cobra.Command {
	request := generateRequest{recipe: sample.Recipe{Layout: sample.Uniform}}
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Write a random market",
		Long: `Write a random market. The same flags always give the same market.
On the default square, --decay exp:0.1 gives a market like the published ones.`,
		Example: `  firstmover generate -m 300 --layout clustered --seed 7 --out towns.csv
  firstmover generate --customers 2000 --sites 500 --out large.txt`,
		Args:              needs(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, _ []string) error { return request.run(cmd.OutOrStdout()) },
	}
	request.register(cmd)
	return cmd
}

func (r *generateRequest) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVarP(&r.recipe.Customers, "customers", "m", 100, "the number `N` of customers")
	flags.IntVarP(&r.recipe.Sites, "sites", "n", 0, "the number `N` of separate sites (default: every customer's place)")
	addChoice(cmd, &r.recipe.Layout, "layout", "how places are scattered", []sample.Layout{sample.Uniform, sample.Clustered})
	flags.Float64Var(&r.recipe.Side, "side", sample.DefaultSide, "the `LENGTH` of the square's side")
	flags.Float64Var(&r.recipe.Spread, "spread", sample.DefaultSpread, "demand runs from 1 to 10^`K`")
	flags.Uint64Var(&r.recipe.Seed, "seed", 1, "the `N` that picks the market")
	addChoice(cmd, &r.format, "format", "a table, or the benchmark layout (default: guo if one file must hold separate sites)", []string{formatCSV, formatGuo})
	flags.StringArrayVar(&r.out, "out", nil, "write to `FILE` (default: standard output)")
	flags.StringVar(&r.sitesOut, "sites-out", "", "write the sites to `FILE` as a table of their own")
}

func (r *generateRequest) run(stdout io.Writer) error {
	if err := r.check(); err != nil {
		return badInput(err)
	}
	spec, err := sample.Generate(r.recipe)
	if err != nil {
		return badInput(err)
	}
	if r.sitesOut != "" {
		if err := writeText(stdout, []string{r.sitesOut}, sitesTable(spec)); err != nil {
			return err
		}
	}
	if r.format == formatGuo {
		return writeText(stdout, r.out, guoLayout(spec))
	}
	return writeText(stdout, r.out, customersTable(spec))
}

func (r *generateRequest) check() error {
	sitesShareFile := r.recipe.Sites > 0 && r.sitesOut == ""
	if sitesShareFile {
		r.format = cmp.Or(r.format, formatGuo)
	}
	switch {
	case r.recipe.Side == 0: // a Recipe would take this and the next for the default
		return errors.New("the square has no size; use a --side above 0")
	case r.recipe.Spread == 0:
		return errors.New("use a --spread above 0; one of 0.1 gives every customer a demand of 1")
	case r.format == formatCSV && sitesShareFile:
		return errors.New("a table holds only the customers; add --sites-out FILE for the sites, or use --format guo")
	case r.format == formatGuo && r.sitesOut != "":
		return errors.New("the guo layout holds the sites too; leave out --sites-out, or use --format csv")
	}
	return checkOutputs(nil, append([]string{r.sitesOut}, r.out...)...)
}

func writeText(stdout io.Writer, paths []string, text string) error {
	write := func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
	if len(named(paths)) == 0 {
		return write(stdout)
	}
	return writeEach(paths, func(path string) error { return safefile.Write(path, write) })
}

func customersTable(spec market.Spec) string {
	var text strings.Builder
	text.WriteString("id,x,y,demand\n")
	for _, c := range spec.Customers {
		fmt.Fprintf(&text, "%s,%s,%s,%s\n", c.ID, exactText(c.X), exactText(c.Y), exactText(c.Demand))
	}
	return text.String()
}

func sitesTable(spec market.Spec) string {
	var text strings.Builder
	text.WriteString("id,x,y\n")
	for _, s := range spec.Sites {
		fmt.Fprintf(&text, "%s,%s,%s\n", s.ID, exactText(s.X), exactText(s.Y))
	}
	return text.String()
}

func guoLayout(spec market.Spec) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%d,%d, # demand points, # candidate sites\n", len(spec.Customers), len(spec.Sites))
	for _, c := range spec.Customers {
		fmt.Fprintf(&text, "%s,%s,%s\n", exactText(c.X), exactText(c.Y), exactText(c.Demand))
	}
	for _, s := range spec.Sites {
		fmt.Fprintf(&text, "%s,%s\n", exactText(s.X), exactText(s.Y))
	}
	return text.String()
}
