/* Sends a program's instructions as commands, for a device that does not store it. */
#ifndef FFM2_DRIVER_PLAY_H
#define FFM2_DRIVER_PLAY_H

#include "base/backend.h"
#include "driver/stream.h"

/* The outputs are valid once ffm2_stream_finish() has succeeded. */
void ffm2_play(ffm2_stream *stream, const ffm2_job *job);

#endif
