/* All that the library says besides its errors. */
#ifndef FFM2_LIB_LOG_H
#define FFM2_LIB_LOG_H

#include <ffm2.h>

typedef struct ffm2_log {
    ffm2_log_callback *callback; /* NULL for stderr */
    void *argument;
} ffm2_log;

void ffm2_log_line(const ffm2_log *log, ffm2_log_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
