/* Isogenies of degree 2, 3 and 4, with the codomains that the specification fixes. */
#ifndef FFM2_SIKE_FORMULAS_ISOGENY_H
#define FFM2_SIKE_FORMULAS_ISOGENY_H

#include "sike/formulas/curve.h"

typedef struct isogeny {
    unsigned degree;
    curve codomain;
    point kernel; /* its generator (X : Z) */
    /* X + Z, X - Z and, for degree 4, 4X^2 and 4Z^2. */
    value sum;
    value difference;
    value four_xx;
    value four_zz;
} isogeny;

/* The kernel has order `degree`, and does not contain (0, 0). */
isogeny isogeny_with_kernel(point kernel, unsigned degree);

/* The image of p. */
point isogeny_evaluate(const isogeny *phi, point p);

#endif
