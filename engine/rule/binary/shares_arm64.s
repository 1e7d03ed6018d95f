//go:build !purego

#include "textflag.h"
#include "../../internal/vec/neon_arm64.h"

// In every loop R0 counts down the elements, a positive number of whole vectors, and each pointer walks its slice.

// WON sets 0 to the weight at R2 where the attraction at R3 is above that at R4 less the bias in 28, and above the 0 in 30.
#define WON \
	VLD1.P 32(R2), [V0.D2, V1.D2]; \
	VLD1.P 32(R3), [V2.D2, V3.D2]; \
	VLD1.P 32(R4), [V4.D2, V5.D2]; \
	FSUB(DOUBLE, 28, 4, 4);        \
	FMAX(DOUBLE, 30, 4, 4);        \
	FCMGT(DOUBLE, 4, 2, 4);        \
	WHERE(4, 0, 0)

// func sumWins(weight, own, rival []float64, bias float64) float64
TEXT ·sumWins(SB), NOSPLIT, $0-88
	MOVD  weight_base+0(FP), R2
	MOVD  weight_len+8(FP), R0
	MOVD  own_base+24(FP), R3
	MOVD  rival_base+48(FP), R4
	FMOVD bias+72(FP), F28
	SPREAD(DOUBLE, 28)
	CLEAR(30)
	CLEAR(16)

loop:
	WON
	FADD(DOUBLE, 0, 16, 16)
	NEXT(4)
	SUM4(16)
	FMOVD F16, ret+80(FP)
	RET

// func addWins(sum []float64, scale float64, weight, own, rival []float64, bias float64)
TEXT ·addWins(SB), NOSPLIT, $0-112
	MOVD  sum_base+0(FP), R1
	MOVD  sum_len+8(FP), R0
	FMOVD scale+24(FP), F16
	MOVD  weight_base+32(FP), R2
	MOVD  own_base+56(FP), R3
	MOVD  rival_base+80(FP), R4
	FMOVD bias+104(FP), F28
	SPREAD(DOUBLE, 16)
	SPREAD(DOUBLE, 28)
	CLEAR(30)

loop:
	WON
	VLD1   (R1), [V6.D2, V7.D2]
	FMLA(DOUBLE, 16, 0, 6)
	VST1.P [V6.D2, V7.D2], 32(R1)
	NEXT(4)
	RET

// func addRoughWins(sum []float32, weight float32, own []float32, limit float32)
TEXT ·addRoughWins(SB), NOSPLIT, $0-60
	MOVD  sum_base+0(FP), R1
	MOVD  sum_len+8(FP), R0
	FMOVS weight+24(FP), F16
	MOVD  own_base+32(FP), R3
	FMOVS limit+56(FP), F18
	SPREAD(SINGLE, 16)
	SPREAD(SINGLE, 18)

loop:
	VLD1.P 32(R3), [V0.S4, V1.S4]
	VLD1   (R1), [V6.S4, V7.S4]
	FCMGT(SINGLE, 18, 0, 0) // own > limit
	WHERE(0, 16, 0)
	FADD(SINGLE, 0, 6, 6)
	VST1.P [V6.S4, V7.S4], 32(R1)
	NEXT(8)
	RET
