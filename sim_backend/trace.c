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

static ffm2_status check(ffm2_trace *trace, bool has_worked, ffm2_error *error)
{
    if (!has_worked && trace->write_error == 0) {
        trace->write_error = errno;
    }
    return outcome(trace, error);
}

static bool is_regular(int file)
{
    struct stat status;

    return fstat(file, &status) == 0 && S_ISREG(status.st_mode);
}

ffm2_status ffm2_trace_open(ffm2_trace *trace, const char *path, ffm2_error *error)
{
    if (path == NULL) {
        return FFM2_OK;
    }
    trace->sink.write = write_text;
    trace->path = path;
    trace->file = -1;

    /* Without O_NONBLOCK, a pipe that nobody reads would hold the caller for ever. */
    trace->existing = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (trace->existing < 0) {
        return check(trace, errno == ENOENT && ffm2_replacement_prepare(&trace->replacement, path),
                     error);
    }
    if (flock(trace->existing, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        ffm2_trace_close(trace);
        return FFM2_OK;
    }
    if (is_regular(trace->existing) && !ffm2_is_descriptor_path(path)) {
        bool is_replaceable = ffm2_replacement_prepare(&trace->replacement, path);

        /* A server that has dropped its privileges may own the file and not the folder. */
        if (is_replaceable || (errno != EACCES && errno != EROFS)) {
            return check(trace, is_replaceable, error);
        }
    }
    trace->is_in_place = true;
    return check(trace, fcntl(trace->existing, F_SETFL, 0) == 0, error);
}

ffm2_status ffm2_trace_start(ffm2_trace *trace, ffm2_trace_window window, ffm2_error *error)
{
    trace->window = window;
    trace->sink.first_cycle = window.first;
    trace->file =
        trace->is_in_place ? trace->existing : ffm2_replacement_create(&trace->replacement);
    if (trace->is_in_place && is_regular(trace->file)) {
        /* A waveform shows the secret. Some file systems have no modes. */
        (void)fchmod(trace->file, 0600);
        return check(trace, ftruncate(trace->file, 0) == 0, error);
    }
    return check(trace, trace->file >= 0, error);
}

bool ffm2_trace_goes_on(ffm2_trace *trace, uint64_t cycle)
{
    if (cycle <= trace->window.focus) {
        trace->bytes = 0;
    }
    return trace->write_error == 0 && cycle <= trace->window.last &&
           cycle < trace->window.focus + FFM2_TRACE_CYCLES && trace->bytes < FFM2_TRACE_BYTES;
}

ffm2_status ffm2_trace_finish(ffm2_trace *trace, ffm2_error *error)
{
    return check(trace,
                 trace->write_error == 0 && (!is_regular(trace->file) || fsync(trace->file) == 0) &&
                     (trace->is_in_place || ffm2_replacement_commit(&trace->replacement)),
                 error);
}

void ffm2_trace_close(ffm2_trace *trace)
{
    if (trace->path == NULL) {
        return;
    }
    if (trace->file >= 0 && !trace->is_in_place) {
        close(trace->file);
    }
    ffm2_replacement_discard(&trace->replacement);
    if (trace->existing >= 0) {
        /* A forked child may still have the descriptor, and closing would leave it the lock. */
        (void)flock(trace->existing, LOCK_UN);
        close(trace->existing);
    }
    trace->path = NULL;
}
