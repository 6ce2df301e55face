/* What compressed SIKE fixes beyond a plain set's prime. All else is derived. */
#ifndef FFM2_SIKE_FORMULAS_COMPRESSED_PARAMETERS_H
#define FFM2_SIKE_FORMULAS_COMPRESSED_PARAMETERS_H

#include "sike/formulas/strategy.h"

typedef struct compressed_set {
    const char *name;
    const char *oid;
    size_t plain; /* the index of the set with the same prime */
    unsigned ephemeral_bits;
    unsigned u3[2]; /* a non-square, for the basis of order 3^e3 */
    /* These are not the plain set's bases. */
    torsion_basis basis_2;
    torsion_basis basis_3;
    /* The ciphertext's sign depends on these two: see docs/compressed.md. */
    const char *y_of_p2[2];
    uint8_t descents_3[MAX_HEIGHT];
    const char *kat_digest_first;
    const char *kat_digest_all;
} compressed_set;

extern const compressed_set compressed_sets[FFM2_COMPRESSED_COUNT];

#endif
