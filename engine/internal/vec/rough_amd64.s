//go:build !purego

#include "textflag.h"

// In every loop AX counts elements and CX holds the length, a positive multiple of 8.

#define NEXT8(label) \
	ADDQ $8, AX; \
	CMPQ AX, CX; \
	JLT  label

// FILL sets every lane to the float32 with these bits.
#define FILL(bits, x, y) \
	MOVL $bits, DX; \
	VMOVD DX, x;    \
	VBROADCASTSS x, y

// func addRoughSharesAVX2(sum []float32, weight float32, own []float32, rival float32)
TEXT ·addRoughSharesAVX2(SB), NOSPLIT, $0-60
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), CX
	VBROADCASTSS weight+24(FP), Y0
	MOVQ own_base+32(FP), SI
	VBROADCASTSS rival+56(FP), Y3
	FILL(0x00800000, X7, Y7) // the least normal number, so that 0/0 gives 0
	VMAXPS Y7, Y3, Y3
	XORQ AX, AX

loop:
	VMOVUPS (SI)(AX*4), Y1
	VADDPS Y3, Y1, Y2
	VDIVPS Y2, Y1, Y1
	VFMADD213PS (DI)(AX*4), Y0, Y1
	VMOVUPS Y1, (DI)(AX*4)
	NEXT8(loop)
	VZEROUPPER
	RET

// func tallySwapsAVX2(worth, gain, extra []float32, best, second, sign float32)
TEXT ·tallySwapsAVX2(SB), NOSPLIT, $0-84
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

// ACCUMULATE adds (worth − price)⁺ at this byte offset to a sum.
#define ACCUMULATE(offset, sum) \
	VMOVUPS offset(SI)(AX*4), Y4;    \
	VSUBPS offset(DI)(AX*4), Y4, Y4; \
	VMAXPS Y7, Y4, Y4;               \
	VADDPS Y4, sum, sum

// func surplusAVX2(worth, price []float32) float32
TEXT ·surplusAVX2(SB), NOSPLIT, $0-52
	MOVQ worth_base+0(FP), SI
	MOVQ worth_len+8(FP), CX
	MOVQ price_base+24(FP), DI
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	VXORPS Y7, Y7, Y7
	XORQ AX, AX
	TESTQ $8, CX
	JEQ  sixteen
	ACCUMULATE(0, Y0)
	NEXT8(sixteen)
	JMP  done

sixteen:
	ACCUMULATE(0, Y0)
	ACCUMULATE(32, Y1)
	ADDQ $16, AX
	CMPQ AX, CX
	JLT  sixteen

done:
	VADDPS Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPS X1, X0, X0
	VHADDPS X0, X0, X0
	VHADDPS X0, X0, X0
	VMOVSS X0, ret+48(FP)
	VZEROUPPER
	RET

// func countAboveAVX2(count, worth, price []float32)
TEXT ·countAboveAVX2(SB), NOSPLIT, $0-72
	MOVQ count_base+0(FP), BX
	MOVQ count_len+8(FP), CX
	MOVQ worth_base+24(FP), SI
	MOVQ price_base+48(FP), DI
	FILL(0x3f800000, X7, Y7) // 1
	XORQ AX, AX

loop:
	VMOVUPS (SI)(AX*4), Y0
	VCMPPS $0x1e, (DI)(AX*4), Y0, Y0 // worth > price
	VANDPS Y7, Y0, Y0
	VADDPS (BX)(AX*4), Y0, Y0
	VMOVUPS Y0, (BX)(AX*4)
	NEXT8(loop)
	VZEROUPPER
	RET
