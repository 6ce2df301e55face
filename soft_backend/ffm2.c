/*
 * FFM2: Algorithm 3 of Jeon and Jeon, "A Fast Finite Field Multiplier for SIKE", under the paper's
 * names. docs/ffm2.md works an example, and says where and why this departs from the paper.
 *
 * With T = p + 1 = 2^a 3^b, a product C = q T + r is congruent to q + r, because T = 1 (mod p).
 *
 * A `layout` (layout.h) holds the prime's constants, and says which words each step uses.
 *
 * This is the portable path's multiplication. In kernels/, emit_aarch64.c and ifma_lanes.c write
 * the same two steps in assembly, mulx_reduction.c a single step, and fma_lanes.c one a limb.
 */
#include "soft_backend/ffm2.h"

#include "soft_backend/layouts.h"
#include "soft_backend/multiprecision.h"

/* Lines 2 to 7, on C without its lowest `position` words: result = q2 + r2. It overwrites C. */
FFM2_SPECIALIZED void reduction_step(const ffm2_layout *layout, const ffm2_reduction_step *step,
                                     uint64_t *result, uint64_t *c)
{
    /* Lines 2 and 3: q1 = C / 2^a and r1 = C mod 2^a. We divide by the whole words of 2^a, which
     * takes no work, and leave the rest of T to the divisor. */
    uint64_t *r1 = c + step->position;
    uint64_t *q1 = r1 + layout->shift;
    int divisor_words = layout->limbs - layout->shift;

    /* Line 4, Barrett's division: q2 = q1 / divisor, from the top of C times a reciprocal. It may
     * be a little short, as the low columns of that product are left out. The one just below
     * first_column is computed for its carries. */
    uint64_t estimate[2 * FFM2_MAX_WORDS + 2] = {0};
    const uint64_t *q2 = estimate + step->quotient_column;

    multiply_columns(estimate, step->first_column - 1, step->quotient_column + step->quotient_limbs,
                     c + step->source, step->source_limbs, step->reciprocal, step->reciprocal_limbs,
                     NULL);

    /* Line 4: r2 = q1 - q2 divisor. It is small, so its low words are all of it, and on those
     * adding q2 times the divisor's two's complement is the subtraction. */
    multiply_columns(q1, 0, divisor_words, q2, step->quotient_limbs, layout->negated_divisor,
                     divisor_words, q1);

    /* Line 5: r2 = r2 2^a + r1. That is done already, as r2 took q1's place just above r1. */
    const uint64_t *r2 = r1;

    /* Line 7: C = q2 + r2. */
    add_words(layout->limbs, result, r2, q2);
}

FFM2_SPECIALIZED void fp_mul_add(const ffm2_layout *layout, uint64_t *d, const uint64_t *a,
                                 const uint64_t *b, const uint64_t *addend)
{
    uint64_t c[2 * FFM2_MAX_WORDS];

    /* Line 1: C = A B. */
    multiply_columns(c, 0, 2 * layout->limbs, a, layout->limbs, b, layout->limbs, addend);

    /* Two half-size divisions take fewer word products than a whole one. The first shortens C to
     * one and a half times the length of p, and the second to that length. */
    reduction_step(layout, &layout->steps[0], c + layout->steps[0].position, c);
    reduction_step(layout, &layout->steps[1], d, c);

    /* Lines 8 to 10 would bring d below p. Only a program's outputs need that: see residue.c. */
}

#define FOR_ONE_PRIME(NAME)                                                                        \
    void ffm2_fp_mul_add_##NAME(uint64_t *d, const uint64_t *a, const uint64_t *b,                 \
                                const uint64_t *addend)                                            \
    {                                                                                              \
        fp_mul_add(&ffm2_layout64_##NAME, d, a, b, addend);                                        \
    }

FFM2_FOR_EACH_SET(FOR_ONE_PRIME)
