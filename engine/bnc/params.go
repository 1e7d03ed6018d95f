package bnc

// The search's parameters. They decide its speed, and never its answer.
const (
	// largeTree is the number of nodes after which strong branching and the deeper heuristics pay for themselves.
	largeTree = 100
	// A root gap over wideRootGap, a part of the problem's scale, foretells a large tree. Branches matter most near
	// the root, so strong branching then starts there, and the tree counts as large after largeWideTree nodes.
	wideRootGap   = 0.005
	largeWideTree = 20

	// To solve a node exactly is wasted if it branches anyway. These are the parts of its gap that a node
	// may give up, in a small tree and in a large one.
	lpSlack, largeTreeLPSlack   = 0.06, 0.12 // by the LP, which may stop short of its optimum
	cutSlack, largeTreeCutSlack = 0.03, 0.1  // by a violated cut that is not added
	textbookCutSlack            = 0.0015     // a MIP solver, too, stops cutting when the cuts tail off
	// slackReduction divides the slack of an LP that took no iteration after new cuts.
	slackReduction = 4
	// cutoffMargin, a part of the tolerance, takes the LP below the cutoff, so that rounding does not lift the bound over it.
	cutoffMargin = 0.25

	// rootBoundGain is the part of the gap that the root's LP must gain before its Lagrangian bound is computed again.
	rootBoundGain = 0.44
	// maxBestBoundNodes is the number of open nodes beyond which the search goes depth first, to bound its memory.
	maxBestBoundNodes = 500

	// Strong branching probes up to strongCandidates, and stops after strongLookahead that are no better than the best.
	strongCandidates = 40
	strongLookahead  = 12
	// Where the LP can screen them, it probes only the best screenedCandidates.
	screenedCandidates = 5
	minFall            = 1e-3 // of the gap: a child that does not fall still lets its sibling count

	rootHeuristicTries = 3 // most incumbents come from the root
	// The heuristic runs every minHeuristicInterval nodes, and one node later for each heuristicSlowing since the last incumbent.
	minHeuristicInterval, maxHeuristicInterval = 5, 50
	heuristicSlowing                           = 16
	// cheapHeuristicRounds is the number of the root's LP solves between heuristics, where plans are cheap to evaluate.
	cheapHeuristicRounds = 3

	// These detect numerical trouble, and limit the attempts to repair it.
	maxDrift         = 1e-6 // of the Lagrangian bound above the LP objective, as a part of the problem's scale
	maxBudgetError   = 1e-4 // of Σx
	maxStalledSolves = 100  // in one node, with no fall in the LP objective
	maxRestarts      = 2    // after which the node does without an LP
)
