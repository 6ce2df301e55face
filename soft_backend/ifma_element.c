#include "soft_backend/ifma_element.h"

#include <immintrin.h>

#include "base/mask.h"

typedef __m512i vector;

enum {
    PAIRS = 4,
    LIMB_BITS = 52,
    BYTES_PER_VECTOR = PAIRS * LIMB_BITS / 8 /* of one part's encoding */
};

#define LIMB_MASK ((UINT64_C(1) << LIMB_BITS) - 1)
/* The indices of eight bytes in a row. */
#define FROM(byte) (0x0706050403020100LL + 0x0101010101010101LL * (byte))

static vector broadcast(uint64_t word)
{
    return _mm512_set1_epi64((long long)word);
}

static __mmask64 first_bytes(size_t count)
{
    return count >= sizeof(vector) ? UINT64_MAX : (UINT64_C(1) << count) - 1;
}

/* Limb k starts in byte 6.5 k. Indices from 64 up choose the imaginary part. */
void ffm2_ifma_load(const ffm2_layout *layout, void *d, const uint8_t *element)
{
    const vector indices = _mm512_setr_epi64(FROM(0), FROM(64), FROM(6), FROM(70), FROM(13),
                                             FROM(77), FROM(19), FROM(83));
    const vector shifts = _mm512_setr_epi64(0, 0, 4, 4, 0, 0, 4, 4);
    vector *vectors = d;

    for (int v = 0; v * PAIRS < layout->limbs; v++) {
        const uint8_t *real = element + v * BYTES_PER_VECTOR;
        __mmask64 present = first_bytes((size_t)(layout->bytes - v * BYTES_PER_VECTOR));
        vector bytes =
            _mm512_permutex2var_epi8(_mm512_maskz_loadu_epi8(present, real), indices,
                                     _mm512_maskz_loadu_epi8(present, real + layout->bytes));

        vectors[v] = _mm512_and_si512(_mm512_srlv_epi64(bytes, shifts), broadcast(LIMB_MASK));
    }
}

void ffm2_ifma_look_up(const ffm2_constants *constants, uint8_t *element, size_t index,
                       ffm2_digit digit)
{
    enum {
        VECTORS = 2 * FFM2_MAX_FIELD_BYTES / sizeof(vector) + 1
    };
    size_t length = constants->element_bytes;
    const uint8_t *later = ffm2_later_row(constants, index, digit);
    __mmask64 present[VECTORS];
    vector chosen[VECTORS];

    for (size_t v = 0; v < VECTORS; v++) {
        present[v] = length > v * sizeof(vector) ? first_bytes(length - v * sizeof(vector)) : 0;
        chosen[v] = _mm512_setzero_si512();
    }
    for (unsigned candidate = 0; candidate < digit.radix; candidate++) {
        const uint8_t *entry = ffm2_constant(constants, index + candidate);
        vector mask = broadcast(ffm2_mask_if_equal(candidate, digit.value));

        for (size_t v = 0; v < VECTORS; v++) {
            vector part = _mm512_maskz_loadu_epi8(present[v], entry + v * sizeof(vector));

            chosen[v] = _mm512_or_si512(chosen[v], _mm512_and_si512(part, mask));
            __builtin_prefetch(later + candidate * length + v * sizeof(vector), 0, 2);
        }
    }
    for (size_t v = 0; v < VECTORS; v++) {
        _mm512_mask_storeu_epi8(element + v * sizeof(vector), present[v], chosen[v]);
    }
}
