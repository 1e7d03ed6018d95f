package phrase

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"firstmover/engine"
	"firstmover/engine/market"
)

// namedSites is how many sites a sentence names before it counts the rest.
const namedSites = 3

// wordyID is the length from which an id reads as a name, and needs all of a narrow column.
const wordyID = 6

// SiteName is the site's name, or else its id. A short id, or one that could be read as an amount, gets "site" before it.
func SiteName(m *market.Market, site int) string {
	if name := m.Sites[site].Name; name != "" {
		return name
	}
	id := m.Sites[site].ID
	if first, _ := utf8.DecodeRuneInString(id); unicode.IsLetter(first) && utf8.RuneCountInString(id) >= wordyID {
		return id
	}
	return "site " + id
}

// SiteNames lists the first sites by their labels, and counts the rest if there are several.
func SiteNames(m *market.Market, sites []int, limit int) string {
	if len(sites) == limit+1 {
		limit++
	}
	names := make([]string, min(len(sites), limit))
	for k := range names {
		names[k] = m.Sites[sites[k]].Label()
	}
	if rest := len(sites) - len(names); rest > 0 {
		return fmt.Sprintf("%s and %s more", strings.Join(names, ", "), Count(rest))
	}
	return strings.Join(names, ", ")
}

// SiteSet names a few of the sites, in braces.
func SiteSet(m *market.Market, sites []int) string {
	return "{" + cmp.Or(SiteNames(m, sites, namedSites), "no new site") + "}"
}

// RuleName names a choice rule where nothing else says what it is.
func RuleName(rule market.Choice) string {
	return map[market.Choice]string{market.PartiallyBinary: "partially binary", market.Binary: "binary rule", market.Huff: "Huff rule"}[rule]
}

// RoleName completes "the site is …".
func RoleName(role market.Role) string {
	return map[market.Role]string{
		market.Candidate: "open to both firms", market.Closed: "closed to both firms",
		market.LeaderOnly: "for the leader only", market.FollowerOnly: "for the follower only",
		market.LeaderOwned: "the leader's already", market.FollowerOwned: "the follower's already",
	}[role]
}

// ReplyName is "best" for the reply that leaves a plan least, if the plan reaches every customer.
// Otherwise that reply may not be the one that earns the follower most, and is "most damaging".
func ReplyName(m *market.Market, leader []int) string {
	if slices.Contains(m.Reach(market.Leader, leader), 0) {
		return "most damaging"
	}
	return "best"
}

// OwnBestReply is a sentence to follow one on the most damaging reply, or is empty for nil.
func OwnBestReply(m *market.Market, leader []int, own *engine.Reply) string {
	if own == nil {
		return ""
	}
	return fmt.Sprintf(" The follower's own best reply is %s, which earns it %s and leaves the leader %s.",
		SiteSet(m, own.Follower), AmountIn(m, m.Play(leader, own.Follower).Follower), AmountIn(m, own.Objective))
}

// FallbackSites lists the fallback sites of a cut, in the order of its reply.
func FallbackSites(cut *engine.Cut) (sites []int) {
	for k, site := range cut.Fallbacks {
		if k < len(cut.Reply) && site != cut.Reply[k] {
			sites = append(sites, site)
		}
	}
	return sites
}
