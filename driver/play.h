/* Does the runner's work on the host, for a device that cannot store programs. */
#ifndef FFM2_DRIVER_PLAY_H
#define FFM2_DRIVER_PLAY_H

#include "driver/stream.h"

/* Sends the very words that a runner would give its coprocessor. The image is one of our own, and
 * is trusted. No branch or address depends on the secret. */
void ffm2_play(ffm2_stream *stream, const ffm2_image *image, const ffm2_entry *entry,
               const uint8_t *secret);

#endif
