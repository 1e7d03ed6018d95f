package impact

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/internal/base/plaintext"
)

// Table is rows of rounded text under a header. Its first Words columns hold words, and the rest numbers.
type Table struct {
	Header []string
	Rows   [][]string
	Words  int
}

func (i Impact) newTable(first string, numbers ...string) Table {
	words := []string{first, "site", ""}
	if slices.ContainsFunc(i.Stores, func(s Store) bool { return i.Market.Sites[s.Site].Name != "" }) {
		words[2] = "name"
	}
	return Table{Header: append(words, numbers...), Words: len(words)}
}

func (i Impact) row(s Store, numbers ...string) []string {
	site := i.Market.Sites[s.Site]
	return append([]string{s.Firm.String(), plaintext.Line(site.ID), plaintext.Line(site.Name)}, numbers...)
}

// NewTable has a row for each new store. Where there are stores today, it says whose demand each takes.
func (i Impact) NewTable() Table {
	scale, table := ScaleOf(i.Market), i.newTable("firm", "demand", "share")
	if HasStores(i.Market) {
		table = i.newTable("opened by", "demand", "share", "from rival", "from own firm")
		if slices.ContainsFunc(i.New(), func(s Store) bool { return s.FromUnserved > 0 }) {
			table.Header = append(table.Header, "newly served")
		}
	}
	for _, s := range i.New() {
		row := i.row(s, scale.Amount(s.Demand), scale.Share(s.Demand), scale.Amount(s.FromRival), scale.Amount(s.FromOwn), scale.Amount(s.FromUnserved))
		table.Rows = append(table.Rows, row[:len(table.Header)])
	}
	return table
}

// OldTable has at most so many rows for each firm's existing stores: those that change most, and then the sum of the rest.
func (i Impact) OldTable(rowsPerFirm int) Table {
	scale, table := ScaleOf(i.Market), i.newTable("owned by", "today", "after", "change")
	numbers := func(s Store) []string {
		return []string{scale.Amount(s.Today), scale.Amount(s.Demand), scale.Change(s.Change())}
	}
	for _, firm := range []market.Firm{market.Leader, market.Follower} {
		stores := slices.DeleteFunc(slices.Clone(i.Old()), func(s Store) bool { return s.Firm != firm })
		slices.SortStableFunc(stores, func(a, b Store) int { return cmp.Compare(math.Abs(b.Change()), math.Abs(a.Change())) })
		shown := len(stores)
		if shown > rowsPerFirm {
			shown = rowsPerFirm - 1
		}
		for _, s := range stores[:shown] {
			table.Rows = append(table.Rows, i.row(s, numbers(s)...))
		}
		if rest := stores[shown:]; len(rest) > 0 {
			table.Rows = append(table.Rows, append([]string{firm.String(), phrase.Counted(len(rest), "other"), ""}, numbers(sum(rest, firm))...))
		}
	}
	return table
}

// Notes are sentences on what the tables may leave a reader wondering about.
func (i Impact) Notes() []string {
	var notes []string
	scale := ScaleOf(i.Market)
	if opened := sum(i.New(), market.Leader); opened.FromOwn > 0 {
		notes = append(notes, fmt.Sprintf("Of the %s that the leader's new stores take, %s (%.0f%%) comes from its own old ones.",
			scale.Amount(opened.Demand), scale.Amount(opened.FromOwn), 100*opened.FromOwn/opened.Demand))
	}
	if unserved := i.After.Unserved; unserved > 0 {
		notes = append(notes, fmt.Sprintf("Neither firm reaches %s of the demand (%s).", scale.Amount(unserved), scale.Share(unserved)))
	}
	if shared := i.SharedSites(); len(shared) > 0 {
		notes = append(notes, fmt.Sprintf("Both firms open %s: two like stores stand side by side, and %s. "+
			"If a site has room for one store, give it the role leader-only or follower-only.", List(i.Market, shared), sideBySide[i.Market.Choice]))
	}
	return notes
}

var sideBySide = map[market.Choice]string{
	market.PartiallyBinary: "a customer who has no better store of either firm splits evenly between them",
	market.Binary:          "as ties go to the leader, the follower's takes nothing",
	market.Huff:            "each takes the same demand",
}

// List names every one of the sites, as in "Mill, site 7 and Quay" or "sites 7 and 9".
func List(m *market.Market, sites []int) string {
	if len(sites) == 0 {
		return ""
	}
	var names, ids []string
	for _, j := range sites {
		names = append(names, name(m, j))
		if site := m.Sites[j]; site.Name == "" && name(m, j) != site.ID {
			ids = append(ids, site.ID)
		}
	}
	last := len(sites) - 1
	if last == 0 {
		return plaintext.Line(names[0])
	}
	if len(ids) == len(names) {
		names, ids[0] = ids, "sites "+ids[0]
	}
	return plaintext.Line(strings.Join(names[:last], ", ") + " and " + names[last])
}

// name is the site's name, with its id where another site has that name too, as a chain's stores do.
func name(m *market.Market, j int) string {
	site := m.Sites[j]
	if site.Name != "" && slices.ContainsFunc(m.Sites, func(other market.Site) bool { return other.Name == site.Name && other.ID != site.ID }) {
		return site.Name + " (" + site.ID + ")"
	}
	return phrase.SiteName(m, j)
}
