#include <stdio.h>

#include "base/error.h"
#include "cli/command.h"
#include "cli/input.h"
#include "cli/parse/pairs.h"
#include "cli/sets.h"

enum {
    BATCH_PAIRS = 1024
};

typedef struct pair_batch {
    ffm2_context *context;
    const ffm2_algorithm *algorithm;
    cli_notation unprefixed;
    size_t count;
    uint8_t a[BATCH_PAIRS * FFM2_MAX_FIELD_BYTES];
    uint8_t b[BATCH_PAIRS * FFM2_MAX_FIELD_BYTES];
    cli_notation notations[BATCH_PAIRS];
} pair_batch;

static ffm2_status print_products(pair_batch *batch, ffm2_error *error)
{
    char text[CLI_NUMBER_TEXT_BYTES];
    ffm2_status status = ffm2_fp_mul(batch->context, batch->algorithm, batch->a, batch->a, batch->b,
                                     batch->count, error);

    cli_progress_end();
    for (size_t k = 0; k < batch->count && status == FFM2_OK; k++) {
        cli_number_format(text, batch->a + k * ffm2_field_bytes(batch->algorithm),
                          batch->notations[k], batch->algorithm);
        puts(text);
    }
    return status;
}

static ffm2_status multiply_operands(pair_batch *batch, char **operands, ffm2_error *error)
{
    cli_notation second = batch->unprefixed;

    batch->count = 1;
    batch->notations[0] = batch->unprefixed;

    ffm2_status status = cli_number_parse(batch->a, batch->notations, batch->algorithm,
                                          ffm2_text_of(operands[0]), error);

    if (status == FFM2_OK) {
        status =
            cli_number_parse(batch->b, &second, batch->algorithm, ffm2_text_of(operands[1]), error);
    }
    return status != FFM2_OK ? status : print_products(batch, error);
}

/* An empty batch means the end of the text. */
static ffm2_status read_batch(pair_batch *batch, cli_pair_reader *reader, ffm2_error *error)
{
    for (batch->count = 0; batch->count < BATCH_PAIRS; batch->count++) {
        size_t offset = batch->count * ffm2_field_bytes(batch->algorithm);
        bool found = false;
        ffm2_status status = cli_pair_read(reader, batch->a + offset, batch->b + offset,
                                           &batch->notations[batch->count], &found, error);

        if (status != FFM2_OK || !found) {
            return status;
        }
    }
    return FFM2_OK;
}

/* Reads the whole text, so that a bad line stops the command before it prints anything. */
static ffm2_status count_pairs(pair_batch *batch, cli_pair_reader reader, size_t *total,
                               ffm2_error *error)
{
    ffm2_status status = FFM2_OK;

    while ((status = read_batch(batch, &reader, error)) == FFM2_OK && batch->count > 0) {
        *total += batch->count;
    }
    if (status == FFM2_OK && *total == 0) {
        return ffm2_fail(error, FFM2_ERR_FORMAT, "there is no pair of numbers");
    }
    return status;
}

static ffm2_status multiply_file(pair_batch *batch, const char *path, ffm2_error *error)
{
    cli_input input;
    cli_pair_reader reader = {.algorithm = batch->algorithm, .unprefixed = batch->unprefixed};
    size_t total = 0;
    ffm2_status status =
        cli_input_read_text(&input, &reader.lines.rest, path, CLI_MAX_TEXT_FILE_BYTES, error);

    if (status == FFM2_OK) {
        status = cli_input_blame(&input, count_pairs(batch, reader, &total, error), error);
    }
    for (size_t done = 0; done < total && status == FFM2_OK && !ferror(stdout);
         done += batch->count) {
        cli_progress("%zu of %zu products", done, total);
        status = read_batch(batch, &reader, error);
        if (status == FFM2_OK) {
            status = print_products(batch, error);
        }
    }
    cli_input_free(&input);
    return status;
}

static int run(const cli_arguments *arguments)
{
    static pair_batch batch;
    const char *path = cli_value(arguments, "in");
    ffm2_error error;

    if (arguments->operand_count != (path != NULL ? 0 : 2)) {
        return cli_fail_usage("give either two numbers or --in FILE");
    }
    if (!cli_algorithm(arguments, CLI_NEEDS_PRIME, &batch.algorithm)) {
        return CLI_USAGE;
    }
    batch.context = arguments->context;
    batch.unprefixed = cli_value(arguments, "hex") != NULL ? CLI_BARE_HEX : CLI_DECIMAL;
    return cli_finish(path != NULL ? multiply_file(&batch, path, &error)
                                   : multiply_operands(&batch, arguments->operands, &error),
                      &error);
}

const cli_command cli_mul = {
    .name = "mul",
    .summary = "multiply numbers modulo a SIKE prime",
    .usage = "[OPTION]... A B\n   or: ffm2 mul [OPTION]... --in FILE",
    .description =
        "Prints A * B mod p, computed by the backend. Numbers are below p, and decimal, or\n"
        "hexadecimal after 0x. The product is written in the same way as A. A file may be\n"
        "a spreadsheet's CSV, with titles and a header row; # starts a comment.",
    .options = {{"algorithm", 'a', "NAME", "the prime, or a set that has it (p751)"},
                {"in", 'i', "FILE", "a pair on each line, up to 64 MiB; - is standard input"},
                {"hex", 'x', NULL, "numbers are hexadecimal even without 0x"}},
    .max_operands = 2,
    .run = run,
};
