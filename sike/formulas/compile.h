/* Compiles a formula for each kind of target, with the tuning that suits it. */
#ifndef FFM2_SIKE_FORMULAS_COMPILE_H
#define FFM2_SIKE_FORMULAS_COMPILE_H

#include "compiler/device/lower.h"
#include "compiler/schedule.h"

/* The choices that the formulas leave open. */
typedef struct tuning {
    bool has_tables;
    unsigned descent_percent; /* as in walk.h */
} tuning;

/* Records a program from the parameters at `subject`. */
typedef struct formula {
    void (*record)(graph *g, const void *subject, tuning choice);
    const void *subject;
    constant_pool *pool;
} formula;

/* The two forms of base/program.h. */
typedef struct software_program {
    schedule grouped;
    schedule serial;
} software_program;

schedule compile_grouped(formula f); /* alone, for a program whose size matters more than speed */
software_program compile_for_software(formula f);
void software_program_clear(software_program *program);

device_program compile_unrolled(formula f, unsigned cores);
device_program compile_folded(formula f);

#endif
