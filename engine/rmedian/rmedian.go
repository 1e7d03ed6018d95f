// Package rmedian finds the follower's best reply.
//
// Against a fixed leader, that is the leader's own problem with a single cut, so the same
// LP and tree solve it. Where only a firm's best site counts it is an r-median problem, and the
// simplex's breakpoint constraints are the Benders cuts of Duran-Mateluna, Ales and Elloumi (2023).
//
// The package is not public.
package rmedian

import (
	"context"
	"slices"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/swap"
	"firstmover/engine/lp"
	"firstmover/engine/rule"
	"firstmover/engine/rule/partial"
)

// Request asks for the best reply to a plan.
type Request struct {
	Leader []float64 // the leader's attraction, by customer
	Start  []int     // a reply to start from, if one is known
	// Below, if positive, is content with any reply that holds the leader below it.
	Below float64
	// Selfish maximises the follower's own demand, which counts the customers that the leader cannot reach.
	Selfish   bool
	KeepProof bool
	Workers   int // threads that search the tree
}

// Answer is the best reply found.
type Answer struct {
	Sites  []int
	Proven bool    // no reply is better
	Floor  float64 // no reply holds the leader below this
	Proof  []bnc.Note
}

// Solve finds the reply that leaves the leader least.
func Solve(ctx context.Context, follower rule.Player, request Request) (answer Answer) {
	if !request.Selfish {
		f := *follower.Firm
		f.Demand = contested(f.Demand, request.Leader)
		follower.Firm = &f
	}
	settings := bnc.Settings{CheapEvaluation: true}
	if request.Below > 0 {
		settings.Target = follower.TotalDemand() - request.Below
	}
	if request.KeepProof {
		settings.Observe = answer.keep
	}
	search := bnc.New(newProblem(follower, request), settings)
	search.Run(ctx, request.Workers)
	outcome := search.Outcome()
	answer.Sites, answer.Proven = outcome.Incumbent.Plan, outcome.Complete
	answer.Floor = max(0, follower.TotalDemand()-outcome.DualBound)
	return answer
}

// keep adds to the proof what a certificate needs of a note, if anything.
func (a *Answer) keep(note bnc.Note) {
	if !note.Proves() {
		return
	}
	kept := bnc.Note{Kind: note.Kind, Node: note.Node, Fixed: note.Fixed, Branching: note.Branching}
	if note.Multipliers != nil {
		kept.Multipliers = &lp.Multipliers{Customers: note.Multipliers.Customers, Balls: note.Multipliers.Balls}
	}
	a.Proof = append(a.Proof, kept)
}

// contested is the demand that the follower can take from the leader: none where the leader has no reach.
func contested(demand, leader []float64) []float64 {
	demand = slices.Clone(demand)
	for i, attraction := range leader {
		if attraction == 0 {
			demand[i] = 0
		}
	}
	return demand
}

func contestedLayers(leader firm.Assignment) firm.Assignment {
	layers := make(firm.Assignment, len(leader))
	for k, layer := range leader {
		layers[k] = firm.Layer{Attraction: layer.Attraction, Demand: contested(layer.Demand, layer.Attraction)}
	}
	return layers
}

// Guess finds a good reply to an integral or fractional leader by swap search, from start or else from a greedy reply.
func Guess(ctx context.Context, follower rule.Player, leader firm.Assignment, start []int) []int {
	if follower.Budget == 0 {
		return []int{}
	}
	swaps := follower.Swaps()
	start = swaps.Greedy(ctx, leader[0].Attraction, start, swaps.Sample())
	return swaps.Scout(ctx, contestedLayers(leader), start)
}

// Neighbours lists the best replies that are one swap away from this one.
func Neighbours(ctx context.Context, follower rule.Player, leader []float64, reply []int, count int) (replies [][]int) {
	if follower.Budget == 0 {
		return nil
	}
	table := follower.Swaps().NewTable(ctx, follower.EverySite(), contestedLayers(follower.AllAt(leader)), reply)
	for _, move := range table.BestMoves(count, swap.AnySite) {
		replies = append(replies, follower.Complete(move.On(reply)))
	}
	return replies
}

// SolveFractional finds the best reply to a fractional leader: the r-median in which site k
// wins Σ_j z_ij·w_i·share(v_ik, v_ij) from customer i. Under a rule that makes no r-median, it only guesses.
func SolveFractional(ctx context.Context, follower rule.Player, leader firm.Assignment, start []int) []int {
	if !follower.Rule.Traits().BestSiteOnly || follower.Budget == 0 {
		return Guess(ctx, follower, leader, start)
	}
	leader = contestedLayers(leader)
	partWon := func(attraction []float64) []float64 {
		won := make([]float64, len(attraction))
		for _, layer := range leader {
			follower.AddShares(won, 1, layer.Demand, attraction, layer.Attraction)
		}
		for i, demand := range follower.Demand {
			won[i] /= max(demand, 1e-300)
		}
		return won
	}
	median, rival := partial.Median(ctx, follower.Firm, func(j int) []float64 { return partWon(follower.Attraction[j]) }, partWon(follower.Floor))
	return Solve(ctx, median, Request{Leader: rival, Start: start}).Sites
}
