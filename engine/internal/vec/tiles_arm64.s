//go:build !purego

#include "textflag.h"
#include "neon_arm64.h"

// In the loops over a list R0 counts down the tiles, R1 walks the packed worth, and R2 the list.

// LOAD_TILE sets R4 to the next tile's first customer, 0 to its worth, and 2 to its part of u, which is at R3.
#define LOAD_TILE \
	MOVWU.P 4(R2), R4;              \
	VLD1.P  32(R1), [V0.S4, V1.S4]; \
	ADD     R4<<2, R3, R5;          \
	VLD1    (R5), [V2.S4, V3.S4]

// func pickTilesVector(tiles []int32, attraction, low []float32) int
TEXT ·pickTilesVector(SB), NOSPLIT, $0-80
	MOVD tiles_base+0(FP), R1
	MOVD tiles_len+8(FP), R0
	MOVD attraction_base+24(FP), R2
	MOVD low_base+48(FP), R3
	MOVD ZR, R4 // the tile's first customer
	MOVD ZR, R5 // the tiles picked
	CBZ  R0, done

loop:
	VLD1.P 32(R2), [V0.S4, V1.S4]
	VLD1.P 32(R3), [V2.S4, V3.S4]
	FCMGT(SINGLE, 2, 0, 0) // attraction > low
	ANY(R6)
	MOVW   R4, (R1)(R5<<2)
	CMP    $0, R6
	CINC   NE, R5, R5
	ADD    $8, R4
	NEXT(1)

done:
	MOVD R5, ret+72(FP)
	RET

// func tileSurplusVector(worth []float32, tiles []int32, u []float32) float32
TEXT ·tileSurplusVector(SB), NOSPLIT, $0-76
	MOVD worth_base+0(FP), R1
	MOVD tiles_base+24(FP), R2
	MOVD tiles_len+32(FP), R0
	MOVD u_base+48(FP), R3
	CLEAR(16)
	CLEAR(30)
	CBZ  R0, done

loop:
	LOAD_TILE
	FSUB(SINGLE, 2, 0, 0)
	FMAX(SINGLE, 30, 0, 0)
	FADD(SINGLE, 0, 16, 16)
	NEXT(1)

done:
	SUM8(16)
	FMOVS F16, ret+72(FP)
	RET

// func includeTilesVector(worth []float32, tiles []int32, u []float32, mass float32, around []float32)
TEXT ·includeTilesVector(SB), NOSPLIT, $0-104
	MOVD  worth_base+0(FP), R1
	MOVD  tiles_base+24(FP), R2
	MOVD  tiles_len+32(FP), R0
	MOVD  u_base+48(FP), R3
	FMOVS mass+72(FP), F16
	MOVD  around_base+80(FP), R6
	SPREAD(SINGLE, 16)
	CBZ   R0, done

loop:
	LOAD_TILE
	ADD R4<<4, R6, R5      // the tile's part of around
	FCMGT(SINGLE, 2, 0, 4) // worth > u
	FCMGT(SINGLE, 0, 2, 6) // worth < u

	VLD1   (R5), [V20.S4, V21.S4, V22.S4, V23.S4] // above and atLeast
	WHERE(4, 16, 2)
	FADD(SINGLE, 2, 20, 20)
	UNLESS(6, 16, 2)
	FADD(SINGLE, 2, 22, 22)
	VST1.P [V20.S4, V21.S4, V22.S4, V23.S4], 64(R5)

	VLD1 (R5), [V20.S4, V21.S4, V22.S4, V23.S4] // up and down
	FMIN(SINGLE, 0, 20, 2)
	COPY_WHERE(4, 2, 20)
	FMAX(SINGLE, 0, 22, 2)
	COPY_WHERE(6, 2, 22)
	VST1 [V20.S4, V21.S4, V22.S4, V23.S4], (R5)
	NEXT(1)

done:
	RET

// func moveMultipliersVector(u, around, demand, least []float32, step float32)
TEXT ·moveMultipliersVector(SB), NOSPLIT, $0-100
	MOVD  u_base+0(FP), R1
	MOVD  u_len+8(FP), R0
	MOVD  around_base+24(FP), R2
	MOVD  demand_base+48(FP), R3
	MOVD  least_base+72(FP), R4
	FMOVS step+96(FP), F16
	FMOVS $1.0, F18
	MOVW  $0x7f7fffff, R5 // the largest float32
	FMOVS R5, F28
	SPREAD(SINGLE, 16)
	SPREAD(SINGLE, 18)
	SPREAD(SINGLE, 28)
	CLEAR(24) // 24 to 30 are a tile's empty bracket
	CLEAR(26)
	CLEAR(30)
	CBZ   R0, done

loop:
	VLD1   (R1), [V0.S4, V1.S4]
	VLD1.P 32(R3), [V2.S4, V3.S4]
	VLD1   (R2), [V4.S4, V5.S4, V6.S4, V7.S4] // above and atLeast
	VST1.P [V24.S4, V25.S4, V26.S4, V27.S4], 64(R2)
	VLD1   (R2), [V20.S4, V21.S4, V22.S4, V23.S4] // up and down
	VST1.P [V28.S4, V29.S4, V30.S4, V31.S4], 64(R2)
	FMUL(SINGLE, 16, 2, 2) // the pace

	FSUB(SINGLE, 18, 4, 4) // u = min(u + pace·(above − 1)⁺, up)
	FMAX(SINGLE, 30, 4, 4)
	FMLA(SINGLE, 4, 2, 0)
	FMIN(SINGLE, 20, 0, 0)

	FSUB(SINGLE, 6, 18, 6) // u = max(u − pace·(1 − atLeast)⁺, down, least)
	FMAX(SINGLE, 30, 6, 6)
	FMLS(SINGLE, 6, 2, 0)
	FMAX(SINGLE, 22, 0, 0)
	VLD1.P 32(R4), [V2.S4, V3.S4]
	FMAX(SINGLE, 2, 0, 0)
	VST1.P [V0.S4, V1.S4], 32(R1)
	NEXT(8)

done:
	RET

// func addClampedVector(sum []float32, scale float32, worth []float32, tiles []int32, low, high []float32)
TEXT ·addClampedVector(SB), NOSPLIT, $0-128
	MOVD  sum_base+0(FP), R6
	FMOVS scale+24(FP), F16
	MOVD  worth_base+32(FP), R1
	MOVD  tiles_base+56(FP), R2
	MOVD  tiles_len+64(FP), R0
	MOVD  low_base+80(FP), R3
	MOVD  high_base+104(FP), R7
	SPREAD(SINGLE, 16)
	CBZ   R0, done

loop:
	LOAD_TILE
	ADD  R4<<2, R7, R5
	VLD1 (R5), [V4.S4, V5.S4]
	ADD  R4<<2, R6, R5
	VLD1 (R5), [V6.S4, V7.S4]
	FMIN(SINGLE, 4, 0, 0)
	FMAX(SINGLE, 2, 0, 0)
	FSUB(SINGLE, 2, 0, 0)
	FMLA(SINGLE, 16, 0, 6)
	VST1 [V6.S4, V7.S4], (R5)
	NEXT(1)

done:
	RET

// func descendVector(layer, next *Layer, attraction []Lanes, mass []float32)
TEXT ·descendVector(SB), NOSPLIT, $0-64
	MOVD   layer+0(FP), R3
	MOVD   next+8(FP), R4
	MOVD   attraction_base+16(FP), R1
	MOVD   mass_base+40(FP), R2
	MOVD   mass_len+48(FP), R0
	VLD1.P 32(R3), [V16.S4, V17.S4]
	CLEAR(18)
	CLEAR(20)
	CBZ    R0, done

loop:
	VLD1.P  32(R1), [V0.S4, V1.S4]
	FMOVS.P 4(R2), F2
	SPREAD(SINGLE, 2)
	FCMGE(SINGLE, 16, 0, 4) // attraction ≥ the layer's
	WHERE(4, 2, 2)
	UNLESS(4, 0, 0)
	FADD(SINGLE, 2, 18, 18)
	FMAX(SINGLE, 0, 20, 20)
	NEXT(1)

done:
	VST1 [V18.S4, V19.S4], (R3)
	VST1 [V20.S4, V21.S4], (R4)
	RET
