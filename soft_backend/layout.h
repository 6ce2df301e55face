/*
 * How a software path holds a number, and the shape of its FFM2 reduction. The generator searches
 * for the cheapest shape whose bounds hold, in exact arithmetic; docs/software.md derives them.
 *
 * B = 2^limb_bits and T = p + 1 = B^shift * divisor. One step divides X by T B^position with
 * Barrett's method, X = q T B^position + r, and leaves r + q B^position, which is congruent to X.
 * The first step does that for the top half of the quotient, and the second for the rest.
 */
#ifndef FFM2_SOFT_BACKEND_LAYOUT_H
#define FFM2_SOFT_BACKEND_LAYOUT_H

#include <stdint.h>

#include <ffm2.h>

enum {
    FFM2_MAX_WORDS = 12, /* limbs of 64 bits */
    FFM2_MAX_LIMBS = 16,
    FFM2_REDUCTION_STEPS = 2
};

_Static_assert(8 * FFM2_MAX_WORDS >= FFM2_MAX_FIELD_BYTES, "the words hold any prime");
_Static_assert(52 * FFM2_MAX_LIMBS >= 8 * FFM2_MAX_FIELD_BYTES, "so do IFMA's limbs");

/* A vector kernel takes no stack. Its one argument leads to its pointers and, this many bytes on,
 * to room for the vectors that it spills. */
enum {
    FFM2_KERNEL_SPILL_OFFSET = 128,
    FFM2_KERNEL_SPILL_BYTES = 160 * 64
};

/* The kernels of each vector path and prime; one on doubles also has finish_round.
 * soft_backend/kernels/vector_kernels.h describes them. */
#define FFM2_FOR_EACH_KERNEL(X, PATH, NAME)                                                        \
    X(parts, PATH, NAME)                                                                           \
    X(elements, PATH, NAME)                                                                        \
    X(begin_product, PATH, NAME)                                                                   \
    X(begin_square, PATH, NAME)                                                                    \
    X(finish_part, PATH, NAME)

/* q = floor(S * reciprocal / B^quotient_column), where S is X from limb `source` up. Of the
 * columns below `first_column`, only the nearest one's high halves need count. q is never too
 * large. */
typedef struct ffm2_reduction_step {
    int position;
    int source;
    int source_limbs;
    int reciprocal_limbs;
    int first_column;
    int quotient_column;
    int quotient_limbs;
    uint64_t reciprocal[FFM2_MAX_LIMBS];
} ffm2_reduction_step;

typedef struct ffm2_layout {
    int bytes; /* of an encoded number */
    int limb_bits;
    int limbs;
    int shift;
    /* A reduced product is in [0, product_bound p); in doubles, it may be as far below 0. */
    unsigned product_bound;
    /* A number in a slot is signed, and within slot_bound p of 0. */
    unsigned slot_bound;
    /* slot_bound p, which makes an operand positive. With 52-bit limbs it is m p for an m that is
     * 1 larger, written as m T - m: limb 0 is negative, and the next few are 0. */
    uint64_t bias[FFM2_MAX_LIMBS];
    uint64_t double_bias[FFM2_MAX_LIMBS];
    /* B^(limbs - shift) - divisor; for doubles, -divisor in signed limbs */
    uint64_t negated_divisor[FFM2_MAX_LIMBS];
    ffm2_reduction_step steps[FFM2_REDUCTION_STEPS];
} ffm2_layout;

#endif
