/* Numbers side by side, one to a lane and a vector to a limb, and an arithmetic on them. */
#ifndef FFM2_SOFT_BACKEND_KERNELS_LANES_H
#define FFM2_SOFT_BACKEND_KERNELS_LANES_H

#include "base/program.h"
#include "soft_backend/kernels/kernel.h"
#include "soft_backend/layout.h"

enum {
    /* A product in GF(p^2) may be the sum of two reduced ones. */
    REDUCED_PER_SLOT = 2 * FFM2_MAX_WEIGHT
};

typedef struct number {
    vector_id limbs[2 * FFM2_MAX_LIMBS];
    int count;
} number;

/* How large a factor can be, in the even and in the odd lanes: 1 or 2 times what a slot holds. */
typedef struct factor_size {
    int even;
    int odd;
} factor_size;

typedef struct arithmetic arithmetic;
struct arithmetic {
    ffm2_layout layout;
    bool has_doubles;
    /* A product of factors with so many limbs takes Karatsuba's method. */
    int karatsuba_limbs;
    /* The bound of each limb in a slot. */
    double slot_bounds[FFM2_MAX_LIMBS];
    /* Makes signed limbs that hold carries fit to multiply. */
    number (*factor)(kernel *k, const arithmetic *self, number x, factor_size size);
    /* The columns of a b + addend, with no carries taken out. */
    number (*product)(kernel *k, const arithmetic *self, number a, number b, number addend);
    /* FFM2, from those columns to signed limbs. */
    number (*reduce)(kernel *k, const arithmetic *self, number x);
};

number part_of(number x, int first, int count);

/* Limb by limb: a + b W^shift and a - b, where W is the radix. */
number lanes_add(kernel *k, number a, number b, int shift);
number lanes_subtract(kernel *k, number a, number b);

/* The columns of a b by Karatsuba's method, from those of the products of the low halves, of the
 * high halves, and of the halves' sums. The low halves have `half` limbs. */
number lanes_karatsuba(kernel *k, number low, number high, number middle, int half);

#endif
