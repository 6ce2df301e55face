/*
 * The vector kernels, read back from the text that the assembler gets. This shares no code with the
 * generator, so a fault in ordering, in assigning registers or in printing reaches the tests.
 */
#ifndef FFM2_TESTS_SOFT_BACKEND_EMULATED_LISTING_H
#define FFM2_TESTS_SOFT_BACKEND_EMULATED_LISTING_H

#include <stdint.h>

enum {
    REGISTERS = 32,
    POINTERS = 14,
    POINTER_REGISTERS = 8,
    MAX_LANES = 8
};

/* In memory, an AVX2 vector is only the first half of this. */
typedef union __attribute__((may_alias)) lanes {
    uint64_t words[MAX_LANES];
    uint32_t halves[2 * MAX_LANES];
    double doubles[MAX_LANES];
} lanes;

typedef enum opcode {
    VPMADD52LUQ,
    VPMADD52HUQ,
    VFMADD231PD,
    VFMADD213PD,
    VFMADD132PD,
    VMOVDQA,
    VADDPD,
    VSUBPD,
    VPADDQ,
    VPSUBQ,
    VPANDQ,
    VPXORD,
    VPSLLQ,
    VPSRAQ,
    VPUNPCKLQDQ,
    VPUNPCKHQDQ,
    VPSHUFD,
    VSHUFI64X2,
    VPERM2I128,
    VZEROUPPER,
    VZEROALL,
    LOAD_POINTER, /* the area d = pointers[immediate] */
    RET
} opcode;

typedef enum area {
    AREA_REGISTERS,
    AREA_CONSTANTS,
    AREA_SPILLS,
    AREA_POINTED, /* one for each pointer register */
    AREAS = AREA_POINTED + POINTER_REGISTERS
} area;

typedef struct operand {
    uint16_t area;
    uint16_t offset; /* in bytes */
} operand;

/* In Intel's order. An instruction with one source has it in b; a is always a register. */
typedef struct instruction {
    uint16_t opcode;
    uint16_t immediate;
    operand d, a, b;
} instruction;

extern lanes listing_constants[];

/* Stops the program at a line that it does not know, at an address that is misaligned or outside
 * its area, and where a function reads a register or a spill that it has not written.
 * `width` is the lanes of its vectors, 4 or 8. */
void listing_read(const char *path, unsigned width);

/* The function's instructions, up to a RET. */
const instruction *listing_function(const char *name);

#endif
