package planfile

import (
	"cmp"
	"fmt"
	"slices"

	"firstmover/engine/market"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/export"
)

// quotedLength keeps a name from a file to a part of one line.
const quotedLength = 40

// Find looks up one of the plan's lists of ids in a market, and gives each site once.
func (p Plan) Find(m *market.Market, ids []string) ([]int, error) {
	var sites []int
	for _, id := range ids {
		found, err := m.FindSites([]string{id})
		if err != nil {
			return nil, fmt.Errorf("this market has no site %q; first open the plan's own market, %s",
				plaintext.Excerpt(id, quotedLength), plaintext.Excerpt(cmp.Or(p.Market, "which it does not name"), quotedLength))
		}
		sites = append(sites, found...)
	}
	return slices.Compact(slices.Sorted(slices.Values(sites))), nil
}

// Difference says how the market differs from the one that the plan was made for, or is empty. It reads the whole market.
func (p Plan) Difference(m *market.Market) string {
	switch {
	case p.Decay != "" && p.Decay != export.Decay(m):
		return fmt.Sprintf("It was made under the decay %s, and is now valued under %s.", plaintext.Excerpt(p.Decay, quotedLength), export.Decay(m))
	case p.Fingerprint != "" && p.Fingerprint != m.Fingerprint():
		return fmt.Sprintf("It was made for a market with other numbers (%s), and is now valued in this one.", plaintext.Excerpt(p.Market, quotedLength))
	}
	return ""
}
