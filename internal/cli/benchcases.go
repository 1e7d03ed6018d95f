package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"

	"github.com/spf13/cobra"

	"firstmover/engine/market"
	"firstmover/internal/format/bench"
)

// findCases returns the cases that pass the filters, and the path of each one's file. The folder's
// own list must be whole. Of the known cases, those whose files are absent are left out with a warning.
func (r *benchRequest) findCases(cmd *cobra.Command, dir string) ([]bench.Case, map[string]string, error) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, nil, fmt.Errorf("%s is not a folder; give one with the instances, such as a clone of %s", dir, bench.AuthorsRepository)
	}
	cases, ownList, err := r.listedCases(dir)
	if err != nil {
		return nil, nil, err
	}
	if cases, err = r.choose(cases); err != nil {
		return nil, nil, err
	}
	paths, err := bench.Locate(dir, bench.Files(cases))
	if err != nil {
		return nil, nil, err
	}
	isAbsent := func(c bench.Case) bool { return paths[c.File] == "" }
	first := slices.IndexFunc(cases, isAbsent)
	if first < 0 {
		return cases, paths, nil
	}
	absent, name := cases[first].File, path.Base(cases[first].File)
	found := slices.DeleteFunc(slices.Clone(cases), isAbsent)
	switch {
	case ownList:
		return nil, nil, fmt.Errorf("%s lists %s, and no file under %s has that name; correct the list, or leave the file out with --file", bench.CasesFile, absent, dir)
	case len(found) == 0:
		return nil, nil, fmt.Errorf("%s has no %s for the %s rule, and no instance such as %s is under it; get them from %s", dir, bench.CasesFile, r.rule.choice, name, bench.Home(r.rule.choice))
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "warning: %d of %d cases are left out, as their instances, such as %s, are not under %s\n", len(cases)-len(found), len(cases), name, printable(dir))
	return found, paths, nil
}

// listedCases is the folder's own list, unless it has none that could hold the rule asked for.
func (r *benchRequest) listedCases(dir string) (cases []bench.Case, ownList bool, err error) {
	cases, err = bench.ReadCases(dir)
	if errors.Is(err, fs.ErrNotExist) || r.rule.choice != market.PartiallyBinary && !bench.NamesRules(dir) {
		return bench.KnownUnder(r.rule.choice), false, nil
	}
	return cases, true, err
}

func (r *benchRequest) choose(cases []bench.Case) ([]bench.Case, error) {
	if r.rule.set {
		r.filter.Rules = []string{r.rule.String()}
	}
	chosen := r.filter.Select(cases)
	switch {
	case len(cases) == 0:
		return nil, fmt.Errorf("%s lists no case; add lines of file,decay,m,n,p,r,optimum", bench.CasesFile)
	case len(chosen) == 0:
		c := cases[0]
		return nil, fmt.Errorf("no case passes the filters; the first of the %d would pass --file %s --size %s --rule %s -p %d -r %d", len(cases), c.File, c.Size(), c.Rule, c.P, c.R)
	}
	return chosen, nil
}
