package proof

import (
	"errors"

	"firstmover/engine/market"
)

// maxList bounds the replies and the balls of one step. An LP that had this many could not be solved.
const maxList = 1 << 16

// spareRoom is how many 8-byte words (256 MB) the open nodes, the declared
// replies and their levels may each take beyond the size of the market itself.
// A depth-first search needs a small part of that.
const spareRoom = 1 << 25

// overhead is the words that a node or a list takes beside its items.
const overhead = 16

var errTooLarge = errors.New("the certificate keeps more nodes or replies at once than any solve does, and would take too much memory to check")

func room(m *market.Market) int { return spareRoom + len(m.Customers)*len(m.Sites) }
