/* The walk along an isogeny of degree 2^e2 or 3^e3, a small step at a time. */
#ifndef FFM2_SIKE_FORMULAS_WALK_H
#define FFM2_SIKE_FORMULAS_WALK_H

#include "sike/formulas/compile.h"
#include "sike/formulas/condition.h"
#include "sike/formulas/isogeny.h"
#include "sike/formulas/strategy.h"

/* A step of a walk, just taken. */
typedef struct walk_step {
    unsigned number;
    const isogeny *phi;
    point image; /* of the first of the points so far, if the blocks are single steps */
} walk_step;

typedef struct walk {
    unsigned prime;
    unsigned exponent;
    tuning choice;
    const comb *comb; /* that gave the kernel, or NULL */
    /* A prescribed strategy, as the lengths of its descents in turn; or NULL for the cheapest. */
    const uint8_t *descents;
    void (*visit)(const walk_step *step); /* or NULL */
    /* NULL, or gets whether the kernel is one. If not, the walk's result depends on the strategy.
     * This does not: every strategy starts by going all the way down from the kernel. */
    condition *has_kernel;
    /* NULL, or shared by two walks that overlap step by step. The first finds 0 there, and notes
     * the turn of its first step, for which the second waits. */
    unsigned *meeting;
} walk;

/* The 2-power side takes steps of degree 4, after one of degree 2 if its exponent is odd. */
unsigned step_count(unsigned prime, unsigned exponent);
unsigned step_degree(unsigned prime, unsigned exponent, unsigned step);

/* Returns the codomain, and replaces the points with their images. */
curve walk_isogeny(const walk *w, curve domain, point kernel, point *points, unsigned point_count);

#endif
