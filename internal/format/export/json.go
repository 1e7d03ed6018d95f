package export

import (
	"cmp"
	"encoding/json"
	"io"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/plaintext"
)

type planJSON struct {
	summaryJSON
	*searchJSON
	Facilities []facilityJSON `json:"facilities"`
	Customers  []customerJSON `json:"customers,omitempty"`
}

type summaryJSON struct {
	Status        engine.Status `json:"status"`
	Objective     float64       `json:"objective"`
	ObjectiveKind string        `json:"objective_kind"`
	TotalDemand   float64       `json:"total_demand"`
	Unserved      float64       `json:"unserved_demand"`
	Leader        []string      `json:"leader"`
	Follower      []string      `json:"follower"`
	MarketJSON
	P int `json:"p"`
	R int `json:"r"`
	FiguresJSON
	Target  *Target      `json:"target,omitempty"`
	Reply   string       `json:"reply,omitempty"`
	OwnBest *OwnBestJSON `json:"own_best_reply,omitempty"`
}

// MarketJSON names a market and its model, for every command to embed.
type MarketJSON struct {
	Market       string  `json:"market"`
	Rule         string  `json:"rule"`
	Decay        string  `json:"decay"`
	SizeExponent float64 `json:"size_exponent"`
	Unit         string  `json:"unit"`
}

// NewMarketJSON describes the market.
func NewMarketJSON(m *market.Market) MarketJSON {
	return MarketJSON{plaintext.Line(m.Name), m.Choice.String(), Decay(m), cmp.Or(m.SizeExponent, 1), Unit(m)}
}

// searchJSON holds the columns of the paper's tables, and the options behind them.
type searchJSON struct {
	Bound        float64               `json:"bound"`
	Gap          float64               `json:"gap"`
	RootBound    float64               `json:"root_bound"`
	RootGap      float64               `json:"root_gap"`
	Method       engine.Method         `json:"method"`
	LP           engine.Backend        `json:"lp"`
	Textbook     bool                  `json:"textbook"`
	Open         []string              `json:"open"`
	Ban          []string              `json:"ban"`
	Nodes        int                   `json:"nodes"`
	Pivots       int                   `json:"pivots"`
	CutCount     int                   `json:"cut_count"`
	Cuts         map[engine.Method]int `json:"cuts"`
	CutsByOrigin originsJSON           `json:"cuts_by_origin"`
	CutSeconds   float64               `json:"cut_seconds"`
	Seconds      float64               `json:"seconds"`
}

type originsJSON struct {
	Pool  int `json:"pool"`
	Swap  int `json:"swap"`
	Exact int `json:"exact"`
	User  int `json:"user"`
}

type facilityJSON struct {
	ID       string  `json:"id"`
	Name     string  `json:"name"`
	Firm     string  `json:"firm"`
	Existing bool    `json:"existing"`
	Demand   float64 `json:"demand"`
	changeJSON
	Columns map[string]string `json:"columns,omitempty"`
}

// changeJSON is there where either firm has stores: the first two fields for an existing store, and the rest for a new one.
type changeJSON struct {
	Today        *float64 `json:"today,omitempty"`
	Change       *float64 `json:"change,omitempty"`
	FromRival    *float64 `json:"from_rival,omitempty"`
	FromOwn      *float64 `json:"from_own,omitempty"`
	FromUnserved *float64 `json:"from_unserved,omitempty"`
}

type customerJSON struct {
	ID            string  `json:"id"`
	Name          string  `json:"name"`
	Demand        float64 `json:"demand"`
	LeaderShare   float64 `json:"leader_share"`
	FollowerShare float64 `json:"follower_share"`
	LeaderSite    string  `json:"leader_site"`
	FollowerSite  string  `json:"follower_site"`

	LeaderShareToday *float64          `json:"leader_share_today,omitempty"`
	Columns          map[string]string `json:"columns,omitempty"`
}

// WriteJSON writes the object that --json prints.
func (p Plan) WriteJSON(w io.Writer) error {
	return Encode(w, planJSON{p.summary(), p.search, p.facilities(), nil})
}

func (p Plan) writeJSONWithCustomers(w io.Writer) error {
	return Encode(w, planJSON{p.summary(), p.search, p.facilities(), p.customers()})
}

// Encode writes a value as indented JSON.
func Encode[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

func (p Plan) summary() summaryJSON {
	return summaryJSON{
		Status: p.status, Objective: p.objective, ObjectiveKind: p.objectiveKind,
		TotalDemand: p.Market.TotalDemand(), Unserved: p.After.Unserved,
		Leader: siteIDs(p.Market, p.Leader), Follower: siteIDs(p.Market, p.Follower),
		MarketJSON: NewMarketJSON(p.Market), P: p.p, R: p.r, FiguresJSON: p.FiguresJSON(), Target: p.target,
		Reply: p.replyKind(), OwnBest: p.ownBest.JSON(p.Market),
	}
}

// fallbackFamily counts the cuts with fallback sites, whichever formulation they were lifted from.
const fallbackFamily engine.Method = "fallback"

func newSearchJSON(m *market.Market, options engine.Options, result engine.Result) *searchJSON {
	cuts, method := result.Work.Cuts, options.MethodFor(m)
	byFamily := map[engine.Method]int{}
	for _, family := range engine.Methods() {
		byFamily[family] = 0
	}
	byFamily[cmp.Or(cuts.Family, method)] = cuts.Total() - cuts.Fallback
	if m.Choice == market.Binary {
		byFamily[fallbackFamily] = cuts.Fallback
	}
	return &searchJSON{
		Bound: result.Bound, Gap: result.Gap(), RootBound: result.RootBound, RootGap: result.RootGap(),
		Method: method, LP: cmp.Or(options.LP, engine.Builtin), Textbook: options.Textbook,
		Open: siteIDs(m, options.Open), Ban: siteIDs(m, options.Ban),
		Nodes: result.Work.Nodes, Pivots: result.Work.Pivots,
		CutCount: cuts.Total(), Cuts: byFamily, CutsByOrigin: originsJSON{cuts.Pool, cuts.Swap, cuts.Exact, cuts.User},
		CutSeconds: cuts.Seconds, Seconds: result.Seconds,
	}
}

func siteIDs(m *market.Market, sites []int) []string {
	ids := m.SiteIDs(sites)
	for k, id := range ids {
		ids[k] = plaintext.Line(id)
	}
	return ids
}

func (p Plan) facility(store impact.Store) facilityJSON {
	f := facilityJSON{
		ID: p.siteID(store.Site), Name: plaintext.Line(p.Market.Sites[store.Site].Name),
		Firm: store.Firm.String(), Existing: store.Existing, Demand: store.Demand,
	}
	switch {
	case store.Existing:
		f.Today, f.Change = &store.Today, new(store.Change())
	case len(p.Old()) > 0:
		f.FromRival, f.FromOwn, f.FromUnserved = &store.FromRival, &store.FromOwn, &store.FromUnserved
	}
	return f
}

func (p Plan) customer(i int) customerJSON {
	place, split := p.Market.Customers[i], p.After.Customers[i]
	c := customerJSON{
		ID: plaintext.Line(place.ID), Name: plaintext.Line(place.Name), Demand: place.Demand,
		LeaderShare: split.LeaderShare, FollowerShare: split.FollowerShare,
		LeaderSite: p.siteID(split.LeaderSite), FollowerSite: p.siteID(split.FollowerSite),
	}
	if len(p.Old()) > 0 {
		c.LeaderShareToday = &p.Today.Customers[i].LeaderShare
	}
	return c
}

func (p Plan) facilities() []facilityJSON {
	facilities, columns := make([]facilityJSON, len(p.Stores)), p.ownColumns()
	header := columns.header(nil)
	for k, store := range p.Stores {
		facilities[k] = p.facility(store)
		facilities[k].Columns = columns.named(header, columns.sites, store.Site)
	}
	return facilities
}

func (p Plan) customers() []customerJSON {
	customers, columns := make([]customerJSON, len(p.Market.Customers)), p.ownColumns()
	header := columns.header(nil)
	for i := range customers {
		customers[i] = p.customer(i)
		customers[i].Columns = columns.named(header, columns.customers, i)
	}
	return customers
}
