/* What the processor and the operating system offer. */
#ifndef FFM2_SOFT_BACKEND_PROCESSOR_H
#define FFM2_SOFT_BACKEND_PROCESSOR_H

#include <stdbool.h>

/* The vector traits include that the system saves their registers. */
enum {
    FFM2_IS_AARCH64 = 1 << 0,
    FFM2_HAS_MULX = 1 << 1,   /* BMI2 and ADX */
    FFM2_HAS_FMA256 = 1 << 2, /* AVX2 and FMA */
    FFM2_HAS_FMA512 = 1 << 3, /* those and AVX-512F */
    FFM2_HAS_IFMA = 1 << 4,   /* AVX2, and AVX-512 F, BW, IFMA and VBMI */
    /* It adds 256 bits of doubles beside its multipliers, not on them: AMD's, from Zen 2 on. */
    FFM2_HAS_VECTOR_ADDERS = 1 << 5,
    /* It has no IFMA, and multiplies no more doubles a cycle with AVX-512 than with AVX2. */
    FFM2_HAS_ONE_FMA512_UNIT = 1 << 6
};

unsigned ffm2_processor_traits(void);

/* No flag of CPUID tells this, but the name of an Intel Xeon without IFMA does. */
bool ffm2_brand_has_one_fma512_unit(const char *brand);

#endif
