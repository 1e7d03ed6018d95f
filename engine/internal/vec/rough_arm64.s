//go:build !purego

#include "textflag.h"
#include "neon_arm64.h"

// In every loop R0 counts down the elements, a positive multiple of 8, and each pointer walks its slice.

// func tallySwapsVector(worth, gain, extra []float32, best, second, sign float32)
TEXT ·tallySwapsVector(SB), NOSPLIT, $0-84
	MOVD  worth_base+0(FP), R1
	MOVD  worth_len+8(FP), R0
	MOVD  gain_base+24(FP), R2
	MOVD  extra_base+48(FP), R3
	FMOVS best+72(FP), F16
	FMOVS second+76(FP), F18
	FMOVS sign+80(FP), F20
	SPREAD(SINGLE, 16)
	SPREAD(SINGLE, 18)
	SPREAD(SINGLE, 20)
	CLEAR(30)

loop:
	VLD1   (R1), [V0.S4, V1.S4]
	VST1.P [V30.S4, V31.S4], 32(R1)

	VLD1   (R2), [V4.S4, V5.S4] // gain += sign·(worth − best)⁺
	FSUB(SINGLE, 16, 0, 2)
	FMAX(SINGLE, 30, 2, 2)
	FMLA(SINGLE, 20, 2, 4)
	VST1.P [V4.S4, V5.S4], 32(R2)

	VLD1   (R3), [V4.S4, V5.S4] // extra += sign·(min(worth, best) − second)⁺
	FMIN(SINGLE, 16, 0, 2)
	FSUB(SINGLE, 18, 2, 2)
	FMAX(SINGLE, 30, 2, 2)
	FMLA(SINGLE, 20, 2, 4)
	VST1.P [V4.S4, V5.S4], 32(R3)
	NEXT(8)
	RET

// skipSumsVector returns the start of the first vector where any x + y > limit, or the length.
// func skipSumsVector(x, y []float32, limit float32) int
TEXT ·skipSumsVector(SB), NOSPLIT, $0-64
	MOVD  x_base+0(FP), R1
	MOVD  x_len+8(FP), R0
	MOVD  y_base+24(FP), R2
	FMOVS limit+48(FP), F16
	SPREAD(SINGLE, 16)
	MOVD  R0, R3

loop:
	VLD1.P 32(R1), [V0.S4, V1.S4]
	VLD1.P 32(R2), [V2.S4, V3.S4]
	FADD(SINGLE, 2, 0, 0)
	FCMGT(SINGLE, 16, 0, 0) // sum > limit
	ANY(R4)
	CBNZ   R4, done
	NEXT(8)

done:
	SUB  R0, R3
	MOVD R3, ret+56(FP)
	RET
