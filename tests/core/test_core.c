/* The benches of one core on one prime: test_core CORE.PRIME */

#include <stdlib.h>
#include <string.h>

#include "tests/core/bench.h"
#include "tests/support/main.h"
#include "tests/support/operands.h"

enum {
    LARGEST_EXHAUSTED_PRIME = 1000,
    MOMENTS = 120,    /* How many moments in flight are tried, for a reset or a late pair */
    WIPE_CYCLES = 128 /* As in ffm2_core_pkg.sv */
};

/* The figures in docs/cores.md. The paper's own are 50, 57 and 25. */
static const struct timing paper_timing = {.latency = 46, .second_latency = 53, .period = 23};
static const struct timing fast_timing = {.latency = 35, .second_latency = 42, .period = 7};
static struct timing wide_timing = {.latency = 35, .second_latency = 36};

static const struct model *model;
static const struct timing *promised;
static struct bench *bench;
static pair_sink sink;
static gmp_randstate_t random_state;

static void multiply(void *context, const mpz_t a, const mpz_t b)
{
    bench_multiply(context, a, b);
}

static void set_up(void)
{
    bench = bench_create(model);
    sink = (pair_sink){bench->p, (int)model->sign, model->exp_two, multiply, bench};
    gmp_randinit_default(random_state);
}

static void tear_down(void)
{
    gmp_randclear(random_state);
    bench_destroy(bench);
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

START_TEST(edge_pairs)
{
    feed_edge_pairs(&sink);
    feed_boundary_products(&sink, random_state, 800);
    finish(3000);
}
END_TEST

START_TEST(random_pairs)
{
    feed_random_pairs(&sink, random_state, 3000);
    finish(3000);
}
END_TEST

START_TEST(all_pairs)
{
    feed_all_pairs(&sink);
    finish(mpz_get_si(bench->p) * mpz_get_si(bench->p));
}
END_TEST

START_TEST(stalls)
{
    static const unsigned chances[] = {ALWAYS, 50, 12, 3};

    for (size_t i = 0; i < 16; i++) {
        bench->offer_chance = chances[i / 4];
        bench->accept_chance = chances[i % 4];
        feed_random_pairs(&sink, random_state, 80);
    }
    finish(16L * 80);
}
END_TEST

START_TEST(reset_in_flight)
{
    long step = moment_step();

    for (long moment = 0; moment < 2L * MOMENTS; moment++) {
        bench->accept_chance = moment % 2 == 0 ? ALWAYS : 0;
        run_for(moment / 2 * step);
        bench_reset(bench);
        bench->accept_chance = ALWAYS;
        feed_random_pairs(&sink, random_state, 2);
        finish(2);
    }
}
END_TEST

static void reset_and_wait(void)
{
    bench_reset(bench);
    for (int i = 0; i < WIPE_CYCLES; i++) {
        bench->ports = (struct ports){.out_ready = false};
        model->cycle(bench->instance, &bench->ports);
    }
}

/* Different operands, then a reset: every signal of the model must end up the same. */
START_TEST(reset_wipes)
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
        ck_assert_msg(memcmp(first, state, size) == 0, "a reset after %ld cycles left data behind",
                      moment * step);
    }
    free(first);
}
END_TEST

static uint64_t handshakes_of(const mpz_t operand, unsigned offer_chance)
{
    bench_reset(bench);
    bench->offer_chance = offer_chance;
    memset(bench->stall_seed, 0, sizeof bench->stall_seed);
    for (int i = 0; i < 100; i++) {
        if (operand != NULL) {
            bench_multiply(bench, operand, operand);
        } else {
            feed_random_pairs(&sink, random_state, 1);
        }
    }
    bench_drain(bench);
    return bench->handshake_digest;
}

START_TEST(timing_ignores_data)
{
    mpz_t zero, largest;

    mpz_inits(zero, largest, NULL);
    mpz_sub_ui(largest, bench->p, 1);
    for (unsigned chance = 10; chance <= ALWAYS; chance += 90) {
        uint64_t of_zero = handshakes_of(zero, chance);

        ck_assert_msg(handshakes_of(largest, chance) == of_zero &&
                          handshakes_of(NULL, chance) == of_zero,
                      "the timing depends on the operands");
    }
    mpz_clears(zero, largest, NULL);
}
END_TEST

START_TEST(cycle_figures)
{
    struct timing timing = bench_measure(bench);

    ck_assert_int_eq(timing.latency, promised->latency);
    ck_assert_int_eq(timing.second_latency, promised->second_latency);
    ck_assert_double_eq_tol(timing.period, promised->period, 1e-9);
}
END_TEST

/* However the first pairs were spaced, a steady supply must bring back the full rate. */
START_TEST(rate_recovers)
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
    ck_assert_int_le(bench->most_latency, promised == &paper_timing ? 49 : 35);
}
END_TEST

static void add_case(Suite *suite, const char *name, const TTest *test)
{
    TCase *test_case = tcase_create(name);

    tcase_add_checked_fixture(test_case, set_up, tear_down);
    tcase_add_test(test_case, test);
    suite_add_tcase(suite, test_case);
}

static bool is_core(const char *core)
{
    return strncmp(model->name, core, strlen(core)) == 0;
}

static bool is_tiny(void)
{
    struct bench *probe = bench_create(model);
    bool tiny = mpz_cmp_ui(probe->p, LARGEST_EXHAUSTED_PRIME) <= 0;

    bench_destroy(probe);
    return tiny;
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

    add_case(suite, "edges", edge_pairs);
    add_case(suite, "random", is_tiny() ? all_pairs : random_pairs);
    add_case(suite, "stalls", stalls);
    add_case(suite, "reset", reset_in_flight);
    add_case(suite, "wipe", reset_wipes);
    add_case(suite, "timing", timing_ignores_data);
    if (promised != NULL) {
        add_case(suite, "cycles", cycle_figures);
        add_case(suite, "rate", rate_recovers);
    }
    return suite;
}
