#include "soft_backend/fma_element.h"

#include "soft_backend/residue.h"
#include "soft_backend/word.h"

/* Other code moves them as words. */
typedef double limb __attribute__((may_alias));

/* A limb of W/2 or more gives W to the next. The top limb is far smaller, and the last read ends
 * where the number does. Both conversions are exact, and take a fixed time. */
void ffm2_fma_load(const ffm2_layout *layout, void *d, const uint8_t *element)
{
    const int bits = layout->limb_bits;
    const int last_read = layout->bytes - (int)sizeof(uint64_t);
    limb *limbs = d;

    for (int part = 0; part < 2; part++) {
        uint64_t carry = 0;

        for (int k = 0; k < layout->limbs; k++) {
            int start = k * bits / 8 < last_read ? k * bits / 8 : last_read;
            uint64_t word = read_whole_word(element + part * layout->bytes + start);

            word = word >> (k * bits - 8 * start) << (64 - bits);
            limbs[2 * k + part] = (double)(((int64_t)word >> (64 - bits)) + (int64_t)carry);
            carry = word >> 63;
        }
    }
}

void ffm2_fma_unpack(const ffm2_layout *layout, ffm2_integer parts[2], const void *a)
{
    const limb *doubles = a;
    int64_t limbs[2 * FFM2_MAX_LIMBS];

    for (int k = 0; k < 2 * layout->limbs; k++) {
        limbs[k] = (int64_t)doubles[k];
    }
    ffm2_join_limbs(layout, parts, limbs);
}

/* MXCSR holds the rounding mode, the exception masks and the flags that they have raised. */
unsigned ffm2_fma_exchange_mode(unsigned mode)
{
    unsigned old = 0;

    __asm__ volatile("stmxcsr %0\n\tldmxcsr %1" : "=m"(old) : "m"(mode) : "memory");
    return old;
}
