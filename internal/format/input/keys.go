package input

import (
	"slices"
	"strconv"
	"strings"
)

// key is one way in which a table of pairs might name some places.
type key struct {
	title  string
	labels []string // by place
	vague  bool     // nothing but its values says that it names places
}

// keys lists the ways to name the places, the surest first.
func (p *places) keys() []key {
	own := key{labels: make([]string, len(p.list))}
	for k, q := range p.list {
		own.labels[k] = q.id
	}
	switch {
	case p.tables != nil:
		return append([]key{own}, p.sharedKeys()...)
	case p.sheet == nil:
		return []key{own}
	}
	others := p.columnKeys()
	if p.columns.id != absent {
		own.title = p.idTitle()
		return append([]key{own}, others...)
	}
	own.title, own.vague = rowNumbersTitle, true
	sure := slices.IndexFunc(others, func(k key) bool { return k.vague })
	if sure < 0 {
		sure = len(others)
	}
	return slices.Insert(others, sure, own)
}

const rowNumbersTitle = "row numbers"

// columnKeys lists every column but the id that tells the places apart. A rank does so too, but names nothing.
func (p *places) columnKeys() []key {
	s := p.sheet
	if s == nil {
		return nil
	}
	var sure, vague []key
	for column, h := range s.headings {
		if column == p.columns.id || p.columns.holdsData(column) || h.isRank() || !s.identifies(column) {
			continue
		}
		other := key{title: s.title(column), labels: s.cells(column)}
		for k, cell := range other.labels {
			other.labels[k] = clean(cell)
		}
		other.vague = h.text != "" && s.isNumeric(column) && column != p.columns.name && !h.mentions(indexWords)
		if other.vague {
			vague = append(vague, other)
		} else {
			sure = append(sure, other)
		}
	}
	return append(sure, vague...)
}

func (p *places) rowNumbers() []key {
	labels := make([]string, len(p.list))
	for k := range labels {
		labels[k] = strconv.Itoa(k + 1)
	}
	return []key{{title: "the order of the rows", labels: labels}}
}

// loose undoes what spreadsheets do to ids: they drop leading zeros, add or drop a ".0", and change case.
// It also drops the apostrophe by which our own tables keep an id from starting a formula.
func loose(id string) string {
	id = strings.ReplaceAll(strings.TrimPrefix(id, "'"), ";'", ";")
	whole, fraction, _ := strings.Cut(id, ".")
	if whole == "" || strings.Trim(whole+fraction, "0123456789") != "" {
		return strings.ToLower(id)
	}
	return "#" + strings.TrimLeft(whole, "0") + "." + strings.TrimRight(fraction, "0")
}

// idSet holds every label by which some place might be named.
type idSet map[string]bool

func newIDSet(keys []key) idSet {
	set := idSet{}
	for _, k := range keys {
		for _, label := range k.labels {
			set[loose(clean(label))] = true
		}
	}
	return set
}

func (s idSet) has(cell string) bool { return s[loose(clean(cell))] }

func (s idSet) count(cells []string) int {
	count := 0
	for _, cell := range cells {
		if s.has(cell) {
			count++
		}
	}
	return count
}

// binding ties places to the labels of an axis.
type binding struct {
	key     key
	at      []int // by place, the label's index or absent
	found   int
	loosely bool
	rival   string // another key, as sure, that names as many places but not the same ones
}

func (b binding) coverage() float64 { return float64(b.found) / float64(len(b.at)) }

func (b binding) describe(a *axis) string {
	if b.key.title == "" {
		return a.title
	}
	return a.title + " (matched to " + b.key.title + ")"
}

// bind finds the key that names the most places. Real ids that name most of
// them are kept, so that a wrong id is reported and not papered over.
func bind(p *places, keys []key, a *axis) binding {
	best := bindKey(keys[0], a)
	if hasIDs := p.sheet == nil || p.columns.id != absent; hasIDs && best.coverage() > 0.5 {
		return best
	}
	for _, k := range keys[1:] {
		switch b := bindKey(k, a); {
		case b.found > best.found:
			best = b
		case b.found == best.found && k.vague == best.key.vague && !slices.Equal(b.at, best.at):
			best.rival = k.title
		}
	}
	return best
}

func bindKey(k key, a *axis) binding {
	exact := bindBy(k, a, func(id string) string { return id })
	if exact.found == len(k.labels) {
		return exact
	}
	if relaxed := bindBy(k, a, loose); relaxed.found > exact.found {
		relaxed.loosely = true
		return relaxed
	}
	return exact
}

// bindBy finds nothing where the spelling makes two labels of one side the same.
func bindBy(k key, a *axis, spell func(string) string) binding {
	b := binding{key: k, at: make([]int, len(k.labels))}
	labels, own := positions(a.labels, spell), positions(k.labels, spell)
	for place, label := range k.labels {
		b.at[place] = absent
		if index, listed := labels[spell(label)]; listed && len(labels) == len(a.labels) && len(own) == len(k.labels) {
			b.at[place] = index
			b.found++
		}
	}
	return b
}

func positions(labels []string, spell func(string) string) map[string]int {
	position := make(map[string]int, len(labels))
	for k, label := range labels {
		position[spell(label)] = k
	}
	return position
}
