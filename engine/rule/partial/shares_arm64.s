//go:build !purego

#include "textflag.h"
#include "../../internal/vec/neon_arm64.h"

// In every loop R0 counts down the elements, a positive number of whole vectors, and
// R12 holds the squarings. Vector 28 holds a tiny number, and 30 holds 1.

#define CONSTANTS(size, tiny, one) \
	MOVD  $tiny, R13; \
	FMOVD R13, F28;   \
	SPREAD(size, 28); \
	MOVD  $one, R13;  \
	FMOVD R13, F30;   \
	SPREAD(size, 30)

#define CONSTANTS64 CONSTANTS(DOUBLE, 0x0170000000000000, 0x3ff0000000000000)
#define CONSTANTS32 CONSTANTS(SINGLE, 0x00800000, 0x3f800000)

// SHARE turns the own attraction in 0 into its share against that in rival, and overwrites 2. The
// rival's is at least tiny, so an own attraction of 0 gives 0. Odds that overflow give 0 too.
#define SHARE(size, rival) \
	FMAX(size, 28, rival, 2); \
	CBZ  R12, plain;          \
	MOVD R12, R13;            \
	FDIV(size, 0, 2, 2);      \
	COPY(30, 0);              \
square:                       \
	FMUL(size, 2, 2, 2);      \
	SUB  $1, R13;             \
	CBNZ R13, square;         \
plain:                        \
	FADD(size, 0, 2, 2);      \
	FDIV(size, 2, 0, 0)

// ADD_TO_SUM adds factor times the share in 0 to the next vector of the sum, at R1.
#define ADD_TO_SUM(size, factor) \
	VLD1   (R1), [V6.B16, V7.B16]; \
	FMLA(size, factor, 0, 6);      \
	VST1.P [V6.B16, V7.B16], 32(R1)

// func sumShares(weight, own, rival []float64, squarings int) float64
TEXT ·sumShares(SB), NOSPLIT, $0-88
	MOVD weight_base+0(FP), R2
	MOVD weight_len+8(FP), R0
	MOVD own_base+24(FP), R3
	MOVD rival_base+48(FP), R4
	MOVD squarings+72(FP), R12
	CONSTANTS64
	CLEAR(16)

loop:
	VLD1.P 32(R3), [V0.D2, V1.D2]
	VLD1.P 32(R4), [V2.D2, V3.D2]
	VLD1.P 32(R2), [V4.D2, V5.D2]
	SHARE(DOUBLE, 2)
	FMLA(DOUBLE, 4, 0, 16)
	NEXT(4)
	SUM4(16)
	FMOVD  F16, ret+80(FP)
	RET

// func addShares(sum []float64, scale float64, weight, own, rival []float64, squarings int)
TEXT ·addShares(SB), NOSPLIT, $0-112
	MOVD  sum_base+0(FP), R1
	MOVD  sum_len+8(FP), R0
	FMOVD scale+24(FP), F16
	MOVD  weight_base+32(FP), R2
	MOVD  own_base+56(FP), R3
	MOVD  rival_base+80(FP), R4
	MOVD  squarings+104(FP), R12
	SPREAD(DOUBLE, 16)
	CONSTANTS64

loop:
	VLD1.P 32(R3), [V0.D2, V1.D2]
	VLD1.P 32(R4), [V2.D2, V3.D2]
	VLD1.P 32(R2), [V4.D2, V5.D2]
	SHARE(DOUBLE, 2)
	FMUL(DOUBLE, 16, 4, 4)
	ADD_TO_SUM(DOUBLE, 4)
	NEXT(4)
	RET

// func addSharesAgainst(sum []float64, weight float64, own []float64, rival float64, squarings int)
TEXT ·addSharesAgainst(SB), NOSPLIT, $0-72
	MOVD  sum_base+0(FP), R1
	MOVD  sum_len+8(FP), R0
	FMOVD weight+24(FP), F16
	MOVD  own_base+32(FP), R3
	FMOVD rival+56(FP), F18
	MOVD  squarings+64(FP), R12
	SPREAD(DOUBLE, 16)
	SPREAD(DOUBLE, 18)
	CONSTANTS64

loop:
	VLD1.P 32(R3), [V0.D2, V1.D2]
	SHARE(DOUBLE, 18)
	ADD_TO_SUM(DOUBLE, 16)
	NEXT(4)
	RET

// func addRoughShares(sum []float32, weight float32, own []float32, rival float32, squarings int)
TEXT ·addRoughShares(SB), NOSPLIT, $0-72
	MOVD  sum_base+0(FP), R1
	MOVD  sum_len+8(FP), R0
	FMOVS weight+24(FP), F16
	MOVD  own_base+32(FP), R3
	FMOVS rival+56(FP), F18
	MOVD  squarings+64(FP), R12
	SPREAD(SINGLE, 16)
	SPREAD(SINGLE, 18)
	CONSTANTS32

loop:
	VLD1.P 32(R3), [V0.S4, V1.S4]
	SHARE(SINGLE, 18)
	ADD_TO_SUM(SINGLE, 16)
	NEXT(8)
	RET

// R5 walks the list of tiles, and R6 is the first customer of the tile.
// func addTileShares(sum []float32, tiles []int32, scale float32, weight, own, rival []float32, squarings int)
TEXT ·addTileShares(SB), NOSPLIT, $0-136
	MOVD  sum_base+0(FP), R1
	MOVD  sum_len+8(FP), R0
	MOVD  tiles_base+24(FP), R5
	FMOVS scale+48(FP), F16
	MOVD  weight_base+56(FP), R2
	MOVD  own_base+80(FP), R3
	MOVD  rival_base+104(FP), R4
	MOVD  squarings+128(FP), R12
	SPREAD(SINGLE, 16)
	CONSTANTS32

loop:
	MOVWU.P 4(R5), R6
	ADD     R6<<2, R3, R7
	VLD1    (R7), [V0.S4, V1.S4]
	ADD     R6<<2, R4, R7
	VLD1    (R7), [V2.S4, V3.S4]
	ADD     R6<<2, R2, R7
	VLD1    (R7), [V4.S4, V5.S4]
	SHARE(SINGLE, 2)
	FMUL(SINGLE, 16, 4, 4)
	ADD_TO_SUM(SINGLE, 4)
	NEXT(8)
	RET
