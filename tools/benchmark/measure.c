#include "tools/benchmark/measure.h"

#include <err.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <openssl/err.h>

typedef struct share {
    const contender *contender;
    unsigned count;
} share;

static double milliseconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* A batch of another size than was claimed would give a wrong time for each entry. */
static void check_secrets(const contender *c, const exchange *e)
{
    static const uint8_t zeros[FFM2_MAX_SECRET_BYTES];
    size_t length = ffm2_secret_bytes(ffm2_algorithm_by_name(c->set));
    unsigned count = 0;

    if (memcmp(e->sent, e->received, sizeof e->sent) != 0) {
        errx(EXIT_FAILURE, "%s: the two sides of %s disagree on the secret", c->label, c->set);
    }
    while (count < MAX_BATCH && memcmp(e->sent + count * length, zeros, length) != 0) {
        count++;
    }
    if (count != c->batch) {
        errx(EXIT_FAILURE, "%s: a batch of %s has %u entries, not %u", c->label, c->set, count,
             c->batch);
    }
}

void time_exchange(const contender *c, double times[OPERATIONS])
{
    exchange e = {0};

    for (int operation = 0; operation < OPERATIONS; operation++) {
        double start = milliseconds();
        bool is_done = c->operations[operation](c, &e);
        double time = (milliseconds() - start) / c->batch;

        if (!is_done) {
            ERR_print_errors_fp(stderr);
            errx(EXIT_FAILURE, "%s: an operation of %s failed", c->label, c->set);
        }
        times[operation] = time;
    }
    check_secrets(c, &e);
}

static void *run_share(void *argument)
{
    const share *s = argument;
    double unused[OPERATIONS] = {0};

    for (unsigned k = 0; k < s->count; k++) {
        time_exchange(s->contender, unused);
    }
    return NULL;
}

double exchange_rate(const contender *c, unsigned threads, unsigned count)
{
    pthread_t *ids = calloc(threads, sizeof *ids);
    share s = {c, count};
    double start = milliseconds();

    for (unsigned k = 0; k < threads; k++) {
        if (ids == NULL || pthread_create(&ids[k], NULL, run_share, &s) != 0) {
            errx(EXIT_FAILURE, "cannot start a thread");
        }
    }
    for (unsigned k = 0; k < threads; k++) {
        pthread_join(ids[k], NULL);
    }
    free(ids);
    return 1e3 * threads * count * c->batch / (milliseconds() - start);
}
