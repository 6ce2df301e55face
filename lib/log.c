#include "lib/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <openssl/crypto.h>

void ffm2_log_line(const ffm2_log *log, ffm2_log_kind kind, const char *format, ...)
{
    /* An error's message, and the words around it. */
    char text[sizeof(ffm2_error) + 128];
    char *line = stpcpy(text, kind == FFM2_LOG_WARNING ? "ffm2: warning: " : "ffm2: ");
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(line, sizeof text - 1 - (size_t)(line - text), format, arguments);
    va_end(arguments);
    if (log->callback != NULL) {
        log->callback(kind, line, log->argument);
    } else {
        /* One call, so that the lines of threads do not mix. fprintf() would put a buffer of 8 KiB
         * on the stack. */
        memcpy(line + strlen(line), "\n", sizeof "\n");
        (void)fputs(text, stderr);
    }
    OPENSSL_cleanse(text, sizeof text); /* a wrong product's operands derive from a secret */
}
