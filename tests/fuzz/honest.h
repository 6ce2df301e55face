/* An honest exchange of SIDH or compressed SIKE, for a target to depart from. */
#ifndef FFM2_TESTS_FUZZ_HONEST_H
#define FFM2_TESTS_FUZZ_HONEST_H

#include "lib/vectors/vectors.h"
#include "sike/algorithm.h"
#include "tests/fuzz/input.h"

/* In software. It lasts as long as the program. */
ffm2_context *honest_context(void);

/* The first vector of the set that the input's next byte chooses: 0 to 3 are the compressed sets,
 * and 4 to 7 SIDH's. */
const ffm2_vector *honest_vector(void);

/* One operation on the vector's own values, which it overwrites. A failure must name the set and
 * change nothing. */
ffm2_status take_step(ffm2_vector *vector, ffm2_vector_step step, ffm2_context *context);

bool have_same_secret(const ffm2_vector *a, const ffm2_vector *b);
bool have_same_answers(const ffm2_vector *a, const ffm2_vector *b);

#endif
