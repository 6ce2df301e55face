/* Completes a vector path from its kernels, ffm2_PATH_KERNEL_NAME. */
#ifndef FFM2_SOFT_BACKEND_VECTOR_PATH_H
#define FFM2_SOFT_BACKEND_VECTOR_PATH_H

#include "soft_backend/batch.h"
#include "soft_backend/cpu.h"
#include "soft_backend/rounds.h"

#define FFM2_KERNEL_DECLARATION(KERNEL, PATH, NAME) vector_kernel ffm2_##PATH##_##KERNEL##_##NAME;
#define FFM2_KERNEL_MEMBER(KERNEL, PATH, NAME) .KERNEL = ffm2_##PATH##_##KERNEL##_##NAME,

/* The last arguments are the members of its vector_field that are not such kernels. */
#define FFM2_VECTOR_FUNCTIONS(PATH, NAME, ...)                                                     \
    FFM2_FOR_EACH_KERNEL(FFM2_KERNEL_DECLARATION, PATH, NAME)                                      \
    static const vector_field field_##NAME = {                                                     \
        __VA_ARGS__, FFM2_FOR_EACH_KERNEL(FFM2_KERNEL_MEMBER, PATH, NAME)};                        \
    static const ffm2_instruction *calculate_##NAME(ffm2_memory *memory,                           \
                                                    const ffm2_instruction *next)                  \
    {                                                                                              \
        return calculate(&field_##NAME, memory, next);                                             \
    }                                                                                              \
    static const ffm2_instruction *calculate_lanes_##NAME(ffm2_memory *memory, void *slots,        \
                                                          const ffm2_instruction *next)            \
    {                                                                                              \
        return calculate_lanes(&field_##NAME, memory, slots, next);                                \
    }                                                                                              \
    static void multiply_parts_##NAME(ffm2_memory *memory)                                         \
    {                                                                                              \
        multiply_parts(&field_##NAME, memory);                                                     \
    }

/* Some members of an ffm2_path. */
#define FFM2_VECTOR_MEMBERS(NAME, LIMBS)                                                           \
    .element_size = sizeof(vector) * VECTORS_FOR(LIMBS), .calculate = calculate_##NAME,            \
    .multiply_parts = multiply_parts_##NAME, .swap = swap_elements, .lanes = LANES,                \
    .calculate_lanes = calculate_lanes_##NAME, .swap_lanes = swap_lanes

#endif
