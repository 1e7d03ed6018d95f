//go:build !purego

#include "textflag.h"

// FILL sets every lane to the float32 with these bits. It overwrites AX.
#define FILL(bits, x, y) \
	MOVL $bits, AX; \
	VMOVD AX, x;    \
	VBROADCASTSS x, y

// In the loops over a list, SI walks the packed worth, BX the list, CX counts
// down the tiles, and AX is the first customer of the tile.

#define NEXT_TILE(label) \
	ADDQ $32, SI; \
	ADDQ $4, BX;  \
	DECQ CX;      \
	JNE  label

// func pickTilesVector(tiles []int32, attraction, low []float32) int
TEXT ·pickTilesVector(SB), NOSPLIT, $0-80
	MOVQ tiles_base+0(FP), DI
	MOVQ tiles_len+8(FP), CX
	MOVQ attraction_base+24(FP), SI
	MOVQ low_base+48(FP), DX
	XORQ AX, AX
	XORQ BX, BX
	TESTQ CX, CX
	JEQ  done

loop:
	VMOVUPS (SI)(AX*4), Y0
	VCMPPS $0x1e, (DX)(AX*4), Y0, Y0 // attraction > low
	VMOVMSKPS Y0, R8
	MOVL AX, (DI)(BX*4)
	NEGL R8                          // sets the carry if any lane is
	ADCQ $0, BX
	ADDQ $8, AX
	DECQ CX
	JNE  loop

done:
	MOVQ BX, ret+72(FP)
	VZEROUPPER
	RET

// ADD_SURPLUS adds (worth − u)⁺ of the k-th tile from here to sum. Y7 is 0.
#define ADD_SURPLUS(k, sum) \
	MOVL    (4*k)(BX), AX;      \
	VMOVUPS (32*k)(SI), Y1;     \
	VSUBPS  (DI)(AX*4), Y1, Y1; \
	VMAXPS  Y7, Y1, Y1;         \
	VADDPS  Y1, sum, sum

// func tileSurplusVector(worth []float32, tiles []int32, u []float32) float32
TEXT ·tileSurplusVector(SB), NOSPLIT, $0-76
	MOVQ worth_base+0(FP), SI
	MOVQ tiles_base+24(FP), BX
	MOVQ tiles_len+32(FP), CX
	MOVQ u_base+48(FP), DI
	VXORPS Y0, Y0, Y0
	VXORPS Y2, Y2, Y2
	VXORPS Y3, Y3, Y3
	VXORPS Y4, Y4, Y4
	VXORPS Y7, Y7, Y7
	CMPQ CX, $4
	JLT  rest

four: // four sums, so that one addition does not wait for the last
	ADD_SURPLUS(0, Y0)
	ADD_SURPLUS(1, Y2)
	ADD_SURPLUS(2, Y3)
	ADD_SURPLUS(3, Y4)
	ADDQ $128, SI
	ADDQ $16, BX
	SUBQ $4, CX
	CMPQ CX, $4
	JGE  four

rest:
	TESTQ CX, CX
	JEQ  done

loop:
	ADD_SURPLUS(0, Y0)
	NEXT_TILE(loop)

done:
	VADDPS Y2, Y0, Y0
	VADDPS Y4, Y3, Y3
	VADDPS Y3, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPS X1, X0, X0
	VMOVHLPS X0, X0, X1
	VADDPS X1, X0, X0
	VMOVSHDUP X0, X1
	VADDSS X1, X0, X0
	VMOVSS X0, ret+72(FP)
	VZEROUPPER
	RET

// func includeTilesVector(worth []float32, tiles []int32, u []float32, mass float32, around []float32)
TEXT ·includeTilesVector(SB), NOSPLIT, $0-104
	MOVQ worth_base+0(FP), SI
	MOVQ tiles_base+24(FP), BX
	MOVQ tiles_len+32(FP), CX
	MOVQ u_base+48(FP), DI
	VBROADCASTSS mass+72(FP), Y0
	MOVQ around_base+80(FP), R8
	TESTQ CX, CX
	JEQ  done

loop:
	MOVL (BX), AX
	VMOVUPS (SI), Y1
	VMOVUPS (DI)(AX*4), Y2
	SHLQ $4, AX
	ADDQ R8, AX              // the tile's part of around
	VCMPPS $0x12, Y2, Y1, Y3 // worth ≤ u
	VCMPPS $0x11, Y2, Y1, Y4 // worth < u
	VANDNPS Y0, Y3, Y5
	VADDPS (AX), Y5, Y5
	VMOVUPS Y5, (AX)
	VANDNPS Y0, Y4, Y5
	VADDPS 32(AX), Y5, Y5
	VMOVUPS Y5, 32(AX)
	VORPS Y1, Y3, Y3         // NaN where not above, and then VMINPS keeps up
	VMINPS 64(AX), Y3, Y3
	VMOVUPS Y3, 64(AX)
	VANDPS Y1, Y4, Y4        // 0 where not below, and down is never negative
	VMAXPS 96(AX), Y4, Y4
	VMOVUPS Y4, 96(AX)
	NEXT_TILE(loop)

done:
	VZEROUPPER
	RET

// func moveMultipliersVector(u, around, demand, least []float32, step float32)
TEXT ·moveMultipliersVector(SB), NOSPLIT, $0-100
	MOVQ u_base+0(FP), DI
	MOVQ u_len+8(FP), CX
	MOVQ around_base+24(FP), SI
	MOVQ demand_base+48(FP), R8
	MOVQ least_base+72(FP), R9
	VBROADCASTSS step+96(FP), Y4
	FILL(0x7f7fffff, X5, Y5) // the largest float32
	FILL(0x3f800000, X6, Y6) // 1
	VXORPS Y7, Y7, Y7
	XORQ AX, AX
	TESTQ CX, CX
	JEQ  done

loop:
	VMULPS (R8)(AX*4), Y4, Y3
	VMOVUPS (SI), Y0
	VSUBPS Y6, Y0, Y0
	VMAXPS Y7, Y0, Y0
	VFMADD213PS (DI)(AX*4), Y3, Y0
	VMINPS 64(SI), Y0, Y0
	VSUBPS 32(SI), Y6, Y1
	VMAXPS Y7, Y1, Y1
	VFNMADD231PS Y1, Y3, Y0
	VMAXPS 96(SI), Y0, Y0
	VMAXPS (R9)(AX*4), Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	VMOVUPS Y7, (SI)
	VMOVUPS Y7, 32(SI)
	VMOVUPS Y5, 64(SI)
	VMOVUPS Y7, 96(SI)
	ADDQ $128, SI
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  loop

done:
	VZEROUPPER
	RET

// func addClampedVector(sum []float32, scale float32, worth []float32, tiles []int32, low, high []float32)
TEXT ·addClampedVector(SB), NOSPLIT, $0-128
	MOVQ sum_base+0(FP), DI
	VBROADCASTSS scale+24(FP), Y0
	MOVQ worth_base+32(FP), SI
	MOVQ tiles_base+56(FP), BX
	MOVQ tiles_len+64(FP), CX
	MOVQ low_base+80(FP), R8
	MOVQ high_base+104(FP), R9
	TESTQ CX, CX
	JEQ  done

loop:
	MOVL (BX), AX
	VMOVUPS (SI), Y1
	VMOVUPS (R8)(AX*4), Y2
	VMINPS (R9)(AX*4), Y1, Y1
	VMAXPS Y2, Y1, Y1
	VSUBPS Y2, Y1, Y1
	VFMADD213PS (DI)(AX*4), Y0, Y1
	VMOVUPS Y1, (DI)(AX*4)
	NEXT_TILE(loop)

done:
	VZEROUPPER
	RET

// func descendVector(layer, next *Layer, attraction []Lanes, mass []float32)
TEXT ·descendVector(SB), NOSPLIT, $0-64
	MOVQ layer+0(FP), DI
	MOVQ next+8(FP), DX
	MOVQ attraction_base+16(FP), SI
	MOVQ mass_base+40(FP), BX
	MOVQ mass_len+48(FP), CX
	VMOVUPS (DI), Y0
	VXORPS Y1, Y1, Y1
	VXORPS Y2, Y2, Y2
	TESTQ CX, CX
	JEQ  done

loop:
	VMOVUPS (SI), Y3
	VBROADCASTSS (BX), Y4
	VCMPPS $0x1d, Y0, Y3, Y5 // attraction ≥ the layer's
	VANDPS Y5, Y4, Y4
	VANDNPS Y3, Y5, Y3
	VADDPS Y4, Y1, Y1
	VMAXPS Y3, Y2, Y2
	NEXT_TILE(loop)

done:
	VMOVUPS Y1, 32(DI)
	VMOVUPS Y2, (DX)
	VZEROUPPER
	RET
