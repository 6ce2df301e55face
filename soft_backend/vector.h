/*
 * What the vector paths share. Each may define FFM2_LANES before it includes this, and is compiled
 * for its own instructions.
 *
 * An element is its limbs as pairs, real and imaginary. A limb is 64 bits, an integer or a double.
 * It is signed, and no carry has been taken out of it.
 */
#ifndef FFM2_SOFT_BACKEND_VECTOR_H
#define FFM2_SOFT_BACKEND_VECTOR_H

#include <stddef.h>

#include "soft_backend/path.h"

#if !defined(FFM2_LANES)
#define FFM2_LANES 8
#endif

enum {
    LANES = FFM2_LANES,
    PAIRS = LANES / 2,
    VECTOR_BYTES = LANES * sizeof(uint64_t)
};

typedef uint64_t vector __attribute__((vector_size(VECTOR_BYTES)));
typedef double doubles __attribute__((vector_size(VECTOR_BYTES)));

#define VECTORS_FOR(limbs) (((limbs) + PAIRS - 1) / PAIRS)

/* All that a kernel uses. soft_backend/kernels/vector_kernels.h says what each does with it. */
typedef struct kernel_frame {
    vector *results[FFM2_GROUP_WIDTH];
    const vector *left[FFM2_GROUP_WIDTH];
    const vector *right[FFM2_GROUP_WIDTH];
    const vector *shared;
    vector *factors;
    _Alignas(FFM2_ELEMENT_ALIGNMENT) uint8_t spills[FFM2_KERNEL_SPILL_BYTES];
} kernel_frame;

_Static_assert(sizeof(void *) != 8 || offsetof(kernel_frame, spills) == FFM2_KERNEL_SPILL_OFFSET,
               "as the kernels expect");

/* How a vector path sees the scratch of an ffm2_memory. */
typedef struct vector_scratch {
    kernel_frame frame;
    /* From a kernel that begins products to the one that finishes them. */
    vector factors[4 * FFM2_MAX_LIMBS];
    vector shared[2 * FFM2_MAX_LIMBS];
    vector zeros[2 * FFM2_MAX_LIMBS];
    /* The operands of a short round. */
    vector left[PAIRS][VECTORS_FOR(FFM2_MAX_LIMBS)];
    vector right[PAIRS][VECTORS_FOR(FFM2_MAX_LIMBS)];
} vector_scratch;

_Static_assert(sizeof(vector_scratch) <= FFM2_SCRATCH_SIZE, "it fits");

static inline vector_scratch *scratch_of(ffm2_memory *memory)
{
    vector_scratch *s = (vector_scratch *)memory->scratch;

    s->frame.factors = s->factors;
    return s;
}

typedef void vector_kernel(kernel_frame *frame);

/* A path for one prime. It is a constant wherever it is used. */
typedef struct vector_field {
    size_t limbs;
    bool has_doubles;
    vector_kernel *parts;
    vector_kernel *elements;
    vector_kernel *finish_round;
    vector_kernel *begin_product;
    vector_kernel *begin_square;
    vector_kernel *finish_part;
} vector_field;

FFM2_SPECIALIZED vector plus(const vector_field *f, vector a, vector b)
{
    return f->has_doubles ? (vector)((doubles)a + (doubles)b) : a + b;
}

FFM2_SPECIALIZED vector minus(const vector_field *f, vector a, vector b)
{
    return f->has_doubles ? (vector)((doubles)a - (doubles)b) : a - b;
}

/* In the lanes where the mask is all ones. */
FFM2_SPECIALIZED vector negated_where(const vector_field *f, vector a, vector mask)
{
    return f->has_doubles ? a ^ mask << 63 : (a ^ mask) - mask;
}

/* ADD or SUB on slots of `size` vectors. The processor cannot foresee which, so this does not
 * branch. */
FFM2_SPECIALIZED void add_or_subtract(const vector_field *f, size_t size, vector *slots,
                                      ffm2_instruction sum)
{
    vector subtracts = (vector){0} - (uint64_t)(sum.opcode == FFM2_OP_SUB);
    const vector *a = &slots[sum.a * size];
    const vector *b = &slots[sum.b * size];
    vector *d = &slots[sum.d * size];

    FFM2_UNROLL
    for (size_t v = 0; v < size; v++) {
        d[v] = plus(f, a[v], negated_where(f, b[v], subtracts));
    }
}

static inline void swap_vectors(size_t size, vector *a, vector *b, const vector *mask)
{
    for (size_t v = 0; v < size; v++) {
        vector difference = (a[v] ^ b[v]) & *mask;

        a[v] ^= difference;
        b[v] ^= difference;
    }
}

#endif
