/*
 * FFM2 on 52-bit limbs, with AVX-512 IFMA. It reads only the low 52 bits of a factor, so a limb
 * whose carry has been passed on needs no mask.
 */
#ifndef FFM2_SOFT_BACKEND_KERNELS_IFMA_LANES_H
#define FFM2_SOFT_BACKEND_KERNELS_IFMA_LANES_H

#include "sike/formulas/parameters.h"
#include "soft_backend/kernels/lanes.h"

arithmetic ifma_arithmetic(const parameter_set *set, int karatsuba_limbs);

#endif
