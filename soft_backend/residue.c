#include "soft_backend/residue.h"

#include "base/mask.h"
#include "soft_backend/word.h"

enum {
    WORDS = FFM2_MAX_WORDS + 1,
    LARGEST_MULTIPLE = 2048,
    TOP_BITS = 20,
    RECIPROCAL_SHIFT = 51
};

/* x += factor y */
static void add_multiple(ffm2_integer *x, uint64_t factor, const ffm2_integer *y)
{
    word_pair sum = {0, 0};

    for (int k = 0; k < WORDS; k++) {
        sum = multiply_add(factor, y->words[k], x->words[k], sum.high);
        x->words[k] = sum.low;
    }
}

static uint64_t bits_from(const ffm2_integer *x, unsigned bit)
{
    return x->words[bit / 64] >> bit % 64 | x->words[bit / 64 + 1] << 1 << (63 - bit % 64);
}

void ffm2_modulus_init(ffm2_modulus *modulus, const ffm2_algorithm *algorithm)
{
    read_words(modulus->p.words, WORDS, algorithm->prime, (int)algorithm->field_bytes);
    for (int k = 0; k < WORDS; k++) {
        modulus->negated_p.words[k] = ~modulus->p.words[k];
    }
    modulus->negated_p.words[0]++; /* p is odd, so nothing carries */
    modulus->bytes = algorithm->field_bytes;
    modulus->top_bit = algorithm->field_bits - TOP_BITS;
    modulus->reciprocal =
        (UINT64_C(1) << RECIPROCAL_SHIFT) / (bits_from(&modulus->p, modulus->top_bit) + 1);
}

void ffm2_integer_from_limbs(ffm2_integer *x, const int64_t *limbs, int stride, int count, int bits)
{
    int64_t carry = 0;

    *x = (ffm2_integer){{0}};
    for (int k = 0, bit = 0; bit < 64 * WORDS; k++, bit += bits) {
        carry += k < count ? limbs[k * stride] : 0;

        uint64_t limb = (uint64_t)carry & ((UINT64_C(1) << bits) - 1);

        x->words[bit / 64] |= limb << bit % 64;
        if (bit / 64 + 1 < WORDS) {
            x->words[bit / 64 + 1] |= limb >> 1 >> (63 - bit % 64);
        }
        carry >>= bits;
    }
}

void ffm2_join_limbs(const ffm2_layout *layout, ffm2_integer parts[2], const void *a)
{
    for (int part = 0; part < 2; part++) {
        ffm2_integer_from_limbs(&parts[part], (const int64_t *)a + part, 2, layout->limbs,
                                layout->limb_bits);
    }
}

/* The quotient is below 2^12 and its estimate is good to 2^-18 of that, so it is at most 1 short.
 * Take p once more than it says, and give that back if the rest is negative. */
void ffm2_write_residue(const ffm2_modulus *modulus, uint8_t *number, const ffm2_integer *x)
{
    ffm2_integer rest = *x;

    add_multiple(&rest, LARGEST_MULTIPLE, &modulus->p);

    uint64_t quotient =
        bits_from(&rest, modulus->top_bit) * modulus->reciprocal >> RECIPROCAL_SHIFT;

    add_multiple(&rest, quotient + 1, &modulus->negated_p);
    add_multiple(&rest, ffm2_mask_of_bit(rest.words[WORDS - 1] >> 63) & 1, &modulus->p);
    for (size_t k = 0; k < modulus->bytes; k++) {
        number[k] = (uint8_t)(rest.words[k / 8] >> 8 * (k % 8));
    }
}

void ffm2_write_element(const ffm2_modulus *modulus, const ffm2_path *path, uint8_t *element,
                        const void *a)
{
    ffm2_integer parts[2];

    path->unpack(path->layout, parts, a);
    ffm2_write_residue(modulus, element, &parts[0]);
    ffm2_write_residue(modulus, element + modulus->bytes, &parts[1]);
}
