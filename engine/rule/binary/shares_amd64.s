//go:build !purego

#include "textflag.h"

// In every loop AX counts elements, and CX holds the length, a positive number of whole vectors.

// WON sets Y1 to the weight at BX where the attraction at SI is above that at DX less the bias in Y6, and above 0 in Y7.
#define WON \
	VMOVUPD (DX)(AX*8), Y1;           \
	VSUBPD Y6, Y1, Y1;                \
	VMAXPD Y7, Y1, Y1;                \
	VCMPPD $0x11, (SI)(AX*8), Y1, Y1; \
	VANDPD (BX)(AX*8), Y1, Y1

#define NEXT(lanes) \
	ADDQ $lanes, AX; \
	CMPQ AX, CX;     \
	JLT  loop

// func sumWins(weight, own, rival []float64, bias float64) float64
TEXT ·sumWins(SB), NOSPLIT, $0-88
	MOVQ weight_base+0(FP), BX
	MOVQ weight_len+8(FP), CX
	MOVQ own_base+24(FP), SI
	MOVQ rival_base+48(FP), DX
	VBROADCASTSD bias+72(FP), Y6
	VXORPD Y7, Y7, Y7
	VXORPD Y0, Y0, Y0
	XORQ AX, AX

loop:
	WON
	VADDPD Y1, Y0, Y0
	NEXT(4)
	VEXTRACTF128 $1, Y0, X1
	VADDPD X1, X0, X0
	VHADDPD X0, X0, X0
	VMOVSD X0, ret+80(FP)
	VZEROUPPER
	RET

// func addWins(sum []float64, scale float64, weight, own, rival []float64, bias float64)
TEXT ·addWins(SB), NOSPLIT, $0-112
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), CX
	VBROADCASTSD scale+24(FP), Y0
	MOVQ weight_base+32(FP), BX
	MOVQ own_base+56(FP), SI
	MOVQ rival_base+80(FP), DX
	VBROADCASTSD bias+104(FP), Y6
	VXORPD Y7, Y7, Y7
	XORQ AX, AX

loop:
	WON
	VFMADD213PD (DI)(AX*8), Y0, Y1
	VMOVUPD Y1, (DI)(AX*8)
	NEXT(4)
	VZEROUPPER
	RET

// func addRoughWins(sum []float32, weight float32, own []float32, limit float32)
TEXT ·addRoughWins(SB), NOSPLIT, $0-60
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), CX
	VBROADCASTSS weight+24(FP), Y0
	MOVQ own_base+32(FP), SI
	VBROADCASTSS limit+56(FP), Y2
	XORQ AX, AX

loop:
	VCMPPS $0x11, (SI)(AX*4), Y2, Y1
	VANDPS Y0, Y1, Y1
	VADDPS (DI)(AX*4), Y1, Y1
	VMOVUPS Y1, (DI)(AX*4)
	NEXT(8)
	VZEROUPPER
	RET
