//go:build !purego

#include "textflag.h"
#include "neon_arm64.h"

// In every loop R0 counts down the elements, and each pointer walks its slice. Only
// axpy and dot take any length; the others need a positive multiple of 4.

// func axpyVector(y []float64, a float64, x []float64)
TEXT ·axpyVector(SB), NOSPLIT, $0-56
	MOVD  y_base+0(FP), R1
	MOVD  y_len+8(FP), R0
	FMOVD a+24(FP), F16
	MOVD  x_base+32(FP), R2
	SPREAD(DOUBLE, 16)
	AND   $7, R0, R3 // the length of the tail
	SUB   R3, R0
	CBZ   R0, tail

loop:
	VLD1   (R1), [V0.D2, V1.D2, V2.D2, V3.D2]
	VLD1.P 64(R2), [V4.D2, V5.D2, V6.D2, V7.D2]
	FMLA(DOUBLE, 16, 4, 0)
	FMLA(DOUBLE, 16, 6, 2)
	VST1.P [V0.D2, V1.D2, V2.D2, V3.D2], 64(R1)
	NEXT(8)

tail:
	CBZ     R3, done
	FMOVD   (R1), F0
	FMOVD.P 8(R2), F4
	FMADDD  F16, F0, F4, F0
	FMOVD.P F0, 8(R1)
	SUB     $1, R3
	B       tail

done:
	RET

// func dotVector(x, y []float64) float64
TEXT ·dotVector(SB), NOSPLIT, $0-56
	MOVD x_base+0(FP), R1
	MOVD x_len+8(FP), R0
	MOVD y_base+24(FP), R2
	CLEAR(16)
	CLEAR(18)
	AND  $7, R0, R3 // the length of the tail
	SUB  R3, R0
	CBZ  R0, tail

loop:
	VLD1.P 64(R1), [V0.D2, V1.D2, V2.D2, V3.D2]
	VLD1.P 64(R2), [V4.D2, V5.D2, V6.D2, V7.D2]
	FMLA(DOUBLE, 4, 0, 16)
	FMLA(DOUBLE, 6, 2, 18)
	NEXT(8)
	FADD(DOUBLE, 18, 16, 16)
	SUM4(16)

tail:
	CBZ     R3, done
	FMOVD.P 8(R1), F0
	FMOVD.P 8(R2), F4
	FMADDD  F4, F16, F0, F16
	SUB     $1, R3
	B       tail

done:
	FMOVD F16, ret+48(FP)
	RET

// func raiseVector(y, x []float64)
TEXT ·raiseVector(SB), NOSPLIT, $0-48
	MOVD y_base+0(FP), R1
	MOVD y_len+8(FP), R0
	MOVD x_base+24(FP), R2

loop:
	VLD1   (R1), [V0.D2, V1.D2]
	VLD1.P 32(R2), [V2.D2, V3.D2]
	FMAX(DOUBLE, 2, 0, 0)
	VST1.P [V0.D2, V1.D2], 32(R1)
	NEXT(4)
	RET

// func sumPositiveVector(x []float64) float64
TEXT ·sumPositiveVector(SB), NOSPLIT, $0-32
	MOVD x_base+0(FP), R1
	MOVD x_len+8(FP), R0
	CLEAR(16)
	CLEAR(30)

loop:
	VLD1.P 32(R1), [V0.D2, V1.D2]
	FMAX(DOUBLE, 30, 0, 0)
	FADD(DOUBLE, 0, 16, 16)
	NEXT(4)
	SUM4(16)
	FMOVD  F16, ret+24(FP)
	RET

// func includeVector(threshold, attraction []float64, mass float64, above, atLeast, up, down []float64)
TEXT ·includeVector(SB), NOSPLIT, $0-152
	MOVD  threshold_base+0(FP), R1
	MOVD  threshold_len+8(FP), R0
	MOVD  attraction_base+24(FP), R2
	FMOVD mass+48(FP), F16
	MOVD  above_base+56(FP), R3
	MOVD  atLeast_base+80(FP), R4
	MOVD  up_base+104(FP), R5
	MOVD  down_base+128(FP), R6
	SPREAD(DOUBLE, 16)

loop:
	VLD1.P 32(R1), [V0.D2, V1.D2]
	VLD1.P 32(R2), [V2.D2, V3.D2]
	FCMGT(DOUBLE, 0, 2, 4) // attraction > threshold
	FCMGT(DOUBLE, 2, 0, 6) // attraction < threshold

	VLD1   (R3), [V20.D2, V21.D2] // above
	WHERE(4, 16, 0)
	FADD(DOUBLE, 0, 20, 20)
	VST1.P [V20.D2, V21.D2], 32(R3)

	VLD1   (R4), [V20.D2, V21.D2] // atLeast
	UNLESS(6, 16, 0)
	FADD(DOUBLE, 0, 20, 20)
	VST1.P [V20.D2, V21.D2], 32(R4)

	VLD1   (R5), [V20.D2, V21.D2] // up
	FMIN(DOUBLE, 2, 20, 0)
	COPY_WHERE(4, 0, 20)
	VST1.P [V20.D2, V21.D2], 32(R5)

	VLD1   (R6), [V20.D2, V21.D2] // down
	FMAX(DOUBLE, 2, 20, 0)
	COPY_WHERE(6, 0, 20)
	VST1.P [V20.D2, V21.D2], 32(R6)
	NEXT(4)
	RET

// skipAboveVector returns the start of the first vector where any x ≤ limit·y, or the length.
// func skipAboveVector(x, y []float64, limit float64) int
TEXT ·skipAboveVector(SB), NOSPLIT, $0-64
	MOVD  x_base+0(FP), R1
	MOVD  x_len+8(FP), R0
	MOVD  y_base+24(FP), R2
	FMOVD limit+48(FP), F16
	SPREAD(DOUBLE, 16)
	MOVD  R0, R3

loop:
	VLD1.P 32(R1), [V0.D2, V1.D2]
	VLD1.P 32(R2), [V2.D2, V3.D2]
	FMUL(DOUBLE, 16, 2, 2)
	FCMGE(DOUBLE, 0, 2, 0) // limit·y ≥ x
	ANY(R4)
	CBNZ   R4, done
	NEXT(4)

done:
	SUB  R0, R3
	MOVD R3, ret+56(FP)
	RET

// func descendExactVector(layer *ExactLayer, below *ExactLanes, attraction []ExactLanes, mass []float64)
TEXT ·descendExactVector(SB), NOSPLIT, $0-64
	MOVD   layer+0(FP), R3
	MOVD   below+8(FP), R4
	MOVD   attraction_base+16(FP), R1
	MOVD   mass_base+40(FP), R2
	MOVD   mass_len+48(FP), R0
	VLD1.P 32(R3), [V16.D2, V17.D2]
	CLEAR(18)
	VLD1   (R4), [V20.D2, V21.D2]
	CBZ    R0, done

loop:
	VLD1.P  32(R1), [V0.D2, V1.D2]
	FMOVD.P 8(R2), F2
	SPREAD(DOUBLE, 2)
	FCMGE(DOUBLE, 16, 0, 4) // attraction ≥ the layer's
	WHERE(4, 2, 2)
	UNLESS(4, 0, 0)
	FADD(DOUBLE, 2, 18, 18)
	FMAX(DOUBLE, 0, 20, 20)
	NEXT(1)

done:
	VST1 [V18.D2, V19.D2], (R3)
	VST1 [V20.D2, V21.D2], (R4)
	RET
