//go:build !purego

#include "textflag.h"

// In every loop AX counts elements and CX holds their number, which is positive and fills whole vectors.

#define NEXT(lanes) \
	ADDQ $lanes, AX; \
	CMPQ AX, CX;     \
	JLT  loop

// SUM adds the lanes of Y0 into X0.
#define SUM \
	VEXTRACTF128 $1, Y0, X1; \
	VADDPD X1, X0, X0;       \
	VHADDPD X0, X0, X0

// SPLIT adds the column at R10, of the mass in Y6, to the sum below the level or to the mass above it.
#define SPLIT(offset, level, below, above) \
	VMOVUPD offset(R10)(AX*8), Y7; \
	VCMPPD $0x1e, level, Y7, Y8;   \
	VANDNPD Y7, Y8, Y7;            \
	VANDPD Y6, Y8, Y8;             \
	VFMADD231PD Y6, Y7, below;     \
	VADDPD Y8, above, above

// LOWER takes a Newton step where that lowers the level, and leaves the lanes that moved in moved.
#define LOWER(level, below, above, moved) \
	VSUBPD above, Y13, Y7;          \
	VDIVPD Y7, below, Y8;           \
	VCMPPD $0x1e, Y12, Y7, Y7;      \
	VCMPPD $0x1e, Y8, level, moved; \
	VANDPD Y7, moved, moved;        \
	VBLENDVPD moved, Y8, level, level

// func fitAVX2(level, massAbove []float64, columns [][]float64, mass []float64, first, least float64)
TEXT ·fitAVX2(SB), NOSPLIT, $0-112
	MOVQ level_base+0(FP), DI
	MOVQ level_len+8(FP), CX
	MOVQ massAbove_base+24(FP), DX
	MOVQ columns_len+56(FP), BX
	MOVQ mass_base+72(FP), SI
	VBROADCASTSD first+96(FP), Y11
	VBROADCASTSD least+104(FP), Y12
	VDIVPD Y12, Y12, Y13 // 1
	XORQ AX, AX

loop:
	VMOVAPD Y11, Y0
	VMOVAPD Y11, Y1

step:
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	MOVQ columns_base+48(FP), R8
	XORQ R9, R9

column:
	MOVQ (R8), R10
	VBROADCASTSD (SI)(R9*8), Y6
	SPLIT(0, Y0, Y2, Y4)
	SPLIT(32, Y1, Y3, Y5)
	ADDQ $24, R8
	INCQ R9
	CMPQ R9, BX
	JLT  column
	LOWER(Y0, Y2, Y4, Y9)
	LOWER(Y1, Y3, Y5, Y10)
	VORPD Y9, Y10, Y9
	VTESTPD Y9, Y9
	JNE  step
	VMOVUPD Y0, (DI)(AX*8)
	VMOVUPD Y1, 32(DI)(AX*8)
	VMOVUPD Y4, (DX)(AX*8)
	VMOVUPD Y5, 32(DX)(AX*8)
	NEXT(8)
	VZEROUPPER
	RET

// func shapeAVX2(total, stake, slope, level, floor, rival, weight []float64, least float64) float64
TEXT ·shapeAVX2(SB), NOSPLIT, $0-184
	MOVQ total_base+0(FP), DI
	MOVQ total_len+8(FP), CX
	MOVQ stake_base+24(FP), DX
	MOVQ slope_base+48(FP), BX
	MOVQ level_base+72(FP), SI
	MOVQ floor_base+96(FP), R8
	MOVQ rival_base+120(FP), R9
	MOVQ weight_base+144(FP), R10
	VBROADCASTSD least+168(FP), Y7
	VDIVPD Y7, Y7, Y8 // 1
	VXORPD Y0, Y0, Y0
	XORQ AX, AX

loop:
	VMOVUPD (R8)(AX*8), Y6
	VADDPD (SI)(AX*8), Y6, Y1 // own
	VMAXPD (R9)(AX*8), Y7, Y2 // other
	VADDPD Y1, Y2, Y3
	VMOVUPD Y3, (DI)(AX*8)
	VDIVPD Y3, Y8, Y3         // inverse
	VMOVUPD (R10)(AX*8), Y4
	VMULPD Y3, Y2, Y2
	VMULPD Y4, Y2, Y2
	VMOVUPD Y2, (DX)(AX*8)
	VMULPD Y3, Y2, Y2
	VMOVUPD Y2, (BX)(AX*8)
	VMULPD Y3, Y1, Y1
	VMULPD Y1, Y4, Y4
	VMULPD Y1, Y4, Y4
	VFMADD231PD Y2, Y6, Y4
	VADDPD Y4, Y0, Y0
	NEXT(4)
	SUM
	VMOVSD X0, ret+176(FP)
	VZEROUPPER
	RET

// func clipAVX2(clipped []float64, higher []uint64, attraction, level []float64)
TEXT ·clipAVX2(SB), NOSPLIT, $0-96
	MOVQ clipped_base+0(FP), DI
	MOVQ clipped_len+8(FP), CX
	MOVQ higher_base+24(FP), DX
	MOVQ attraction_base+48(FP), SI
	MOVQ level_base+72(FP), BX
	XORQ R8, R8  // the word of the set
	MOVQ $1, R10 // the block's bit in it
	XORQ AX, AX

loop:
	VMOVUPD (SI)(AX*8), Y1
	VMOVUPD (BX)(AX*8), Y2
	VMINPD Y1, Y2, Y3
	VMOVUPD Y3, (DI)(AX*8)
	VCMPPD $0x1e, Y2, Y1, Y1
	VMOVMSKPD Y1, R9
	TESTQ R9, R9
	CMOVQNE R10, R9
	ORQ  R9, R8
	ADDQ R10, R10
	JNE  next
	MOVQ R8, (DX)
	ADDQ $8, DX
	XORQ R8, R8
	MOVQ $1, R10

next:
	NEXT(4)
	MOVQ R8, (DX)
	VZEROUPPER
	RET

// func sumSurplusAVX2(higher []uint64, attraction, level, stake, total []float64) float64
TEXT ·sumSurplusAVX2(SB), NOSPLIT, $0-128
	MOVQ higher_base+0(FP), DI
	MOVQ attraction_base+24(FP), SI
	MOVQ attraction_len+32(FP), CX
	MOVQ level_base+48(FP), BX
	MOVQ stake_base+72(FP), DX
	MOVQ total_base+96(FP), R8
	VXORPD Y0, Y0, Y0
	VXORPD Y7, Y7, Y7
	XORQ AX, AX

loop:
	MOVQ (DI), R10
	TESTQ R10, R10
	JEQ  next

block:
	TZCNTQ R10, R9
	LEAQ (AX)(R9*4), R9
	CMPQ R9, CX
	JGE  next // a last block that is not whole
	VMOVUPD (SI)(R9*8), Y1
	VSUBPD (BX)(R9*8), Y1, Y1
	VMAXPD Y7, Y1, Y1
	VADDPD (R8)(R9*8), Y1, Y2
	VDIVPD Y2, Y1, Y1
	VFMADD231PD (DX)(R9*8), Y1, Y0
	LEAQ -1(R10), R9
	ANDQ R9, R10
	JNE  block

next:
	ADDQ $8, DI
	NEXT(256)
	SUM
	VMOVSD X0, ret+120(FP)
	VZEROUPPER
	RET

// func addRoughAVX2(sum []float32, scale float32, x []float32)
TEXT ·addRoughAVX2(SB), NOSPLIT, $0-56
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), CX
	VBROADCASTSS scale+24(FP), Y0
	MOVQ x_base+32(FP), SI
	XORQ AX, AX

loop:
	VMOVUPS (SI)(AX*4), Y1
	VFMADD213PS (DI)(AX*4), Y0, Y1
	VMOVUPS Y1, (DI)(AX*4)
	NEXT(8)
	VZEROUPPER
	RET

// func subtractAVX2(difference, x, y []float64)
TEXT ·subtractAVX2(SB), NOSPLIT, $0-72
	MOVQ difference_base+0(FP), DI
	MOVQ difference_len+8(FP), CX
	MOVQ x_base+24(FP), SI
	MOVQ y_base+48(FP), DX
	XORQ AX, AX

loop:
	VMOVUPD (SI)(AX*8), Y1
	VSUBPD (DX)(AX*8), Y1, Y1
	VMOVUPD Y1, (DI)(AX*8)
	NEXT(4)
	VZEROUPPER
	RET
