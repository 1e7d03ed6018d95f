package sep

// The parameters of separation and of the leader's heuristic. They decide speed alone.
const (
	// maxCutsPerRound keeps a few replies. More would save rounds, but each row slows every pivot.
	maxCutsPerRound = 3
	// maxBestReplyRounds ends the search for a plan that is its own best reply, as the replies may go round in a circle.
	maxBestReplyRounds = 16
	// maxImproveRounds is how often the leader's local search and the follower's answer each other.
	maxImproveRounds = 5
	// maxSwapTables is the number of replies that one local search of the leader keeps a table for.
	maxSwapTables = 12
)
