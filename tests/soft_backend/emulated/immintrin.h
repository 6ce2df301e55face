/* Stands in for the compiler's header: the intrinsics of the IFMA path, on plain C lanes. */
#ifndef FFM2_TESTS_SOFT_BACKEND_EMULATED_IMMINTRIN_H
#define FFM2_TESTS_SOFT_BACKEND_EMULATED_IMMINTRIN_H

#include <stdint.h>

enum {
    LANES = 8
};

typedef union __attribute__((may_alias)) {
    _Alignas(64) uint64_t lanes[LANES];
    uint8_t bytes[8 * LANES];
} __m512i;
typedef uint64_t __mmask64;

/* Defines an intrinsic by the value of member `k` of its result. */
#define INTRINSIC(signature, member, value)                                                        \
    static inline __m512i signature                                                                \
    {                                                                                              \
        __m512i result;                                                                            \
        for (unsigned k = 0; k < sizeof result / sizeof *result.member; k++) {                     \
            result.member[k] = (value);                                                            \
        }                                                                                          \
        return result;                                                                             \
    }

INTRINSIC(_mm512_setzero_si512(void), lanes, 0)
INTRINSIC(_mm512_set1_epi64(long long word), lanes, (uint64_t)word)
INTRINSIC(_mm512_and_si512(__m512i a, __m512i b), lanes, a.lanes[k] & b.lanes[k])
INTRINSIC(_mm512_or_si512(__m512i a, __m512i b), lanes, a.lanes[k] | b.lanes[k])
INTRINSIC(_mm512_srlv_epi64(__m512i a, __m512i counts), lanes,
          counts.lanes[k] < 64 ? a.lanes[k] >> counts.lanes[k] : 0)
INTRINSIC(_mm512_permutex2var_epi8(__m512i a, __m512i indices, __m512i b), bytes,
          (indices.bytes[k] & 64 ? b.bytes : a.bytes)[indices.bytes[k] % 64])
INTRINSIC(_mm512_maskz_loadu_epi8(__mmask64 mask, const void *memory), bytes,
          mask >> k & 1 ? ((const uint8_t *)memory)[k] : 0)

#define _mm512_setr_epi64(...) ((__m512i){{__VA_ARGS__}})

static inline void _mm512_mask_storeu_epi8(void *memory, __mmask64 mask, __m512i a)
{
    for (unsigned k = 0; k < sizeof a; k++) {
        if (mask >> k & 1) {
            ((uint8_t *)memory)[k] = a.bytes[k];
        }
    }
}

#endif
