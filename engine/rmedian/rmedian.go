// Package rmedian finds the follower's best reply.
//
// Against a fixed leader, each customer is worth more to the follower the
// better its best site is. That is an r-median problem, and also the leader's
// own problem with a single cut, so the same LP and tree solve it. Its kinks are
// then the Benders cuts of Duran-Mateluna, Ales and Elloumi (2023).
//
// The package is not public.
package rmedian

import (
	"context"
	"slices"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/swap"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
	"firstmover/engine/lp/saddle"
)

// Request asks for the best reply to a plan.
type Request struct {
	Leader []float64 // the leader's level, by customer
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
func Solve(ctx context.Context, follower *firm.Firm, request Request) Answer {
	f := *follower
	if !request.Selfish {
		f.Demand = contested(follower.Demand, request.Leader)
	}
	var answer Answer
	settings := bnc.Settings{Form: lp.Extended, NewLP: saddle.New, Ceiling: f.Captured(f.Top, request.Leader), CheapJudge: true}
	if request.Below > 0 {
		settings.Enough = f.TotalDemand() - request.Below
	}
	if request.KeepProof {
		settings.Observe = func(note bnc.Note) { answer.Proof = append(answer.Proof, forProof(note)...) }
	}
	search := bnc.New(&f, newFixedRival(&f, request), settings)
	search.Run(ctx, request.Workers)
	outcome := search.Outcome()
	answer.Sites, answer.Proven, answer.Floor = outcome.Best.Plan, outcome.Complete, max(0, f.TotalDemand()-outcome.Bound)
	return answer
}

// forProof keeps of a note what a certificate needs, if anything.
func forProof(note bnc.Note) []bnc.Note {
	if !note.Proves() {
		return nil
	}
	kept := bnc.Note{Kind: note.Kind, Node: note.Node, Sites: note.Sites, Split: note.Split}
	if note.Multipliers != nil {
		kept.Multipliers = &lp.Multipliers{Prices: note.Multipliers.Prices, Balls: note.Multipliers.Balls}
	}
	return []bnc.Note{kept}
}

// contested is the demand that the follower can take from the leader: none where the leader has no reach.
func contested(demand, leader []float64) []float64 {
	demand = slices.Clone(demand)
	for i, level := range leader {
		if level == 0 {
			demand[i] = 0
		}
	}
	return demand
}

func contestedSpread(leader firm.Spread) firm.Spread {
	spread := make(firm.Spread, len(leader))
	for k, layer := range leader {
		spread[k] = firm.Layer{Level: layer.Level, Demand: contested(layer.Demand, layer.Level)}
	}
	return spread
}

// Guess finds a good reply to a whole or fractional leader by swap search, from start or else from a greedy reply.
func Guess(ctx context.Context, follower *firm.Firm, leader firm.Spread, start []int) []int {
	// Each layer of the leader costs a pass over all pairs, so a large market makes do with two.
	const affordable = 1_000_000
	layers := max(2, affordable/(follower.Customers()*len(follower.Levels)))
	start = swap.Greedy(ctx, follower, leader[0].Level, start, swap.Sample(follower))
	return swap.Scout(ctx, follower, contestedSpread(leader.Coarse(layers)), follower.Fit(start))
}

// Neighbours lists the best replies that are one swap away from this one.
func Neighbours(ctx context.Context, follower *firm.Firm, leader []float64, reply []int, count int) [][]int {
	return swap.NewTable(ctx, follower, follower.EverySite(), contestedSpread(follower.Whole(leader)), reply).Neighbours(count)
}

// SolveFractional finds the best reply to a fractional leader: the r-median
// whose cost of serving i from k is Σ_j z_ij·w_i·v_ij/(v_ij + v_ik).
func SolveFractional(ctx context.Context, follower *firm.Firm, leader firm.Spread, start []int) []int {
	leader = contestedSpread(leader)
	partWon := func(level []float64) []float64 {
		won := make([]float64, len(level))
		for _, layer := range leader {
			vec.AddShares(follower.Rule, won, 1, layer.Demand, level, layer.Level)
		}
		for i, demand := range follower.Demand {
			won[i] /= max(demand, 1e-300)
		}
		return won
	}
	scored, rival := follower.Scored(ctx, func(j int) []float64 { return partWon(follower.Levels[j]) }, partWon(follower.Floor))
	return Solve(ctx, scored, Request{Leader: rival, Start: start}).Sites
}
