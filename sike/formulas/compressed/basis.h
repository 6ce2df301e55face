/* A basis (S, T) on y^2 = f(x) = x^3 + A x^2 + x, given as x(S), x(T) and x(S - T). */
#ifndef FFM2_SIKE_FORMULAS_COMPRESSED_BASIS_H
#define FFM2_SIKE_FORMULAS_COMPRESSED_BASIS_H

#include "sike/formulas/compressed/powers.h"
#include "sike/formulas/curve.h"

typedef struct affine_point {
    value x;
    value y;
} affine_point;

value cubic(value a, value x);

/* 16 f(x(S)) f(x(T)), of which w = 4 y(S) y(T) is a root; and x(S - T) from w. */
value square_of_root(value a, value s, value t);
point difference_by_root(value a, value s, value t, value w);

/* x(S - T) on a ciphertext's curve. The factor is 1 + r + ri if `s` is the candidate. */
point difference_by_factor(value a, value s, value factor);

/* The sign of y(S) depends on how (X : Z) is scaled, as the ciphertext's must: it is
 * square_root(Z^4 f(x)) / Z^2. */
value scaled_y(value a, point s, const parameter_set *set);
void lift_basis(affine_point lifted[2], value a, const point basis[3], value scaled_y_of_s);

#endif
