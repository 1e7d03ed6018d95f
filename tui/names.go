package tui

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"firstmover/engine/market"
)

// place is the id and the name of a site or a customer.
type place struct{ id, name string }

func (p place) label() string { return market.Site{ID: p.id, Name: p.name}.Label() }

func sitePlaces(m *market.Market) []place {
	places := make([]place, len(m.Sites))
	for j, site := range m.Sites {
		places[j] = place{site.ID, site.Name}
	}
	return places
}

// How well a place matches what was typed, from the best.
const (
	sameID = iota
	sameWord
	sameStart
	samePart
	noMatch
)

func (p place) match(typed string) int {
	id, name := strings.ToLower(p.id), strings.ToLower(p.name)
	lower := strings.ToLower(typed)
	switch {
	case p.id == typed:
		return sameID
	case typed != "" && (id == lower || name == lower):
		return sameWord
	case strings.HasPrefix(id, lower) || strings.HasPrefix(name, lower):
		return sameStart
	case strings.Contains(name, lower):
		return samePart
	}
	return noMatch
}

// matches lists the places that match, by how well.
func matches(places []place, typed string) (ranked [noMatch][]int) {
	for k, p := range places {
		if rank := p.match(typed); rank != noMatch {
			ranked[rank] = append(ranked[rank], k)
		}
	}
	return ranked
}

// findPlace is the one place that the text names: by its id, its name, or enough of either.
func findPlace(places []place, kind, typed string) (int, error) {
	for _, found := range matches(places, typed) {
		if len(found) == 1 {
			return found[0], nil
		} else if len(found) > 1 {
			return 0, fmt.Errorf("%q could be any of %d %ss; type more of it, or choose from the list", typed, len(found), kind)
		}
	}
	return 0, fmt.Errorf("no %s is called %q; type the start of a name or an id, and choose from the list", kind, typed)
}

// completePlaces offers each matching place by its name, or by its id where the name would not find it again.
func completePlaces(places []place, before, typed string) []completion {
	ranked := matches(places, typed)
	found := slices.Concat(ranked[:]...)
	uses := map[string]int{}
	for _, p := range places {
		uses[strings.ToLower(p.id)]++
		uses[strings.ToLower(p.name)]++
	}
	var offers []completion
	for _, k := range found[:min(len(found), mostCompletions)] {
		p := places[k]
		offer := completion{text: before + p.id, shown: p.label()}
		if p.name != "" {
			offer.note = p.id
		}
		if p.name != "" && uses[strings.ToLower(p.name)] == 1 && !strings.Contains(p.name, ",") {
			offer.text = before + p.name
		}
		offers = append(offers, offer)
	}
	return offers
}

// sitesQuestion asks for a list of sites with commas, and completes the last of them.
func sitesQuestion(m *market.Market, title, hint string, use func(sites []int) error) question {
	places := sitePlaces(m)
	complete := func(typed string) []completion {
		last := strings.TrimLeft(typed[strings.LastIndex(typed, ",")+1:], " ")
		return completePlaces(places, strings.TrimSuffix(typed, last), last)
	}
	return question{title: title, hint: hint, complete: complete, answer: func(text string) error {
		sites, err := parseSites(places, text)
		if err != nil {
			return err
		}
		return use(sites)
	}}
}

// parseSites reads a list of sites with commas, each by its id, its name, or enough of either.
func parseSites(places []place, text string) ([]int, error) {
	var sites []int
	for word := range strings.SplitSeq(text, ",") {
		if strings.TrimSpace(word) == "" {
			continue
		}
		site, err := findPlace(places, "site", strings.TrimSpace(word))
		if err != nil {
			return nil, err
		}
		if slices.Contains(sites, site) {
			return nil, fmt.Errorf("%s is named twice; name each site once", places[site].label())
		}
		sites = append(sites, site)
	}
	if len(sites) == 0 {
		return nil, errors.New("no site is named; type a name or an id")
	}
	return sites, nil
}
