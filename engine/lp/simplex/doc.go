// Package simplex solves a node's LP by the dual simplex method, in two forms:
// explicit.go for the cuts of SF and GSF, and extended.go for EF. They share a basis.
//
// # The basis
//
// Few sites have x_j > 0, and few constraints are tight. So the basis holds only
// those: a square matrix B with a row, or slot, for each active constraint and a
// column for η and for each basic site. Its inverse is kept whole. The objective is
// η, so the first row of the inverse is the duals, and the inverse times the
// right-hand sides is (η, x). A site's reduced cost is its column times the duals.
//
// # One pivot
//
// The duals are always feasible, so η is always an upper bound, and falls.
//
//  1. Pricing (pricing.go) finds a constraint that x violates. If none, x is optimal.
//  2. That constraint's dual moves from 0 by θ. To keep the basic sites' reduced costs
//     at 0, the other duals move by θ·rate, where rate = −(the constraint)·B⁻¹.
//     η falls by θ times the violation.
//  3. The ratio test (ratio.go) finds the first thing to block θ: a site's reduced
//     cost reaches 0, or an active constraint's dual does.
//  4. The exchange (pivot.go) updates B⁻¹. The site and the constraint both enter,
//     or the constraint replaces the one that blocked.
//
// # EF without z
//
// EF has a z_ij for each pair of customer and site. Given x, the best z is known: each
// customer takes the first unit of x, best site first. Let t_i be the attraction at
// which that unit is complete, and c_i(v) what v earns against a reply. The customer earns
//
//	c_i(t_i) + Σ_j (c_i(v_ij) − c_i(t_i))⁺·x_j,
//
// and with any other threshold t_i this formula overstates. So the simplex keeps a
// threshold for each customer, and writes each reply's row as the sum of these. The
// threshold is right while
//
//	Σ{x_j : v_ij > t_i}  ≤  1  ≤  Σ{x_j : v_ij ≥ t_i}.
//
// When x breaks that, it has passed a breakpoint of the customer's concave,
// piecewise linear earnings, and the breakpoint constraint enters: the customer's
// best sites, down to a break, hold exactly 1. If its dual is μ and the rows' duals
// are λ, the customer's multiplier is u_i = C_i(t_i) + μ, where C_i = Σ_y λ_y·c_i^y.
// Dual feasibility asks that u_i lie between the C_i of the sites on the two sides of the break.
//
// So there is a third thing that can block θ: u_i reaches such a limit.
//
//   - If that site is not basic, the break moves over it. This changes neither x
//     nor B, so the step goes on. These long steps (longstep.go) save most pivots.
//   - If it is basic, t_i moves to it and the breakpoint constraint leaves. That
//     adds a multiple of the constraint to every row: a rank-one update of B⁻¹.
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
// x_A + x_C = 1. From here C's reduced cost falls too, and as it was 0, it blocks at
// once. C and the constraint enter: x_C = 1 and η = 180 − 10 = 170. Every threshold
// is now right, or held by its breakpoint constraint, so C is optimal, and u = (40, 30, 60).
// A test follows these numbers.
//
// The ratio test is that of Harris (1973). The package is not public.
package simplex
