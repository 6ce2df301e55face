/* What the command says on stderr, and its exit statuses. */
#ifndef FFM2_CLI_REPORT_H
#define FFM2_CLI_REPORT_H

#include <ffm2.h>

enum {
    CLI_SUCCESS = 0,
    CLI_FAILURE = 1,
    CLI_USAGE = 2
};

#define CLI_BROKEN                                                                                 \
    "SIKE was broken in 2022 (Castryck and Decru) and protects nothing. Nor does SIDH."

/* Names the subcommand in later messages. */
void cli_report_as(const char *command);

/* Return CLI_FAILURE and CLI_USAGE. */
int cli_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));
int cli_fail_usage(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The exit status for a library status, after reporting any error. */
int cli_finish(ffm2_status status, const ffm2_error *error);

/* These show only on a terminal. The next line of output takes the place of a progress line. */
void cli_progress(const char *format, ...) __attribute__((format(printf, 1, 2)));
void cli_progress_end(void);
void cli_remind_broken(void);

#endif
