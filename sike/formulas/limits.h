/* Buffers at run time have fixed sizes, so a parameter set that outgrows one must not be built. */
#ifndef FFM2_SIKE_FORMULAS_LIMITS_H
#define FFM2_SIKE_FORMULAS_LIMITS_H

#include "sike/formulas/parameters.h"

/* Section 1.3.9 of the specification: floor(log2(3^e3)). */
unsigned sk3_bits_of(const parameter_set *set);
size_t field_bytes_of(const parameter_set *set);

/* Stops the generator, naming the set and the cause, unless each set is complete, has an OID of its
 * own and a prime p, and fits every limit. */
void check_parameter_sets(void);

#endif
