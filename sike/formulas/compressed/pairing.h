/*
 * Reduced Tate pairings of order N = l^e with a fixed basis (P, Q) of the starting curve, by
 * Miller's loop from tables.
 *
 * Let h_R be the monic function with the divisor l (R) + (-[l]R) - (l + 1) (O): a tangent for l =
 * 2, and a parabola for l = 3. Step i has R = [l^i]P, raises the value to the l-th power, and then
 * multiplies by h_R if i is even, or divides by h_-R if it is odd. That alternation cancels all of
 * Miller's vertical lines. The final power removes any factor in GF(p), so to divide is to multiply
 * by the conjugate.
 */
#ifndef FFM2_SIKE_FORMULAS_COMPRESSED_PAIRING_H
#define FFM2_SIKE_FORMULAS_COMPRESSED_PAIRING_H

#include "sike/formulas/compressed/basis.h"
#include "sike/formulas/side.h"

enum {
    STARTING_A = 6
};

typedef struct known_point {
    element x;
    element y;
} known_point;

typedef struct pairing {
    const side *own;
    const side *other; /* whose order is the cofactor */
    known_point basis[2];
    /* If Q is the conjugate of P or of -P, it needs no table: its pairing with S is the conjugate
     * of that point's pairing with the conjugate of S. */
    bool is_mirrored;
    unsigned tables[2];   /* of P and of Q, in the pool */
    element generator;    /* the pairing of P with Q */
    element x_of_small_q; /* [N / l]Q */
} pairing;

/* `y_of_p` is NULL if either sign will do. */
void pairing_init(pairing *t, const field *f, const side *own, const side *other,
                  const char *const y_of_p[2]);

/* The tables join the pool. */
void pairing_tabulate(pairing *t, constant_pool *pool);

/* The pairings of P and of Q with the first point, and then with the second. */
void pair_with_basis(const pairing *t, value results[4], const affine_point points[2]);

/* Turns up to four values of Miller's functions into pairings. */
void reduce_pairings(const pairing *t, value *results, unsigned count);

#endif
