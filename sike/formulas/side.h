/* One party's half of a parameter set, and its secret kernel P + [k]Q on the starting curve. */
#ifndef FFM2_SIKE_FORMULAS_SIDE_H
#define FFM2_SIKE_FORMULAS_SIDE_H

#include "sike/formulas/compile.h"
#include "sike/formulas/walk.h"

typedef struct side {
    unsigned prime;
    unsigned exponent;
    unsigned scalar_bits;
    const torsion_basis *basis;
    comb comb;
} side;

/* The comb's table joins the pool. `name` is the algorithm's, for errors. */
void side_init(side *own, constant_pool *pool, const char *name, const parameter_set *set,
               unsigned prime, const torsion_basis *basis);
void side_clear(side *own);

point basis_point(graph *g, const char *const x[2], value z);

/* The kernel by the specification's ladder, where the comb would do. */
point ladder_from_basis(graph *g, const side *own);

/* A walk by the cheapest strategy, from any kernel or from the comb's. */
walk plain_walk(const side *own, tuning choice);
walk walk_from_comb(const side *own, tuning choice);

#endif
