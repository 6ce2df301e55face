/*
 * What the parts of the MULX path's generator share. Its functions take (d, a, b) in the System V
 * convention.
 *
 * A function first writes a block on the stack for each of its products, with the two factors and
 * where the result goes. Subroutines work on the block at the top, which is then dropped. So all
 * products share one copy of the code, for the sake of the instruction caches, and need no pointer.
 */
#ifndef FFM2_SOFT_BACKEND_KERNELS_MULX_EMITTER_H
#define FFM2_SOFT_BACKEND_KERNELS_MULX_EMITTER_H

#include "soft_backend/kernels/adx.h"
#include "soft_backend/kernels/division.h"

typedef struct mulx_emitter {
    FILE *file;
    const char *name;
    division division;
    int n; /* words in a number */
    adx_number bias;
    adx_number double_bias;
    adx_number negated_divisor;
    adx_number reciprocal;
    adx_number short_reciprocal;
    short_text zero;
} mulx_emitter;

typedef struct mulx_block {
    adx_number right;
    adx_number left;
    short_text d_pointer;
    adx_number low; /* the halves of the product, which outlive the block */
    adx_number high;
} mulx_block;

/* Writes the constants. */
mulx_emitter mulx_begin_set(FILE *file, const parameter_set *set);

void mulx_begin(const mulx_emitter *e, const char *operation);
void mulx_end(const mulx_emitter *e, const char *operation);
/* `instruction` is a call or a jump. */
void mulx_transfer(const mulx_emitter *e, const char *instruction, const char *operation);

/* Counted from the top of the stack, so a dropped one is negative. */
mulx_block mulx_block_at(const mulx_emitter *e, int index);
mulx_block mulx_block_of_subroutine(const mulx_emitter *e);

/* The last `parts` blocks give the parts of d. Afterwards rbx points to a, and rdx to b. */
void mulx_begin_with_blocks(const mulx_emitter *e, const char *operation, int blocks, int parts);
void mulx_drop_block(const mulx_emitter *e);
void mulx_end_with_last_block(const mulx_emitter *e, const char *operation);

/* The number at that place in an array of them. */
static inline adx_number mulx_part(const mulx_emitter *e, const char *pointer, int index)
{
    return in_memory(pointer, index * e->n, e->n);
}

/* The subroutine `reduction`. It reduces a product whose high half is in the first registers, to
 * where the block says. */
void emit_mulx_reduction(const mulx_emitter *e);

/* Where a product by a table is summed, in n + 1 words. That leaves the last register free. If the
 * others are too few, the first and the last word are in the block. */
adx_number mulx_short_sum(const mulx_emitter *e, const mulx_block *b);

/* The subroutine `short_reduction`. It reduces that sum in place, to n words. */
void emit_mulx_short_reduction(const mulx_emitter *e);

/* The functions `fp2_prepare` and `fp2_mul_prepared`, if the division allows tables. */
void emit_mulx_tables(const mulx_emitter *e);

#endif
