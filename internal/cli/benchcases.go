package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"

	"github.com/spf13/cobra"

	"firstmover/internal/format/bench"
)

// findCases returns the cases that pass the filters, and the path of each one's file. The folder's
// own list must be whole. Of the paper's cases, those whose files are absent are left out with a warning.
func (r *benchRequest) findCases(cmd *cobra.Command, dir string) ([]bench.Case, map[string]string, error) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, nil, fmt.Errorf("%s is not a folder; give one with the instances, such as a clone of %s", dir, bench.AuthorsRepository)
	}
	cases, err := bench.ReadCases(dir)
	ownList := !errors.Is(err, fs.ErrNotExist)
	if !ownList {
		cases = bench.Known()
	} else if err != nil {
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
		return nil, nil, fmt.Errorf("%s has no %s, and no instance such as %s is under it; the paper's are at %s", dir, bench.CasesFile, name, bench.AuthorsRepository)
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "warning: %d of %d cases are left out, as their instances, such as %s, are not under %s\n", len(cases)-len(found), len(cases), name, printable(dir))
	return found, paths, nil
}

func (r *benchRequest) choose(cases []bench.Case) ([]bench.Case, error) {
	chosen := r.filter.Select(cases)
	switch {
	case len(cases) == 0:
		return nil, fmt.Errorf("%s lists no case; add lines of file,decay,m,n,p,r,optimum", bench.CasesFile)
	case len(chosen) == 0:
		c := cases[0]
		return nil, fmt.Errorf("no case passes the filters; the first of the %d would pass --file %s --size %s -p %d -r %d", len(cases), c.File, c.Size(), c.P, c.R)
	}
	return chosen, nil
}
