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
}

// keys lists the ids first, then every other column that tells the places apart.
func (p *places) keys() []key {
	own := key{title: "row numbers", labels: make([]string, len(p.list))}
	for k, q := range p.list {
		own.labels[k] = q.id
	}
	s := p.sheet
	if s == nil {
		own.title = ""
		return []key{own}
	}
	var labelled, numeric []key
	for _, column := range s.all() {
		if column == p.columns.id || p.columns.holdsData(column) || !s.identifies(column) {
			continue
		}
		other := key{s.title(column), s.cells(column)}
		for k, cell := range other.labels {
			other.labels[k] = clean(cell)
		}
		if s.headings[column].text == "" || !s.isNumeric(column) || column == p.columns.name {
			labelled = append(labelled, other)
		} else {
			numeric = append(numeric, other)
		}
	}
	if p.columns.id == absent {
		return slices.Concat(labelled, []key{own}, numeric)
	}
	own.title = s.title(p.columns.id)
	return slices.Concat([]key{own}, labelled, numeric)
}

func (p *places) rowNumbers() []key {
	labels := make([]string, len(p.list))
	for k := range labels {
		labels[k] = strconv.Itoa(k + 1)
	}
	return []key{{"the order of the rows", labels}}
}

// loose undoes what spreadsheets do to ids: they drop leading zeros, add or drop a ".0", and change case.
func loose(id string) string {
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
			set[loose(label)] = true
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
		if b := bindKey(k, a); b.found > best.found {
			best = b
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
