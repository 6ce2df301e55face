#include "sike/compressed/ring.h"

#include <string.h>

#include "base/mask.h"

enum {
    /* Each doubles the number of right digits, and no modulus has more than 2^9 of them. */
    NEWTON_STEPS = 9
};

_Static_assert(32 * FFM2_RING_WORDS <= 1 << NEWTON_STEPS, "an inverse is complete");

ffm2_coefficient ffm2_read_coefficient(const uint8_t *bytes, size_t length)
{
    ffm2_coefficient x = {{0}};

    for (size_t k = 0; k < length; k++) {
        x.words[k / 4] |= (uint32_t)bytes[k] << 8 * (k % 4);
    }
    return x;
}

void ffm2_write_coefficient(uint8_t *bytes, size_t length, ffm2_coefficient x)
{
    for (size_t k = 0; k < length; k++) {
        bytes[k] = (uint8_t)(x.words[k / 4] >> 8 * (k % 4));
    }
}

void ffm2_append_digit(ffm2_coefficient *x, uint32_t radix, uint32_t digit)
{
    uint64_t carry = digit;

    for (size_t k = 0; k < FFM2_RING_WORDS; k++) {
        carry += (uint64_t)x->words[k] * radix;
        x->words[k] = (uint32_t)carry;
        carry >>= 32;
    }
}

/* sum += a b, where each has `count` words. The upper half of the sum starts as zeros. */
static void accumulate(uint32_t *sum, const uint32_t *a, const uint32_t *b, size_t count)
{
    for (size_t row = 0; row < count; row++) {
        uint64_t carry = 0;

        for (size_t k = 0; k < count; k++) {
            carry += (uint64_t)a[row] * b[k] + sum[row + k];
            sum[row + k] = (uint32_t)carry;
            carry >>= 32;
        }
        sum[row + count] = (uint32_t)carry;
    }
}

/* Returns the borrow. */
static uint64_t subtract(ffm2_coefficient *difference, const uint32_t *a, const uint32_t *b)
{
    uint64_t borrow = 0;

    for (size_t k = 0; k < FFM2_RING_WORDS; k++) {
        uint64_t word = (uint64_t)a[k] - b[k] - borrow;

        difference->words[k] = (uint32_t)word;
        borrow = word >> 63;
    }
    return borrow;
}

/* Barrett's quotient is at most 1 too small, so the remainder shows in the low words alone. */
static ffm2_coefficient reduce(const ffm2_ring *ring, const uint32_t x[FFM2_PRODUCT_WORDS])
{
    uint32_t scaled[2 * FFM2_PRODUCT_WORDS] = {0};
    uint32_t multiple[FFM2_PRODUCT_WORDS] = {0};
    ffm2_coefficient rest;
    ffm2_coefficient less;

    accumulate(scaled, x, ring->reciprocal, FFM2_PRODUCT_WORDS);
    accumulate(multiple, scaled + FFM2_PRODUCT_WORDS, ring->modulus.words, FFM2_RING_WORDS);
    subtract(&rest, x, multiple);

    uint32_t is_reduced =
        (uint32_t)ffm2_mask_of_bit(subtract(&less, rest.words, ring->modulus.words));

    for (size_t k = 0; k < FFM2_RING_WORDS; k++) {
        less.words[k] ^= is_reduced & (less.words[k] ^ rest.words[k]);
    }
    return less;
}

ffm2_coefficient ffm2_ring_add_product(const ffm2_ring *ring, ffm2_coefficient a,
                                       ffm2_coefficient b, ffm2_coefficient c)
{
    uint32_t sum[FFM2_PRODUCT_WORDS] = {0};

    memcpy(sum, a.words, sizeof a.words);
    accumulate(sum, b.words, c.words, FFM2_RING_WORDS);
    return reduce(ring, sum);
}

ffm2_coefficient ffm2_ring_multiply(const ffm2_ring *ring, ffm2_coefficient a, ffm2_coefficient b)
{
    return ffm2_ring_add_product(ring, (ffm2_coefficient){{0}}, a, b);
}

ffm2_coefficient ffm2_ring_negate(const ffm2_ring *ring, ffm2_coefficient a)
{
    static const ffm2_coefficient one = {{1}};
    ffm2_coefficient minus_one;

    subtract(&minus_one, ring->modulus.words, one.words);
    return ffm2_ring_multiply(ring, a, minus_one);
}

/* Newton's method, x (2 - a x). Modulo 2 or 3, a unit is its own inverse. */
ffm2_coefficient ffm2_ring_invert(const ffm2_ring *ring, ffm2_coefficient a)
{
    static const ffm2_coefficient two = {{2}};
    ffm2_coefficient negated = ffm2_ring_negate(ring, a);
    ffm2_coefficient x = a;

    for (unsigned step = 0; step < NEWTON_STEPS; step++) {
        x = ffm2_ring_multiply(ring, x, ffm2_ring_add_product(ring, two, negated, x));
    }
    return x;
}

unsigned ffm2_modulo_3(ffm2_coefficient x)
{
    uint64_t sum = 0;

    for (size_t k = 0; k < FFM2_RING_WORDS; k++) {
        sum += x.words[k]; /* 2^32 is 1 modulo 3 */
    }
    return (unsigned)(sum % 3);
}
