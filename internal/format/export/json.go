package export

import (
	"cmp"
	"encoding/json"
	"io"

	"firstmover/engine"
	"firstmover/engine/market"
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
	Market        string        `json:"market"`
	P             int           `json:"p"`
	R             int           `json:"r"`
	Decay         string        `json:"decay"`
	Unit          string        `json:"unit"`
	Reply         string        `json:"reply,omitempty"`
	OwnBest       *OwnBestJSON  `json:"own_best_reply,omitempty"`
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
}

type customerJSON struct {
	ID            string  `json:"id"`
	Name          string  `json:"name"`
	Demand        float64 `json:"demand"`
	LeaderShare   float64 `json:"leader_share"`
	FollowerShare float64 `json:"follower_share"`
	LeaderSite    string  `json:"leader_site"`
	FollowerSite  string  `json:"follower_site"`
}

// WriteJSON writes the object that --json prints.
func (p Plan) WriteJSON(w io.Writer) error {
	return encode(w, planJSON{p.summary(), p.search, p.facilities(), nil})
}

func (p Plan) writeJSONWithCustomers(w io.Writer) error {
	return encode(w, planJSON{p.summary(), p.search, p.facilities(), p.customers()})
}

func encode(w io.Writer, plan planJSON) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(plan)
}

func (p Plan) summary() summaryJSON {
	return summaryJSON{
		Status: p.status, Objective: p.objective, ObjectiveKind: p.objectiveKind,
		TotalDemand: p.market.TotalDemand(), Unserved: p.outcome.Unserved,
		Leader: siteIDs(p.market, p.leader), Follower: siteIDs(p.market, p.follower),
		Market: plaintext.Line(p.market.Name), P: p.p, R: p.r, Decay: Decay(p.market), Unit: Unit(p.market),
		Reply: p.replyKind(), OwnBest: p.ownBest.JSON(p.market),
	}
}

func newSearchJSON(m *market.Market, options engine.Options, result engine.Result) *searchJSON {
	cuts, method := result.Work.Cuts, cmp.Or(options.Method, engine.EF)
	byFamily := map[engine.Method]int{}
	for _, family := range engine.Methods() {
		byFamily[family] = 0
	}
	byFamily[cmp.Or(cuts.Family, method)] = cuts.Total()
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

// facilities is in the order of outcome.Facilities.
func (p Plan) facilities() []facilityJSON {
	facilities := make([]facilityJSON, len(p.outcome.Facilities))
	for k, capture := range p.outcome.Facilities {
		facilities[k] = facilityJSON{
			ID: p.siteID(capture.Site), Name: plaintext.Line(p.market.Sites[capture.Site].Name),
			Firm: capture.Firm.String(), Existing: capture.Existing, Demand: capture.Demand,
		}
	}
	return facilities
}

// customers is in the market's order.
func (p Plan) customers() []customerJSON {
	customers := make([]customerJSON, len(p.market.Customers))
	for i, split := range p.outcome.Customers {
		customer := p.market.Customers[i]
		customers[i] = customerJSON{
			ID: plaintext.Line(customer.ID), Name: plaintext.Line(customer.Name), Demand: customer.Demand,
			LeaderShare: split.LeaderShare, FollowerShare: split.FollowerShare,
			LeaderSite: p.siteID(split.LeaderSite), FollowerSite: p.siteID(split.FollowerSite),
		}
	}
	return customers
}
