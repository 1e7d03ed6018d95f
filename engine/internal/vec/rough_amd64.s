//go:build !purego

#include "textflag.h"

// In every loop AX counts elements and CX holds the length, a positive multiple of 8.

#define NEXT8(label) \
	ADDQ $8, AX; \
	CMPQ AX, CX; \
	JLT  label

// func tallySwapsVector(worth, gain, extra []float32, best, second, sign float32)
TEXT ·tallySwapsVector(SB), NOSPLIT, $0-84
	MOVQ worth_base+0(FP), SI
	MOVQ worth_len+8(FP), CX
	MOVQ gain_base+24(FP), DI
	MOVQ extra_base+48(FP), BX
	VBROADCASTSS best+72(FP), Y4
	VBROADCASTSS second+76(FP), Y5
	VBROADCASTSS sign+80(FP), Y6
	VXORPS Y7, Y7, Y7
	XORQ AX, AX

loop:
	VMOVUPS (SI)(AX*4), Y0
	VMOVUPS Y7, (SI)(AX*4)
	VSUBPS Y4, Y0, Y1
	VMAXPS Y7, Y1, Y1
	VFMADD213PS (DI)(AX*4), Y6, Y1
	VMOVUPS Y1, (DI)(AX*4)
	VMINPS Y4, Y0, Y2
	VSUBPS Y5, Y2, Y2
	VMAXPS Y7, Y2, Y2
	VFMADD213PS (BX)(AX*4), Y6, Y2
	VMOVUPS Y2, (BX)(AX*4)
	NEXT8(loop)
	VZEROUPPER
	RET

// skipSumsVector returns the first index where x + y > limit, or the length.
// func skipSumsVector(x, y []float32, limit float32) int
TEXT ·skipSumsVector(SB), NOSPLIT, $0-64
	MOVQ x_base+0(FP), DI
	MOVQ x_len+8(FP), CX
	MOVQ y_base+24(FP), SI
	VBROADCASTSS limit+48(FP), Y0
	XORQ AX, AX

loop:
	VMOVUPS (DI)(AX*4), Y1
	VADDPS (SI)(AX*4), Y1, Y1
	VCMPPS $0x1e, Y0, Y1, Y1 // sum > limit
	VMOVMSKPS Y1, DX
	TESTL DX, DX
	JNE  found
	NEXT8(loop)
	JMP  done

found:
	BSFL DX, DX
	ADDQ DX, AX

done:
	MOVQ AX, ret+56(FP)
	VZEROUPPER
	RET
