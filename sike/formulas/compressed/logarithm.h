/*
 * Pohlig and Hellman's method as one program, with no table and no branch. It has the shape of a
 * walk (sike/formulas/strategy.h). A power h of height n has the order l^n, and is kept with the
 * inverse G of its generator. To descend is to raise both to the l-th power. At height 1 that
 * shows a digit d, and the image of each kept pair is then h G^d with G^l.
 */
#ifndef FFM2_SIKE_FORMULAS_COMPRESSED_LOGARITHM_H
#define FFM2_SIKE_FORMULAS_COMPRESSED_LOGARITHM_H

#include "sike/formulas/compressed/pairing.h"

/* Replaces four pairings with their logarithms modulo l^digits, as real numbers. */
void take_logarithms(const pairing *t, value powers[4], unsigned digits);

#endif
