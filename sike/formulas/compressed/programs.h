/* The computations of compressed SIKE between the host's decisions, as formulas. */
#ifndef FFM2_SIKE_FORMULAS_COMPRESSED_PROGRAMS_H
#define FFM2_SIKE_FORMULAS_COMPRESSED_PROGRAMS_H

#include "sike/formulas/compressed/parameters.h"
#include "sike/formulas/compressed/torsion.h"

typedef struct compressed_protocol {
    const compressed_set *set;
    const parameter_set *plain;
    bool is_for_device;
    side two;
    side three;
    pairing pairing_2;
    pairing pairing_3;
} compressed_protocol;

/* As `record` in sike/formulas/compile.h. The subject is a compressed_protocol. */
void record_compressed(graph *g, const void *subject, unsigned id, tuning choice);

#endif
