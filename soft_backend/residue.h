/* From the lazy numbers that paths hold to the least residue, in constant time. */
#ifndef FFM2_SOFT_BACKEND_RESIDUE_H
#define FFM2_SOFT_BACKEND_RESIDUE_H

#include "soft_backend/path.h"

typedef struct ffm2_modulus {
    ffm2_integer p;
    ffm2_integer negated_p;
    size_t bytes;
    unsigned top_bit;    /* where the top 20 bits of p start */
    uint64_t reciprocal; /* 2^51 over those bits, rounded so that it is never too large */
} ffm2_modulus;

void ffm2_modulus_init(ffm2_modulus *modulus, const ffm2_algorithm *algorithm);

/* From `count` signed limbs in radix 2^bits, which lie `stride` apart and may hold carries. */
void ffm2_integer_from_limbs(ffm2_integer *x, const int64_t *limbs, int stride, int count,
                             int bits);

/* `unpack` for a path whose element is signed 64-bit limbs in pairs, real and imaginary. */
void ffm2_join_limbs(const ffm2_layout *layout, ffm2_integer parts[2], const void *a);

/* Writes x mod p, for an x within 2048 p of 0. */
void ffm2_write_residue(const ffm2_modulus *modulus, uint8_t *number, const ffm2_integer *x);

/* Writes both parts of an element. */
void ffm2_write_element(const ffm2_modulus *modulus, const ffm2_path *path, uint8_t *element,
                        const void *a);

#endif
