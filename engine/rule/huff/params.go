package huff

// The relaxation's parameters. They decide its speed, and never the answer of a search.
// Amounts are for a total demand of 1, and damping is for a budget of 1.
const (
	// A solve that has taken so many steps gives its bound as it is. Each pricing that widens the core allows a few more.
	maxSteps, maxExactSteps = 30, 300
	stepsPerPricing         = 3
	// leastSlack stands for a goal's slack of 0 while the bound is far above the cutoff: near a kink the last digits come slowly.
	leastSlack = 1e-4
	// exactness is the part of the search's tolerance that an optimal solve may leave between its bound and its value.
	exactness = 0.2

	// pricingGap is the part of the node's duality gap to which the core's must fall before the other sites are priced.
	pricingGap = 0.1
	// mergeError is the part of the core's duality gap that merged thresholds may add, and widestGap the most that this gap counts for.
	mergeError, widestGap = 0.02, 1e-3
	sitesPerPricing       = 8 // that may join the core
	spareSites            = 8 // that the next solve's core has beside the point's
	pricingsPerPause      = 4

	// These are the solves for which a slack rival is kept, and the steps for which a slack plane is.
	cutPatience                       = 2
	planePatience, exactPlanePatience = 3, 20

	// A step is judged by the part of the planes' promise that it gains. An exact Newton step gains a half.
	seriousGain  = 0.05 // it moves the centre
	goodGain     = 0.5  // the damping falls
	straightGain = 0.7  // the Hessian's window narrows, as no kink was near

	firstDamping, leastDamping, mostDamping = 0.02, 1e-9, 0.3
	widestWindow, narrowestWindow           = 0.15, 1e-4

	// panelSize is about the number of customers from which the Hessian and the balls are taken.
	panelSize = 400
)
