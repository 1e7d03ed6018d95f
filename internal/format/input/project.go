package input

import (
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"firstmover/internal/format/input/table"
	"firstmover/internal/format/project"
)

// measuringFlags say where distances come from. Another source, typed beside a project, replaces the project's own with its settings.
var measuringFlags = struct{ sources, settings []string }{
	[]string{"distances", "attraction", "roads"},
	[]string{"distance-column", "customer-column", "site-column", "rows", "unit", "travel", "cost"},
}

// expandProject replaces a project file by what it holds. A flag of the request wins over the project's.
func (r Request) expandProject() (Request, error) {
	saved, err := project.Open(r.File)
	if err != nil {
		return r, asError(r.File, err)
	}
	stored := Request{File: saved.Market}
	if err := stored.set(saved.Flags); err != nil {
		return r, asError(r.File, err)
	}
	folder := filepath.Dir(r.File)
	if resolved, err := filepath.EvalSymlinks(folder); err == nil {
		folder = resolved
	}
	stored = stored.From(folder)
	if project.Is(stored.File) || stored.countStdin() > 0 {
		return r, &Error{Where: r.File, Message: "it names another project or standard input; name the market's own files"}
	}
	flags, typed := stored.given(), r.given()
	if slices.ContainsFunc(measuringFlags.sources, func(name string) bool { return typed[name] != nil && flags[name] == nil }) {
		for _, name := range slices.Concat(measuringFlags.sources, measuringFlags.settings) {
			delete(flags, name)
		}
	}
	maps.Copy(flags, typed)
	merged := Request{File: stored.File, Stdin: r.Stdin}
	err = merged.set(flags)
	return merged, err
}

// From counts each of the request's relative paths from a folder.
func (r Request) From(folder string) Request {
	return r.withPaths(func(path string) string {
		path = expandHome(filepath.FromSlash(path))
		if filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(folder, path)
	})
}

// set is the reverse of given.
func (r *Request) set(given map[string][]string) error {
	flags := r.flagSet()
	for _, name := range slices.Sorted(maps.Keys(given)) {
		flag := flags.Lookup(name)
		if flag == nil {
			return fmt.Errorf("%s is not a flag of a market; use one that 'firstmover check --help' lists, without its dashes", table.Quote(name))
		}
		if _, isList := flag.Value.(*List); !isList && len(given[name]) > 1 {
			return fmt.Errorf("%s takes one value; give it once", table.Quote(name))
		}
		for _, value := range given[name] {
			if flag.Value.Set(value) != nil { // only a switch can refuse
				return fmt.Errorf("%s is %s; use true or false", table.Quote(name), table.Quote(value))
			}
		}
	}
	return nil
}

// WriteProject writes the request as the project file at this path, from whose folder its own paths then count.
func WriteProject(w io.Writer, request Request, path string) error {
	if project.Is(request.File) {
		var err error
		if request, err = request.expandProject(); err != nil {
			return err
		}
	}
	if request.countStdin() > 0 {
		return flagError("a project cannot hold standard input; give each file by name")
	}
	folder := realFolder(filepath.Dir(path))
	request = request.withPaths(func(file string) string {
		if filepath.IsAbs(file) {
			return file
		}
		whole := filepath.Join(realFolder(filepath.Dir(file)), filepath.Base(file))
		relative, err := filepath.Rel(folder, whole)
		if err != nil { // on another drive
			return whole
		}
		return filepath.ToSlash(relative)
	})
	return project.Project{Market: request.File, Flags: request.given()}.Write(w)
}

// realFolder is absolute and free of links, through which .. would lead elsewhere.
func realFolder(folder string) string {
	if whole, err := filepath.Abs(folder); err == nil {
		folder = whole
	}
	if resolved, err := filepath.EvalSymlinks(folder); err == nil {
		return resolved
	}
	return folder
}

// withPaths rewrites the path of each file, and each prefix that aims a flag by a path.
func (r Request) withPaths(rewrite func(string) string) Request {
	move := func(path string) string {
		if path == "" || path == "-" || strings.HasPrefix(path, samplePrefix) {
			return path
		}
		return rewrite(path)
	}
	moved := r
	for _, path := range []*string{&moved.File, &moved.Distances, &moved.Attraction, &moved.Roads} {
		*path = move(*path)
	}
	for _, list := range []*List{&moved.Sites, &moved.Own, &moved.Rival} {
		*list = list.mapped(move)
	}
	files, aimable := r.files(), moved.aimable()
	aimable[whereFlag] = &moved.Where
	for flag, list := range aimable {
		*list = list.mapped(func(text string) string {
			prefix, value := files.splitAim(text)
			if flag == withinFlag && !looksLikeBox(value) {
				value = move(value)
			}
			switch {
			case prefix == "":
				return value
			case filepath.Clean(files.targets(prefix)[0].path) == filepath.Clean(prefix):
				prefix = move(prefix)
			}
			return prefix + ":" + value
		})
	}
	return moved
}

func (l List) mapped(change func(string) string) List {
	values := l.values()
	for k, value := range values {
		values[k] = change(value)
	}
	return ListOf(values...)
}
