/* ffm2_predict DEVICE [ALGORITHM [ROUNDS [CORE]]]: predicts each operation's time in an FPGA.
 * docs/hardware-speed.md has the method. DEVICE is made as `ffm2 board` would make it. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/predict/board_clock.h"
#include "fpga_backend/address.h"
#include "lib/vectors/vectors.h"

enum {
    ACCESS_NS = 100,
    BITS_PER_BYTE = 10
};

typedef struct cost {
    double cycles;
    double bytes;
    time_spent time;
} cost;

static ffm2_error error = {FFM2_ERR_MEMORY, "out of memory"};
static ffm2_address address;
static ffm2_board *board;
static cost latest;

static void require(bool condition)
{
    if (!condition) {
        (void)fprintf(stderr, "ffm2_predict: %s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

static double figure(const char *line, const char *name)
{
    const char *at = strstr(line, name);

    if (at == NULL) {
        errx(EXIT_FAILURE, "found no%s in: %s", name, line);
    }
    return strtod(at + strlen(name), NULL);
}

static void read_stats(ffm2_log_kind kind, const char *line, void *argument)
{
    (void)argument;
    if (kind == FFM2_LOG_STATS) {
        latest.cycles = figure(line, " cycles=");
        latest.bytes = figure(line, " link_bytes=");
    }
}

static cost measure(ffm2_context *context, ffm2_vector_step step, const ffm2_vector *answered)
{
    ffm2_vector again = *answered;

    board_clock_start(board);
    require(ffm2_vector_take_step(&again, step, context, &error) == FFM2_OK);
    latest.time = board_clock_stop();
    (void)snprintf(error.message, sizeof error.message, "the device's answer is not software's");
    require(memcmp(again.private_key, answered->private_key, sizeof again.private_key) == 0 &&
            memcmp(again.ciphertext, answered->ciphertext, sizeof again.ciphertext) == 0 &&
            memcmp(again.secret, answered->secret, sizeof again.secret) == 0);
    return latest;
}

static void print_row(const char *name, cost c)
{
    double byte_ns =
        address.kind == FFM2_LINK_SERIAL ? 1e9 * BITS_PER_BYTE / address.baud : ACCESS_NS / 4.0;
    double own = c.cycles * CYCLE_NS;
    double total = (double)(c.time.waiting + c.time.working) + c.bytes * byte_ns;

    printf("%-8s %8.0f %8.3f %8.3f %8.3f %8.3f %9.3f %8.3f %8.3f %7u\n", name, c.bytes, own / 1e6,
           (double)c.time.waiting / 1e6, (double)c.time.working / 1e6, c.bytes * byte_ns / 1e6,
           total / 1e6, total / own, (double)c.time.spinning / 1e6, c.time.sleeps);
}

static ffm2_context *new_client(const char *device)
{
    const char *const settings[][2] = {{"backend", "fpga"},
                                       {"device", device},
                                       {"fallback", "no"},
                                       {"verify", "no"},
                                       {"stats", "yes"}};
    ffm2_context *context = ffm2_context_new(NULL);

    require(context != NULL && ffm2_context_set_log(context, read_stats, NULL, &error) == FFM2_OK);
    for (size_t k = 0; k < sizeof settings / sizeof *settings; k++) {
        require(ffm2_context_set(context, settings[k][0], settings[k][1], &error) == FFM2_OK);
    }
    return context;
}

static void answer_in_software(ffm2_vector *vector, const ffm2_algorithm *algorithm)
{
    ffm2_context *software = ffm2_context_new(NULL);

    require(software != NULL && ffm2_context_set(software, "backend", "soft", &error) == FFM2_OK &&
            ffm2_vectors_official(vector, 1, algorithm, &error) == FFM2_OK &&
            ffm2_vector_answer(vector, software, &error) == FFM2_OK);
    ffm2_context_free(software);
}

int main(int argc, char **argv)
{
    static const char *const names[FFM2_VECTOR_STEPS] = {"keygen", "encaps", "decaps"};
    static ffm2_vector vector;
    const ffm2_algorithm *algorithm = ffm2_algorithm_by_name(argc > 2 ? argv[2] : "SIKEp751");
    long rounds = argc > 3 ? strtol(argv[3], NULL, 10) : 5;

    if (argc < 2 || argc > 5 || algorithm == NULL || rounds < 1) {
        (void)fputs("usage: ffm2_predict serial:PATH|mmio:PATH [ALGORITHM [ROUNDS [CORE]]]\n",
                    stderr);
        return 2;
    }

    ffm2_context *client = new_client(argv[1]);

    require(argc < 5 || ffm2_context_set(client, "core", argv[4], &error) == FFM2_OK);

    const ffm2_board_options options = {
        .device = argv[1], .algorithm = algorithm, .core = ffm2_context_get(client, "core")};

    answer_in_software(&vector, algorithm);
    require(ffm2_address_parse(&address, argv[1], &error) == FFM2_OK &&
            ffm2_board_open(&options, &board, &error) == FFM2_OK);
    printf("Times are in ms. Only the host's is measured; \"first\" is a keygen that loads.\n"
           "%-8s %8s %8s %8s %8s %8s %9s %8s %8s %7s\n",
           "", "bytes", "cycles", "waiting", "host", "link", "predicted", "/cycles", "spinning",
           "sleeps");
    print_row("first", measure(client, FFM2_VECTOR_KEYGEN, &vector));
    for (ffm2_vector_step step = 0; step < FFM2_VECTOR_STEPS; step++) {
        cost best = measure(client, step, &vector);

        for (long round = 1; round < rounds; round++) {
            cost next = measure(client, step, &vector);

            best = next.time.working < best.time.working ? next : best;
        }
        print_row(names[step], best);
    }
    ffm2_context_free(client);
    ffm2_board_close(board);
    return EXIT_SUCCESS;
}
