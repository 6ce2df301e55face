/* One party's half of a parameter set, and its secret kernel P + [k]Q on the starting curve. */
#ifndef FFM2_SIKE_FORMULAS_SIDE_H
#define FFM2_SIKE_FORMULAS_SIDE_H

#include "sike/formulas/walk.h"

typedef struct side {
    unsigned prime;
    unsigned exponent;
    unsigned scalar_bits;
    const torsion_basis *basis;
    comb comb;
} side;

/* The comb has no table yet. `name` is the algorithm's, for errors. */
void side_init(side *own, const field *f, const char *name, const parameter_set *set,
               unsigned prime, const torsion_basis *basis);
void side_clear(side *own);

/* P, Q and P - Q. */
void basis_points(graph *g, point points[3], const side *own);

/* The kernel by the specification's ladder, where the comb would do. */
point ladder_from_basis(graph *g, const side *own);

/* A walk by the cheapest strategy. */
walk plain_walk(const side *own, tuning choice);

/* The kernel from the comb if that has a table, and a walk that makes use of it too. */
point kernel_from_comb(graph *g, const side *own);
walk walk_from_comb(const side *own, tuning choice);

#endif
