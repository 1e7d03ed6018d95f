package input

// A flag that serves every table of places can be aimed at some of them by a
// prefix: --id-column stores.csv:storenum, or --id-column sites:storenum.

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"firstmover/internal/format/input/table"
)

// source is a file of places, and the word for what it holds.
type source struct{ holds, path string }

// sources is some of a request's files, the customers' first.
type sources []source

func (r Request) placeFiles() sources {
	all := sources{{customersWord, r.File}}
	for k, list := range []List{r.Sites, r.Own, r.Rival} {
		for _, path := range list.values() {
			all = append(all, source{[]string{sitesWord, ownWord, rivalWord}[k], path})
		}
	}
	return all
}

// files adds the layers of --within.
func (r Request) files() sources {
	all := r.placeFiles()
	for _, text := range r.Within.values() {
		if _, area := r.placeFiles().splitAim(text); !looksLikeBox(area) {
			all = append(all, source{withinWord, area})
		}
	}
	return all
}

const whereFlag, withinFlag, crsFlag = "--where", "--within", "--crs"

// aimable lists the flags that take a prefix, and one value for each file. --where takes any number.
func (r *Request) aimable() map[string]*List {
	return map[string]*List{
		useID.flag: &r.IDColumn, useName.flag: &r.NameColumn, useX.flag: &r.XColumn, useY.flag: &r.YColumn,
		useDemand.flag: &r.DemandColumn, useSize.flag: &r.SizeColumn, useRole.flag: &r.RoleColumn,
		withinFlag: &r.Within, crsFlag: &r.CRS,
	}
}

// targets gives the files that a prefix names: by what they hold, by their path, or else by their name.
func (all sources) targets(prefix string) []source {
	for _, fits := range []func(source) bool{
		func(s source) bool { return s.holds == prefix },
		func(s source) bool { return filepath.Clean(s.path) == filepath.Clean(prefix) },
		func(s source) bool { return filepath.Base(s.path) == prefix },
		func(s source) bool { return strings.HasPrefix(filepath.Base(s.path), prefix+"#") },
	} {
		if found := slices.DeleteFunc(slices.Clone(all), func(s source) bool { return !fits(s) }); len(found) > 0 {
			return found
		}
	}
	return nil
}

// splitAim takes off a prefix that names a file. Any other colon belongs to the value.
func (all sources) splitAim(text string) (prefix, value string) {
	for at, c := range text {
		if c == ':' && all.targets(text[:at]) != nil {
			return text[:at], text[at+1:]
		}
	}
	return "", text
}

// valuesFor parts a flag's values into those aimed at a file and those for every file.
func (all sources) valuesFor(s source, flag List) (aimed, general []string) {
	for _, text := range flag.values() {
		switch prefix, value := all.splitAim(text); {
		case prefix == "":
			general = append(general, value)
		case slices.Contains(all.targets(prefix), s):
			aimed = append(aimed, value)
		}
	}
	return slices.Compact(aimed), slices.Compact(general)
}

// aimedAt leaves each flag the one value that holds for a file.
func (f columnFlags) aimedAt(s source) columnFlags {
	own := columnFlags{Request: f.Request, source: s, all: f.files(), used: f.used, aimed: map[string]bool{}}
	for flag, list := range own.aimable() {
		aimed, general := own.all.valuesFor(s, *list)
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
		for _, s := range r.files() {
			aimed, general := r.files().valuesFor(s, *lists[flag])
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
