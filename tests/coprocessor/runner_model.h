/* What a runner does with an image, in C. */
#ifndef FFM2_TESTS_COPROCESSOR_RUNNER_MODEL_H
#define FFM2_TESTS_COPROCESSOR_RUNNER_MODEL_H

#include "driver/stream.h"

/* Sends the commands that a runner gives its coprocessor for a RUN of this address. Returns the
 * address of the instruction at which it stops. */
size_t model_runner(ffm2_stream *stream, const ffm2_image *image, size_t address,
                    const uint8_t *secret);

#endif
