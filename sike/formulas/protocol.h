/* SIKE's isogeny computations, as programs. */
#ifndef FFM2_SIKE_FORMULAS_PROTOCOL_H
#define FFM2_SIKE_FORMULAS_PROTOCOL_H

#include "compiler/device/link.h"
#include "compiler/schedule.h"
#include "sike/formulas/comb.h"

/* One party's half of a parameter set. */
typedef struct side {
    unsigned prime;
    unsigned exponent;
    unsigned scalar_bits;
    const torsion_basis *basis;
    comb comb;
} side;

/* It points into itself, so it stays where it was initialized. */
typedef struct protocol {
    const parameter_set *set;
    field field;
    constant_pool pool;
    side two;
    side three;
    schedule programs[FFM2_PROGRAM_COUNT];
    schedule serial_programs[FFM2_PROGRAM_COUNT];
    ffm2_image
        images[FFM2_IMAGE_COUNT]; /* the wide and the unrolled one have the programs' constants */
} protocol;

void protocol_init(protocol *p, const parameter_set *set);
void protocol_clear(protocol *p);

#endif
