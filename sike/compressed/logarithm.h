/* From the pairings of a basis (S, T) with (P, Q) to the coefficients of P and Q in that basis, by
 * Pohlig and Hellman's method. The pairings must be public: the time depends on them. */
#ifndef FFM2_SIKE_COMPRESSED_LOGARITHM_H
#define FFM2_SIKE_COMPRESSED_LOGARITHM_H

#include "sike/compressed/workspace.h"

/*
 * Reads the RESULTS, and returns how many of S and T, in that order, are independent. If both are,
 * it sets the matrix to a, b, c and d, with P = aS + bT and Q = cS + dT. After a failure it
 * returns 2.
 */
unsigned ffm2_solve_vartime(ffm2_workspace *w, const ffm2_torsion *group,
                            ffm2_coefficient matrix[4]);

#endif
