package pdhg

// These were fitted on random markets. They decide speed alone.

// When the first-order stage is used.
const (
	// minPairs is the size below which the simplex alone is as quick, and its points are exact.
	minPairs = 30_000
	// After a branch the simplex needs a pivot for each customer whose threshold moves, and on a map
	// those number about m/√p. Above minMovedCustomers, first-order steps follow the branches too.
	minMovedCustomers = 1300
	maxStepsPerNode   = 850 // after which the simplex takes over
	pauseSteps        = 100 // between pauses, where the goal asks for them
	rowPatience       = 4   // solves that a cut of no weight is kept for
)

// When Newton steps follow it, and not the simplex.
const (
	// Smoothing loosens a bound by a part of one customer's demand, so the gap must be worth minNewtonGap customers, and exceed hardGap.
	minNewtonGap = 7
	// A step's program is dense in the open sites, of which a larger budget has too many.
	maxNewtonBudget = 30
)

// When it has settled.
const (
	// Rounds gain ever less, so what is left is about what the last two gained. It has settled
	// when that is below settledGain times the slack, and the last bound is not strayGap times the slack above the best.
	settledGain, strayGap = 1.4, 2.5
	// A point whose value is this far below the bound shows that λ has only slowed, as it does between replies that are far apart.
	slowedOfGap, slowedOfDemand = 0.5, 5e-4
	nearlyIntegral              = 0.03 // steps alone would never get there, so such a point is rounded
	nearThreshold               = 1e-4 // a threshold this near an open site starts the simplex on that site
)

// Step sizes. Their product must stay below what the coupling of u and x allows.
const (
	firstStepSize = 0.84
	stepBackoff   = 0.85 // after the bound has risen twice running
	minSeenSites  = 3.8  // the step falls with the root of the open sites that a customer sees, from this many on
	firstSupport  = 10   // open sites for each of the budget: x spreads out in the first steps
	supportFading = 0.95 // the count of open sites falls only slowly

	// The primal weight trades u's step against x's. A round may divide it by maxWeightFall, or multiply it by maxWeightRise.
	firstPrimalWeight, minPrimalWeight, maxPrimalWeight = 0.076, 0.0007, 0.2
	maxWeightFall, maxWeightRise                        = 16, 4

	// Below a node whose gap is over hardGap of the demand, neither may fall further: λ, whose step shrinks with both, would stand still.
	hardGap                              = 0.001
	hardMinStepSize, hardMinPrimalWeight = 0.5, 0.03

	mixtureStep    = 1.6    // of λ, over its coupling with x
	couplingFading = 0.7    // a coupling measured while few sites are open says little, so the last fades slowly
	minCoupling    = 1e-9   // keeps λ's step finite
	ballStep       = 1. / 3 // the part of what a ball lacks that one step of ν draws in

	childWeightRise, childMarginRise = 1.3, 1.5 // a child's multipliers have far to go
)

// The work of one round.
const (
	stepsPerPeriod  = 9 // λ moves once a period
	periodsPerRound = 3
	minSpareSites   = 64 // closed sites in the core

	// A customer looks only at sites within a margin below its threshold. The margin
	// widens where it stopped more than manyStopped of the demand, and narrows below fewStopped.
	firstMargin, minMargin, maxMargin = 2, 0.05, 1e6
	marginRise, marginFall            = 2, 0.7
	manyStopped, fewStopped           = 0.02, 0.005
)

// The limits of float32.
const (
	noDemand          = 1e-15 // a scaled demand too small to work with
	shareMargin       = 1e-6  // keeps the odds finite where a share is 0 or 1
	minThreshold      = 1e-35
	maxThresholdRatio = 16 // the most that one update changes a threshold's attraction
	thresholdUpdates  = 4  // bring a threshold near its multiplier, from afar
	maxNewtonSteps    = 50 // a projection takes a handful, unless x has run off to where rounding defeats it
)
