/* What a device must pass before it sees a secret. */
#ifndef FFM2_DRIVER_PROBE_H
#define FFM2_DRIVER_PROBE_H

#include "driver/stream.h"

/* Checks the identity against the stream's algorithm, then runs a short self-test. Gives the
 * number of the device's core. */
ffm2_status ffm2_probe(ffm2_stream *stream, uint32_t *core, ffm2_error *error);

#endif
