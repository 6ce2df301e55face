/* One operation on a vector path: each group of its program fills the lanes, as a round. */
#ifndef FFM2_SOFT_BACKEND_ROUNDS_H
#define FFM2_SOFT_BACKEND_ROUNDS_H

#include "soft_backend/vector.h"

/* Lanes `real` and `imaginary` of each pair. */
#if FFM2_LANES == 4
#define EACH_PAIR(real, imaginary, step) real, imaginary, (real) + (step), (imaginary) + (step)
#else
#define EACH_PAIR(real, imaginary, step)                                                           \
    real, imaginary, (real) + (step), (imaginary) + (step), (real) + 2 * (step),                   \
        (imaginary) + 2 * (step), (real) + 3 * (step), (imaginary) + 3 * (step)
#endif
#if defined(__clang__)
#define PICK(a, real, imaginary) __builtin_shufflevector(a, a, EACH_PAIR(real, imaginary, 2))
#else
#define PICK(a, real, imaginary) __builtin_shuffle(a, (vector){EACH_PAIR(real, imaginary, 2)})
#endif
#define REAL_LANES ((vector){EACH_PAIR(UINT64_MAX, 0, 0)})

/* The processor cannot foresee a program's instructions, so these functions branch little. */

/* Lanes with nothing to do repeat the last instruction. */
static inline const ffm2_instruction *member(const ffm2_instruction *group, size_t count, size_t k)
{
    return &group[k < count ? k : count - 1];
}

FFM2_SPECIALIZED vector *slot_of(const vector_field *f, ffm2_memory *memory, size_t slot)
{
    return (vector *)memory->slots + slot * VECTORS_FOR(f->limbs);
}

FFM2_SPECIALIZED void run_kernel(const vector_field *f, vector_scratch *s, vector_kernel *kernel,
                                 const vector *shared)
{
    s->frame.shared = shared;
    kernel(&s->frame);
    if (f->has_doubles) {
        f->finish_round(&s->frame);
    }
}

/* A product in each pair. */
FFM2_SPECIALIZED void long_round(const vector_field *f, ffm2_memory *memory,
                                 const ffm2_instruction *group, size_t count)
{
    vector_scratch *s = scratch_of(memory);

    FFM2_UNROLL
    for (size_t k = 0; k < PAIRS; k++) {
        s->frame.results[k] = slot_of(f, memory, member(group, count, k)->d);
        s->frame.left[k] = slot_of(f, memory, member(group, count, k)->a);
        s->frame.right[k] = slot_of(f, memory, member(group, count, k)->b);
    }
    run_kernel(f, s, f->elements, s->shared);
}

/* A product in each lane. Each of the first `products` instructions takes two pairs, (a0, a0) times
 * (b0, b1) plus (a1, a1) times (-b1, b0). A square takes one, (a0 + a1, 2 a0) times (a0 - a1, a1).
 */
FFM2_SPECIALIZED void short_round(const vector_field *f, ffm2_memory *memory,
                                  const ffm2_instruction *group, size_t count, size_t products)
{
    const size_t size = VECTORS_FOR(f->limbs);
    vector_scratch *s = scratch_of(memory);

    FFM2_UNROLL
    for (size_t k = 0; k < PAIRS; k++) {
        s->frame.left[k] = s->frame.results[k] = s->left[k];
        s->frame.right[k] = s->right[k];
    }
    FFM2_UNROLL
    for (size_t k = 0; k < products; k++) {
        const vector *a = slot_of(f, memory, member(group, count, k)->a);
        const vector *b = slot_of(f, memory, member(group, count, k)->b);

        s->frame.right[2 * k] = b;
        FFM2_UNROLL
        for (size_t v = 0; v < size; v++) {
            vector x = a[v];
            vector y = b[v];

            s->left[2 * k][v] = PICK(x, 0, 0);
            s->left[2 * k + 1][v] = PICK(x, 1, 1);
            s->right[2 * k + 1][v] = negated_where(f, PICK(y, 1, 0), REAL_LANES);
        }
    }
    FFM2_UNROLL
    for (size_t k = 2 * products; k < PAIRS; k++) {
        const ffm2_instruction *square = member(group, count, k - products);
        const vector *a = slot_of(f, memory, square->a);

        s->frame.results[k] = slot_of(f, memory, square->d);
        FFM2_UNROLL
        for (size_t v = 0; v < size; v++) {
            vector x = a[v];
            vector turned = PICK(x, 1, 0);

            s->left[k][v] = plus(f, PICK(x, 0, 0), turned);
            s->right[k][v] = minus(f, x, turned & REAL_LANES);
        }
    }
    run_kernel(f, s, f->parts, s->zeros);
    FFM2_UNROLL
    for (size_t k = 0; k < products; k++) {
        vector *d = slot_of(f, memory, member(group, count, k)->d);

        FFM2_UNROLL
        for (size_t v = 0; v < size; v++) {
            d[v] = plus(f, s->left[2 * k][v], s->left[2 * k + 1][v]);
        }
    }
}

/* At most one instruction for each pair. */
FFM2_SPECIALIZED void run_round(const vector_field *f, ffm2_memory *memory,
                                const ffm2_instruction *group, size_t count)
{
    unsigned products = 0; /* a bit for each */

    FFM2_UNROLL
    for (size_t k = 0; k < PAIRS; k++) {
        products |= (unsigned)(member(group, count, k)->opcode == FFM2_OP_MUL) << k;
    }
    if (products == 0) {
        short_round(f, memory, group, count, 0);
    } else if (count <= PAIRS / 2) {
        short_round(f, memory, group, count, PAIRS / 2);
    } else if (count < PAIRS && products == 1) {
        short_round(f, memory, group, count, 1);
    } else {
        long_round(f, memory, group, count);
    }
}

/* With fewer pairs than a group has members, the squares go first, to share a short round. */
FFM2_SPECIALIZED void run_group(const vector_field *f, ffm2_memory *memory,
                                const ffm2_instruction *group, size_t count)
{
    ffm2_instruction sorted[FFM2_GROUP_WIDTH];
    size_t squares = 0;

    if ((int)PAIRS == FFM2_GROUP_WIDTH) {
        run_round(f, memory, group, count);
        return;
    }
    for (size_t k = 0; k < count; k++) {
        bool is_square = group[k].opcode == FFM2_OP_SQR;

        sorted[is_square ? squares : count - 1 - (k - squares)] = group[k];
        squares += is_square;
    }
    for (size_t first = 0; first < count; first += PAIRS) {
        run_round(f, memory, sorted + first, count - first < PAIRS ? count - first : PAIRS);
    }
}

/* path.h describes the rest. */

FFM2_SPECIALIZED const ffm2_instruction *calculate(const vector_field *f, ffm2_memory *memory,
                                                   const ffm2_instruction *next)
{
    for (;;) {
        if (next->opcode <= FFM2_OP_SUB) {
            add_or_subtract(f, VECTORS_FOR(f->limbs), slot_of(f, memory, 0), *next++);
        } else if (next->opcode == FFM2_OP_GROUP) {
            run_group(f, memory, next + 1, next->d);
            next += 1 + next->d;
        } else {
            break;
        }
    }
    return next;
}

static inline void multiply_parts(const vector_field *f, ffm2_memory *memory)
{
    vector_scratch *s = scratch_of(memory);

    for (size_t first = 0; first < FFM2_GROUP_WIDTH; first += PAIRS) {
        for (size_t k = 0; k < PAIRS; k++) {
            s->frame.left[k] = s->frame.results[k] = slot_of(f, memory, first + k);
            s->frame.right[k] = slot_of(f, memory, FFM2_GROUP_WIDTH + first + k);
        }
        run_kernel(f, s, f->parts, s->zeros);
    }
}

static inline void swap_elements(const ffm2_layout *layout, void *a, void *b, uint64_t mask)
{
    vector masks = (vector){0} + mask;

    swap_vectors(VECTORS_FOR((size_t)layout->limbs), a, b, &masks);
}

#endif
