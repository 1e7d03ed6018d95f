package engine_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/engine/proof"
)

// valley is five towns along a road, with a site in each.
func valley() *market.Market {
	spec := market.Spec{
		Decay: market.Decay{Law: market.Exponential, Rate: 0.1},
		Customers: []market.Customer{
			{ID: "Ash", X: 0, Demand: 30},
			{ID: "Birch", X: 8, Demand: 10},
			{ID: "Cedar", X: 20, Demand: 25},
			{ID: "Elm", X: 33, Demand: 15},
			{ID: "Fir", X: 40, Demand: 20},
		},
	}
	for _, town := range spec.Customers {
		spec.Sites = append(spec.Sites, market.Site{ID: town.ID, X: town.X})
	}
	m, err := market.New(context.Background(), spec)
	if err != nil {
		log.Fatal(err)
	}
	return m
}

func ExampleSolve() {
	m := valley()
	result, err := engine.Solve(context.Background(), m, engine.Options{P: 2, R: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %v keeps %.2f of %.0f against %v\n",
		result.Status, m.SiteIDs(result.Leader), result.Objective, m.TotalDemand(), m.SiteIDs(result.Follower))
	// Output: optimal: [Ash Elm] keeps 65.27 of 100 against [Cedar]
}

// A certificate lets anyone check the result without trusting the solver.
func ExampleSolve_certificate() {
	ctx, m := context.Background(), valley()
	var certificate bytes.Buffer
	if _, err := engine.Solve(ctx, m, engine.Options{P: 2, R: 1, Certificate: &certificate}); err != nil {
		log.Fatal(err)
	}
	verdict, err := proof.Verify(ctx, m, &certificate)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("optimal: %v, at %.2f\n", verdict.Optimal, verdict.Value)
	// Output: optimal: true, at 65.27
}

func ExampleRespond() {
	m := valley()
	plan, err := m.FindSites([]string{"Elm", "Fir"})
	if err != nil {
		log.Fatal(err)
	}
	reply, err := engine.Respond(context.Background(), m, plan, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v holds the leader to %.2f\n", m.SiteIDs(reply.Follower), reply.Objective)
	// Output: [Cedar] holds the leader to 43.32
}

// A run starts paused, takes one step, and then runs to its end.
func ExampleStart() {
	run, err := engine.Start(context.Background(), valley(), engine.Options{P: 2, R: 1, Paused: true})
	if err != nil {
		log.Fatal(err)
	}
	run.Step(1)
	fmt.Println((<-run.Events()).Kind)
	run.Resume()
	for event := range run.Events() {
		if event.Kind == engine.Finished {
			fmt.Printf("%s between %.2f and %.2f\n", event.Kind, event.Best, event.Bound)
		}
	}
	// Output:
	// started
	// finished between 65.27 and 65.27
}
