package lesson

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/logic/cutloop"
)

// function is something that an expression can call. One with no arguments needs no brackets.
type function struct {
	usage   string // its arguments, as errors and the manual write them
	compute func(s *stage, arguments []value) (value, error)
	takes   []kind
}

func fallible(usage string, compute func(*stage, []value) (value, error), takes ...kind) function {
	return function{usage, compute, takes}
}

func plain(usage string, compute func(*stage, []value) value, takes ...kind) function {
	return function{usage, func(s *stage, a []value) (value, error) { return compute(s, a), nil }, takes}
}

// functions may gain entries, but stored lessons rely on every one that it has.
var functions = map[string]function{
	"yes":      plain("", func(*stage, []value) value { return truth(true) }),
	"no":       plain("", func(*stage, []value) value { return truth(false) }),
	"either":   plain("(condition, a, b)", either, aTruth, anything, anything),
	"percent":  plain("(x)", written(asPercent), aNumber),
	"fraction": plain("(x)", written(asFraction), aNumber),
	"round":    plain("(x, decimals)", round, aNumber, aNumber),
	"choose":   fallible("(n, k)", func(_ *stage, a []value) (value, error) { return choose(a[0].number, a[1].number) }, aNumber, aNumber),
	"count":    plain("(sites)", func(_ *stage, a []value) value { return number(len(a[0].sites)) }, someSite),
	"sum":      plain("(numbers, sites)", sum, bySite, someSite),

	"p":          plain("", func(s *stage, _ []value) value { return number(s.options.P) }),
	"r":          plain("", func(s *stage, _ []value) value { return number(s.options.R) }),
	"total":      plain("", func(s *stage, _ []value) value { return number(s.market.TotalDemand()) }),
	"all":        plain("", func(s *stage, _ []value) value { return sites(s.market.Candidates(market.Leader)...) }),
	"demand":     ofCustomer("(customer)", demand),
	"distance":   ofCustomer("(customer, sites)", distance, someSite),
	"attraction": ofCustomer("(customer, sites)", attraction, someSite),
	"share":      ofCustomer("(customer, plan, reply)", share, someSite, someSite),

	"kept":    plain("(plan, reply)", func(s *stage, a []value) value { return number(s.play(a).Leader) }, someSite, someSite),
	"taken":   plain("(plan, reply)", func(s *stage, a []value) value { return number(s.play(a).Follower) }, someSite, someSite),
	"gains":   fallible("(plan, reply)", gains, someSite, someSite),
	"rank":    fallible("(plan, reply)", rank, someSite, someSite),
	"counter": fallible("(reply)", counter, someSite),
	"greedy":  fallible("(plan, size)", greedy, someSite, aNumber),
	"reply":   ofReply(func(reply engine.Reply) value { return sites(reply.Follower...) }),
	"worth":   ofReply(func(reply engine.Reply) value { return number(reply.Objective) }),
	"travel":  plain("(plan)", travel, someSite),
	"naive":   fallible("", naive),

	"optimal":    ofResult(func(r engine.Result) value { return sites(r.Leader...) }),
	"optimum":    ofResult(func(r engine.Result) value { return number(r.Objective) }),
	"optimumFor": fallible("(p, r)", optimumFor, aNumber, aNumber),
	"nodes":      ofResult(func(r engine.Result) value { return number(r.Work.Nodes) }),
	"cuts":       ofResult(func(r engine.Result) value { return number(r.Work.Cuts.Total()) }),
	"pool":       ofResult(func(r engine.Result) value { return number(r.Work.Pool) }),
	"judged":     ofSolve("", judged),
	"lpBound":    ofRelaxation(func(lp relaxation) value { return number(lp.bound) }),
	"lpPoint":    ofRelaxation(func(lp relaxation) value { return value{kind: bySite, amounts: lp.point} }),

	"sfBound":   ofLoop(func(rounds []cutloop.Round) value { return number(rounds[len(rounds)-1].Value) }),
	"sfPoint":   ofLoop(func(rounds []cutloop.Round) value { return value{kind: bySite, amounts: rounds[len(rounds)-1].Point} }),
	"sfCuts":    ofLoop(func(rounds []cutloop.Round) value { return number(len(rounds) - 1) }),
	"sfReplies": ofLoop(repliesUsed),

	"first":   ofSolve("(event)", firstStep, aText),
	"last":    ofSolve("", lastStep),
	"boundAt": ofStep(func(e engine.Event) (value, bool) { return number(e.Bound), true }),
	"bestAt":  ofStep(func(e engine.Event) (value, bool) { return number(e.Best), true }),
	"splitAt": ofStep(splitAt),
}

func either(_ *stage, a []value) value {
	if a[0].truth {
		return a[1]
	}
	return a[2]
}

func written(f form) func(*stage, []value) value {
	return func(_ *stage, a []value) value { return value{kind: aNumber, number: a[0].number, form: f} }
}

func round(_ *stage, a []value) value {
	scale := math.Pow(10, math.Round(a[1].number))
	return number(math.Round(a[0].number*scale) / scale)
}

// whole takes a number for a count.
func whole(x float64) (int, error) {
	if x < 0 || x > math.MaxInt32 || x != math.Round(x) {
		return 0, fmt.Errorf("%v will not do here; use a whole number from 0", x)
	}
	return int(x), nil
}

func choose(n, k float64) (value, error) {
	_, nErr := whole(n)
	_, kErr := whole(k)
	if err := cmp.Or(nErr, kErr); err != nil || k > n {
		return number(0), err
	}
	ways := 1.0
	for taken := 1.0; taken <= min(k, n-k) && !math.IsInf(ways, 1); taken++ {
		ways = ways * (n - taken + 1) / taken
	}
	return number(ways), nil
}

func sum(_ *stage, a []value) value {
	total := 0.0
	for _, amount := range a[0].amounts {
		if slices.Contains(a[1].sites, amount.Site) {
			total += amount.Value
		}
	}
	return number(total)
}

// ofCustomer is a function whose first argument names a customer.
func ofCustomer(usage string, compute func(m *market.Market, i int, rest []value) float64, takes ...kind) function {
	return fallible(usage, func(s *stage, a []value) (value, error) {
		i, err := s.findCustomer(a[0].text)
		if err != nil {
			return value{}, err
		}
		return number(compute(s.market, i, a[1:])), nil
	}, append([]kind{aText}, takes...)...)
}

func demand(m *market.Market, i int, _ []value) float64 { return m.Customers[i].Demand }

func distance(m *market.Market, i int, a []value) float64 {
	nearest := math.Inf(1)
	for _, j := range a[0].sites {
		nearest = min(nearest, m.Distance(i, j))
	}
	return nearest
}

// attraction comes from the decay itself, as the market's attractions are only in proportion to it.
func attraction(m *market.Market, i int, a []value) float64 {
	best := 0.0
	for _, j := range a[0].sites {
		best = max(best, math.Pow(cmp.Or(m.Sites[j].Size, 1), cmp.Or(m.SizeExponent, 1))*m.Decay.At(m.Distance(i, j)))
	}
	return best
}

func share(m *market.Market, i int, a []value) float64 {
	return m.Play(a[0].sites, a[1].sites).Customers[i].LeaderShare
}

// travel is the mean distance to the plan's nearest site, over all demand.
func travel(s *stage, a []value) value {
	total := 0.0
	for i, demand := range s.market.Demand() {
		total += demand * distance(s.market, i, a)
	}
	return number(total / s.market.TotalDemand())
}

func (s *stage) play(a []value) market.Outcome { return s.market.Play(a[0].sites, a[1].sites) }

func gains(s *stage, a []value) (value, error) {
	all, err := engine.Gains(s.ctx, s.market, market.Leader, a[0].sites, a[1].sites)
	v := value{kind: bySite}
	for j, gain := range all {
		if gain > 0 {
			v.amounts = append(v.amounts, engine.SiteValue{Site: j, Value: gain})
		}
	}
	return v, err
}

// greedy opens the follower's sites one at a time, each where it gains most.
func greedy(s *stage, a []value) (value, error) {
	size, err := whole(a[1].number)
	var reply []int
	for err == nil && len(reply) < size {
		var all []float64
		all, err = engine.Gains(s.ctx, s.market, market.Follower, a[0].sites, reply)
		if err != nil || slices.Max(all) == 0 {
			break
		}
		reply = append(reply, slices.Index(all, slices.Max(all)))
	}
	return sites(reply...), err
}

// rank is the reply's place among all replies of its size, from 1 for a best one.
func rank(s *stage, a []value) (value, error) {
	given, place := s.play(a).Leader, 1
	err := s.eachChoice(market.Follower, len(a[1].sites), func(reply []int) {
		if s.market.Play(a[0].sites, reply).Leader < given-s.market.Tolerance() {
			place++
		}
	})
	return number(place), err
}

// counter is the plan that keeps most against a follower who stands still.
func counter(s *stage, a []value) (best value, err error) {
	most := -1.0
	err = s.eachChoice(market.Leader, s.options.P, func(plan []int) {
		if kept := s.market.Play(plan, a[0].sites).Leader; kept > most {
			best, most = sites(plan...), kept
		}
	})
	return best, err
}

// eachChoice visits every set of this many sites that the firm may open.
func (s *stage) eachChoice(firm market.Firm, size int, visit func([]int)) error {
	candidates := s.market.Candidates(firm)
	if sets, _ := choose(float64(len(candidates)), float64(size)); sets.number*float64(size*len(s.market.Customers)) > mostWork {
		return fmt.Errorf("the %s has too many choices to list; use a smaller market or budget", firm)
	}
	eachSubset(candidates, size, nil, visit)
	return nil
}

func eachSubset(from []int, size int, chosen []int, visit func([]int)) {
	if size == 0 {
		visit(chosen)
	}
	for k := 0; size > 0 && k+size <= len(from); k++ {
		eachSubset(from[k+1:], size-1, append(chosen, from[k]), visit)
	}
}
