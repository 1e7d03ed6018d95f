package sample

import (
	"bytes"
	"encoding/csv"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"testing"

	"firstmover/engine/market"
)

func TestEverySampleIsAMarketThatSuitsItsBudgets(t *testing.T) {
	for _, s := range All() {
		m, err := market.New(t.Context(), s.Spec())
		if err != nil {
			t.Fatalf("%s: %v", s.Name, err)
		}
		if s.P < 1 || s.P > len(m.Candidates(market.Leader)) || s.R < 1 || s.R > len(m.Candidates(market.Follower)) {
			t.Errorf("%s cannot hold p = %d and r = %d", s.Name, s.P, s.R)
		}
		names := map[string]bool{"": true}
		for _, site := range m.Sites {
			if names[site.Name] {
				t.Errorf("%s: site %s has the empty or repeated name %q", s.Name, site.ID, site.Name)
			}
			names[site.Name] = true
		}
	}
}

// The reader of the embedded tables reports no error, so this test must.
func TestEveryEmbeddedCellIsReadAsWritten(t *testing.T) {
	paths, _ := fs.Glob(files, "markets/*")
	for _, path := range paths {
		name, isSites := strings.CutSuffix(strings.TrimSuffix(strings.TrimPrefix(path, "markets/"), ".csv"), "-sites")
		if _, err := Find(name); err != nil {
			t.Errorf("%s belongs to no sample", path)
		}
		text, _ := files.ReadFile(path)
		records, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		for _, record := range records[1:] {
			for _, cell := range record[2:5] {
				if _, err := strconv.ParseFloat(cell, 64); err != nil {
					t.Errorf("%s: %v", path, err)
				}
			}
			if isSites && row(record).site().Role.String() != record[5] {
				t.Errorf("%s: %q is not a role", path, record[5])
			}
		}
	}
}

func TestHarbourCityHasExistingStoresOfSeveralSizes(t *testing.T) {
	s, _ := Find("harbour-city")
	sites := s.Spec().Sites
	for _, firm := range []market.Firm{market.Leader, market.Follower} {
		if !slices.ContainsFunc(sites, func(site market.Site) bool { return site.Role.OwnedBy(firm) && site.Size > 1 }) {
			t.Errorf("the %s has no large store", firm)
		}
	}
}

func TestFindListsTheNames(t *testing.T) {
	if s, err := Find("River-Towns"); err != nil || s != All()[0] || s.Name != Default {
		t.Errorf("got %v, %v for the default", s, err)
	}
	if _, err := Find("atlantis"); err == nil || !strings.Contains(err.Error(), "hotelling") {
		t.Errorf("got %v for an unknown name", err)
	}
}
