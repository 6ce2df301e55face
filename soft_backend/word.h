/* Arithmetic on 64-bit words with carries, free of branches, for any processor. */
#ifndef FFM2_SOFT_BACKEND_WORD_H
#define FFM2_SOFT_BACKEND_WORD_H

#include <stdint.h>

typedef struct word_pair {
    uint64_t low;
    uint64_t high;
} word_pair;

#if defined(__SIZEOF_INT128__)

__extension__ typedef unsigned __int128 double_word;

/* a b + c + d, which cannot overflow. */
static inline word_pair multiply_add(uint64_t a, uint64_t b, uint64_t c, uint64_t d)
{
    double_word product = (double_word)a * b;
    word_pair sum = {(uint64_t)product + c, (uint64_t)(product >> 64)};

    /* In this form GCC keeps the sum in registers. */
    sum.high += sum.low < c;
    sum.low += d;
    sum.high += sum.low < d;
    return sum;
}

#else

static inline word_pair multiply_add(uint64_t a, uint64_t b, uint64_t c, uint64_t d)
{
    const uint64_t half = UINT32_MAX;
    uint64_t low = (a & half) * (b & half) + (c & half) + (d & half);
    uint64_t first = (a >> 32) * (b & half) + (low >> 32) + (c >> 32);
    uint64_t second = (a & half) * (b >> 32) + (first & half) + (d >> 32);

    return (word_pair){second << 32 | (low & half),
                       (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32)};
}

#endif

/* The carry is 0 or 1, going in and coming out. */
static inline uint64_t add_with_carry(uint64_t a, uint64_t b, uint64_t *carry)
{
    word_pair sum = multiply_add(a, 1, b, *carry);

    *carry = sum.high;
    return sum.low;
}

/* Little-endian; `count` is at most 8. */
static inline uint64_t read_word(const uint8_t *bytes, int count)
{
    uint64_t word = 0;

    for (int k = 0; k < count; k++) {
        word |= (uint64_t)bytes[k] << 8 * k;
    }
    return word;
}

/* In this form compilers see a single load. */
static inline uint64_t read_whole_word(const uint8_t *b)
{
    return b[0] | (uint64_t)b[1] << 8 | (uint64_t)b[2] << 16 | (uint64_t)b[3] << 24 |
           (uint64_t)b[4] << 32 | (uint64_t)b[5] << 40 | (uint64_t)b[6] << 48 |
           (uint64_t)b[7] << 56;
}

static inline void write_whole_word(uint8_t *bytes, uint64_t word)
{
#pragma GCC unroll 8
    for (int k = 0; k < 8; k++) {
        bytes[k] = (uint8_t)(word >> 8 * k);
    }
}

/* Fills `count` words with a number of `length` bytes. */
static inline void read_words(uint64_t *words, int count, const uint8_t *bytes, int length)
{
    for (int k = 0; k < count; k++) {
        int left = length - 8 * k;

        if (left >= 8) {
            words[k] = read_whole_word(bytes + 8 * k);
        } else {
            words[k] = left > 0 ? read_word(bytes + 8 * k, left) : 0;
        }
    }
}

#endif
