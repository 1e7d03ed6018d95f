// Package newton solves the EF relaxations of a hard market by Newton steps. After a branch
// the simplex needs a pivot for each customer whose threshold moves, and there may be thousands. But
// only about a hundred sites are open, and over many customers the objective is nearly smooth in their x.
//
// # Smoothing
//
// Let Q_i(s) be the worth to customer i of the site at which its x, best site first, adds up to s.
// The LP's multiplier is u_i = Q_i(1), which jumps as x moves. Here it is the mean of Q_i over a
// window of mass from 1 − δ to 1 + δ, which moves continuously. Any u gives a valid cut,
//
//	η ≤ Σ_i u_i + Σ_j x_j·Σ_i (c_i(v_ij) − u_i)⁺,
//
// so the window decides only how tight the bound is. The cuts use a narrower one than
// the derivatives do: see cutsPartOfWindow. Let a_ij be how far site j's worth lies
// above Q_i(1 + δ), counted no further than Q_i(1 − δ). A step Δ in x moves the multiplier by
//
//	Δu_i = Σ_j a_ij·Δ_j / 2δ,
//
// and the objective's curvature, its Hessian with the sign changed, is H_jk = Σ_i min(a_ij, a_ik) / 2δ.
//
// # One step
//
//  1. The core is the open sites, and near each the most promising closed one (core.go).
//  2. Each customer's window is found (window.go), and from it the cuts and H (model.go).
//  3. A quadratic program on the core gives Δ, the weights λ and the balls' duals ν (package qp).
//  4. With u + Δu, those are multipliers under which the open sites score alike.
//     Pricing the other sites then gives the bound (solve.go). The u of x + Δ itself would give a far weaker one.
//  5. x moves, and δ follows the length of the step. It is wide after a branch, and narrows as x settles.
//
// A node takes about ten steps, however many customers there are. They leave the bound a few ten-thousandths of the
// demand above the LP's optimum. Where that is not enough, the simplex finishes the node (relaxation.go).
//
// # An example
//
// A customer values sites A, B and C at 50, 40 and 30, and x is (0.9, 0.2, 0.9). With δ = 0.2, the window
// from 0.8 to 1.2 holds 0.1 of A, 0.2 of B and 0.1 of C, so u = 40, and a = (20, 10, 0). To move 0.04 from C
// to A gives Δu = 20·0.04/0.4 = 2, and indeed the window then holds 0.14, 0.2 and 0.06. A test follows these numbers.
//
// The package is not public.
package newton
