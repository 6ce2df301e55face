/* Masks, all ones or all zeros, that stand in for branches on secrets. */
#ifndef FFM2_BASE_MASK_H
#define FFM2_BASE_MASK_H

#include <stddef.h>
#include <stdint.h>

/* The volatile zero hides from the compiler that there are two cases, on which it could branch. */
static inline uint64_t ffm2_mask_of_bit(uint64_t bit)
{
    static const volatile uint64_t zero = 0;

    return 0 - (bit ^ zero);
}

static inline uint64_t ffm2_mask_if_equal(uint32_t a, uint32_t b)
{
    return ffm2_mask_of_bit(((uint64_t)(a ^ b) - 1) >> 63);
}

static inline uint64_t ffm2_mask_if_zero(const uint8_t *bytes, size_t length)
{
    uint32_t any = 0;

    for (size_t k = 0; k < length; k++) {
        any |= bytes[k];
    }
    return ffm2_mask_if_equal(any, 0);
}

/* Unless the mask is all ones, `others` take the place of `bytes`. */
static inline void ffm2_replace_unless(uint64_t mask, uint8_t *bytes, const uint8_t *others,
                                       size_t length)
{
    for (size_t k = 0; k < length; k++) {
        bytes[k] = (uint8_t)(others[k] ^ (mask & (others[k] ^ bytes[k])));
    }
}

#endif
