/*
 * Tate pairings with no table, on any curve, from Montgomery's ladder. Its formulas do not only
 * keep x = X / Z right: if no scale is ever changed, then the Z of [N]P + S over the X of [N]P is
 * the square of Miller's function. This is the cubical arithmetic of Robert, "Fast pairings via
 * biextensions and cubical arithmetic".
 */
#ifndef FFM2_SIKE_FORMULAS_COMPRESSED_LADDER_PAIRING_H
#define FFM2_SIKE_FORMULAS_COMPRESSED_LADDER_PAIRING_H

#include "sike/formulas/compressed/pairing.h"

/* As pair_with_basis(), for any bases of order N on the curve with that A. For an odd N it gives
 * the squares of the pairings. */
void pair_by_ladders(const pairing *t, value results[4], value a, const affine_point bases[2],
                     const affine_point points[2]);

#endif
