package simplex

// Tolerances, in demand scaled to a mean of 1.
const (
	primalTolerance     = 1e-9  // a constraint violated by less is met
	breakpointTolerance = 2e-8  // the same for a breakpoint constraint, which sums the error of many sites
	rowTolerance        = 2e-11 // and for a cut, by customer: a twentieth of the search's tolerance
	dualTolerance       = 1e-10 // how far Harris's ratio test lets a dual go wrong, to gain a larger pivot
	rowDualWeight       = 10    // an error in λ is multiplied by a whole row, so it is held this much tighter
	minPivot            = 1e-8  // a smaller rate blocks nothing
	singularPivot       = 1e-13 // a smaller pivot in a factorisation makes the basis singular
	negligibleDual      = 1e-14
	maxDirectionError   = 1e-9 // beyond this, the inverse is computed afresh
)

// Parameters that decide speed alone.
const (
	// The inverse is computed afresh after refactorInterval pivots, and refactorPerSlot more for each slot, as that costs more in a larger basis.
	refactorInterval = 500
	refactorPerSlot  = 8
	// Once η has stood for degeneratePivots, the ratio test counts a site's pivot as stalledSiteWeight times its size.
	degeneratePivots  = 50
	stalledSiteWeight = 1e-4
	// A solve gives up if η stands for stallPivots pivots, and stallPerElement more for each customer and site.
	stallPivots     = 1000
	stallPerElement = 20
	// checkInterval is the pivots between looks at the context and the reduced costs, which cost about one pivot.
	checkInterval = 32

	// A slack row is kept for so many solves. Each EF row slows every pivot, and the pool can bring it back.
	// An explicit row costs little, and the pool keeps only its reply.
	extendedRowPatience = 4
	explicitRowPatience = 40

	// probePivots is how far strong branching looks into a child.
	probePivots = 14

	// compactBelow is the part of the columns that must be live, or else the LP is copied without the others.
	compactBelow = 0.7
	// minFixable is the number of sites whose fixing pays for a Lagrangian bound.
	minFixable = 16

	// To price every customer costs several pivots, so one pass queues the worst: minQueue, or one in customersPerQueued.
	minQueue           = 12
	customersPerQueued = 125
	// While some x is negative, a queued customer enters first if its violation is this part of that one,
	// and the queue is filled again after minRefillPivots.
	interleaveRatio = 0.5
	minRefillPivots = 10
	// tieLoss, a part of its demand, orders the customers whose threshold costs nothing against the active cuts.
	tieLoss = 1e-4
	// minPricedDual is the weight below which a cut is left out of that pass.
	minPricedDual = 0.02
	// When the queue's estimate of the overstated value proves low, it is corrected with this margin, up to maxCorrection.
	correctionMargin = 1.5
	maxCorrection    = 1e6
	// A solve pauses after pausePivots pivots, and one more for every customersPerPausePivot.
	pausePivots            = 300
	customersPerPausePivot = 4
)
