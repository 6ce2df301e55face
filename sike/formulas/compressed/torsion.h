/* What the host needs to take logarithms of pairings (sike/compressed/logarithm.c). */
#ifndef FFM2_SIKE_FORMULAS_COMPRESSED_TORSION_H
#define FFM2_SIKE_FORMULAS_COMPRESSED_TORSION_H

#include "sike/compressed/compression.h"
#include "sike/formulas/compressed/pairing.h"

/* A logarithm's radix is the prime to this power. */
unsigned window_of(unsigned prime);

/* The table joins the pool. */
ffm2_torsion torsion_of(constant_pool *pool, const pairing *t);

#endif
