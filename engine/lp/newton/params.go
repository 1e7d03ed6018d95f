package newton

// These were fitted on hard markets, real and generated. They decide speed alone. Amounts are for a total demand of 1.

// The window δ.
const (
	childWindow = 0.3  // at the start of a node, where x has far to go
	cutWindow   = 0.11 // after new cuts
	minWindow   = 0.05
	// The next window is windowPerStep times the mass that the last step moved past a typical customer's threshold,
	// but no less than windowFall times the last window, and no more than windowRise times.
	windowPerStep          = 2
	windowFall, windowRise = 0.55, 1.2
	// The cuts take their means over this part of the Hessian's window, which so sees a kink before a step runs into it.
	cutsPartOfWindow = 0.6
)

// A step.
const (
	// damping, a part of an open site's mean curvature, is added to the Hessian's diagonal, and minDamping too.
	damping, minDamping = 0.003, 1e-7
	// A step that has overshot is cut back, to no less than minStepLength of it.
	minStepLength = 0.3
	// leastMass is the x that counts as none.
	leastMass = 1e-7
	// A customer's window is first sought among the sites of at least windowReach times the attraction where it last ended.
	windowReach = 0.6
	// multiplierReach, a part of the attraction at the window's end, is as far down as a step may take a multiplier.
	multiplierReach = 0.9
)

// The core, and pricing.
const (
	// A closed site joins the core if its score is within coreMargin of the open sites' mean. It stays for corePatience steps after it was last open.
	coreMargin   = 0.03
	corePatience = 2
	tiedMargin   = 0.01 // a site that scores this near the open sites stays too
	// Pricing looks at one in pricingStride of the other sites, in turn, until those allow the solve to end.
	pricingStride = 4
	rowPatience   = 2 // solves that a cut of no weight is kept for
)

// When a solve ends.
const (
	// It may end once the window is narrower than settledWindow, and the bound is within the goal's slack of the
	// objective or within boundTolerance. An objective below the cutoff is given pruningSteps to take the bound there too.
	settledWindow  = 0.12
	boundTolerance = 2.5e-4
	pruningSteps   = 10
	maxSteps       = 25
	// A bound within leastGap of the cutoff is left to the simplex.
	leastGap = 1e-6
)

// Strong branching.
const (
	// Beyond the window the objective is less curved than the model, so only probeTrust of the model's fall is believed.
	probeTrust = 0.5
	// A branch that moves less mass than minProbeMass may only be undoing the smoothing.
	minProbeMass = 0.07
)
