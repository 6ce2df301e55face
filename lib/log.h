/* All that the library says besides its errors. */
#ifndef FFM2_LIB_LOG_H
#define FFM2_LIB_LOG_H

#include <ffm2.h>

#include "lib/descriptor.h"

typedef enum ffm2_log_place {
    FFM2_LOG_TO_STDERR,
    FFM2_LOG_TO_SYSLOG,
    FFM2_LOG_TO_NOWHERE,
    FFM2_LOG_TO_FILE
} ffm2_log_place;

/* What a value of the setting `log` leads to. All zeros for stderr. */
typedef struct ffm2_log_sink {
    ffm2_log_place place;
    char *value;
    char *path;           /* a file's, absolute and without links; NULL if it has none */
    ffm2_descriptor held; /* for when the name leads nowhere, as after a chroot */
    int failure;          /* the errno of opening a file */
} ffm2_log_sink;

typedef struct ffm2_log {
    ffm2_log_callback *callback; /* takes the sink's place, unless it is NULL */
    void *argument;
    ffm2_log_sink sink;
    const struct ffm2_log *lender; /* outlives this log, and may have opened its sink earlier */
    bool is_borrowed;
} ffm2_log;

ffm2_log_place ffm2_log_place_of(const char *value);

/* Does nothing if that value is open already. ffm2_log_check() reports a failure. */
void ffm2_log_open(ffm2_log *log, const char *value);
ffm2_status ffm2_log_check(const ffm2_log *log, ffm2_error *error);
void ffm2_log_close(ffm2_log *log);

/* Changes nothing in `log` and takes no lock, so it is safe under threads and fork. */
void ffm2_log_line(const ffm2_log *log, ffm2_log_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
