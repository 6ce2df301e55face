/*
 * Optimal strategies (De Feo, Jao and Plut). A point of height n generates the kernel of the next
 * n isogenies. To use it up, keep it, get a multiple of some height m < n, use that up while
 * carrying the kept point through those m isogenies, and go on with height n - m.
 */
#ifndef FFM2_SIKE_FORMULAS_STRATEGY_H
#define FFM2_SIKE_FORMULAS_STRATEGY_H

#include "sike/formulas/comb.h"

enum {
    MAX_HEIGHT = 384,
    /* A comb's radix is the square of the isogenies' degree. */
    HEIGHTS_PER_WINDOW = 2
};

/* Where there is a comb, in hundredths of a GF(p) product. */
typedef struct step_costs {
    unsigned descent; /* lowering a point's height by one */
    unsigned image;   /* carrying a point through one isogeny */
    unsigned block;   /* above this height, every descent is a multiple of it */
} step_costs;

/* The m for each n. Only before the first isogeny is there a comb to choose. */
typedef struct strategy {
    uint16_t at_start[MAX_HEIGHT];
    uint16_t later[MAX_HEIGHT];
} strategy;

/* `c` is NULL if the walk does not start from the fixed basis. */
void strategy_optimize(strategy *s, unsigned height, step_costs costs, const comb *c);

/* The height from which a walk's first descent from n to m is cheapest: n, or one that the comb
 * gives. */
unsigned descent_start(const comb *c, unsigned height, step_costs costs, unsigned n, unsigned m);

#endif
