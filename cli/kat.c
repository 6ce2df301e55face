#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "cli/answers.h"
#include "cli/command.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/parse/rsp.h"
#include "cli/sets.h"
#include "lib/arguments.h"

enum {
    /* So many SIKEp751 vectors take 38 MB, which --check still reads. */
    MAX_VECTORS = 10000
};

static ffm2_status save(cli_output *output, const ffm2_vector *vectors, size_t count,
                        ffm2_error *error)
{
    char *text = NULL;
    FILE *memory = open_memstream(&text, &output->length);

    if (memory == NULL) {
        return ffm2_fail_memory(error);
    }
    cli_rsp_write(memory, vectors, count);

    bool failed = ferror(memory) != 0;

    failed = fclose(memory) != 0 || failed;
    output->bytes = text;

    ffm2_status status = failed ? ffm2_fail_memory(error) : cli_output_write(output, 1, error);

    free(text);
    return status;
}

static int write_vectors(const cli_arguments *arguments, const ffm2_algorithm *algorithm)
{
    const char *path = cli_value(arguments, "out");
    uint32_t count = FFM2_OFFICIAL_VECTORS;
    ffm2_vector *vectors = NULL;
    cli_output output;
    ffm2_error error;

    if (!cli_number(arguments, "count", 1, MAX_VECTORS, &count)) {
        return CLI_USAGE;
    }

    ffm2_status status = cli_output_prepare(&output, path != NULL ? path : "-", false, &error);

    if (status == FFM2_OK) {
        status = cli_answer_official(&vectors, count, arguments->context, algorithm, &error);
    }
    if (status == FFM2_OK) {
        status = save(&output, vectors, count, &error);
    }
    free(vectors);
    return cli_finish(status, &error);
}

/* Reads the whole file, so that a fault in its form shows before the long work starts. */
static ffm2_status count_vectors(cli_rsp_reader reader, size_t *total, ffm2_error *error)
{
    ffm2_vector vector;
    ffm2_status status = FFM2_OK;
    bool found = true;

    *total = 0;
    while ((status = cli_rsp_read(&reader, &vector, &found, error)) == FFM2_OK && found) {
        ++*total;
    }
    return status;
}

/* The vectors that are being checked together. */
typedef struct check_batch {
    ffm2_vector in_file[CLI_MAX_BATCH];
    ffm2_vector computed[CLI_MAX_BATCH];
    cli_rsp_reader places[CLI_MAX_BATCH];
} check_batch;

static ffm2_status fail_at(const cli_rsp_reader *place, const ffm2_error *cause, ffm2_error *error)
{
    return ffm2_fail(error, cause->status, "count = %u (line %zu): %s", place->count,
                     place->count_line, cause->message);
}

static ffm2_status check_next(cli_rsp_reader *reader, ffm2_context *context, size_t count,
                              size_t done, size_t total, ffm2_error *error)
{
    static check_batch batch;
    ffm2_error cause;
    bool found = false;

    for (size_t k = 0; k < count; k++) {
        ffm2_vector *given = &batch.in_file[k];

        if (cli_rsp_read(reader, given, &found, &cause) != FFM2_OK ||
            ffm2_vector_from_seed(&batch.computed[k], given->algorithm, given->drbg_seed, &cause) !=
                FFM2_OK) {
            return fail_at(reader, &cause, error);
        }
        batch.places[k] = *reader;
    }

    ffm2_status status = cli_answer_batch(batch.computed, &count, done, total, context, &cause);

    for (size_t k = 0; k < count; k++) {
        if (cli_rsp_compare(&batch.in_file[k], &batch.computed[k], &cause) != FFM2_OK) {
            return fail_at(&batch.places[k], &cause, error);
        }
    }
    return status == FFM2_OK ? FFM2_OK : fail_at(&batch.places[count], &cause, error);
}

static ffm2_status check_text(cli_rsp_reader *reader, ffm2_context *context, size_t most,
                              ffm2_error *error)
{
    size_t total = 0;
    ffm2_status status = count_vectors(*reader, &total, error);
    size_t count = total < most ? total : most;

    for (size_t done = 0, size = 0; done < count && status == FFM2_OK; done += size) {
        size = cli_batch_size(context, count - done);
        status = check_next(reader, context, size, done, count, error);
    }
    cli_progress_end();
    if (status == FFM2_OK) {
        printf("%s: %zu of %zu vectors checked, all right\n",
               ffm2_algorithm_name(reader->algorithm), count, total);
    }
    return status;
}

static int check_vectors(const cli_arguments *arguments, const ffm2_algorithm *algorithm)
{
    cli_rsp_reader reader = {.algorithm = cli_value(arguments, "algorithm") ? algorithm : NULL};
    uint32_t most = UINT32_MAX;
    cli_input input;
    ffm2_error error;

    if (cli_value(arguments, "out") != NULL) {
        return cli_fail_usage("give --check or --out, not both");
    }
    if (!cli_number(arguments, "count", 1, MAX_VECTORS, &most)) {
        return CLI_USAGE;
    }

    ffm2_status status = cli_input_read_text(
        &input, &reader.lines.rest, cli_value(arguments, "check"), CLI_MAX_TEXT_FILE_BYTES, &error);

    if (status == FFM2_OK) {
        status = check_text(&reader, arguments->context, most, &error);
        cli_input_blame(&input, status, &error);
    }
    cli_input_free(&input);
    return cli_finish(status, &error);
}

static int run(const cli_arguments *arguments)
{
    const ffm2_algorithm *algorithm = NULL;

    if (!cli_algorithm(arguments, CLI_NEEDS_SET, &algorithm)) {
        return CLI_USAGE;
    }
    if (algorithm->family == FFM2_FAMILY_SIDH) {
        return cli_fail_usage("%s has no official vectors; 'ffm2 selftest -a %s' checks it",
                              algorithm->name, algorithm->name);
    }
    return cli_value(arguments, "check") != NULL ? check_vectors(arguments, algorithm)
                                                 : write_vectors(arguments, algorithm);
}

const cli_command cli_kat = {
    .name = "kat",
    .summary = "write or check known-answer vectors in NIST's .rsp form",
    .usage = "[--out FILE | --check FILE] [OPTION]...",
    .description =
        "Computes the official known-answer vectors and writes them in NIST's .rsp form,\n"
        "or computes each vector of such a file from its seed and compares. SIKE has\n"
        "them, plain and compressed; SIDH has none.",
    .options = {{"algorithm", 'a', "NAME", "by default SIKEp751, or the set of the checked file"},
                {"count", 'n', "N", "how many vectors, up to 10000 (write 100, check all)"},
                {"out", 'o', "FILE", "write here instead of to standard output"},
                {"check", 'c', "FILE", "check this file, of up to 64 MiB; - is standard input"}},
    .instead_of_printing = "out",
    .run = run,
};
