package cli

import (
	"context"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/internal/format/export"
	"firstmover/internal/format/input"
)

// planFiles is the --out flag, which may be repeated, and the flags that add to its files.
type planFiles struct {
	paths          []string
	columns, lines bool
}

func (p *planFiles) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&p.paths, "out", nil, "write the plan to `FILE`: .html for a report, .csv, .geojson, .json or .svg; repeat it for several")
	flags.BoolVar(&p.columns, "keep-columns", false, "carry the input's own columns into a .csv, .geojson or .json")
	flags.BoolVar(&p.lines, "lines", false, "join each customer to its stores in a .geojson or .svg")
}

func (p *planFiles) check(inputs []string) error {
	for _, path := range named(p.paths) {
		if err := export.Check(path, inputs...); err != nil {
			return err
		}
	}
	switch {
	case p.columns && !p.writesAny(".csv", ".geojson", ".json"):
		return errors.New("--keep-columns has no file to add to; give --out a .csv, .geojson or .json")
	case p.lines && !p.writesAny(".geojson", ".svg"):
		return errors.New("--lines has no map to draw on; give --out a .geojson or .svg")
	}
	return checkOutputs(inputs, p.paths...)
}

func (p *planFiles) writesAny(extensions ...string) bool {
	return slices.ContainsFunc(p.paths, func(path string) bool { return slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) })
}

func (p *planFiles) save(cmd *cobra.Command, loaded *input.Loaded, plan export.Plan) error {
	extras := export.Extras{Loaded: loaded, Columns: p.columns, Lines: p.lines, Command: typedCommand(cmd.Context())}
	return writeEach(p.paths, plan.With(extras).Save)
}

// argumentsKey finds the command's arguments in its context, as cobra keeps them to itself.
type argumentsKey struct{}

var plainWord = regexp.MustCompile(`^[\pL\pN_./:,=%+@-]+$`)

// typedCommand is the command line, quoted for a POSIX shell.
func typedCommand(ctx context.Context) string {
	args, _ := ctx.Value(argumentsKey{}).([]string)
	words := []string{"firstmover"}
	for _, arg := range args {
		if !plainWord.MatchString(arg) {
			arg = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
		words = append(words, arg)
	}
	return strings.Join(words, " ")
}
