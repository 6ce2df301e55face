/*
 * What the scalar paths share. An element is two signed numbers of `limbs` 64-bit
 * words, the real part first.
 */
#ifndef FFM2_SOFT_BACKEND_WORDS_H
#define FFM2_SOFT_BACKEND_WORDS_H

#include "soft_backend/cpu.h"

typedef void ffm2_binary_operation(void *d, const void *a, const void *b);

void ffm2_words_swap(const ffm2_layout *layout, void *a, void *b, uint64_t mask);
void ffm2_words_load(const ffm2_layout *layout, void *d, const uint8_t *element);
void ffm2_words_unpack(const ffm2_layout *layout, ffm2_integer parts[2], const void *a);

/* The operations are by opcode. */
const ffm2_instruction *ffm2_words_calculate(const ffm2_layout *layout,
                                             ffm2_binary_operation *const operations[],
                                             ffm2_memory *memory, const ffm2_instruction *next);

static inline void ffm2_words_multiply_parts(const ffm2_layout *layout,
                                             ffm2_binary_operation *fp_mul, uint64_t *slots)
{
    int length = 2 * FFM2_GROUP_WIDTH * layout->limbs;

    for (int start = 0; start < length; start += layout->limbs) {
        fp_mul(slots + start, slots + start, slots + length + start);
    }
}

/* Completes a path from its functions PATH_OPERATION_NAME, for fp2_add, fp2_sub, fp2_mul, fp2_sqr
 * and fp_mul. */
#define FFM2_WORDS_FUNCTIONS(PATH, NAME)                                                           \
    FFM2_WORDS_FUNCTIONS_WITH(PATH, NAME, NULL, PATH##_fp2_mul_##NAME)

/* For a path that prepares factors, by PREPARE(table, factor, NULL) and MUL_PREPARED(d, a, table).
 */
#define FFM2_WORDS_FUNCTIONS_WITH(PATH, NAME, PREPARE, MUL_PREPARED)                               \
    static const ffm2_instruction *calculate_##NAME(ffm2_memory *memory,                           \
                                                    const ffm2_instruction *next)                  \
    {                                                                                              \
        static ffm2_binary_operation *const operations[] = {                                       \
            [FFM2_OP_ADD] = PATH##_fp2_add_##NAME, [FFM2_OP_SUB] = PATH##_fp2_sub_##NAME,          \
            [FFM2_OP_MUL] = PATH##_fp2_mul_##NAME, [FFM2_OP_SQR] = PATH##_fp2_sqr_##NAME,          \
            [FFM2_OP_PREPARE] = (PREPARE),         [FFM2_OP_MUL_PREPARED] = (MUL_PREPARED)};       \
        return ffm2_words_calculate(&ffm2_layout64_##NAME, operations, memory, next);              \
    }                                                                                              \
    static void multiply_parts_##NAME(ffm2_memory *memory)                                         \
    {                                                                                              \
        ffm2_words_multiply_parts(&ffm2_layout64_##NAME, PATH##_fp_mul_##NAME, memory->slots);     \
    }

#define FFM2_WORDS_PATH(NAME) FFM2_WORDS_PATH_WITH(ffm2_layout64_##NAME, NAME)

/* For a path whose reduction has bounds of its own. */
#define FFM2_WORDS_PATH_WITH(LAYOUT, NAME)                                                         \
    {.layout = &(LAYOUT),                                                                          \
     .element_size = 2 * sizeof(uint64_t) * FFM2_LIMBS64_##NAME,                                   \
     .is_serial = true,                                                                            \
     .calculate = calculate_##NAME,                                                                \
     .multiply_parts = multiply_parts_##NAME,                                                      \
     .swap = ffm2_words_swap,                                                                      \
     .load = ffm2_words_load,                                                                      \
     .unpack = ffm2_words_unpack,                                                                  \
     .look_up = ffm2_look_up},

#endif
