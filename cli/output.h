/* Files that are written whole or not at all. The path "-" is standard output. */
#ifndef FFM2_CLI_OUTPUT_H
#define FFM2_CLI_OUTPUT_H

#include <stdbool.h>
#include <sys/types.h>

#include <ffm2.h>

#include "base/replacement.h"

typedef struct cli_output {
    const void *bytes;
    size_t length;
    /* The rest belongs to output.c. */
    const char *path;
    bool is_stream; /* a pipe, terminal or device, which cannot be replaced */
    mode_t mode;
    ffm2_replacement file;
} cli_output;

bool cli_is_standard_output(const char *path);

/* Whether the path names an open descriptor. Its file is added to, and never replaced. */
bool cli_is_descriptor(const char *path);

/* Finds out, before any long work, whether `path` can be written. A secret gets mode 0600. */
ffm2_status cli_output_prepare(cli_output *output, const char *path, bool is_secret,
                               ffm2_error *error);

/* Writes each output's bytes. No file is replaced until all of them are written. */
ffm2_status cli_output_write(cli_output *outputs, size_t count, ffm2_error *error);

#endif
