// Go's assembler has almost no floating-point instructions for NEON, so these macros encode them.
//
// A vector is 32 bytes, as in AVX2, and so fills two registers. An operand is the even number of
// the first: 2 stands for V2 and V3. As everywhere in Go's assembly, the destination comes last.
//
// The rule packages include this file too. Go's build cache does not see that: after an edit, test them with -a.

// The size of an element.
#define SINGLE 0
#define DOUBLE 1

#define ENCODE(opcode, size, m, n, d) WORD $((opcode) | (size)<<22 | (m)<<16 | (n)<<5 | (d))

#define ON_BOTH(opcode, size, m, n, d) \
	ENCODE(opcode, size, m, n, d); \
	ENCODE(opcode, size, m+1, n+1, d+1)

// Arithmetic. FMAX and FMIN pass on a NaN, as Go's max and min do.
#define FADD(size, m, n, d) ON_BOTH(0x4e20d400, size, m, n, d) // d = n + m
#define FSUB(size, m, n, d) ON_BOTH(0x4ea0d400, size, m, n, d) // d = n − m
#define FMUL(size, m, n, d) ON_BOTH(0x6e20dc00, size, m, n, d) // d = n·m
#define FDIV(size, m, n, d) ON_BOTH(0x6e20fc00, size, m, n, d) // d = n/m
#define FMLA(size, m, n, d) ON_BOTH(0x4e20cc00, size, m, n, d) // d += n·m
#define FMLS(size, m, n, d) ON_BOTH(0x4ea0cc00, size, m, n, d) // d −= n·m
#define FMAX(size, m, n, d) ON_BOTH(0x4e20f400, size, m, n, d) // d = max(n, m)
#define FMIN(size, m, n, d) ON_BOTH(0x4ea0f400, size, m, n, d) // d = min(n, m)

// A comparison gives a mask: all ones in the lanes where it holds.
#define FCMGE(size, m, n, mask) ON_BOTH(0x6e20e400, size, m, n, mask) // n ≥ m
#define FCMGT(size, m, n, mask) ON_BOTH(0x6ea0e400, size, m, n, mask) // n > m

// Bitwise instructions: AND, BIC, BIT, ORR and EOR.
#define WHERE(mask, n, d)      ON_BOTH(0x4e201c00, 0, mask, n, d) // d = n in the mask, and 0 outside
#define UNLESS(mask, n, d)     ON_BOTH(0x4e601c00, 0, mask, n, d) // d = 0 in the mask, and n outside
#define COPY_WHERE(mask, n, d) ON_BOTH(0x6ea01c00, 0, mask, n, d) // d = n in the mask, and stays outside
#define COPY(n, d)             ON_BOTH(0x4ea01c00, 0, n, n, d)
#define CLEAR(d)               ON_BOTH(0x6e201c00, 0, d, d, d)

// SPREAD copies the scalar Fd to every lane of d, with DUP.
#define SPREAD(size, d) \
	ENCODE(0x4e000400, 0, 4<<size, d, d); \
	ENCODE(0x4e000400, 0, 4<<size, d, d+1)

// FADDP puts the sums of neighbouring lanes of the registers n and m in the register d.
#define FADDP(size, m, n, d) ENCODE(0x6e20d400, size, m, n, d)

// SUM4 and SUM8 add up the lanes of d in the scalar Fd.
#define SUM4(d) FADDP(DOUBLE, d+1, d, d); FADDP(DOUBLE, d, d, d)
#define SUM8(d) FADDP(SINGLE, d+1, d, d); FADDP(SINGLE, d, d, d); FADDP(SINGLE, d, d, d)

// ANY sets a general register to 0 only if the mask in 0 is empty. It overwrites the mask.
#define ANY(register) \
	VORR  V1.B16, V0.B16, V0.B16; \
	VADDV V0.S4, V0;              \
	VMOV  V0.S[0], register

// NEXT counts down R0, the elements that are left, and goes back to the label loop.
#define NEXT(lanes) \
	SUBS $lanes, R0; \
	BGT  loop
