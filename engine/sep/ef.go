package sep

import "firstmover/engine/lp"

// extended is the paper's EF. With z_ij the part of customer i that site j serves,
//
//	η ≤ Σ_ij c_i(v_ij)·z_ij,   z_ij ≤ x_j,   Σ_j z_ij ≤ 1.
//
// Its bound is GSF's, but one cut for each reply does the work of all thresholds.
var extended = Family{
	Name:       "ef",
	Form:       lp.Extended,
	Prepare:    tightestAt,
	Fractional: true,
}
