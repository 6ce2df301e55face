#include "base/lookup.h"

#include <string.h>

#include <openssl/crypto.h>

#include "base/mask.h"

ffm2_digit ffm2_read_digit(const ffm2_job *job, const ffm2_cursor *cursor)
{
    return (ffm2_digit){job->secret[cursor->page * FFM2_SECRET_DIGITS + cursor->position],
                        cursor->radix};
}

const uint8_t *ffm2_later_row(const ffm2_constants *constants, size_t index, ffm2_digit digit)
{
    enum {
        ROWS_AHEAD = 3
    };
    size_t later = index + ROWS_AHEAD * digit.radix;

    return ffm2_constant(constants, later + digit.radix < constants->count ? later : index);
}

/* Sixteen bytes at a time. The last block overlaps the one before, to end where the element does.
 */
void ffm2_look_up(const ffm2_constants *constants, uint8_t *element, size_t index, ffm2_digit digit)
{
    typedef uint64_t block __attribute__((vector_size(16)));
    size_t length = constants->element_bytes;
    const uint8_t *row = ffm2_constant(constants, index);
    const uint8_t *later = ffm2_later_row(constants, index, digit);
    block masks[FFM2_MAX_RADIX];

    for (unsigned candidate = 0; candidate < digit.radix; candidate++) {
        masks[candidate] = (block){0} + ffm2_mask_if_equal(candidate, digit.value);
    }
    for (size_t end = sizeof(block); end < length + sizeof(block); end += sizeof(block)) {
        size_t start = (end < length ? end : length) - sizeof(block);
        block chosen = {0};

        for (size_t k = 0; k < digit.radix; k += 4) {
            __builtin_prefetch(later + start * digit.radix + k * sizeof(block), 0, 2);
        }
        for (unsigned candidate = 0; candidate < digit.radix; candidate++) {
            block part;

            memcpy(&part, row + candidate * length + start, sizeof part);
            chosen |= part & masks[candidate];
        }
        memcpy(element + start, &chosen, sizeof chosen);
    }
    OPENSSL_cleanse(masks, digit.radix * sizeof *masks);
}
