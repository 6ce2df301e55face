/* Derives a compressed set's tables, and compiles its programs. */
#ifndef FFM2_SIKE_FORMULAS_COMPRESSED_PROTOCOL_H
#define FFM2_SIKE_FORMULAS_COMPRESSED_PROTOCOL_H

#include "sike/formulas/compressed/programs.h"

/* As compile_protocol(), but of the images for devices it sets only the fast one. Returns what the
 * host needs besides. */
ffm2_compression compile_compression(ffm2_image images[FFM2_TARGET_COUNT],
                                     const compressed_set *set);

#endif
