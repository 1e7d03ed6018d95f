package sep

// The parameters of separation and of the leader's heuristic. They decide speed alone.
const (
	// The working pool holds about workingPoolEntries pairs of reply and customer, within these numbers of replies.
	workingPoolEntries             = 100_000
	minWorkingPool, maxWorkingPool = 256, 1024
	// maxCutsPerRound keeps a few replies. More would save rounds, but each row slows every pivot.
	maxCutsPerRound = 3

	// maxBestReplyRounds ends the search for a plan that is its own best reply, as the replies may go round in a circle.
	maxBestReplyRounds = 16
	// maxImproveRounds is how often the leader's local search and the follower's answer each other.
	maxImproveRounds = 5
	// maxSwapTables is the number of replies that one local search of the leader keeps a table for.
	maxSwapTables = 12

	// iterationsPerTabuStep, of the LP, makes the tabu search about a tenth of a long solve.
	iterationsPerTabuStep = 250
	// tabuMoves is the number of swaps that a step values against the whole working pool.
	tabuMoves = 16
	// A site that has just been closed stays so for up to closedTenure steps, and one just opened for up to openTenure.
	closedTenure, openTenure = 8, 3
	// refuteStarts is the number of known replies from which swap search tries to refute a candidate.
	refuteStarts = 3
	// maxRoughAttraction is the most that float32 holds with room for sums. Only the Huff rule can exceed it.
	maxRoughAttraction = 1e34
	// roughMargin, a part of the demand, is beyond float32's error in the value of a plan.
	roughMargin = 1e-5
)
