//go:build !purego

#include "textflag.h"

// In every loop AX counts elements and CX holds the length. Only axpy and dot
// take any length; the others need a positive multiple of 4.

// SUM4 adds up the lanes of Y0 in X0.
#define SUM4 \
	VEXTRACTF128 $1, Y0, X1; \
	VADDPD X1, X0, X0;       \
	VHADDPD X0, X0, X0

#define NEXT4(label) \
	ADDQ $4, AX; \
	CMPQ AX, CX; \
	JLT  label

// func axpyVector(y []float64, a float64, x []float64)
TEXT ·axpyVector(SB), NOSPLIT, $0-56
	MOVQ y_base+0(FP), DI
	MOVQ y_len+8(FP), CX
	VBROADCASTSD a+24(FP), Y0
	MOVQ x_base+32(FP), SI
	XORQ AX, AX
	MOVQ CX, DX
	ANDQ $-8, DX
	JEQ  tail

eight:
	VMOVUPD (DI)(AX*8), Y1
	VMOVUPD 32(DI)(AX*8), Y2
	VFMADD231PD (SI)(AX*8), Y0, Y1
	VFMADD231PD 32(SI)(AX*8), Y0, Y2
	VMOVUPD Y1, (DI)(AX*8)
	VMOVUPD Y2, 32(DI)(AX*8)
	ADDQ $8, AX
	CMPQ AX, DX
	JLT  eight

tail:
	CMPQ AX, CX
	JGE  done
	VMOVSD (DI)(AX*8), X1
	VFMADD231SD (SI)(AX*8), X0, X1
	VMOVSD X1, (DI)(AX*8)
	INCQ AX
	JMP  tail

done:
	VZEROUPPER
	RET

// func dotVector(x, y []float64) float64
TEXT ·dotVector(SB), NOSPLIT, $0-56
	MOVQ x_base+0(FP), DI
	MOVQ x_len+8(FP), CX
	MOVQ y_base+24(FP), SI
	VXORPD Y0, Y0, Y0
	VXORPD Y3, Y3, Y3
	XORQ AX, AX
	MOVQ CX, DX
	ANDQ $-8, DX
	JEQ  tail

eight:
	VMOVUPD (DI)(AX*8), Y1
	VMOVUPD 32(DI)(AX*8), Y2
	VFMADD231PD (SI)(AX*8), Y1, Y0
	VFMADD231PD 32(SI)(AX*8), Y2, Y3
	ADDQ $8, AX
	CMPQ AX, DX
	JLT  eight
	VADDPD Y3, Y0, Y0
	SUM4

tail:
	CMPQ AX, CX
	JGE  done
	VMOVSD (DI)(AX*8), X1
	VFMADD231SD (SI)(AX*8), X1, X0
	INCQ AX
	JMP  tail

done:
	VMOVSD X0, ret+48(FP)
	VZEROUPPER
	RET

// func raiseVector(y, x []float64)
TEXT ·raiseVector(SB), NOSPLIT, $0-48
	MOVQ y_base+0(FP), DI
	MOVQ y_len+8(FP), CX
	MOVQ x_base+24(FP), SI
	XORQ AX, AX

loop:
	VMOVUPD (DI)(AX*8), Y0
	VMAXPD (SI)(AX*8), Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	NEXT4(loop)
	VZEROUPPER
	RET

// func sumPositiveVector(x []float64) float64
TEXT ·sumPositiveVector(SB), NOSPLIT, $0-32
	MOVQ x_base+0(FP), SI
	MOVQ x_len+8(FP), CX
	VXORPD Y0, Y0, Y0
	VXORPD Y2, Y2, Y2
	XORQ AX, AX

loop:
	VMAXPD (SI)(AX*8), Y2, Y1
	VADDPD Y1, Y0, Y0
	NEXT4(loop)
	SUM4
	VMOVSD X0, ret+24(FP)
	VZEROUPPER
	RET

// func includeVector(threshold, attraction []float64, mass float64, above, atLeast, up, down []float64)
TEXT ·includeVector(SB), NOSPLIT, $0-152
	MOVQ threshold_base+0(FP), DI
	MOVQ threshold_len+8(FP), CX
	MOVQ attraction_base+24(FP), SI
	VBROADCASTSD mass+48(FP), Y0
	MOVQ above_base+56(FP), R8
	MOVQ atLeast_base+80(FP), R9
	MOVQ up_base+104(FP), R10
	MOVQ down_base+128(FP), R11
	XORQ AX, AX

loop:
	VMOVUPD (SI)(AX*8), Y1
	VMOVUPD (DI)(AX*8), Y2
	VCMPPD $0x12, Y2, Y1, Y3    // attraction ≤ threshold
	VCMPPD $0x11, Y2, Y1, Y4    // attraction < threshold
	VANDNPD Y0, Y3, Y5
	VADDPD (R8)(AX*8), Y5, Y5
	VMOVUPD Y5, (R8)(AX*8)
	VANDNPD Y0, Y4, Y5
	VADDPD (R9)(AX*8), Y5, Y5
	VMOVUPD Y5, (R9)(AX*8)
	VORPD Y1, Y3, Y3            // NaN where not above, and then VMINPD keeps up
	VMINPD (R10)(AX*8), Y3, Y3
	VMOVUPD Y3, (R10)(AX*8)
	VANDPD Y1, Y4, Y4           // 0 where not below, and down is never negative
	VMAXPD (R11)(AX*8), Y4, Y4
	VMOVUPD Y4, (R11)(AX*8)
	NEXT4(loop)
	VZEROUPPER
	RET

// func descendExactVector(layer *ExactLayer, below *ExactLanes, attraction []ExactLanes, mass []float64)
TEXT ·descendExactVector(SB), NOSPLIT, $0-64
	MOVQ layer+0(FP), DI
	MOVQ below+8(FP), DX
	MOVQ attraction_base+16(FP), SI
	MOVQ mass_base+40(FP), BX
	MOVQ mass_len+48(FP), CX
	VMOVUPD (DI), Y0
	VXORPD Y1, Y1, Y1
	VMOVUPD (DX), Y2
	TESTQ CX, CX
	JEQ  done

loop:
	VMOVUPD (SI), Y3
	VBROADCASTSD (BX), Y4
	VCMPPD $0x1d, Y0, Y3, Y5 // attraction ≥ the layer's
	VANDPD Y5, Y4, Y4
	VANDNPD Y3, Y5, Y3
	VADDPD Y4, Y1, Y1
	VMAXPD Y3, Y2, Y2
	ADDQ $32, SI
	ADDQ $8, BX
	DECQ CX
	JNE  loop

done:
	VMOVUPD Y1, 32(DI)
	VMOVUPD Y2, (DX)
	VZEROUPPER
	RET

// skipAboveVector returns the first index where x ≤ limit·y, or the length.
// func skipAboveVector(x, y []float64, limit float64) int
TEXT ·skipAboveVector(SB), NOSPLIT, $0-64
	MOVQ x_base+0(FP), DI
	MOVQ x_len+8(FP), CX
	MOVQ y_base+24(FP), SI
	VBROADCASTSD limit+48(FP), Y0
	XORQ AX, AX

loop:
	VMULPD (SI)(AX*8), Y0, Y1
	VCMPPD $0x1d, (DI)(AX*8), Y1, Y1 // limit·y ≥ x
	VMOVMSKPD Y1, DX
	TESTL DX, DX
	JNE  found
	NEXT4(loop)
	JMP  done

found:
	BSFL DX, DX
	ADDQ DX, AX

done:
	MOVQ AX, ret+56(FP)
	VZEROUPPER
	RET
