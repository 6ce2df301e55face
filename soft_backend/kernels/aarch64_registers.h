/* Gives registers to the steps of an AArch64 function, and writes them as instructions. It never
 * uses x18, which a platform may reserve, or a vector register. */
#ifndef FFM2_SOFT_BACKEND_KERNELS_AARCH64_REGISTERS_H
#define FFM2_SOFT_BACKEND_KERNELS_AARCH64_REGISTERS_H

#include <stdio.h>

#include "soft_backend/kernels/aarch64_code.h"

enum {
    A64_SPILL_BYTES = 1024
};

/* What the instructions need of the function around them. */
typedef struct a64_needs {
    /* The register A64_CONSTANTS must point to them. */
    bool constants;
    /* They change x19 to x28 and x30, and spill between sp and x29, A64_SPILL_BYTES above it. */
    bool frame;
} a64_needs;

a64_needs a64_write_steps(FILE *file, const a64_code *code);

#endif
