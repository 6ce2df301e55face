/* The file that receives an operation's waveform. It is written under a temporary name and then
 * renamed. Only a descriptor's file, such as /dev/fd/3, and a file in a folder that we may not
 * write to, are overwritten in place. */
#ifndef FFM2_SIM_BACKEND_TRACE_H
#define FFM2_SIM_BACKEND_TRACE_H

#include <ffm2.h>

#include "base/replacement.h"
#include "sim_backend/model.h"

enum {
    /* After the focus, recording stops at the first of these two that is reached. */
    FFM2_TRACE_CYCLES = 4000,
    FFM2_TRACE_BYTES = 64 << 20,
    /* The least that is shown of what leads up to a failure, and the most of what follows. */
    FFM2_TRACE_LEAD_IN = 1000,
    FFM2_TRACE_MARGIN = 10
};

/* Every cycle from `first` to `focus` is recorded, and none after `last`. */
typedef struct ffm2_trace_window {
    uint64_t first;
    uint64_t focus;
    uint64_t last;
} ffm2_trace_window;

typedef struct ffm2_trace {
    ffm2_waveform_sink sink;
    const char *path; /* NULL if this operation is not traced */
    int existing;     /* what is at the path, locked, or -1 */
    int file;         /* that or its replacement, or -1 before the waveform starts */
    bool is_in_place;
    ffm2_replacement replacement;
    int write_error;
    uint64_t bytes; /* since the focus */
    ffm2_trace_window window;
} ffm2_trace;

/* Takes a trace of all zeros, and checks that the file can be written. If `path` is NULL, or
 * another operation is writing there, nothing is traced. Close it after a failure too. */
ffm2_status ffm2_trace_open(ffm2_trace *trace, const char *path, ffm2_error *error);

/* Call it before a model is given the sink. */
ffm2_status ffm2_trace_start(ffm2_trace *trace, ffm2_trace_window window, ffm2_error *error);

/* Whether this cycle or a later one is to be recorded. Call it in each cycle. */
bool ffm2_trace_goes_on(ffm2_trace *trace, uint64_t cycle);

/* Puts a waveform that was started in its place. Fails if any of it could not be written. */
ffm2_status ffm2_trace_finish(ffm2_trace *trace, ffm2_error *error);

/* Unless the waveform was finished, a file that was to be replaced stays as it was. */
void ffm2_trace_close(ffm2_trace *trace);

#endif
