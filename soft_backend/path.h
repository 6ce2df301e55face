/*
 * A software path: GF(p^2) for one prime on one kind of processor. Slots are `element_size` bytes
 * apart, and layout.h gives their bounds. A result may overwrite an operand.
 */
#ifndef FFM2_SOFT_BACKEND_PATH_H
#define FFM2_SOFT_BACKEND_PATH_H

#include <stdbool.h>

#include "base/lookup.h"
#include "sike/algorithm.h"
#include "soft_backend/layout.h"

enum {
    FFM2_MAX_ELEMENT_SIZE = 2 * FFM2_MAX_LIMBS * sizeof(uint64_t),
    FFM2_ELEMENT_ALIGNMENT = 64,
    FFM2_MAX_LANES = 8,
    /* AVX-512's, the largest: a kernel's frame, its factors and addends, and a round's operands. */
    FFM2_SCRATCH_SIZE = FFM2_KERNEL_SPILL_OFFSET + FFM2_KERNEL_SPILL_BYTES +
                        8 * FFM2_MAX_LIMBS * FFM2_ELEMENT_ALIGNMENT +
                        2 * FFM2_GROUP_WIDTH * FFM2_MAX_ELEMENT_SIZE
};

/* What a path works in, all zeros at first. It is too large for the stack of a thread or a
 * coroutine. */
typedef struct ffm2_memory {
    _Alignas(FFM2_ELEMENT_ALIGNMENT) uint8_t scratch[FFM2_SCRATCH_SIZE];
    uint64_t slots[FFM2_SLOTS * (FFM2_MAX_ELEMENT_SIZE / sizeof(uint64_t))];
} ffm2_memory;

/* A signed number in two's complement, lowest word first. */
typedef struct ffm2_integer {
    uint64_t words[FFM2_MAX_WORDS + 1];
} ffm2_integer;

typedef struct ffm2_path {
    const ffm2_layout *layout;
    size_t element_size;
    /* Whether it runs serial programs, and not grouped ones. */
    bool is_serial;
    /* Runs ADD, SUB and the products. Returns the first other instruction. */
    const ffm2_instruction *(*calculate)(ffm2_memory *memory, const ffm2_instruction *next);
    /* Each a of the first FFM2_GROUP_WIDTH slots becomes re(a) re(b) + im(a) im(b) i, where b is
     * that many slots on. All are freshly loaded. */
    void (*multiply_parts)(ffm2_memory *memory);
    /* Exchanges the elements if the mask is all ones. */
    void (*swap)(const ffm2_layout *layout, void *a, void *b, uint64_t mask);
    void (*load)(const ffm2_layout *layout, void *d, const uint8_t *element);
    void (*unpack)(const ffm2_layout *layout, ffm2_integer parts[2], const void *a);
    /* As ffm2_look_up. */
    void (*look_up)(const ffm2_constants *constants, uint8_t *element, size_t index,
                    ffm2_digit digit);
    /* Those that ordinary code would leave untouched for long. NULL if there are none. */
    void (*wipe_registers)(void);

    /* For a path on floating point: the mode that it must run in, and a function that sets a mode
     * and returns the one before. */
    unsigned mode;
    unsigned (*exchange_mode)(unsigned mode);

    /* For a path that can run a batch, a serial program in each lane. Each of its slots is an
     * element's 2 `limbs` words, with every word widened to that many lanes. */
    size_t lanes;
    const ffm2_instruction *(*calculate_lanes)(ffm2_memory *memory, void *slots,
                                               const ffm2_instruction *next);
    void (*swap_lanes)(const ffm2_layout *layout, void *a, void *b, const uint64_t *masks);
} ffm2_path;

static inline void *ffm2_slot(const ffm2_path *path, ffm2_memory *memory, size_t slot)
{
    return (uint8_t *)memory->slots + slot * path->element_size;
}

/* A function written for any layout becomes straight-line code for each prime: it is inlined where
 * the layout is a constant, and its loops are unrolled. */
#if defined(__OPTIMIZE__) && !defined(FFM2_SMALL_CODE)
#define FFM2_SPECIALIZED static inline __attribute__((always_inline))
#if defined(__clang__)
#define FFM2_UNROLL _Pragma("clang loop unroll(full)")
#else
#define FFM2_UNROLL _Pragma("GCC unroll 32")
#endif
#else
#define FFM2_SPECIALIZED static inline
#define FFM2_UNROLL
#endif

#endif
