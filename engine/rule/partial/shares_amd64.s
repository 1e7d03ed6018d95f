//go:build !purego

#include "textflag.h"

// In every loop AX counts elements, CX holds the length, a positive number of
// whole vectors, and R12 the squarings. Y7 holds a tiny number, and Y8 holds 1.

#define CONSTANTS(tiny, one, BROADCAST) \
	MOVQ $tiny, AX;   \
	VMOVQ AX, X7;     \
	BROADCAST X7, Y7; \
	MOVQ $one, AX;    \
	VMOVQ AX, X8;     \
	BROADCAST X8, Y8; \
	XORQ AX, AX

#define CONSTANTS64 CONSTANTS(0x0170000000000000, 0x3ff0000000000000, VBROADCASTSD)
#define CONSTANTS32 CONSTANTS(0x00800000, 0x3f800000, VBROADCASTSS)

// SHARE turns the own attraction in Y1 into its share against that in Y2. The rival's is
// at least tiny, so an own attraction of 0 gives 0. Odds that overflow give 0 too.
#define SHARE(ADD, MUL, DIV, MAX) \
	MAX Y7, Y2, Y2; \
	MOVQ R12, R13;  \
	TESTQ R13, R13; \
	JEQ  plain;     \
	DIV Y1, Y2, Y2; \
	VMOVAPS Y8, Y1; \
square:             \
	MUL Y2, Y2, Y2; \
	DECQ R13;       \
	JNE  square;    \
plain:              \
	ADD Y1, Y2, Y2; \
	DIV Y2, Y1, Y1

#define SHARE64 SHARE(VADDPD, VMULPD, VDIVPD, VMAXPD)
#define SHARE32 SHARE(VADDPS, VMULPS, VDIVPS, VMAXPS)

#define NEXT(lanes) \
	ADDQ $lanes, AX; \
	CMPQ AX, CX;     \
	JLT  loop

// func sumShares(weight, own, rival []float64, squarings int) float64
TEXT ·sumShares(SB), NOSPLIT, $0-88
	MOVQ weight_base+0(FP), DI
	MOVQ weight_len+8(FP), CX
	MOVQ own_base+24(FP), SI
	MOVQ rival_base+48(FP), DX
	MOVQ squarings+72(FP), R12
	CONSTANTS64
	VXORPD Y0, Y0, Y0

loop:
	VMOVUPD (SI)(AX*8), Y1
	VMOVUPD (DX)(AX*8), Y2
	SHARE64
	VFMADD231PD (DI)(AX*8), Y1, Y0
	NEXT(4)
	VEXTRACTF128 $1, Y0, X1
	VADDPD X1, X0, X0
	VHADDPD X0, X0, X0
	VMOVSD X0, ret+80(FP)
	VZEROUPPER
	RET

// func addShares(sum []float64, scale float64, weight, own, rival []float64, squarings int)
TEXT ·addShares(SB), NOSPLIT, $0-112
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), CX
	VBROADCASTSD scale+24(FP), Y0
	MOVQ weight_base+32(FP), BX
	MOVQ own_base+56(FP), SI
	MOVQ rival_base+80(FP), DX
	MOVQ squarings+104(FP), R12
	CONSTANTS64

loop:
	VMOVUPD (SI)(AX*8), Y1
	VMOVUPD (DX)(AX*8), Y2
	SHARE64
	VMULPD (BX)(AX*8), Y0, Y3
	VFMADD213PD (DI)(AX*8), Y3, Y1
	VMOVUPD Y1, (DI)(AX*8)
	NEXT(4)
	VZEROUPPER
	RET

// func addSharesAgainst(sum []float64, weight float64, own []float64, rival float64, squarings int)
TEXT ·addSharesAgainst(SB), NOSPLIT, $0-72
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), CX
	VBROADCASTSD weight+24(FP), Y0
	MOVQ own_base+32(FP), SI
	VBROADCASTSD rival+56(FP), Y3
	MOVQ squarings+64(FP), R12
	CONSTANTS64

loop:
	VMOVUPD (SI)(AX*8), Y1
	VMOVAPD Y3, Y2
	SHARE64
	VFMADD213PD (DI)(AX*8), Y0, Y1
	VMOVUPD Y1, (DI)(AX*8)
	NEXT(4)
	VZEROUPPER
	RET

// func addRoughShares(sum []float32, weight float32, own []float32, rival float32, squarings int)
TEXT ·addRoughShares(SB), NOSPLIT, $0-72
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), CX
	VBROADCASTSS weight+24(FP), Y0
	MOVQ own_base+32(FP), SI
	VBROADCASTSS rival+56(FP), Y3
	MOVQ squarings+64(FP), R12
	CONSTANTS32

loop:
	VMOVUPS (SI)(AX*4), Y1
	VMOVAPS Y3, Y2
	SHARE32
	VFMADD213PS (DI)(AX*4), Y0, Y1
	VMOVUPS Y1, (DI)(AX*4)
	NEXT(8)
	VZEROUPPER
	RET

// BX walks the list of tiles, and R11 is the first customer of the tile.
// func addTileShares(sum []float32, tiles []int32, scale float32, weight, own, rival []float32, squarings int)
TEXT ·addTileShares(SB), NOSPLIT, $0-136
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), CX
	MOVQ tiles_base+24(FP), BX
	VBROADCASTSS scale+48(FP), Y0
	MOVQ weight_base+56(FP), R8
	MOVQ own_base+80(FP), R9
	MOVQ rival_base+104(FP), R10
	MOVQ squarings+128(FP), R12
	CONSTANTS32

loop:
	MOVL (BX), R11
	ADDQ $4, BX
	VMOVUPS (R9)(R11*4), Y1
	VMOVUPS (R10)(R11*4), Y2
	SHARE32
	VMULPS (R8)(R11*4), Y0, Y3
	VFMADD213PS (DI)(AX*4), Y3, Y1
	VMOVUPS Y1, (DI)(AX*4)
	NEXT(8)
	VZEROUPPER
	RET
