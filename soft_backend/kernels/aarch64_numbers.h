/* Multi-word arithmetic, recorded as AArch64 steps. */
#ifndef FFM2_SOFT_BACKEND_KERNELS_AARCH64_NUMBERS_H
#define FFM2_SOFT_BACKEND_KERNELS_AARCH64_NUMBERS_H

#include "soft_backend/kernels/aarch64_code.h"
#include "soft_backend/layout.h"

enum {
    A64_MAX_WORDS = 2 * FFM2_MAX_WORDS + 2
};

/* Lowest word first. Those from `count` on are A64_ZERO. B is 2^64. */
typedef struct a64_number {
    a64_value words[A64_MAX_WORDS];
    int count;
} a64_number;

a64_number a64_load(a64_code *code, a64_pointer pointer, int first, int count);
void a64_store(a64_code *code, int first, a64_number x);

/* floor(x / B^first) mod B^count, and low + high B^low.count. Neither takes an instruction. */
a64_number a64_slice(a64_number x, int first, int count);
a64_number a64_join(a64_number low, a64_number high);

/* Modulo B to the length of the longer operand. */
a64_number a64_add(a64_code *code, a64_number x, a64_number y);
a64_number a64_subtract(a64_code *code, a64_number x, a64_number y);

/* sum + the columns of x y from `first` up to `end`, modulo B^end. Of lower columns only the high
 * halves of the nearest count. `sum` has `end` words or none. */
a64_number a64_add_columns(a64_code *code, a64_number sum, a64_number x, a64_number y, int first,
                           int end);

/* The whole product of two numbers of one length. */
a64_number a64_multiply(a64_code *code, a64_number x, a64_number y);

#endif
