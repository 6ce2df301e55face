/* The integers modulo 2^e2 or 3^e3, in constant time. OpenSSL's BIGNUM does not promise that. */
#ifndef FFM2_SIKE_COMPRESSED_RING_H
#define FFM2_SIKE_COMPRESSED_RING_H

#include <stddef.h>
#include <stdint.h>

#include "sike/scalar.h"

enum {
    FFM2_RING_WORDS = FFM2_MAX_SIKE_SCALAR_BYTES / 4,
    FFM2_PRODUCT_WORDS = 2 * FFM2_RING_WORDS
};

typedef struct ffm2_coefficient {
    uint32_t words[FFM2_RING_WORDS]; /* lowest first */
} ffm2_coefficient;

typedef struct ffm2_ring {
    ffm2_coefficient modulus;                /* its top bit is clear */
    uint32_t reciprocal[FFM2_PRODUCT_WORDS]; /* 2^(32 FFM2_PRODUCT_WORDS) / modulus, rounded down */
} ffm2_ring;

/* These three do not reduce. The last sets x = x radix + digit. */
ffm2_coefficient ffm2_read_coefficient(const uint8_t *bytes, size_t length);
void ffm2_write_coefficient(uint8_t *bytes, size_t length, ffm2_coefficient x);
void ffm2_append_digit(ffm2_coefficient *x, uint32_t radix, uint32_t digit);

/* Operands need not be reduced, and results are. The first gives a + b c. */
ffm2_coefficient ffm2_ring_add_product(const ffm2_ring *ring, ffm2_coefficient a,
                                       ffm2_coefficient b, ffm2_coefficient c);
ffm2_coefficient ffm2_ring_multiply(const ffm2_ring *ring, ffm2_coefficient a, ffm2_coefficient b);
ffm2_coefficient ffm2_ring_negate(const ffm2_ring *ring, ffm2_coefficient a);

/* For an `a` without an inverse, the result is arbitrary. */
ffm2_coefficient ffm2_ring_invert(const ffm2_ring *ring, ffm2_coefficient a);

unsigned ffm2_modulo_3(ffm2_coefficient x);

#endif
