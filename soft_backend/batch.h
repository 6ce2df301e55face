/* Many operations on a vector path, one to a lane. Each is a serial program, and prepares no
 * factor. */
#ifndef FFM2_SOFT_BACKEND_BATCH_H
#define FFM2_SOFT_BACKEND_BATCH_H

#include <string.h>

#include "soft_backend/vector.h"

FFM2_SPECIALIZED void multiply_lanes(const vector_field *f, vector_scratch *s, vector *slots,
                                     ffm2_instruction product)
{
    const size_t size = 2 * f->limbs;
    bool is_square = product.opcode == FFM2_OP_SQR;

    s->frame.left[0] = &slots[product.a * size];
    s->frame.right[0] = &slots[product.b * size];
    s->frame.shared = is_square ? s->zeros : s->shared;
    (is_square ? f->begin_square : f->begin_product)(&s->frame);
    for (size_t part = 0; part < 2; part++) {
        s->frame.factors = &s->factors[part * size];
        s->frame.results[0] = &slots[product.d * size + part];
        f->finish_part(&s->frame);
    }
}

/* path.h describes these. */

FFM2_SPECIALIZED const ffm2_instruction *calculate_lanes(const vector_field *f, ffm2_memory *memory,
                                                         vector *slots,
                                                         const ffm2_instruction *next)
{
    for (;; next++) {
        if (next->opcode <= FFM2_OP_SUB) {
            add_or_subtract(f, 2 * f->limbs, slots, *next);
        } else if (next->opcode == FFM2_OP_MUL || next->opcode == FFM2_OP_SQR ||
                   next->opcode == FFM2_OP_MUL_PREPARED) {
            multiply_lanes(f, scratch_of(memory), slots, *next);
        } else if (next->opcode != FFM2_OP_PREPARE) {
            break;
        }
    }
    return next;
}

static inline void swap_lanes(const ffm2_layout *layout, void *a, void *b, const uint64_t *masks)
{
    vector mask;

    memcpy(&mask, masks, sizeof mask);
    swap_vectors(2 * (size_t)layout->limbs, a, b, &mask);
}

#endif
