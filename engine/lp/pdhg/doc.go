// Package pdhg solves large EF relaxations in two stages: first-order steps take a
// node most of the way, and the simplex adds the last digits. Where the gap is wide, package newton takes the node instead.
//
// # The saddle point
//
// Let C_i(v) be what attraction v wins from customer i against the replies, weighted by λ. With
// a multiplier u_i for each customer and ν_b for each ball, as in lp.Bound, the LP's optimum is
//
//	min over λ, u, ν   max over x ≥ 0 with Σx = p   Σ_i u_i − Σ_b ν_b + Σ_j x_j·s_j
//	where s_j = Σ_i (C_i(v_ij) − u_i)⁺ + Σ_b ν_b·[j ∈ b].
//
// The slope in x_j is s_j. The slope in u_i is 1 less the x at sites worth more than u_i,
// and that in ν_b is the x in ball b less 1. The primal-dual hybrid gradient method of
// Chambolle and Pock (2011) follows these slopes in turn, with step sizes τ and σ:
//
//  1. x moves by τ·(2s − the previous s), and is projected back onto Σx = p. To look
//     ahead by the last change in s is what keeps the two sides from circling each other.
//  2. u_i rises by σ·w_i for each unit of x too many at sites worth more than u_i, and falls by
//     σ·w_i for each unit too few at sites worth at least u_i; w_i is the customer's demand. It stops
//     at the value of the next site with x > 0, where the slope changes.
//  3. ν moves against its slope too. So does λ, though only now and then, as every C_i changes with it.
//
// A step moves every customer's multiplier, where a pivot moves one, and costs about
// the same. It works in float32, and only on the core: the sites of the highest scores. See package tiled.
//
// # An example
//
// Three customers of demand 60, 60 and 120 value sites A, B and C as in package simplex:
// (50, 30, 40), (30, 50, 40) and (60, 80, 90). Take p = 1, τ = 0.015 and σ = 0.25, and start at plan A.
//
//	step   x                    u              s              bound
//	0      (1, 0, 0)            (50, 30, 60)   (0, 40, 40)    180
//	1      (0.6, 0.2, 0.2)      (44, 30, 60)   (6, 40, 40)    174
//	2      (0.32, 0.34, 0.34)   (40, 30, 60)   (10, 40, 40)   170
//
// In step 1, x moves to (1, 0.6, 0.6), and the projection takes 0.4 from each. Customer 1
// now has only x_A = 0.6 at sites worth at least 50, so u_1 falls by 0.25·60·0.4 = 6. In step 2 it
// would fall by 0.25·60·0.68 = 10.2, but stops at C's 40. The bound, Σu plus the largest s, is then
// the optimum, while x is still far from plan C. That is typical, and is why the simplex finishes.
// A test follows these numbers.
//
// The package is not public.
package pdhg
