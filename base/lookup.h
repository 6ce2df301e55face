/* The secret digit and LOOKUP, in constant time, for any backend that has them on the host. */
#ifndef FFM2_BASE_LOOKUP_H
#define FFM2_BASE_LOOKUP_H

#include "base/backend.h"

/* The secret value of a digit, and the public number that it is below. */
typedef struct ffm2_digit {
    unsigned value;
    unsigned radix;
} ffm2_digit;

ffm2_digit ffm2_read_digit(const ffm2_job *job, const ffm2_cursor *cursor);

/* Copies constants[index + digit] to `element`, reading every candidate alike. */
void ffm2_look_up(const ffm2_constants *constants, uint8_t *element, size_t index,
                  ffm2_digit digit);

/* What to prefetch during a look-up: the tables outgrow the caches, and are read in order. */
const uint8_t *ffm2_later_row(const ffm2_constants *constants, size_t index, ffm2_digit digit);

#endif
