/* The computations of compressed SIKE between the host's decisions, as programs. */
#ifndef FFM2_SIKE_FORMULAS_COMPRESSED_PROTOCOL_H
#define FFM2_SIKE_FORMULAS_COMPRESSED_PROTOCOL_H

#include "sike/formulas/compressed/parameters.h"
#include "sike/formulas/compressed/torsion.h"

/* It points into itself, so it stays where it was initialized. */
typedef struct compressed_protocol {
    const compressed_set *set;
    const parameter_set *plain;
    field field;
    constant_pool pool;
    side two;
    side three;
    pairing pairing_2;
    pairing pairing_3;
    software_program programs[FFM2_COMPRESSED_PROGRAM_COUNT];
    software_program check;
    ffm2_compression compression; /* all but its programs */
} compressed_protocol;

void compressed_protocol_init(compressed_protocol *p, const compressed_set *set);
void compressed_protocol_clear(compressed_protocol *p);

#endif
