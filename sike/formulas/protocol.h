/* The isogeny computations of SIKE and SIDH, as programs. */
#ifndef FFM2_SIKE_FORMULAS_PROTOCOL_H
#define FFM2_SIKE_FORMULAS_PROTOCOL_H

#include "sike/formulas/side.h"

/* Compiles the images of SIKE and SIDH for every target. The constants of each are the first of
 * those of the one before. */
void compile_protocol(ffm2_image images[FFM2_TARGET_COUNT], const parameter_set *set);

#endif
