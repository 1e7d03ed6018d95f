// Package proof writes and checks certificates: proofs of a solve's result that
// need no trust in the solver.
//
// A certificate has two halves. The leader's shows that no plan keeps more than
// some bound, and the follower's that no reply holds the claimed plan below
// another. Each is a tree of branches in which multipliers bound every leaf and
// every dropped site. Checking one takes only sums over the market's own data.
//
// Verify, its Verdict and the Problem in it are public, and a certificate of any
// version stays readable. The rest serves the solver, and may change.
package proof

import "hash/crc32"

// A certificate is
//
//	magic, version, the choice rule, the market's fingerprint, the problem
//	replies and steps of the leader's half, in any order
//	the claim
//	steps of the follower's half
//	the end mark, and a CRC-32C of every byte before it
//
// Whole numbers are unsigned varints, real numbers are little-endian float64,
// and a list is its length followed by its items. docs/certificates.md gives each record's fields.
//
// Version 1 has no rule, as it knew only the partially binary one, no fallback sites and no unit.
const (
	magic   = "firstmover certificate\n"
	version = 2
)

// The byte that starts each record.
const (
	replyTag = 'R'
	boundTag = 'B'
	splitTag = 'S'
	claimTag = 'C'
	endTag   = 'E'
)

var checksumTable = crc32.MakeTable(crc32.Castagnoli)
