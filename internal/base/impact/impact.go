// Package impact sets a plan beside the market as it is today: what each new
// store takes and from whom, and what each old one loses. It is not public.
package impact

import (
	"slices"

	"firstmover/engine/market"
)

// Impact is the market before the leader's move, after it, and after the follower's reply.
type Impact struct {
	Market                    *market.Market
	Leader, Follower          []int // the sites that each opens
	Today, BeforeReply, After market.Outcome
	// Stores has the leader's new stores, the follower's, and then the old ones of each.
	Stores []Store
}

// Store is a facility with its demand after the reply.
type Store struct {
	market.Capture
	Today float64 // the demand of an existing store today

	// A new store's demand, by who has it today. The three add up to Demand.
	FromRival, FromOwn, FromUnserved float64
}

// Change is what an existing store gains between today and the reply.
func (s Store) Change() float64 { return s.Demand - s.Today }

// HasStores reports whether either firm has a store today. Otherwise there is nothing to compare a plan with.
func HasStores(m *market.Market) bool {
	return len(m.Existing(market.Leader))+len(m.Existing(market.Follower)) > 0
}

// Of plays the plan and the reply.
func Of(m *market.Market, leader, follower []int) Impact {
	i := Impact{
		Market: m, Leader: leader, Follower: follower,
		Today: m.Play(nil, nil), BeforeReply: m.Play(leader, nil), After: m.Play(leader, follower),
	}
	reach := [...][]float64{market.Leader: m.Reach(market.Leader, leader), market.Follower: m.Reach(market.Follower, follower)}
	var old []Store
	for _, capture := range i.After.Facilities {
		if capture.Existing {
			// Both outcomes list the existing facilities in one order.
			old = append(old, Store{Capture: capture, Today: i.Today.Facilities[len(old)].Demand})
		} else {
			i.Stores = append(i.Stores, i.trace(capture, reach[capture.Firm]))
		}
	}
	i.Stores = append(i.Stores, old...)
	return i
}

// trace finds who has a new store's demand today. Under the Huff rule it draws on every store
// in proportion. Under the others it takes the place of its own firm's best, whose part it takes first.
func (i Impact) trace(capture market.Capture, reach []float64) Store {
	store := Store{Capture: capture}
	for c, demand := range i.Market.Demand() {
		share := ShareAt(i.Market, capture, c, i.After.Customers[c], reach[c])
		today := i.Today.Customers[c]
		if today.LeaderShare+today.FollowerShare == 0 {
			store.FromUnserved += demand * share
			continue
		}
		_, ownToday := Side(today, capture.Firm)
		fromOwn := min(share, ownToday)
		if i.Market.Choice == market.Huff {
			fromOwn = share * ownToday
		}
		store.FromOwn += demand * fromOwn
		store.FromRival += demand * (share - fromOwn)
	}
	return store
}

// Side is the firm's likeliest store for a customer, or -1, and the share of all its stores.
func Side(split market.Split, firm market.Firm) (site int, share float64) {
	if firm == market.Leader {
		return split.LeaderSite, split.LeaderShare
	}
	return split.FollowerSite, split.FollowerShare
}

// ShareAt is the part of a customer's demand that goes to one store. Reach is that of the store's firm.
func ShareAt(m *market.Market, store market.Capture, customer int, split market.Split, reach float64) float64 {
	likeliest, share := Side(split, store.Firm)
	switch {
	case share == 0:
		return 0
	case m.Choice == market.Huff:
		return share * m.Levels(store.Site)[customer] / reach
	case likeliest == store.Site:
		return share
	}
	return 0
}

// New lists the stores that the firms open.
func (i Impact) New() []Store { return i.Stores[:len(i.Leader)+len(i.Follower)] }

// Old lists the stores that the firms have today.
func (i Impact) Old() []Store { return i.Stores[len(i.Leader)+len(i.Follower):] }

// SharedSites lists the sites that both firms open.
func (i Impact) SharedSites() []int {
	return slices.DeleteFunc(slices.Clone(i.Leader), func(j int) bool { return !slices.Contains(i.Follower, j) })
}

// sum adds up the stores of a firm.
func sum(stores []Store, firm market.Firm) (total Store) {
	for _, s := range stores {
		if s.Firm == firm {
			total.Demand += s.Demand
			total.Today += s.Today
			total.FromRival += s.FromRival
			total.FromOwn += s.FromOwn
			total.FromUnserved += s.FromUnserved
		}
	}
	return total
}
