package huff

// The relaxation's parameters. They decide speed alone.
var (
	maxSteps, maxExactSteps = 30, 300
	stepsPerPricing         = 3
	pricingsPerPause        = 4
	pricingGap              = 0.1
	exactness               = 0.2
	leastSlack              = 1e-4
	mergeError              = 0.02
	cutPatience             = 2
	planePatience           = 3
	firstDamping            = 0.02
	leastDamping            = 1e-9
	mostDamping             = 0.3
	dampingUp, dampingDown  = 2.0, 2.0
	window                  = 0.15
	probePrice              = 4.0
	probeSteps              = 40
	useFooting              = 1
	panelSize               = 400
	curveScale              = 1.0
	negligible              = 1e-3
	seriousGain, goodGain   = 0.05, 0.5
	sitesPerPricing         = 8
	spareSites              = 8
)
