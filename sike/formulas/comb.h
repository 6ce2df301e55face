/*
 * Fixed-base scalar multiplication, in place of the specification's ladder (Algorithm 8).
 * It gives multiples of the secret kernel P + [k]Q on the starting curve, from a table for Q.
 *
 * With r the radix, [r^n](P + [k]Q) = [r^n]P + sum over j of [k_j r^(n+j)]Q, where k_j are the
 * digits of k, and the sum ends where Q's order does. That is one addition a digit, and it gives
 * the first points of the walk as well as the kernel, with no ladder.
 *
 * With the spacing s, the table has only the multiples of [r^(si)]Q. The terms with n + j = si + t
 * are summed in a pass for each t, from the highest, with a multiplication by r between passes.
 */
#ifndef FFM2_SIKE_FORMULAS_COMB_H
#define FFM2_SIKE_FORMULAS_COMB_H

#include "sike/formulas/curve.h"
#include "sike/formulas/parameters.h"

/* On -x^2 + y^2 = 1 + d x^2 y^2. */
typedef struct edwards_point {
    element x;
    element y;
} edwards_point;

typedef struct comb {
    unsigned radix;
    unsigned windows;
    unsigned spacing; /* or 0 while there is no table */
    bool negates_x;   /* whether the Edwards model is that of x -> -x */
    element d;
    edwards_point *q_multiples; /* [r^n]Q for each n below `windows` */
    unsigned *tables;           /* by that n, where in the pool its rows start */
    edwards_point *p_multiples; /* [r^n]P for each n below `shifts` */
    unsigned shifts;
} comb;

/* How many digits of a scalar modulo prime^exponent the comb reads. */
unsigned comb_digits(unsigned prime, unsigned exponent);

/* The basis has order prime^exponent. */
void comb_init(comb *c, const field *f, const torsion_basis *basis, unsigned prime,
               unsigned exponent);
void comb_clear(comb *c);

/* Adds to the pool what the table lacks for this spacing, which divides any earlier one. */
void comb_tabulate(comb *c, constant_pool *pool, unsigned spacing);

/* [radix^shift](P + [k]Q), for a shift below c->shifts. */
point comb_multiple(const comb *c, graph *g, unsigned shift);

/* How many GF(p) products that takes. */
unsigned comb_cost(const comb *c, unsigned shift);

#endif
