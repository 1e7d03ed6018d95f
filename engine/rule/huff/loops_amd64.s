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

// func splitAVX2(sumBelow, massAbove, level, attraction []float64, mass float64)
TEXT ·splitAVX2(SB), NOSPLIT, $0-104
	MOVQ sumBelow_base+0(FP), DI
	MOVQ sumBelow_len+8(FP), CX
	MOVQ massAbove_base+24(FP), DX
	MOVQ level_base+48(FP), BX
	MOVQ attraction_base+72(FP), SI
	VBROADCASTSD mass+96(FP), Y0
	XORQ AX, AX

loop:
	VMOVUPD (SI)(AX*8), Y1
	VCMPPD $0x1e, (BX)(AX*8), Y1, Y2 // above the level
	VANDNPD Y1, Y2, Y1
	VANDPD Y0, Y2, Y2
	VFMADD213PD (DI)(AX*8), Y0, Y1
	VADDPD (DX)(AX*8), Y2, Y2
	VMOVUPD Y1, (DI)(AX*8)
	VMOVUPD Y2, (DX)(AX*8)
	NEXT(4)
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

// func clipAVX2(clipped []float64, blocks []int32, attraction, level []float64) int
TEXT ·clipAVX2(SB), NOSPLIT, $0-104
	MOVQ clipped_base+0(FP), DI
	MOVQ clipped_len+8(FP), CX
	MOVQ blocks_base+24(FP), DX
	MOVQ attraction_base+48(FP), SI
	MOVQ level_base+72(FP), BX
	XORQ R8, R8
	XORQ AX, AX

loop:
	VMOVUPD (SI)(AX*8), Y1
	VMOVUPD (BX)(AX*8), Y2
	VMINPD Y1, Y2, Y3
	VMOVUPD Y3, (DI)(AX*8)
	VCMPPD $0x1e, Y2, Y1, Y1
	VMOVMSKPD Y1, R9
	MOVL AX, (DX)(R8*4)
	NEGL R9 // sets the carry if any lane is above, which keeps the block without a branch
	ADCQ $0, R8
	NEXT(4)
	MOVQ R8, ret+96(FP)
	VZEROUPPER
	RET

// func sumSurplusAVX2(blocks []int32, attraction, level, stake, total []float64) float64
TEXT ·sumSurplusAVX2(SB), NOSPLIT, $0-128
	MOVQ blocks_base+0(FP), DI
	MOVQ blocks_len+8(FP), CX
	MOVQ attraction_base+24(FP), SI
	MOVQ level_base+48(FP), BX
	MOVQ stake_base+72(FP), DX
	MOVQ total_base+96(FP), R8
	VXORPD Y0, Y0, Y0
	VXORPD Y7, Y7, Y7
	XORQ AX, AX

loop:
	MOVL (DI)(AX*4), R9
	VMOVUPD (SI)(R9*8), Y1
	VSUBPD (BX)(R9*8), Y1, Y1
	VMAXPD Y7, Y1, Y1
	VADDPD (R8)(R9*8), Y1, Y2
	VDIVPD Y2, Y1, Y1
	VFMADD231PD (DX)(R9*8), Y1, Y0
	NEXT(1)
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
