#ifndef FFM2_TESTS_CORE_BENCH_H
#define FFM2_TESTS_CORE_BENCH_H

/* Drives a core through its ports. In every cycle it checks the handshake, and each result against
 * GMP. A failed check says why, writes a waveform if the model is traced, and ends the process. */

#include <stdarg.h> /* With <stdio.h>, it makes <gmp.h> declare gmp_vfprintf. */
#include <stdio.h>

#include <gmp.h>

#include "tests/core/model.h"

enum {
    MAX_IN_FLIGHT = 1024,
    ALWAYS = 100
};

struct job {
    mpz_t a, b;
    long taken_at;
};

struct bench;
/* It must do the same each time, since a waveform is made by running it again. */
typedef void bench_script(struct bench *bench);

struct bench {
    const struct model *model;
    const char *case_name;
    bench_script *script;
    void *instance;
    struct ports ports;
    mpz_t p, radix, radix_inverse, bound;

    long cycle;
    long first_recorded, last_recorded; /* Negative, unless this run writes the waveform */

    /* The chance in 100, each cycle, of offering the next pair and of accepting a result. */
    unsigned offer_chance, accept_chance;
    unsigned short stall_seed[3];

    /* Since the last reset */
    long taken, returned;
    long last_taken_at, last_returned_at;
    long own_first_taken_at, own_last_given_at; /* Words, at the core's own ports */
    long least_latency, most_latency;
    uint64_t handshake_digest; /* Of in_ready_o and out_valid_o in every cycle */

    struct job jobs[MAX_IN_FLIGHT];
    mpz_t expected, actual;
    bool result_waiting, own_result_waiting;
    long cycles_stuck;
};

struct timing {
    long latency;        /* From a lone pair's handshake to its result's */
    long second_latency; /* From there to the result of a pair offered right behind it */
    double period;       /* Cycles a product, sustained */
    long own_latency;    /* From the first word that the core itself takes to the last it gives */
};

/* The core starts from random state and one cycle of reset, with no stalls on either side. The
 * waveform of a failure is CORE.PRIME.CASE.vcd in the current folder. */
void bench_run(const struct model *model, const char *case_name, bench_script *script);
/* Takes the formats of gmp_printf(). */
_Noreturn void bench_fail(struct bench *bench, const char *format, ...);

/* One cycle of reset. Work in flight must vanish, and so must a pair offered in that cycle. */
void bench_reset(struct bench *bench);
/* Offers a pair for one cycle, and tells whether it was taken. */
bool bench_offer(struct bench *bench, const mpz_t a, const mpz_t b);
/* Runs until the pair is taken. */
void bench_multiply(struct bench *bench, const mpz_t a, const mpz_t b);
void bench_idle(struct bench *bench, long cycles);
/* Holds every input at 0, and checks nothing. */
void bench_rest(struct bench *bench, long cycles);
/* Runs until every result is back. */
void bench_drain(struct bench *bench);
/* Resets the core and measures it, without stalls. */
struct timing bench_measure(struct bench *bench);

#endif
