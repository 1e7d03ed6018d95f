package input

// A flag that serves every table of places can be aimed at some of them by a
// prefix: --id-column stores.csv:storenum, or --id-column sites:storenum.

import (
	"maps"
	"path/filepath"
	"slices"

	"firstmover/internal/format/input/table"
)

// source is a file of places, and the word for what it holds.
type source struct{ holds, path string }

func (r Request) sources() []source {
	all := []source{{customersWord, r.File}}
	for _, path := range r.Sites.values() {
		all = append(all, source{sitesWord, path})
	}
	return all
}

// aimable lists the flags that take a prefix.
func (r *Request) aimable() map[string]*List {
	return map[string]*List{
		useID.flag: &r.IDColumn, useName.flag: &r.NameColumn, useX.flag: &r.XColumn, useY.flag: &r.YColumn,
		useDemand.flag: &r.DemandColumn, useSize.flag: &r.SizeColumn, useRole.flag: &r.RoleColumn,
	}
}

// targets gives the files that a prefix names: by what they hold, by their path, or else by their name.
func (r Request) targets(prefix string) []source {
	for _, fits := range []func(source) bool{
		func(s source) bool { return s.holds == prefix },
		func(s source) bool { return filepath.Clean(s.path) == filepath.Clean(prefix) },
		func(s source) bool { return filepath.Base(s.path) == prefix },
	} {
		if found := slices.DeleteFunc(r.sources(), func(s source) bool { return !fits(s) }); len(found) > 0 {
			return found
		}
	}
	return nil
}

// splitAim takes off a prefix that names a file. Any other colon belongs to the value.
func (r Request) splitAim(text string) (prefix, value string) {
	for at, c := range text {
		if c == ':' && r.targets(text[:at]) != nil {
			return text[:at], text[at+1:]
		}
	}
	return "", text
}

// valuesFor parts a flag's values into those aimed at a file and those for every file.
func (r Request) valuesFor(s source, flag List) (aimed, general []string) {
	for _, text := range flag.values() {
		switch prefix, value := r.splitAim(text); {
		case prefix == "":
			general = append(general, value)
		case slices.Contains(r.targets(prefix), s):
			aimed = append(aimed, value)
		}
	}
	return slices.Compact(aimed), slices.Compact(general)
}

// aimedAt leaves each flag the one value that holds for a file.
func (f columnFlags) aimedAt(s source) columnFlags {
	own := columnFlags{Request: f.Request, used: f.used, aimed: map[string]bool{}}
	for flag, list := range own.aimable() {
		aimed, general := f.valuesFor(s, *list)
		own.aimed[flag] = aimed != nil
		*list = ListOf(general...)
		if aimed != nil {
			*list = ListOf(aimed...)
		}
	}
	return own
}

// checkAims refuses two values of one flag for one file.
func (r Request) checkAims() error {
	lists := r.aimable()
	for _, flag := range slices.Sorted(maps.Keys(lists)) {
		for _, s := range r.sources() {
			aimed, general := r.valuesFor(s, *lists[flag])
			if len(aimed) > 1 {
				general = aimed
			}
			if len(general) > 1 {
				return flagError("%s takes one value for a file, and already has %s; give it once, or aim each at its file, as in %s %s:%s",
					flag, table.Quote(general[0]), flag, filepath.Base(s.path), general[1])
			}
		}
	}
	return nil
}
