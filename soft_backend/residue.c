#include "soft_backend/residue.h"

#include "base/mask.h"
#include "soft_backend/word.h"

enum {
    WORDS = FFM2_MAX_WORDS + 1,
    LARGEST_MULTIPLE = 2048,
    TOP_BITS = 20,
    RECIPROCAL_SHIFT = 51
};

/* x += factor y, in so many words */
static void add_multiple(ffm2_integer *x, uint64_t factor, const ffm2_integer *y, unsigned words)
{
    word_pair sum = {0, 0};

    for (unsigned k = 0; k < words; k++) {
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
    uint64_t word = 0;
    int filled = 0; /* bits of that word */
    int done = 0;

    for (int k = 0; k < count && done < WORDS; k++) {
        carry += limbs[k * stride];

        uint64_t limb = (uint64_t)carry & ((UINT64_C(1) << bits) - 1);

        carry >>= bits;
        word |= limb << filled;
        filled += bits;
        if (filled >= 64) {
            x->words[done++] = word;
            filled -= 64;
            word = limb >> (bits - filled);
        }
    }
    for (; done < WORDS; filled = 0, word = 0) {
        x->words[done++] = word | (uint64_t)carry << filled;
        carry = carry >> 1 >> (63 - filled);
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
    unsigned words = modulus->top_bit / 64 + 2; /* at least 44 bits more than p has */
    ffm2_integer rest = *x;

    add_multiple(&rest, LARGEST_MULTIPLE, &modulus->p, words);

    uint64_t quotient =
        bits_from(&rest, modulus->top_bit) * modulus->reciprocal >> RECIPROCAL_SHIFT;

    add_multiple(&rest, quotient + 1, &modulus->negated_p, words);
    add_multiple(&rest, ffm2_mask_of_bit(rest.words[words - 1] >> 63) & 1, &modulus->p, words);
    for (size_t k = 0; k < modulus->bytes / 8; k++) {
        write_whole_word(number + 8 * k, rest.words[k]);
    }
    /* The last word overlaps the one before. */
    write_whole_word(number + modulus->bytes - 8,
                     bits_from(&rest, 8 * (unsigned)modulus->bytes - 64));
}

void ffm2_write_element(const ffm2_modulus *modulus, const ffm2_path *path, uint8_t *element,
                        const void *a)
{
    ffm2_integer parts[2];

    path->unpack(path->layout, parts, a);
    ffm2_write_residue(modulus, element, &parts[0]);
    ffm2_write_residue(modulus, element + modulus->bytes, &parts[1]);
}
