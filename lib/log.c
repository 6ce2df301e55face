#include "lib/log.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <syslog.h>
#include <unistd.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "lib/arguments.h"

/* Not syslog(3): its connection and its name are the host's, and it trusts a stale descriptor. */
static int connect_to_syslog(void)
{
    static const struct sockaddr_un address = {AF_UNIX, _PATH_LOG};
    static const int types[] = {SOCK_DGRAM, SOCK_STREAM};

    for (size_t k = 0; k < sizeof types / sizeof types[0]; k++) {
        int file = socket(AF_UNIX, types[k] | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);

        if (file < 0 || connect(file, (const struct sockaddr *)&address, sizeof address) == 0) {
            return file;
        }
        close(file);
    }
    return -1;
}

/* A warning may show operands that derive from a secret, so a new file is its owner's alone. */
static int open_file(const char *path, int flags)
{
    return open(path, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY | O_NONBLOCK | flags, 0600);
}

/* The number of a closed standard stream would bring the host's output into the log. */
static ffm2_descriptor hold(int file)
{
    if (file >= 0 && file <= STDERR_FILENO) {
        int higher = fcntl(file, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);

        close(file);
        file = higher;
    }
    (void)fcntl(file, F_SETSIG, SIGIO); /* only as a mark: without O_ASYNC it has no effect */
    return ffm2_descriptor_note(file);
}

ffm2_log_place ffm2_log_place_of(const char *value)
{
    return strcmp(value, "stderr") == 0   ? FFM2_LOG_TO_STDERR
           : strcmp(value, "syslog") == 0 ? FFM2_LOG_TO_SYSLOG
           : strcmp(value, "none") == 0   ? FFM2_LOG_TO_NOWHERE
                                          : FFM2_LOG_TO_FILE;
}

static bool is_for(const ffm2_log *log, const char *value)
{
    return log != NULL && log->sink.value != NULL && strcmp(log->sink.value, value) == 0;
}

void ffm2_log_open(ffm2_log *log, const char *value)
{
    ffm2_log_sink *sink = &log->sink;

    if (is_for(log, value) && sink->failure == 0) {
        return;
    }
    ffm2_log_close(log);
    if (is_for(log->lender, value) && log->lender->sink.failure == 0) {
        *sink = log->lender->sink;
        log->is_borrowed = true;
        return;
    }
    sink->place = ffm2_log_place_of(value);
    if (sink->place == FFM2_LOG_TO_STDERR || sink->place == FFM2_LOG_TO_NOWHERE) {
        return;
    }
    sink->value = OPENSSL_strdup(value);
    if (sink->value == NULL) {
        sink->failure = ENOMEM;
    } else if (sink->place == FFM2_LOG_TO_SYSLOG) {
        sink->held = hold(connect_to_syslog()); /* the logger may yet start */
    } else {
        int file = open_file(value, O_CREAT);

        sink->failure = file < 0 ? errno : 0;
        sink->path = file < 0 ? NULL : realpath(value, NULL);
        sink->held = hold(file);
    }
}

ffm2_status ffm2_log_check(const ffm2_log *log, ffm2_error *error)
{
    if (log->callback != NULL || log->sink.failure == 0) {
        return FFM2_OK;
    }
    return log->sink.value == NULL ? ffm2_fail_memory(error)
                                   : ffm2_fail(error, FFM2_ERR_IO, "cannot open the log %s: %s",
                                               log->sink.value, strerror(log->sink.failure));
}

/* The host may have closed it, and even opened the same file under that number. */
static bool is_held(const ffm2_log_sink *sink)
{
    return sink->held.is_open && fcntl(sink->held.number, F_GETSIG) == SIGIO &&
           ffm2_descriptor_is_unchanged(&sink->held);
}

void ffm2_log_close(ffm2_log *log)
{
    if (!log->is_borrowed) {
        if (is_held(&log->sink)) {
            close(log->sink.held.number);
        }
        OPENSSL_free(log->sink.value);
        free(log->sink.path);
    }
    log->sink = (ffm2_log_sink){0};
    log->is_borrowed = false;
}

/* One call, so that the lines of threads do not mix. SIGPIPE would end the host, so ours is taken
 * back, unless one of the host's is waiting too. */
static void write_line(int file, const char *text)
{
    sigset_t broken_pipe;
    sigset_t hosts_mask;
    sigset_t waiting;

    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, &hosts_mask);
    sigpending(&waiting);
    if (TEMP_FAILURE_RETRY(write(file, text, strlen(text))) < (ssize_t)strlen(text) &&
        !sigismember(&waiting, SIGPIPE)) {
        (void)sigtimedwait(&broken_pipe, NULL, &(struct timespec){0});
    }
    pthread_sigmask(SIG_SETMASK, &hosts_mask, NULL);
}

/* Goes by name where it can, and so follows a rotated file or a restarted logger. */
static void deliver(const ffm2_log_sink *sink, const char *text)
{
    bool has_held = is_held(sink);
    int fresh = sink->place == FFM2_LOG_TO_SYSLOG ? connect_to_syslog()
                : sink->path != NULL ? open_file(sink->path, O_NOFOLLOW | (has_held ? 0 : O_CREAT))
                                     : -1;

    if (fresh >= 0) {
        write_line(fresh, text);
        close(fresh);
    } else if (has_held) {
        write_line(sink->held.number, text);
    }
}

void ffm2_log_line(const ffm2_log *log, ffm2_log_kind kind, const char *format, ...)
{
    /* An error's message, and the words around it. */
    char text[sizeof(ffm2_error) + 192];
    char *line = text;
    bool is_warning = kind == FFM2_LOG_WARNING;
    ffm2_log_place place = log->sink.place;
    va_list arguments;

    if (place == FFM2_LOG_TO_SYSLOG) {
        line += snprintf(text, sizeof text,
                         "<%d>%.32s[%d]: ", LOG_USER | (is_warning ? LOG_WARNING : LOG_INFO),
                         program_invocation_short_name, (int)getpid());
    }
    line = stpcpy(line, is_warning ? "ffm2: warning: " : "ffm2: ");
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof text - 1 - (size_t)(line - text), format, arguments);
    va_end(arguments);
    if (log->callback != NULL) {
        log->callback(kind, line, log->argument);
    } else {
        memcpy(line + strlen(line), "\n", sizeof "\n");
        if (place == FFM2_LOG_TO_SYSLOG || place == FFM2_LOG_TO_FILE) {
            deliver(&log->sink, text);
        } else if (place == FFM2_LOG_TO_STDERR && ffm2_stderr_is_usable()) {
            write_line(STDERR_FILENO, text);
        }
    }
    OPENSSL_cleanse(text, sizeof text); /* a wrong product's operands derive from a secret */
}
