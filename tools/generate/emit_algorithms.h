#ifndef FFM2_TOOLS_GENERATE_EMIT_ALGORITHMS_H
#define FFM2_TOOLS_GENERATE_EMIT_ALGORITHMS_H

#include <stdio.h>

/* C: ffm2_algorithms and ffm2_sidh_algorithms, with each set's programs, constants and images. */
void emit_algorithms(FILE *file);

/* C: ffm2_compressed_algorithms. */
void emit_compressed(FILE *file);

#endif
