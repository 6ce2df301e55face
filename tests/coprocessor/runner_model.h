/* What a runner does with an image, in C. */
#ifndef FFM2_TESTS_COPROCESSOR_RUNNER_MODEL_H
#define FFM2_TESTS_COPROCESSOR_RUNNER_MODEL_H

#include "driver/stream.h"

/* Sends the commands that a runner gives its coprocessor for this entry. */
void model_runner(ffm2_stream *stream, const ffm2_image *image, const ffm2_entry *entry,
                  const uint8_t *secret);

#endif
