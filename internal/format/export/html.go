package export

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/phrase"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/report"
)

// reportRowsPerFirm is the most rows that a firm's existing stores take before the full list is unfolded.
const reportRowsPerFirm = 8

func (p Plan) writeHTML(w io.Writer) error {
	scale := impact.ScaleOf(p.Market)
	page := report.Page{
		Market:  plaintext.Line(p.Market.Name),
		Answer:  [3]string{p.whatToOpen(), p.whatItKeeps(), p.howSure()},
		Figures: p.reportFigures(), Gain: p.Gain(), Map: p.reportMap(),
		NewStores: p.numbered(p.NewTable()), OldStores: p.OldTable(reportRowsPerFirm), Notes: p.Notes(),
		Assumptions: p.assumptions(), Command: plaintext.Line(p.extras.Command),
	}
	if len(p.Old()) > 0 {
		page.TodayShare, page.AfterShare = scale.Share(p.Today.Leader), scale.Share(p.After.Leader)
	}
	if len(page.OldStores.Rows) < len(p.Old()) {
		page.AllOldStores = p.OldTable(len(p.Old()))
	}
	if p.ownBest != nil {
		page.Notes = append(page.Notes, plaintext.Line(p.ownBestNote()))
	}
	if p.extras.Loaded != nil {
		page.Warnings = p.extras.Loaded.Report.Warnings
	}
	return page.Write(w)
}

// numbered gives each new store the number that it has on the map.
func (p Plan) numbered(table impact.Table) impact.Table {
	table.Header = slices.Insert(table.Header, 1, "no.")
	table.Words++
	for k, row := range table.Rows {
		table.Rows[k] = slices.Insert(row, 1, p.numberOnMap(k))
	}
	return table
}

func (p Plan) lacksPlan() bool { return len(p.Leader) < p.p }

func (p Plan) whatToOpen() string {
	switch sites := impact.List(p.Market, p.Leader); {
	case p.lacksPlan():
		return "The search stopped before it had a plan."
	case p.p == 0:
		return "The leader opens no new site."
	case p.search == nil:
		return "The plan opens " + sites + "."
	case p.target != nil && !p.target.Reached:
		return "The target is missed, even with " + sites + " open."
	default:
		return "Open " + sites + "."
	}
}

func (p Plan) whatItKeeps() string {
	scale := impact.ScaleOf(p.Market)
	text := "If the follower stands still"
	if len(p.Follower) > 0 {
		text = "If the follower answers with " + impact.List(p.Market, p.Follower)
	}
	bound := map[string]string{lowerBound: boundWords[lowerBound]}[p.objectiveKind] // against the reply named, an upper bound is exact
	text += fmt.Sprintf(", the leader keeps %s%s of the demand", bound, scale.Share(p.objective))
	if len(p.Old()) > 0 {
		text += ", against " + scale.Share(p.Today.Leader) + " today"
	}
	if idle := p.doingNothing; idle != nil && p.p > 0 && p.r > 0 {
		text += " and " + boundWords[kindOf(*idle)] + scale.Share(idle.Objective) + " by doing nothing"
	}
	return text + "."
}

// howSure says what is proven, and no more.
func (p Plan) howSure() string {
	const given = "Under the assumptions below, "
	isProven := p.status == engine.Optimal
	switch {
	case p.target != nil && isProven:
		return given + strings.ToLower(p.TargetAnswer()[:1]) + p.TargetAnswer()[1:]
	case p.search != nil && !isProven:
		return fmt.Sprintf("The search stopped early, so a better plan may exist, but under the assumptions below no plan of %s keeps more than %s.",
			phrase.Counted(p.p, "site"), impact.ScaleOf(p.Market).Share(p.search.Bound))
	case p.search != nil && p.p > 0:
		return given + "it is proven that no other plan of " + phrase.Counted(p.p, "site") + " is sure to keep more."
	case !isProven:
		return "This reply is not proven the most damaging, so another may leave the leader less."
	case p.r == 0:
		return "These figures follow from the assumptions below, and say nothing of whether another plan would keep more."
	}
	return given + "it is proven that no other reply leaves the leader less, though another plan may keep more."
}

// reportFigures has the two firms' shares where there is no today to compare with.
func (p Plan) reportFigures() (cards []report.Figure) {
	scale, figures := impact.ScaleOf(p.Market), p.Figures()
	answer := len(figures) - 1
	if len(figures) == 0 {
		figures, answer = []Figure{{"the leader", p.objective, boundWords[p.objectiveKind]}, {Name: "the follower", Demand: p.After.Follower}}, 0
	}
	for k, figure := range figures {
		cards = append(cards, report.Figure{
			Name: figure.Name, Share: figure.Bound + scale.Share(figure.Demand), Percent: 100 * p.part(figure.Demand),
			Amount: scale.Amount(figure.Demand) + " of " + scale.Whole(), IsAnswer: k == answer,
		})
	}
	return cards
}

var ruleWords = map[market.Choice]string{
	market.PartiallyBinary: "Partially binary: a customer splits its demand between each firm's most attractive store, in proportion to their attraction.",
	market.Binary:          "Binary: a customer goes wholly to the most attractive store, and a tie goes to the leader.",
	market.Huff:            "Huff: a customer splits its demand over all stores, in proportion to their attraction.",
}

func (p Plan) assumptions() (facts []report.Fact) {
	m := p.Market
	add := func(name, format string, values ...any) {
		facts = append(facts, report.Fact{Name: name, Text: plaintext.Line(fmt.Sprintf(format, values...))})
	}
	add("Choice", "%s", ruleWords[m.Choice])
	add("Attraction", "%s", attractionWords(m))
	if m.Attraction == nil {
		add("Distance", "%s, in %s.", distanceWords(m), Unit(m))
	}
	add("Demand", "%s in all, from %s. It does not grow when stores open.", impact.ScaleOf(m).Whole(), phrase.Counted(len(m.Customers), "customer"))
	firm := func(firm market.Firm, budget int) string {
		return fmt.Sprintf("Has %s, and opens %d of %s.", phrase.Counted(len(m.Existing(firm)), "store"), budget, phrase.Counted(len(m.Candidates(firm)), "candidate site"))
	}
	add("Leader", "%s Costs play no part.", firm(market.Leader, p.p))
	add("Follower", "%s It sees the plan, and chooses the sites that leave the leader least.", firm(market.Follower, p.r))
	if p.search != nil && len(p.search.Open) > 0 {
		add("Pinned", "Only plans with these sites count: %s.", strings.Join(p.search.Open, ", "))
	}
	if p.search != nil && len(p.search.Ban) > 0 {
		add("Banned", "Only plans without these sites count: %s.", strings.Join(p.search.Ban, ", "))
	}
	if p.extras.Loaded != nil {
		if choices := p.extras.Loaded.Report.Choices(); len(choices) > 0 {
			facts = append(facts, report.Fact{Name: "Input", Text: strings.Join(choices, "\n")})
		}
	}
	return facts
}

func attractionWords(m *market.Market) string {
	text := "As given in a table."
	switch {
	case m.Attraction != nil:
	case !DecayMatters(m):
		return "The nearer a store, the more attractive it is."
	case m.Decay.Law == market.Exponential:
		text = fmt.Sprintf("It halves with every %s %s of distance (decay %s).", threeDigits(math.Ln2/m.Decay.Rate), Unit(m), m.Decay)
	default:
		text = fmt.Sprintf("It falls as 1/(distance + 1) to the power %s (decay %s).", Number(m.Decay.Rate), m.Decay)
	}
	if SizesDiffer(m.Sites) {
		return text + " It is multiplied by the store's size to the power " + Number(cmp.Or(m.SizeExponent, 1)) + "."
	}
	return text + " All stores are of one size."
}

func threeDigits(x float64) string { return phrase.WithDigits(x, 3) }

func distanceWords(m *market.Market) string {
	switch {
	case m.Distances != nil:
		return "From a table or a road network"
	case m.Geometry == market.Globe:
		return "As the crow flies"
	}
	return "In straight lines"
}
