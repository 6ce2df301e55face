#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cli/command.h"
#include "cli/sets.h"
#include "lib/vectors/vectors.h"

enum {
    MAX_SECONDS = 3600,
    SOFTWARE_BATCH = 32,
    HARDWARE_BATCH = 2, /* a simulated operation takes seconds */
    PRODUCTS = 768,
    LEAST_NAME_WIDTH = 10
};

/* Each step uses what the one before it left here. */
typedef struct workbench {
    ffm2_context *context;
    size_t batch;
    int name_width;
    ffm2_vector values[SOFTWARE_BATCH]; /* a single operation takes the first */
    uint8_t numbers[PRODUCTS * FFM2_MAX_FIELD_BYTES];
} workbench;

static ffm2_status generate(workbench *bench, ffm2_error *error)
{
    ffm2_vector *values = bench->values;

    return ffm2_keygen(bench->context, values->algorithm, values->public_key,
                       sizeof values->public_key, values->private_key, sizeof values->private_key,
                       NULL, 0, error);
}

static ffm2_status encapsulate(workbench *bench, ffm2_error *error)
{
    ffm2_vector *values = bench->values;

    return ffm2_encapsulate(bench->context, values->algorithm, values->ciphertext,
                            sizeof values->ciphertext, values->secret, sizeof values->secret,
                            values->public_key, ffm2_public_key_bytes(values->algorithm), NULL, 0,
                            error);
}

static ffm2_status decapsulate(workbench *bench, ffm2_error *error)
{
    ffm2_vector *values = bench->values;

    return ffm2_decapsulate(bench->context, values->algorithm, values->secret,
                            sizeof values->secret, values->ciphertext,
                            ffm2_ciphertext_bytes(values->algorithm), values->private_key,
                            ffm2_private_key_bytes(values->algorithm), error);
}

/* With a top byte of 0 the numbers are below p, and so are their squares after them. */
static void choose_numbers(workbench *bench)
{
    const ffm2_vector *values = bench->values;
    size_t length = ffm2_field_bytes(values->algorithm);

    for (size_t k = 0; k < PRODUCTS * length; k++) {
        bench->numbers[k] = (k + 1) % length == 0 ? 0 : values->drbg_seed[k % FFM2_DRBG_SEED_BYTES];
    }
}

static ffm2_status multiply(workbench *bench, ffm2_error *error)
{
    return ffm2_fp_mul(bench->context, bench->values->algorithm, bench->numbers, bench->numbers,
                       bench->numbers, PRODUCTS, error);
}

static ffm2_status take_step(workbench *bench, ffm2_vector_step step, ffm2_error *error)
{
    return ffm2_vectors_take_step(bench->values, &(size_t){bench->batch}, step, bench->context,
                                  error);
}

static ffm2_status generate_batch(workbench *bench, ffm2_error *error)
{
    return take_step(bench, FFM2_VECTOR_KEYGEN, error);
}

static ffm2_status encapsulate_batch(workbench *bench, ffm2_error *error)
{
    return take_step(bench, FFM2_VECTOR_ENCAPS, error);
}

static ffm2_status decapsulate_batch(workbench *bench, ffm2_error *error)
{
    return take_step(bench, FFM2_VECTOR_DECAPS, error);
}

typedef struct step {
    const char *name;
    ffm2_status (*call)(workbench *bench, ffm2_error *error);
    unsigned operations; /* for each entry of a call */
    bool is_batch;
} step;

static const step steps[] = {
    {"keygen", generate, 1, false},         {"encaps", encapsulate, 1, false},
    {"decaps", decapsulate, 1, false},      {"fp_mul", multiply, PRODUCTS, false},
    {"keygen", generate_batch, 1, true},    {"encaps", encapsulate_batch, 1, true},
    {"decaps", decapsulate_batch, 1, true},
};

/* Wall time, since a device works while this process sleeps. */
static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static ffm2_status measure(workbench *bench, const step *which, double seconds, ffm2_error *error)
{
    const char *name = ffm2_algorithm_name(bench->values->algorithm);
    size_t entries = which->is_batch ? bench->batch : 1;
    char operation[32];
    double start = now();
    double elapsed = 0;
    size_t count = 0;

    (void)snprintf(operation, sizeof operation, which->is_batch ? "%s_x%zu" : "%s", which->name,
                   entries);
    cli_progress("%s: timing %s", name, operation);
    do {
        if (which->call(bench, error) != FFM2_OK) {
            return error->status;
        }
        count += entries * which->operations;
        elapsed = now() - start;
    } while (elapsed < seconds);
    cli_progress_end();
    printf("%-*s %-10s %10zu %14.3f %13.2f\n", bench->name_width, name, operation, count,
           1e6 * elapsed / (double)count, (double)count / elapsed);
    (void)fflush(stdout);
    return FFM2_OK;
}

static ffm2_status measure_set(workbench *bench, const ffm2_algorithm *algorithm, double seconds,
                               ffm2_error *error)
{
    ffm2_status status = ffm2_vectors_official(bench->values, bench->batch, algorithm, error);

    if (status == FFM2_OK) {
        choose_numbers(bench);
    }
    for (size_t s = 0; s < sizeof steps / sizeof steps[0] && status == FFM2_OK; s++) {
        status = measure(bench, &steps[s], seconds, error);
    }
    return status;
}

static bool read_seconds(const cli_arguments *arguments, double *seconds)
{
    const char *value = cli_value(arguments, "seconds");
    char *end = NULL;

    if (value == NULL) {
        return true;
    }
    *seconds = strtod(value, &end);
    if (end != value && *end == '\0' && *seconds >= 0 && *seconds <= MAX_SECONDS) {
        return true;
    }
    cli_fail_usage("invalid value \"%s\" for --seconds; give a number from 0 to %d", value,
                   MAX_SECONDS);
    return false;
}

static int run(const cli_arguments *arguments)
{
    static workbench bench;
    ffm2_context *context = arguments->context;
    double seconds = 1;
    cli_sets sets;
    ffm2_error error;

    if (!read_seconds(arguments, &seconds) || !cli_algorithms(arguments, CLI_NEEDS_SET, &sets)) {
        return CLI_USAGE;
    }

    bool is_verified =
        !cli_runs_in_software(context) && strcmp(ffm2_context_get(context, "verify"), "yes") == 0;
    ffm2_status status = ffm2_context_set(context, "fallback", "no", &error);

    bench.name_width = sets.name_width > LEAST_NAME_WIDTH ? sets.name_width : LEAST_NAME_WIDTH;
    printf("Backend: %s%s. Wall time, one thread.\n%-*s %-10s %10s %14s %13s\n",
           cli_describe_backend(context), is_verified ? ", verified in software" : "",
           bench.name_width, "algorithm", "operation", "count", "microseconds", "per second");
    bench.context = context;
    bench.batch = cli_runs_in_software(context) ? SOFTWARE_BATCH : HARDWARE_BATCH;
    for (size_t k = 0; k < sets.count && status == FFM2_OK; k++) {
        status = measure_set(&bench, sets.each[k], seconds, &error);
    }
    return cli_finish(status, &error);
}

const cli_command cli_speed = {
    .name = "speed",
    .summary = "time the KEM and batches of products",
    .usage = "[OPTION]...",
    .description =
        "Times key generation, encapsulation, decapsulation and products in batches, whose\n"
        "time includes converting and moving the operands. A row such as keygen_x32 is for\n"
        "one operation in a batch of 32. It never falls back to software.",
    .options = {CLI_SETS_OPTION,
                {"seconds", 's', "N", "repeat each operation for this long (1); 0 runs it once"}},
    .run = run,
};
