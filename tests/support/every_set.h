/* The sets of all three families by one index: plain, compressed, and then SIDH. */
#ifndef FFM2_TESTS_SUPPORT_EVERY_SET_H
#define FFM2_TESTS_SUPPORT_EVERY_SET_H

#include <ffm2.h>

#include "sike/sets.h"

enum {
    FIRST_COMPRESSED = FFM2_ALGORITHM_COUNT,
    FIRST_SIDH = FIRST_COMPRESSED + FFM2_COMPRESSED_COUNT,
    EVERY_SET = FIRST_SIDH + FFM2_SIDH_COUNT,
    FAMILIES = 3
};

static inline size_t first_of_family(size_t family)
{
    return (const size_t[FAMILIES]){0, FIRST_COMPRESSED, FIRST_SIDH}[family];
}

static inline const ffm2_algorithm *set_at(size_t index)
{
    if (index >= FIRST_SIDH) {
        return ffm2_sidh_by_index(index - FIRST_SIDH);
    }
    return index < FIRST_COMPRESSED ? ffm2_algorithm_by_index(index)
                                    : ffm2_compressed_by_index(index - FIRST_COMPRESSED);
}

#endif
