#ifndef FFM2_DRIVER_PLAY_H
#define FFM2_DRIVER_PLAY_H

#include "base/backend.h"
#include "driver/load.h"

/* Sends the job's inputs and secret, has the device run the rest from its image or else sends that
 * too, and asks for the outputs. */
void ffm2_play(ffm2_stream *stream, const ffm2_programs *programs, const ffm2_job *job);

#endif
