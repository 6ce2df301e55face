/* Powers, square roots and shared inversions in GF(p^2), where p + 1 = 2^e2 3^e3. */
#ifndef FFM2_SIKE_FORMULAS_COMPRESSED_POWERS_H
#define FFM2_SIKE_FORMULAS_COMPRESSED_POWERS_H

#include "compiler/graph.h"
#include "sike/formulas/parameters.h"

/* a^prime, for the prime 2 or 3. */
value raise_once(value a, unsigned prime);

/* Raises up to four values to the power prime^exponent, in a loop. */
void raise_all(value *values, unsigned count, unsigned prime, unsigned exponent);

/* The one root of a square that compressed SIKE prescribes. That of a real non-residue is 0. */
value square_root(value a, const parameter_set *set);

/* Replaces up to four values with their inverses, for the price of one inversion. */
void invert_all(value *values, unsigned count);

#endif
