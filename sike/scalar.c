#include "sike/scalar.h"

#include <stddef.h>
#include <string.h>

#include <openssl/crypto.h>

#include "base/mask.h"

enum {
    HALF_WORDS = FFM2_MAX_SIKE_SCALAR_BYTES / 2,
    LEAST_DIGIT_BITS = 3
};

_Static_assert(FFM2_COMB_RADIX_2 >> LEAST_DIGIT_BITS && FFM2_COMB_RADIX_3 >> LEAST_DIGIT_BITS,
               "each digit shortens the number by that much");

/* Divides in place and returns the remainder. With a radix of at most 16, every dividend is below
 * 2^20, where multiplying by the rounded-up reciprocal is exact. */
static uint8_t divide(uint16_t *number, size_t length, unsigned radix)
{
    uint64_t reciprocal = (UINT64_C(1) << 32) / radix + 1;
    uint64_t remainder = 0;

    for (size_t k = length; k-- > 0;) {
        uint64_t dividend = remainder << 16 | number[k];

        number[k] = (uint16_t)(dividend * reciprocal >> 32);
        remainder = dividend - number[k] * (uint64_t)radix;
    }
    return (uint8_t)remainder;
}

void ffm2_recode_scalar(uint8_t digits[FFM2_SCALAR_DIGITS], const uint8_t *scalar, unsigned bits,
                        unsigned comb_radix)
{
    uint16_t number[HALF_WORDS] = {0};
    unsigned previous = 0;
    unsigned carry = 0;

    memset(digits, 0, FFM2_SCALAR_DIGITS);
    for (unsigned k = 0; k < bits; k++) {
        unsigned bit = (unsigned)scalar[k / 8] >> k % 8 & 1;

        number[k / 16] |= (uint16_t)(bit << k % 16);
        digits[k] = (uint8_t)(bit ^ previous);
        previous = bit;
    }
    digits[bits] = (uint8_t)previous;
    for (unsigned k = 0; k < FFM2_MAX_COMB_DIGITS && k * LEAST_DIGIT_BITS < bits; k++) {
        unsigned bits_left = bits - k * LEAST_DIGIT_BITS;
        unsigned digit = divide(number, (bits_left + 15) / 16, comb_radix) + carry;
        uint8_t *pair = &digits[FFM2_FIRST_COMB_DIGIT + 2 * k];

        carry = (comb_radix / 2 - digit) >> 8 & 1;
        pair[0] = (uint8_t)(digit ^ (ffm2_mask_of_bit(carry) & (digit ^ (comb_radix - digit))));
        pair[1] = (uint8_t)carry;
    }
    OPENSSL_cleanse(number, sizeof number);
}
