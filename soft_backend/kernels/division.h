/*
 * Chooses, and proves, the MULX path's FFM2 reduction, which is a single Barrett division.
 *
 * With W = 2^64, it estimates q and leaves X - q T + q. After one step the added q is far from
 * small, so the estimate allows for it: it is of X / (T - 1), and short by less than product_bound.
 * The result then fits `words` words, and neither it nor q is computed beyond them.
 */
#ifndef FFM2_SOFT_BACKEND_KERNELS_DIVISION_H
#define FFM2_SOFT_BACKEND_KERNELS_DIVISION_H

#include <stdbool.h>

#include "sike/formulas/parameters.h"
#include "soft_backend/layout.h"

/* The source is X / 2^source_bit. Row k of the estimate is the source's word k times the top k + 1
 * words of the reciprocal, over W. So the rows' lowest words are fractions. */
typedef struct estimate {
    int source_bit;
    int rows;
    bool adds_fractions; /* for what they carry; otherwise they are dropped */
    uint64_t reciprocal[FFM2_MAX_WORDS + 1];
} estimate;

typedef struct division {
    int bytes; /* these five are as in layout.h */
    int words;
    int shift;
    unsigned product_bound;
    unsigned slot_bound;
    estimate full;      /* for a sum of products */
    estimate brief;     /* for any X of words + 1 words */
    bool allows_tables; /* whether the bounds of mulx_tables.c hold */
    uint64_t negated_divisor[FFM2_MAX_WORDS];
    uint64_t bias[FFM2_MAX_WORDS];
    uint64_t double_bias[FFM2_MAX_WORDS];
} division;

division division_for(const parameter_set *set);

#endif
