/* Montgomery curves C y^2 = C x^3 + A x^2 + C x, on the x-line. */
#ifndef FFM2_SIKE_FORMULAS_CURVE_H
#define FFM2_SIKE_FORMULAS_CURVE_H

#include "compiler/graph.h"

/* x = X / Z */
typedef struct point {
    value x;
    value z;
} point;

/* (A + 2C : A - 2C : 4C) */
typedef struct curve {
    value plus;
    value minus;
    value four_c;
} curve;

/* As carry() in compiler/graph.h. */
typedef struct point_place {
    place x;
    place z;
} point_place;

point carry_point(point_place *home, point p);

/* y^2 = x^3 + 6x^2 + x */
curve starting_curve(graph *g);

/* y^2 = x^3 + a x^2 + x, and back. */
curve curve_with(value a);
value coefficient_of(curve e);

/* The curve on which these are x(P), x(Q) and x(P - Q). */
curve curve_through(value p, value q, value difference);

value j_invariant(curve e);

point point_double(curve e, point p);
point point_triple(curve e, point p);

/* [prime^exponent]P, for the prime 2 or 3, with a turn for each step. */
point point_multiple(curve e, point p, unsigned prime, unsigned exponent);

/* Recoded as sike/scalar.h describes, from that digit of the job's secret on. */
typedef struct secret_scalar {
    unsigned bits;
    unsigned first_digit;
} secret_scalar;

/* P + [k]Q. P and the difference P - Q are swapped in place, so nothing else may use them.
 * `last_q` goes in as Q, and comes out as [2^(k.bits - 1)]Q. */
point three_point_ladder(curve e, point p, point *last_q, point difference, secret_scalar k);

/* The x of three points, for the price of one inversion. */
void normalize_three(value x[3], const point points[3]);

#endif
