#include "tests/core/bench.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    PATIENCE = 100000, /* Cycles without a handshake, before a core counts as hung */
    /* The rate is taken over a multiple of every batch size up to 8, once the pipeline is full. */
    WARM_UP_PRODUCTS = 120,
    MEASURED_PRODUCTS = 840,
    /* Cycles in a waveform: before a failure, before the oldest operands, and into a hang */
    LEAD_IN = 200,
    MARGIN = 10,
    OF_A_HANG = 4000
};

/* Not read from the generated package, which is under test too. */
static void compute_prime(mpz_t p, const struct model *model)
{
    mpz_t term;

    mpz_init(term);
    mpz_ui_pow_ui(term, 3, model->exp_three);
    mpz_mul_2exp(term, term, model->exp_two);
    mpz_set_si(p, model->sign);
    mpz_addmul_ui(p, term, model->f);
    mpz_clear(term);
}

static struct bench *create(const struct model *model, const char *waveform)
{
    struct bench *bench = calloc(1, sizeof *bench);

    if (bench == NULL) {
        abort();
    }
    bench->model = model;
    bench->instance = model->create(waveform);
    bench->first_recorded = bench->last_recorded = -1;
    bench->offer_chance = bench->accept_chance = ALWAYS;
    mpz_inits(bench->p, bench->radix, bench->radix_inverse, bench->bound, bench->expected,
              bench->actual, NULL);
    for (size_t i = 0; i < MAX_IN_FLIGHT; i++) {
        mpz_inits(bench->jobs[i].a, bench->jobs[i].b, NULL);
    }
    compute_prime(bench->p, model);
    mpz_mul_ui(bench->bound, bench->p, model->below);
    if (mpz_set_str(bench->radix, model->radix, 16) != 0 ||
        !mpz_invert(bench->radix_inverse, bench->radix, bench->p)) {
        abort();
    }
    return bench;
}

static void destroy(struct bench *bench)
{
    for (size_t i = 0; i < MAX_IN_FLIGHT; i++) {
        mpz_clears(bench->jobs[i].a, bench->jobs[i].b, NULL);
    }
    mpz_clears(bench->p, bench->radix, bench->radix_inverse, bench->bound, bench->expected,
               bench->actual, NULL);
    bench->model->destroy(bench->instance);
    free(bench);
}

static _Noreturn void quit(struct bench *bench)
{
    destroy(bench); /* That closes the waveform. */
    exit(EXIT_FAILURE);
}

static long least(long a, long b)
{
    return a < b ? a : b;
}

/* Runs the script again on a new core, which fails in the same cycle. */
static _Noreturn void write_waveform(const struct bench *failed)
{
    long progress_at = failed->cycle - failed->cycles_stuck;
    long first = progress_at - LEAD_IN;
    char path[FILENAME_MAX];

    if (failed->returned < failed->taken) {
        first = least(first, failed->jobs[failed->returned % MAX_IN_FLIGHT].taken_at - MARGIN);
    }
    (void)snprintf(path, sizeof path, "%s.%s.vcd", failed->model->name, failed->case_name);

    struct bench *again = create(failed->model, path);

    again->first_recorded = first < 0 ? 0 : first;
    again->last_recorded =
        failed->cycles_stuck > PATIENCE ? progress_at + OF_A_HANG : failed->cycle;
    (void)fprintf(stderr, "  waveform %s, cycles %ld to %ld\n", path, again->first_recorded,
                  again->last_recorded);
    /* What the RTL prints has been seen once. */
    if (freopen("/dev/null", "w", stdout) != NULL) {
        bench_reset(again);
        failed->script(again);
    }
    quit(again);
}

_Noreturn void bench_fail(struct bench *bench, const char *format, ...)
{
    va_list arguments;

    if (bench->last_recorded >= 0) {
        quit(bench);
    }
    (void)fflush(stdout);
    (void)fprintf(stderr, "%s, cycle %ld: ", bench->model->name, bench->cycle);
    va_start(arguments, format);
    (void)gmp_vfprintf(stderr, format, arguments);
    va_end(arguments);
    (void)fputc('\n', stderr);
    if (bench->model->is_traced) {
        write_waveform(bench);
    }
    (void)fputs("  tools/try-core.sh writes a waveform of such a failure\n", stderr);
    quit(bench);
}

static void turn_clock(struct bench *bench)
{
    bool records = bench->last_recorded >= 0 && bench->cycle >= bench->first_recorded;

    if (records && bench->cycle > bench->last_recorded) {
        quit(bench);
    }

    const char *fault =
        bench->model->cycle(bench->instance, &bench->ports, records ? bench->cycle : -1);

    if (fault != NULL) {
        bench_fail(bench, "%s", fault);
    }
}

static bool chance(struct bench *bench, unsigned percent)
{
    return (unsigned long)nrand48(bench->stall_seed) % ALWAYS < percent;
}

static void drive(const struct bench *bench, uint32_t *port, const mpz_t value)
{
    memset(port, 0, bench->model->operand_words * sizeof *port);
    mpz_export(port, NULL, -1, sizeof *port, 0, 0, value);
}

static void check_result(struct bench *bench)
{
    const struct job *job = &bench->jobs[bench->returned % MAX_IN_FLIGHT];

    if (bench->returned == bench->taken) {
        bench_fail(bench, "a result that nobody asked for");
    }
    mpz_mul(bench->expected, job->a, job->b);
    mpz_mul(bench->expected, bench->expected, bench->radix_inverse);
    mpz_mod(bench->expected, bench->expected, bench->p);
    mpz_import(bench->actual, bench->model->product_words, -1, sizeof *bench->ports.c, 0, 0,
               bench->ports.c);
    if (mpz_cmp(bench->actual, bench->bound) >= 0 ||
        !mpz_congruent_p(bench->actual, bench->expected, bench->p)) {
        bench_fail(bench,
                   "wrong product\n  a        %#Zx\n  b        %#Zx\n  expected %#Zx\n"
                   "  actual   %#Zx",
                   job->a, job->b, bench->expected, bench->actual);
    }
}

static void note_taken(struct bench *bench, const mpz_t a, const mpz_t b)
{
    struct job *job = &bench->jobs[bench->taken % MAX_IN_FLIGHT];

    if (bench->taken - bench->returned == MAX_IN_FLIGHT) {
        bench_fail(bench, "more than %d products in flight", MAX_IN_FLIGHT);
    }
    mpz_set(job->a, a);
    mpz_set(job->b, b);
    job->taken_at = bench->last_taken_at = bench->cycle;
    bench->taken++;
    bench->cycles_stuck = 0;
}

static void note_returned(struct bench *bench)
{
    long latency = bench->cycle - bench->jobs[bench->returned % MAX_IN_FLIGHT].taken_at;

    bench->least_latency = least(latency, bench->least_latency);
    bench->most_latency = latency > bench->most_latency ? latency : bench->most_latency;
    bench->last_returned_at = bench->cycle;
    bench->returned++;
    bench->cycles_stuck = 0;
}

static void watch_own_ports(struct bench *bench)
{
    const ffm2_handshakes own = bench->ports.own;

    if (bench->own_result_waiting && !own.out_valid) {
        bench_fail(bench, "a result was withdrawn before it was taken");
    }
    bench->own_result_waiting = own.out_valid && !own.out_ready;
    if (ffm2_core_takes(own)) {
        bench->own_first_taken_at = least(bench->own_first_taken_at, bench->cycle);
    }
    if (ffm2_core_gives(own)) {
        bench->own_last_given_at = bench->cycle;
    }
}

static _Noreturn void report_hang(struct bench *bench)
{
    ffm2_handshakes own = bench->ports.own;
    /* A pair that an adapter has taken and still offers is not yet the core's to answer. */
    long held = bench->model->is_adapted && own.in_valid;

    own.in_valid = own.in_valid || bench->ports.in_valid;
    bench_fail(bench, "no handshake for %d cycles after cycle %ld: %s", PATIENCE,
               bench->cycle - bench->cycles_stuck,
               ffm2_stuck_side(own, bench->taken - bench->returned > held));
}

/* One cycle, which offers a and b unless they are NULL. */
static bool step(struct bench *bench, mpz_srcptr a, mpz_srcptr b)
{
    struct ports *ports = &bench->ports;

    ports->in_valid = a != NULL;
    ports->out_ready = chance(bench, bench->accept_chance);
    /* After the handshake the operands change, so that a core which reads them late is wrong. */
    drive(bench, ports->a, ports->in_valid ? a : bench->expected);
    drive(bench, ports->b, ports->in_valid ? b : bench->expected);
    turn_clock(bench);
    watch_own_ports(bench);

    bool taken = a != NULL && ports->in_ready;

    if (taken) {
        note_taken(bench, a, b);
    }
    if (ports->out_valid) {
        check_result(bench);
    } else if (bench->result_waiting) {
        bench_fail(bench, "an adapter withdrew a result before it was taken");
    }
    if (ports->out_valid && ports->out_ready) {
        note_returned(bench);
    }
    if ((ports->in_valid || bench->returned < bench->taken) && ++bench->cycles_stuck > PATIENCE) {
        report_hang(bench);
    }
    bench->result_waiting = ports->out_valid && !ports->out_ready;
    bench->handshake_digest =
        bench->handshake_digest * 1000003 + (uint64_t)ports->in_ready * 2 + ports->out_valid;
    bench->cycle++;
    return taken;
}

void bench_run(const struct model *model, const char *case_name, bench_script *script)
{
    struct bench *bench = create(model, NULL);

    bench->case_name = case_name;
    bench->script = script;
    bench_reset(bench);
    script(bench);
    destroy(bench);
}

void bench_reset(struct bench *bench)
{
    bench->ports = (struct ports){.reset = true, .in_valid = true, .a = {1}, .b = {1}};
    turn_clock(bench);
    bench->ports.reset = false;
    bench->cycle++;

    bench->taken = bench->returned = bench->cycles_stuck = 0;
    bench->least_latency = bench->own_first_taken_at = LONG_MAX;
    bench->most_latency = 0;
    bench->handshake_digest = 0;
    bench->result_waiting = bench->own_result_waiting = false;
}

bool bench_offer(struct bench *bench, const mpz_t a, const mpz_t b)
{
    return step(bench, a, b);
}

void bench_multiply(struct bench *bench, const mpz_t a, const mpz_t b)
{
    while (!chance(bench, bench->offer_chance)) {
        step(bench, NULL, NULL);
    }
    while (!step(bench, a, b)) {
    }
}

void bench_idle(struct bench *bench, long cycles)
{
    for (long i = 0; i < cycles; i++) {
        step(bench, NULL, NULL);
    }
}

void bench_rest(struct bench *bench, long cycles)
{
    bench->ports = (struct ports){.out_ready = false};
    for (long i = 0; i < cycles; i++) {
        turn_clock(bench);
        bench->cycle++;
    }
}

void bench_drain(struct bench *bench)
{
    while (bench->returned < bench->taken) {
        step(bench, NULL, NULL);
    }
}

/* Cycles from the first handshake until `count` products, offered back to back, have returned. */
static long time_burst(struct bench *bench, long count)
{
    mpz_t operand;

    mpz_init(operand);
    mpz_sub_ui(operand, bench->p, 1);
    bench_reset(bench);
    bench_multiply(bench, operand, operand);

    long start = bench->last_taken_at;

    while (bench->taken < count) {
        bench_multiply(bench, operand, operand);
    }
    bench_drain(bench);
    mpz_clear(operand);
    return bench->last_returned_at - start;
}

struct timing bench_measure(struct bench *bench)
{
    struct timing timing;

    bench->offer_chance = bench->accept_chance = ALWAYS;
    timing.latency = time_burst(bench, 1);
    timing.own_latency = bench->own_last_given_at - bench->own_first_taken_at;
    timing.second_latency = time_burst(bench, 2);

    long warm_up = time_burst(bench, WARM_UP_PRODUCTS);
    long whole = time_burst(bench, WARM_UP_PRODUCTS + MEASURED_PRODUCTS);

    timing.period = (double)(whole - warm_up) / MEASURED_PRODUCTS;
    return timing;
}
