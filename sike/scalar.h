/* A secret scalar as the digits that programs read. */
#ifndef FFM2_SIKE_SCALAR_H
#define FFM2_SIKE_SCALAR_H

#include "base/program.h"

/*
 * Digit i, for i up to the scalar's length in bits, is bit i xor bit i - 1: whether the ladder
 * swaps before step i. On the second page comes the scalar in the comb's radix, lowest first, with
 * digits from -radix / 2 to radix / 2. Each is its magnitude, and then 1 if it is negative.
 */
enum {
    FFM2_MAX_SIKE_SCALAR_BYTES = 48,
    FFM2_FIRST_COMB_DIGIT = FFM2_SECRET_DIGITS,
    FFM2_MAX_COMB_DIGITS = 120, /* SIKEp751's sk3 has that many */
    FFM2_SCALAR_DIGITS = 2 * FFM2_SECRET_DIGITS,
    FFM2_COMB_RADIX_2 = 16,
    FFM2_COMB_RADIX_3 = 9
};

static inline unsigned ffm2_bytes_for(unsigned bits)
{
    return (bits + 7) / 8;
}

/* Clears what the last byte of a scalar has beyond its bits. */
static inline void ffm2_trim_scalar(uint8_t *scalar, unsigned bits)
{
    scalar[(bits - 1) / 8] &= (uint8_t)(UINT8_MAX >> (8 * ffm2_bytes_for(bits) - bits));
}

/* Takes the low `bits` bits of the scalar, in constant time. */
void ffm2_recode_scalar(uint8_t digits[FFM2_SCALAR_DIGITS], const uint8_t *scalar, unsigned bits,
                        unsigned comb_radix);

#endif
