#include "sim_backend/trace.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"

static void write_text(ffm2_waveform_sink *sink, const char *text, size_t length)
{
    ffm2_trace *trace = (ffm2_trace *)sink;

    while (length > 0 && trace->write_error == 0) {
        ssize_t written = write(trace->file, text, length);

        if (written >= 0) {
            text += written;
            length -= (size_t)written;
            trace->bytes += (size_t)written;
        } else if (errno != EINTR) {
            trace->write_error = errno;
        }
    }
}

static ffm2_status outcome(const ffm2_trace *trace, ffm2_error *error)
{
    if (trace->write_error == 0) {
        return FFM2_OK;
    }
    return ffm2_fail(error, FFM2_ERR_IO, "cannot write the trace to %s: %s", trace->path,
                     trace->write_error == ENXIO ? "nothing is there to read it"
                                                 : strerror(trace->write_error));
}

/* Empties a file and keeps it from other users, for a waveform shows the secret. Some file systems
 * have no modes, and a pipe or a device needs neither. */
static bool prepare(int file)
{
    struct stat status;

    if (fstat(file, &status) != 0) {
        return false;
    }
    if (!S_ISREG(status.st_mode)) {
        return true;
    }
    (void)fchmod(file, 0600);
    return ftruncate(file, 0) == 0;
}

ffm2_status ffm2_trace_open(ffm2_trace *trace, const char *path, ffm2_error *error)
{
    *trace = (ffm2_trace){.sink = {.write = write_text}, .path = path, .file = -1};
    if (path == NULL) {
        return FFM2_OK;
    }

    /* Without O_NONBLOCK, a pipe that nobody reads would hold the caller for ever. */
    trace->file = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOCTTY | O_NONBLOCK, 0600);
    if (trace->file < 0) {
        trace->write_error = errno;
        return outcome(trace, error);
    }
    if (flock(trace->file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        return ffm2_trace_close(trace, error);
    }
    if (fcntl(trace->file, F_SETFL, 0) != 0 || !prepare(trace->file)) {
        trace->write_error = errno;
        return ffm2_trace_close(trace, error);
    }
    return FFM2_OK;
}

void ffm2_trace_aim(ffm2_trace *trace, ffm2_trace_window window)
{
    trace->window = window;
    trace->sink.first_cycle = window.first;
}

bool ffm2_trace_goes_on(ffm2_trace *trace, uint64_t cycle)
{
    if (cycle <= trace->window.focus) {
        trace->bytes = 0;
    }
    return trace->write_error == 0 && cycle <= trace->window.last &&
           cycle < trace->window.focus + FFM2_TRACE_CYCLES && trace->bytes < FFM2_TRACE_BYTES;
}

ffm2_status ffm2_trace_close(ffm2_trace *trace, ffm2_error *error)
{
    if (trace->file >= 0) {
        /* A forked child may still have the descriptor, and closing would leave it the lock. */
        (void)flock(trace->file, LOCK_UN);
        if (close(trace->file) != 0 && trace->write_error == 0) {
            trace->write_error = errno;
        }
        trace->file = -1;
    }
    return outcome(trace, error);
}
