/* Tests of points and curves. A program cannot branch, so it hands the host a verdict on each. */
#ifndef FFM2_SIKE_FORMULAS_CONDITION_H
#define FFM2_SIKE_FORMULAS_CONDITION_H

#include "sike/formulas/curve.h"
#include "sike/formulas/parameters.h"

/* It holds if the first is 0 and the second is not. */
typedef struct condition {
    value zero;
    value nonzero;
} condition;

condition both(condition a, condition b);

/* The condition as one element, which ffm2_verdict_mask() reads. */
value verdict(condition c);

/* That the curve is not singular, and the point generates a kernel that isogeny.h takes. */
condition is_kernel(curve e, point p, unsigned degree);

/* What a public key claims: that p and q are a basis of the points of order prime^exponent. */
typedef struct basis_claim {
    unsigned prime;
    unsigned exponent;
    curve curve;
    value divisor; /* the curve means nothing if this is 0 */
    point p;
    point q;
    bool is_from_hints; /* the check removes 2^e2, so only the twist gives another order */
} basis_claim;

/* Records a check of sike/key_check.h, given what its first three inputs claim. */
void record_check(const basis_claim *claim, const parameter_set *set);

#endif
