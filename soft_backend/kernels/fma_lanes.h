/*
 * FFM2 on signed limbs in doubles, with fused multiply-adds. Every value is an integer below 2^53,
 * or such an integer times a power of two, so nothing is rounded except where that is the purpose.
 * Each operation works out its result's bound, and marks the kernel if that is too large.
 */
#ifndef FFM2_SOFT_BACKEND_KERNELS_FMA_LANES_H
#define FFM2_SOFT_BACKEND_KERNELS_FMA_LANES_H

#include "compiler/field.h"
#include "soft_backend/kernels/lanes.h"

/* Returns false if the prime does not suit that size of limb. Whether the result is exact shows
 * only in the kernels that are recorded with it. */
bool fma_arithmetic(arithmetic *result, const field *f, int limb_bits, int karatsuba_limbs);

#endif
