// FILL sets every lane to the float32 with these bits. It overwrites AX.
#define FILL(bits, x, y) \
	MOVL $bits, AX; \
	VMOVD AX, x;    \
	VBROADCASTSS x, y
