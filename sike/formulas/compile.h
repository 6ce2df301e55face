/* Compiles a set's formulas for a target, with the tuning that suits it. */
#ifndef FFM2_SIKE_FORMULAS_COMPILE_H
#define FFM2_SIKE_FORMULAS_COMPILE_H

#include "compiler/linker.h"

/* The choices that a walk leaves open (docs/architecture.md). The last two trade size for speed. */
typedef struct tuning {
    /* What lowering a point is taken to cost, in percent of its products: more than 100 makes up
     * for the time that a chain of doublings or triplings leaves idle. */
    unsigned descent_percent;
    /* How much of a step of that chain shares a turn with each image before it. */
    unsigned fill_percent;
    /* How many steps make a turn. */
    unsigned block;
} tuning;

/* `record` records program `id`, from the parameters at `subject`. */
typedef struct formulas {
    void (*record)(graph *g, const void *subject, unsigned id, tuning choice);
    const void *subject;
    unsigned count;
    constant_pool *pool;
} formulas;

ffm2_image compile_image(formulas f, ffm2_target target);

const machine *machine_of(ffm2_target target);

#endif
