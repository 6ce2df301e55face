/* The isogeny computations of SIKE and SIDH, as programs. */
#ifndef FFM2_SIKE_FORMULAS_PROTOCOL_H
#define FFM2_SIKE_FORMULAS_PROTOCOL_H

#include "compiler/device/link.h"
#include "sike/formulas/side.h"

/* It points into itself, so it stays where it was initialized. */
typedef struct protocol {
    const parameter_set *set;
    field field;
    constant_pool pool;
    side two;
    side three;
    software_program programs[FFM2_PROGRAM_COUNT];
    software_program checks[FFM2_SIDES];
    /* The wide and the unrolled images have the programs' constants. */
    ffm2_image sike_images[FFM2_IMAGE_COUNT];
    ffm2_image sidh_images[FFM2_IMAGE_COUNT];
} protocol;

void protocol_init(protocol *p, const parameter_set *set);
void protocol_clear(protocol *p);

#endif
