package phrase

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
)

// IntegralityTolerance is how near to 0 or 1 an LP value must be to read as integral.
const IntegralityTolerance = 1e-6

// Story is an event in words.
type Story struct {
	Summary  string // a few words, for a log
	Sentence string // what happened and why, with its numbers
}

// Tell puts an event into words.
func Tell(m *market.Market, e engine.Event) Story {
	if tell, known := tellers[e.Kind]; known {
		return tell(m, &e)
	}
	return Story{Summary: string(e.Kind)}
}

// Introductions say to a newcomer what the first event of a kind is about.
var Introductions = map[engine.Kind]string{
	engine.Improved: "A plan is a choice of the leader's sites, marked L; F is the follower's reply. The solver keeps the best plan so far, and tries to prove that none is better.",
	engine.CutAdded: "The LP is an easier problem, which may open sites in part and knows few replies, so it promises too much. A cut teaches it one more reply.",
	engine.Branched: "No real plan opens a site in part. A split divides the plans between two nodes, which both rule this out. The solve ends when no node can beat the best plan.",
}

var tellers = map[engine.Kind]func(*market.Market, *engine.Event) Story{
	engine.Started:    tellStart,
	engine.NodeOpened: tellOpening,
	engine.Bounded:    tellBound,
	engine.Relaxed:    tellRelaxation,
	engine.CutAdded:   tellCut,
	engine.Replied:    tellReply,
	engine.Improved:   tellIncumbent,
	engine.Dropped:    tellFixing,
	engine.Fractional: tellFraction,
	engine.Branched:   tellBranch,
	engine.NodeClosed: tellClosing,
	engine.Finished:   tellFinish,
}

func tellStart(m *market.Market, e *engine.Event) Story {
	return Story{"the solve starts", fmt.Sprintf(
		"The solve starts. Of the demand of %s, no plan can keep more than %s. It ends when that bound meets the best plan.",
		Amount(m.TotalDemand()), Amount(e.Bound))}
}

func tellOpening(_ *market.Market, e *engine.Event) Story {
	if e.Parent == 0 {
		return Story{"the root opens", fmt.Sprintf(
			"The root node opens. It holds every plan that can be made from %s.", Counted(e.LiveSites, "site"))}
	}
	return Story{fmt.Sprintf("opens below node %d", e.Parent), fmt.Sprintf(
		"Node %d opens on one side of node %d's split, with %s not ruled out and a bound of %s.",
		e.Node, e.Parent, Counted(e.LiveSites, "site"), Amount(e.NodeBound))}
}

func tellBound(_ *market.Market, e *engine.Event) Story {
	return Story{"proven bound of " + Amount(e.NodeBound), fmt.Sprintf(
		"The LP's multipliers, checked against the market itself, prove that no plan in this node keeps more than %s.", Amount(e.NodeBound))}
}

func tellRelaxation(_ *market.Market, e *engine.Event) Story {
	how := "with whole sites only"
	if parts := countFractional(e.Point); parts > 0 {
		how = "by opening " + Counted(parts, "site") + " in part"
	}
	return Story{"the LP promises " + Amount(e.NodeBound), fmt.Sprintf(
		"Against the cuts so far, the LP promises %s, %s.", Amount(e.NodeBound), how)}
}

// IsFractional reports whether a value of the LP solution is neither 0 nor 1.
func IsFractional(x float64) bool { return x > IntegralityTolerance && x < 1-IntegralityTolerance }

func countFractional(point []engine.SiteValue) int {
	count := 0
	for _, x := range point {
		if IsFractional(x.Value) {
			count++
		}
	}
	return count
}

// Origins says where a reply came from, in the middle of a sentence.
var Origins = map[engine.Origin]string{
	engine.FromPool:  "from the pool",
	engine.FromSwap:  "found by swap search",
	engine.FromExact: "found by the exact solve",
	engine.FromUser:  "that you gave",
}

func tellCut(m *market.Market, e *engine.Event) Story {
	reply := SiteSet(m, e.Cut.Reply)
	lpObjective, cutValue := Apart(e.Cut.Promised, e.Cut.Held)
	format := "The LP promises %s, but the reply %s %s holds it to %s, so its cut is added."
	if e.Cut.Held >= e.Cut.Promised {
		format = "The LP promises %s, and the reply %s %s allows %s. Its cut is added, but does not bite here."
	}
	story := Story{"cut from " + reply, fmt.Sprintf(format, lpObjective, reply, Origins[e.Cut.Origin], cutValue)}
	if fallbacks := FallbackSites(e.Cut); len(fallbacks) > 0 {
		story.Summary = "lifted " + story.Summary
		story.Sentence += " If the leader takes its sites, the follower falls back on " + SiteSet(m, fallbacks) + "."
	}
	return story
}

func tellReply(m *market.Market, e *engine.Event) Story {
	reply, value := SiteSet(m, e.Plan.Follower), Amount(e.Plan.Value)
	if len(e.Plan.Follower) == 0 {
		return Story{"no reply", fmt.Sprintf("The follower stands still, so %s keeps %s.", SiteSet(m, e.Plan.Leader), value)}
	}
	return Story{"exact reply " + reply, fmt.Sprintf(
		"The follower's proven %s reply to %s is %s, which leaves the leader %s.", ReplyName(m, e.Plan.Leader), SiteSet(m, e.Plan.Leader), reply, value)}
}

func tellIncumbent(m *market.Market, e *engine.Event) Story {
	return Story{"better plan, worth " + Amount(e.Plan.Value), fmt.Sprintf(
		"A new best plan: %s keeps %s, or %s of the demand, whatever the follower does.",
		SiteSet(m, e.Plan.Leader), Amount(e.Plan.Value), PercentOf(e.Plan.Value, m.TotalDemand()))}
}

func tellFixing(m *market.Market, e *engine.Event) Story {
	return Story{fmt.Sprintf("%s dropped, %s left", Counted(len(e.Sites), "site"), Count(e.LiveSites)), fmt.Sprintf(
		"No plan here with a site of %s can beat %s, so the node goes on with %s.",
		SiteSet(m, e.Sites), Amount(e.Best), Counted(e.LiveSites, "site"))}
}

func tellFraction(_ *market.Market, e *engine.Event) Story {
	bound, best := Apart(e.NodeBound, e.Best)
	return Story{"cuts stop here: time to split", fmt.Sprintf(
		"The search for cuts stops, though more may exist. With %s open in part, the LP promises %s against the best plan's %s, so the node splits.",
		Counted(countFractional(e.Point), "site"), bound, best)}
}

// BallName says in a few words which sites a branch is about.
func BallName(m *market.Market, branch *engine.Branch) string {
	switch {
	case len(branch.Ball) == 1:
		return "at " + SiteName(m, branch.Ball[0])
	case branch.Customer >= 0:
		customer := m.Customers[branch.Customer]
		return "near " + cmp.Or(customer.Name, "customer "+customer.ID)
	}
	return "in " + SiteSet(m, branch.Ball)
}

func tellBranch(m *market.Market, e *engine.Event) Story {
	b := e.Branch
	summary, who := "split "+BallName(m, b), "So"
	if b.ByUser {
		who = "By your choice,"
	}
	if len(b.Ball) == 1 {
		return Story{summary, fmt.Sprintf("The LP opens %.2f of %s. %s node %d must open it, and node %d must not.",
			b.Mass, SiteName(m, b.Ball[0]), who, b.With, b.Without)}
	}
	return Story{summary, fmt.Sprintf("The LP opens %.2f of a site in the ball of %s %s. %s node %d must open one of them, and node %d none.",
		b.Mass, Counted(len(b.Ball), "site"), strings.TrimPrefix(BallName(m, b), "in "), who, b.With, b.Without)}
}

// Reasons says in a few words why a node closed.
var Reasons = map[engine.Reason]string{
	engine.Pruned:     "cannot beat the best plan",
	engine.Whole:      "its LP point is a plan",
	engine.Infeasible: "no plan fits",
	engine.HalfMarket: "half the market is the most",
}

func tellClosing(m *market.Market, e *engine.Event) Story {
	bound, best := Apart(e.NodeBound, e.Best)
	why := map[engine.Reason]string{
		engine.Pruned:     fmt.Sprintf("its bound of %s cannot beat the best plan's %s", bound, best),
		engine.Whole:      fmt.Sprintf("its LP point is a real plan that keeps the %s it promised", bound),
		engine.Infeasible: "no plan meets all of its branches",
		engine.HalfMarket: fmt.Sprintf("the best plan's %s is half the market, and a follower who copies the leader allows no more", best),
	}[e.Reason]
	if e.Reason == engine.Pruned && bound == best {
		why = "its bound has come down to the best plan's " + best + ", so it holds nothing better"
	}
	if e.Reason == engine.Pruned && bound != best && e.NodeBound > e.Best && m.Choice == market.Binary {
		why += ", as customers are won whole"
	}
	return Story{"closed: " + Reasons[e.Reason], fmt.Sprintf("Node %d closes: %s.", e.Node, why)}
}

// Ending says in a word or two how a solve ended.
func Ending(status engine.Status) string {
	if slices.Contains([]engine.Status{engine.GapLimit, engine.TimeLimit}, status) {
		return "stopped at the " + strings.ReplaceAll(string(status), "_", " ")
	}
	return string(status)
}

func tellFinish(m *market.Market, e *engine.Event) Story {
	r := e.Result
	if r.Status == engine.Optimal {
		return Story{"optimal: " + Precise(r.Objective), fmt.Sprintf(
			"Proven optimal: %s keeps %s, or %s of the demand. No plan keeps more.",
			SiteSet(m, r.Leader), Precise(r.Objective), PercentOf(r.Objective, m.TotalDemand()))}
	}
	objective, bound := Apart(r.Objective, r.Bound)
	return Story{Ending(r.Status), fmt.Sprintf(
		"The solve was %s. Its best plan keeps at least %s, and no plan keeps more than %s.", Ending(r.Status), objective, bound)}
}
