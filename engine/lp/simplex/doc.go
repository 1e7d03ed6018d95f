// Package simplex solves a node's LP by the dual simplex method, in two forms:
// explicit.go for the cuts of SF and GSF, and extended.go for EF. They share the code of
// the basis. Package lp states the LP.
//
// # The basis
//
// Few sites have x_j > 0, and few constraints are tight. So the basis holds only
// those: a square matrix B with a row for each active constraint, and a column for η and for
// each basic site. There are no slack variables, so B grows and shrinks. B⁻¹ is stored as a dense
// matrix. The objective is η, so the first row of B⁻¹ is the duals, and B⁻¹ times the
// right-hand sides is (η, x). A site's reduced cost is its column times the duals.
//
// In the code a row of B is a slot, as "row" means a cut, active or not. A "column" is a site's
// index among the LP's sites, basic or not.
//
// # One pivot
//
// The duals are always feasible, so η is always an upper bound, and falls.
//
//  1. Pricing (pricing.go, queue.go) finds a constraint that x violates. If none, x is optimal.
//  2. That constraint's dual moves from 0 by θ. To keep the basic sites' reduced costs
//     at 0, the other duals move by θ·rate, where rate = −(the constraint)·B⁻¹ (admit, in pivot.go).
//     η falls by θ times the violation. An equation's dual may move down instead, which flips the signs.
//  3. The ratio test (ratio.go) finds the first thing to block θ: a non-basic site's reduced
//     cost reaches 0, or an active inequality's dual does. If nothing blocks, the LP is infeasible.
//  4. exchange (pivot.go) updates B⁻¹. If a site blocked, it and the constraint both enter, and B grows.
//     If a constraint blocked, the entering one replaces it. finishPivot then computes the new x.
//
// A basic x_j that is negative, or positive at a fixed site, violates the constraint x_j = 0. That one takes no
// slot: site j leaves instead. The blocking site replaces it, or the blocking constraint leaves too and B shrinks.
//
// # EF without z
//
// EF has a z_ij for each pair of customer and site. Given x, the best z is known: each
// customer takes the first unit of x, best site first. Let t_i be the attraction at
// which that unit is complete, and c_i(v) what v earns against a reply. The customer earns
//
//	c_i(t_i) + Σ_j (c_i(v_ij) − c_i(t_i))⁺·x_j,
//
// and with any other threshold t_i this formula gives at least as much. So the simplex keeps a
// threshold for each customer, and writes each reply's row as the sum of these. The
// threshold is right while
//
//	Σ{x_j : v_ij > t_i}  ≤  1  ≤  Σ{x_j : v_ij ≥ t_i}.
//
// When x violates that, it has passed a breakpoint of the customer's concave, piecewise linear
// earnings, and a breakpoint constraint enters. It splits the customer's ranking of the sites at
// a point called the break, and says that the x of the sites before the break sums to exactly 1. While
// it is active, the customer's term in each row sums over just those sites, without the ⁺.
//
// If that constraint's dual is μ and the rows' duals are λ, the customer's multiplier is
// u_i = C_i(t_i) + μ, where C_i = Σ_y λ_y·c_i^y. Dual feasibility of the unwritten z asks that u_i
// lie between the C_i of the two sites beside the break. So there is a third thing that can
// block θ: u_i reaches the C_i of one of them.
//
//   - If that site is not basic, the break moves over it. This changes neither x nor B, so θ goes
//     on rising. This long-step ratio test (longstep.go) saves most pivots.
//   - If it is basic, or the ranking has ended, t_i moves there and the breakpoint constraint leaves. That
//     adds a multiple of the constraint to every row: a rank-one update of B⁻¹ (breakpoint.go). The
//     entering constraint takes the free slot, unless it is itself the one that left.
//
// # An example
//
// Three customers of demand 60, 60 and 120 choose among sites A, B and C. The leader
// opens one. The rival's attraction is 1 to each customer, so c_i(v) = w_i·v/(v + 1):
//
//	            v_iA v_iB v_iC     c_i(A) c_i(B) c_i(C)
//	customer 1    5    1    2        50     30     40
//	customer 2    1    5    2        30     50     40
//	customer 3    1    2    3        60     80     90
//
// Start with the thresholds of plan A, t = (5, 1, 1). The row is then
// η ≤ 140 + 0·x_A + 40·x_B + 40·x_C, and the first basis has x_B = 1 and η = 180.
// The reduced costs of A and C are 40 and 0.
//
// B is worth only 160: customer 1 is valued at 50, though no x lies at or above
// its threshold. So its breakpoint constraint x_A = 1 enters, and u_1 falls from 50 by θ.
// A's reduced cost falls with it, and would block at θ = 40. At θ = 10, u_1 passes
// c_1(C) = 40. C is not basic, so the break moves over it, and the constraint is now
// x_A + x_C = 1. Customer 1's term in the row gains (40 − 50)·x_C, so the row is now
// η ≤ 140 + 40·x_B + 30·x_C. From here C's reduced cost falls too, and as it was 0, it blocks at
// once. C and the constraint enter: x_C = 1, B stays basic at 0, and η = 180 − 10 = 170. Every
// customer now has a right threshold or an active breakpoint constraint, so C is optimal,
// and u = (40, 30, 60). A test follows these numbers.
//
// The ratio test is that of Harris (1973). The package is not public.
package simplex
