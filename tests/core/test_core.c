/* The benches of one core on one prime: test_core CORE.PRIME */

#include <stdlib.h>
#include <string.h>

#include "tests/core/bench.h"
#include "tests/support/main.h"
#include "tests/support/operands.h"

enum {
    LARGEST_EXHAUSTED_PRIME = 1000,
    TIMED_PAIRS = 100,
    MOMENTS = 120,    /* How many moments in flight are tried, for a reset or a late pair */
    WIPE_CYCLES = 128 /* As in ffm2_core_pkg.sv */
};

/* The figures in docs/cores.md. The paper's own are 50, 57 and 25. */
static const struct timing paper_timing = {.latency = 46, .second_latency = 53, .period = 23};
static const struct timing fast_timing = {.latency = 52, .second_latency = 59, .period = 7};
static struct timing wide_timing = {.latency = 52, .second_latency = 53};

static const struct model *model;
static const struct timing *promised;
static struct bench *bench;
static pair_sink sink;
static gmp_randstate_t random_state;

static void multiply(void *context, const mpz_t a, const mpz_t b)
{
    bench_multiply(context, a, b);
}

/* For a Montgomery core: its product of a and b * R is a * b, which was chosen to lie on an edge.
 */
static void multiply_scaled(void *context, const mpz_t a, const mpz_t b)
{
    mpz_t scaled;

    mpz_init(scaled);
    mpz_mul(scaled, b, bench->radix);
    mpz_mod(scaled, scaled, bench->p);
    bench_multiply(context, a, scaled);
    mpz_clear(scaled);
}

static void finish(long least_products)
{
    bench_drain(bench);
    bench_idle(bench, 2 * bench->most_latency);
    ck_assert_int_ge(bench->returned, least_products);
}

/* Offers random pairs for exactly that many cycles. */
static void run_for(long cycles)
{
    mpz_t a, b;
    bool taken = true;

    mpz_inits(a, b, NULL);
    for (long i = 0; i < cycles; i++) {
        if (taken) {
            draw_operand(a, bench->p, random_state);
            draw_operand(b, bench->p, random_state);
        }
        taken = bench_offer(bench, a, b);
    }
    mpz_clears(a, b, NULL);
}

/* A step such that MOMENTS of them span two latencies. */
static long moment_step(void)
{
    feed_random_pairs(&sink, random_state, 1);
    bench_drain(bench);
    return 1 + 2 * bench->most_latency / MOMENTS;
}

static void edge_pairs(void)
{
    feed_edge_pairs(&sink);
    sink.take = multiply_scaled;
    feed_boundary_products(&sink, random_state, 800);
    finish(3000);
}

static void random_pairs(void)
{
    if (mpz_cmp_ui(bench->p, LARGEST_EXHAUSTED_PRIME) <= 0) {
        feed_all_pairs(&sink);
        finish(mpz_get_si(bench->p) * mpz_get_si(bench->p));
    } else {
        feed_random_pairs(&sink, random_state, 3000);
        finish(3000);
    }
}

static void stalls(void)
{
    static const unsigned chances[] = {ALWAYS, 50, 12, 3};

    for (size_t i = 0; i < 16; i++) {
        bench->offer_chance = chances[i / 4];
        bench->accept_chance = chances[i % 4];
        feed_random_pairs(&sink, random_state, 80);
    }
    finish(16L * 80);
}

/* Resets the core, and returns the last of so many idle cycles in which its done changes. The first
 * two count as 0, since a done may follow the state through a register. */
static long last_change_of_done(long cycles)
{
    long last = 0;

    bench_reset(bench);
    for (long cycle = 1; cycle <= cycles; cycle++) {
        bool was_done = bench->ports.own_done;

        bench_idle(bench, 1);
        last = cycle > 2 && bench->ports.own_done != was_done ? cycle : last;
    }
    return last;
}

/* An adapter ignores a done that it does not await, which may only mean that the core is idle. But
 * then it cannot depend on what the core was doing before the reset. */
static void reset_stops_the_core_itself(long step)
{
    long watched = bench->most_latency + MOMENTS;
    long when_idle = last_change_of_done(watched);

    for (long moment = 1; moment < MOMENTS / 2; moment++) {
        run_for(moment * step);
        if (last_change_of_done(watched) != when_idle) {
            bench->cycles_stuck = watched; /* The waveform then goes back to the reset. */
            bench_fail(bench, "the work went on: own_done_o changed after the reset in cycle %ld",
                       bench->cycle - watched - 1);
        }
    }
}

static void reset_in_flight(void)
{
    long step = moment_step();

    if (model->is_adapted) {
        reset_stops_the_core_itself(step);
    }
    for (long moment = 0; moment < 2L * MOMENTS; moment++) {
        bench->accept_chance = moment % 2 == 0 ? ALWAYS : 0;
        run_for(moment / 2 * step);
        bench_reset(bench);
        bench->accept_chance = ALWAYS;
        feed_random_pairs(&sink, random_state, 2);
        finish(2);
    }
}

static void reset_and_wait(void)
{
    bench_reset(bench);
    bench_rest(bench, WIPE_CYCLES);
}

/* Different operands, then a reset: every signal of the model must end up the same. */
static void reset_wipes(void)
{
    long step = moment_step();
    size_t size = 0;
    const void *state = model->state(bench->instance, &size);
    void *first = malloc(size);

    ck_assert_ptr_nonnull(first);
    reset_and_wait();
    memcpy(first, state, size);
    for (long moment = 0; moment < MOMENTS; moment++) {
        run_for(moment * step);
        reset_and_wait();
        /* Recording changes the model's own bookkeeping, and ends at the failure by itself. */
        if (bench->last_recorded < 0 && memcmp(first, state, size) != 0) {
            bench_fail(bench, "the reset in cycle %ld left data behind",
                       bench->cycle - WIPE_CYCLES - 1);
        }
    }
    free(first);
}

/* Multiplies the operand by itself, or random pairs if it is NULL. After each pair, the handshakes
 * so far are noted in `digests` if the operand is 0, and otherwise compared with those. */
static void compare_handshakes(uint64_t digests[TIMED_PAIRS + 1], const mpz_t operand,
                               unsigned offer_chance)
{
    bench_reset(bench);
    bench->offer_chance = offer_chance;
    memset(bench->stall_seed, 0, sizeof bench->stall_seed);
    for (int i = 0; i <= TIMED_PAIRS; i++) {
        if (i == TIMED_PAIRS) {
            bench_drain(bench);
        } else if (operand != NULL) {
            bench_multiply(bench, operand, operand);
        } else {
            feed_random_pairs(&sink, random_state, 1);
        }
        if (operand != NULL && mpz_sgn(operand) == 0) {
            digests[i] = bench->handshake_digest;
        } else if (digests[i] != bench->handshake_digest) {
            bench_fail(bench, "the timing depends on the operands: for %s it is not that for 0 * 0",
                       operand != NULL ? "(p - 1) * (p - 1)" : "a random pair");
        }
    }
}

static void timing_ignores_data(void)
{
    uint64_t digests[TIMED_PAIRS + 1] = {0};
    mpz_t zero, largest;

    mpz_inits(zero, largest, NULL);
    mpz_sub_ui(largest, bench->p, 1);
    for (unsigned chance = 10; chance <= ALWAYS; chance += 90) {
        compare_handshakes(digests, zero, chance);
        compare_handshakes(digests, largest, chance);
        compare_handshakes(digests, NULL, chance);
    }
    mpz_clears(zero, largest, NULL);
}

static void cycle_figures(void)
{
    struct timing timing = bench_measure(bench);

    ck_assert_int_eq(timing.latency, promised->latency);
    ck_assert_int_eq(timing.second_latency, promised->second_latency);
    ck_assert_double_eq_tol(timing.period, promised->period, 1e-9);
}

/* However the first pairs were spaced, a steady supply must bring back the full rate. */
static void rate_recovers(void)
{
    enum {
        BATCHES = 2 * 3 * 7 /* pairs: whole batches of every core here */
    };

    for (long gap = 0; gap < promised->second_latency; gap++) {
        feed_random_pairs(&sink, random_state, 1);
        bench_idle(bench, gap);
        feed_random_pairs(&sink, random_state, BATCHES);

        long start = bench->last_taken_at;

        feed_random_pairs(&sink, random_state, BATCHES);
        ck_assert_double_eq_tol((double)(bench->last_taken_at - start), BATCHES * promised->period,
                                1e-6);
        bench_drain(bench);
    }
    ck_assert_int_eq(bench->least_latency, promised->latency);
    ck_assert_int_le(bench->most_latency, promised == &paper_timing ? 49 : promised->latency);
}

static const struct rule {
    const char *name;
    void (*check)(void);
    bool is_for_any_core;
} rules[] = {
    {"edges", edge_pairs, true},      {"random", random_pairs, true},
    {"stalls", stalls, true},         {"reset", reset_in_flight, true},
    {"wipe", reset_wipes, true},      {"timing", timing_ignores_data, true},
    {"cycles", cycle_figures, false}, {"rate", rate_recovers, false},
};
static const struct rule *rule;

static void check_rule(struct bench *started)
{
    bench = started;
    sink = (pair_sink){bench->p, (int)model->sign, model->exp_two, multiply, bench};
    gmp_randinit_default(random_state);
    rule->check();
    gmp_randclear(random_state);
}

START_TEST(keeps_rule)
{
    rule = &rules[_i];
    bench_run(model, rule->name, check_rule);
}
END_TEST

static bool is_core(const char *core)
{
    return strncmp(model->name, core, strlen(core)) == 0;
}

Suite *test_suite(int argument_count, char **arguments)
{
    model = find_model(argument_count == 1 ? arguments[0] : "(none)");
    promised = is_core("paper") ? &paper_timing : is_core("fast") ? &fast_timing : NULL;
    if (is_core("wide")) {
        wide_timing.period = fast_timing.period / (model->name[strlen("wide")] - '0');
        promised = &wide_timing;
    }

    Suite *suite = suite_create(model->name);

    for (int i = 0; i < (int)(sizeof rules / sizeof *rules); i++) {
        if (rules[i].is_for_any_core || promised != NULL) {
            TCase *test_case = tcase_create(rules[i].name);

            tcase_add_loop_test(test_case, keeps_rule, i, i + 1);
            suite_add_tcase(suite, test_case);
        }
    }
    return suite;
}
