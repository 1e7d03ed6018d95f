package views

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
	"firstmover/internal/format/export"
)

// Sheet is what the inspector says of one thing.
type Sheet struct {
	Title string
	Facts []Fact
}

// Fact is a labelled line of a Sheet. A fact with no label continues the one before.
type Fact struct {
	Label string
	Value Line
}

// Add adds a fact.
func (s *Sheet) Add(label string, value ...Span) { s.Facts = append(s.Facts, Fact{label, value}) }

// Lines lays the facts out for a canvas, each value wrapped beside its label.
func (s Sheet) Lines(c Canvas) (lines []Line) {
	indent := 0
	for _, fact := range s.Facts {
		indent = max(indent, len(fact.Label)+2)
	}
	for _, fact := range s.Facts {
		lines = append(lines, c.Hanging(c.Theme.Dim.Of(fmt.Sprintf("%-*s", indent, fact.Label)), fact.Value)...)
	}
	return lines
}

// Panel draws as much of the sheet as fits in a frame, and says if there is more.
func (s Sheet) Panel(c Canvas, focused bool, more string) {
	inside := c.Panel(s.Title, focused).Inset(1, 0)
	lines := s.Lines(inside)
	for y, line := range lines {
		inside.Text(0, y, line...)
	}
	if len(lines) > inside.H {
		c.Row(c.H - 1).Note(c.Theme.Dim.Of(more))
	}
}

// Inspector describes the things of a solve, as they stand at one moment.
type Inspector struct {
	Theme   *Theme
	Market  *market.Market
	History *history.History
	Now     history.Moment
	OwnBest *engine.Reply // the follower's own best reply to the result, where that is not the most damaging one
	Impact  *export.Plan  // the result beside today, where either firm has stores
}

// Event describes what the moment's event is about: a cut, a plan, the result, or else its node.
func (in Inspector) Event() Sheet {
	now := in.Now
	switch node := in.History.Tree.Node(now.Node); {
	case now.Cut != nil:
		return in.cut(now.Cut)
	case now.Plan != nil:
		return in.plan("Plan", *now.Plan)
	case now.Result != nil:
		return in.result(now.Result)
	case node != nil:
		return in.Node(node)
	}
	return MarketSheet(in.Theme, in.Market)
}

// MarketSheet gives a market's size.
func MarketSheet(t *Theme, m *market.Market) Sheet {
	sheet := Sheet{Title: "Market"}
	sheet.Add("customers", t.Text.Of(phrase.Count(len(m.Customers))))
	sheet.Add("sites", t.Text.Of(phrase.Count(len(m.Sites))))
	sheet.Add("demand", t.Text.Of(phrase.Amount(m.TotalDemand())))
	sheet.Add("rule", t.Text.Of(m.Choice.String()))
	if m.Attraction == nil {
		sheet.Add("decay", t.Text.Of(m.Decay.String()))
	}
	return sheet
}

func (in Inspector) names(sites []int) string {
	return cmp.Or(phrase.SiteNames(in.Market, sites, listedSites), "none")
}

func (in Inspector) cut(cut *engine.Cut) Sheet {
	t, sheet := in.Theme, Sheet{Title: strings.ToUpper(string(cut.Family)) + " cut"}
	lpObjective, cutValue := phrase.Apart(cut.Promised, cut.Held)
	sheet.Add("reply", t.Follower.Of(in.names(cut.Reply)), t.Dim.Of(" ("+phrase.Origins[cut.Origin]+")"))
	in.addFallbacks(&sheet, cut)
	sheet.Add("violation", t.Text.Of(phrase.Amount(cut.Promised-cut.Held)), t.Dim.Of(fmt.Sprintf(": promised %s, held to %s", lpObjective, cutValue)))
	sheet.Add("cut", t.Text.Of("η ≤ "+phrase.Amount(cut.Constant)+" + Σ coefficient × x"))
	in.addValues(&sheet, "largest", t.Follower, cut.Largest, phrase.Amount)
	return sheet
}

func (in Inspector) addFallbacks(sheet *Sheet, cut *engine.Cut) {
	t, label := in.Theme, "fallback"
	for k, site := range cut.Reply {
		if k < len(cut.Fallbacks) && cut.Fallbacks[k] != site {
			sheet.Add(label, t.Follower.Of(phrase.SiteName(in.Market, cut.Fallbacks[k])), t.Dim.Of(", if the leader has "+phrase.SiteName(in.Market, site)))
			label = ""
		}
	}
}

// addValues gives each of the largest values a row with a bar.
func (in Inspector) addValues(sheet *Sheet, label string, style Style, values []engine.SiteValue, write func(float64) string) {
	const barWidth = 6
	values = slices.SortedStableFunc(slices.Values(values), func(a, b engine.SiteValue) int { return cmp.Compare(b.Value, a.Value) })
	for _, v := range values[:min(len(values), listedSites)] {
		filled := clamp(int(0.5+barWidth*phrase.Share(v.Value, values[0].Value)), 0, barWidth)
		bar := strings.Repeat("━", filled) + strings.Repeat(" ", barWidth-filled)
		sheet.Add(label, style.Of(bar), in.Theme.Text.Of(fmt.Sprintf(" %*s %s", len(write(values[0].Value)), write(v.Value), phrase.SiteName(in.Market, v.Site))))
		label = ""
	}
	if rest := len(values) - listedSites; rest > 0 {
		sheet.Add("", in.Theme.Dim.Of("and "+phrase.Count(rest)+" more"))
	}
}

func (in Inspector) plan(title string, plan engine.Plan) Sheet {
	t, sheet := in.Theme, Sheet{Title: title}
	sheet.Add("keeps", t.Best.Strong().Of(phrase.Precise(plan.Value)), t.Dim.Of(", "+phrase.PercentOf(plan.Value, in.Market.TotalDemand())+" of the demand"))
	var opened [2][]engine.SiteValue
	var oldCount [2]int
	var oldDemand [2]float64
	for _, facility := range in.Market.Play(plan.Leader, plan.Follower).Facilities {
		if firm := facility.Firm; facility.Existing {
			oldCount[firm]++
			oldDemand[firm] += facility.Demand
		} else {
			opened[firm] = append(opened[firm], engine.SiteValue{Site: facility.Site, Value: facility.Demand})
		}
	}
	firms := []market.Firm{market.Leader, market.Follower}
	for _, firm := range firms {
		in.addValues(&sheet, firm.String(), t.OfFirm(firm), opened[firm], phrase.Amount)
	}
	for _, firm := range firms {
		if oldCount[firm] > 0 {
			sheet.Add("existing", t.OfFirm(firm).Of(phrase.Amount(oldDemand[firm])), t.Text.Of(fmt.Sprintf(" at the %s's %s", firm, phrase.Counted(oldCount[firm], "store"))))
		}
	}
	return sheet
}

// beside is the leader's share in the states of the market other than the result.
func (in Inspector) beside() Fact {
	figures := in.Impact.Figures()
	var parts []string
	for _, figure := range figures[:len(figures)-1] {
		parts = append(parts, figure.Bound+phrase.PercentOf(figure.Demand, in.Market.TotalDemand())+" "+strings.TrimPrefix(figure.Name, "the plan, "))
	}
	return Fact{"beside", Line{in.Theme.Text.Of(strings.Join(parts, ", "))}}
}

func (in Inspector) result(r *engine.Result) Sheet {
	t, sheet := in.Theme, in.plan("Result: "+phrase.Ending(r.Status), engine.Plan{Leader: r.Leader, Follower: r.Follower, Value: r.Objective})
	if !r.Exact {
		sheet.Facts[0].Label = "at least"
	}
	if in.Impact != nil {
		sheet.Facts = slices.Insert(sheet.Facts, 1, in.beside())
	}
	if in.OwnBest != nil {
		sheet.Add("reply", t.Text.Of("That is the most damaging one."+phrase.OwnBestReply(in.Market, r.Leader, in.OwnBest)))
	}
	sheet.Add("bound", t.Bound.Of(phrase.Precise(r.Bound)), t.Dim.Of(", root gap "+phrase.Percent(r.RootGap())+" where the search for cuts stopped"))
	sheet.Add("work", t.Text.Of(phrase.Counted(r.Work.Nodes, "node")+", "+phrase.Counted(r.Work.Cuts.Total(), "cut")+", "+phrase.Seconds(r.Seconds)))
	return sheet
}

// Node describes a node: where it stands, its bound and fate, its LP solution and its cuts.
func (in Inspector) Node(n *history.Node) Sheet {
	t, sheet := in.Theme, Sheet{Title: fmt.Sprintf("Node %d, depth %d", n.ID, n.Depth)}
	sheet.Add("holds", t.Text.Of(in.branches(n)))
	last := in.History.At(min(in.Now.Seq, n.Latest))
	switch fate := n.FateAt(in.Now.Seq); {
	case fate == history.Waiting:
		sheet.Add("fate", t.Text.Of("It waits for its turn."))
		return sheet
	case last.Node != n.ID:
		sheet.Add("bound", t.Bound.Of(phrase.Precise(n.Bound)))
		sheet.Add("fate", t.Text.Of(cmp.Or(phrase.Reasons[n.Reason], string(fate))), t.Dim.Of("; its events are too old to be kept"))
		return sheet
	case fate == history.Split:
		sheet.Add("fate", t.Text.Of(fmt.Sprintf("split %s, into nodes %d and %d", phrase.BallName(in.Market, n.Branch), n.Branch.With, n.Branch.Without)))
	case fate == history.Closed:
		sheet.Add("fate", t.Text.Of(phrase.Tell(in.Market, last.Event).Sentence))
	}
	sheet.Add("bound", t.Bound.Of(phrase.Precise(last.NodeBound)), t.Dim.Of(", with "+phrase.Counted(last.LiveSites, "site")+" in play"))
	if last.Branch != nil && len(last.Branch.Ball) > 1 {
		sheet.Add("ball", t.Ball.Of(in.names(last.Branch.Ball)))
	}
	in.addValues(&sheet, "LP point", t.LP, last.LP, func(x float64) string { return fmt.Sprintf("%.2f", x) })
	in.addCuts(&sheet, n)
	return sheet
}

// branches names the node's latest branches, from its own upward.
func (in Inspector) branches(n *history.Node) string {
	const named = 2
	sides := []string{Side(in.Market, n)}
	for above := n.Parent; above != nil && above.Parent != nil && len(sides) < named; above = above.Parent {
		sides = append(sides, Side(in.Market, above))
	}
	if n.Depth > named {
		sides = append(sides, fmt.Sprintf("and %d more", n.Depth-named))
	}
	return strings.Join(sides, "; ")
}

func (in Inspector) addCuts(sheet *Sheet, n *history.Node) {
	const listed = 5
	cuts := slices.DeleteFunc(in.History.EventsOf(n, in.Now.Seq), func(e *engine.Event) bool { return e.Cut == nil })
	sheet.Add("cuts", in.Theme.Text.Of(phrase.Count(len(cuts))+" added here"))
	for _, e := range cuts[max(0, len(cuts)-listed):] {
		sheet.Add("", in.Theme.Follower.Of(phrase.SiteSet(in.Market, e.Cut.Reply)), in.Theme.Dim.Of(" held it to "+phrase.Amount(e.Cut.Held)))
	}
}
