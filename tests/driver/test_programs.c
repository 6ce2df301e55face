/* Random formulas give the same on each target, stored or played. */
#include <stdlib.h>

#include "driver/driver.h"
#include "sike/formulas/compile.h"
#include "soft_backend/soft.h"
#include "tests/driver/wire.h"
#include "tests/sim_backend/support.h"

enum {
    ELEMENT_BYTES = 2 * 55,
    PORTS = 4,
    MOST_VALUES = 48,
    MOST_CHAINS = 30,
    TABLE = 16,
    STEPS = 1500,
    /* More than one CALL can repeat. */
    LONG_LOOP = 600
};

typedef struct builder {
    graph *g;
    place homes[MOST_VALUES];
    value values[MOST_VALUES];
    unsigned count;
    uint32_t noise;
} builder;

static unsigned draw(builder *self, unsigned bound)
{
    self->noise = self->noise * 1664525 + 1013904223;
    return (self->noise >> 16) * bound >> 16;
}

static value any(builder *self)
{
    return self->values[draw(self, self->count)];
}

/* Even positions hold bits, and odd ones digits below TABLE, on two pages. */
static secret_digit any_digit(builder *self, unsigned radix)
{
    return (secret_digit){2 * draw(self, FFM2_SECRET_DIGITS) + (radix > 2), radix};
}

/* Each step changes a value in a way that keeps the old one needed. */
static void add_step(builder *self)
{
    unsigned kind = draw(self, 400);
    value *d = &self->values[draw(self, self->count)];
    value a = any(self);
    unsigned weight = self->g->nodes[d->id].weight + self->g->nodes[a.id].weight;

    if (kind == 0) {
        *d = invert(sqr(*d));
    } else if (kind < 10) {
        *d = mul(*d, integer(self->g, kind + 1));
    } else if (kind < 25) {
        *d = mul(*d, look_up(self->g, 0, any_digit(self, TABLE)));
    } else if (kind < 45) {
        value four[4] = {sqr(*d), sqr(a), mul(*d, a), mul(a, a)};
        secret_digit digit = any_digit(self, 2);

        swap(&four[0], &four[2], digit);
        swap(&four[1], &four[3], digit);
        *d = sub(add(four[0], mul(four[1], four[2])), four[3]);
    } else if (kind < 260 && weight <= FFM2_MAX_WEIGHT && d->id != a.id) {
        *d = kind % 2 ? add(*d, a) : sub(*d, a);
    } else {
        *d = kind % 3 ? mul(*d, a) : sqr(*d);
    }
}

static void end_step(builder *self)
{
    for (unsigned k = 0; k < self->count; k++) {
        carry(&self->homes[k], self->values[k]);
    }
    end_turn(self->g);
}

static void record(graph *g, const void *subject, unsigned id, tuning choice)
{
    unsigned count = *(const unsigned *)subject;
    builder *self = &(builder){.g = g, .count = count, .noise = count};

    (void)id, (void)choice;
    for (unsigned k = 0; k < count; k++) {
        self->values[k] = input(self->g, k % PORTS);
    }
    for (unsigned i = 0; i < STEPS; i++) {
        add_step(self);
        if (draw(self, 8) == 0) {
            end_step(self);
        }
    }
    for (unsigned turn = 0; turn < LONG_LOOP; turn++) {
        self->values[0] = sqr(self->values[0]);
        end_step(self);
    }
    for (unsigned k = PORTS; k < count; k++) {
        self->values[k % PORTS] = mul(self->values[k % PORTS], self->values[k]);
    }
    for (unsigned k = 0; k < PORTS; k++) {
        output(k, self->values[k]);
    }
}

/* On the device, or else on that path. Returns what it cost. */
static ffm2_counters run(const ffm2_algorithm *algorithm, const ffm2_cpu *cpu, unsigned seed,
                         uint8_t *outputs)
{
    uint8_t inputs[PORTS * ELEMENT_BYTES];
    uint8_t secret[2 * FFM2_SECRET_DIGITS];
    ffm2_backend *software = NULL;
    ffm2_session *session = NULL;
    ffm2_counters counters;

    fill_numbers(algorithm, inputs, 2 * PORTS, seed);
    for (size_t i = 0; i < sizeof secret; i++) {
        secret[i] = inputs[i % sizeof inputs] % (i % 2 ? TABLE : 2);
    }
    assert_ok(ffm2_soft_backend_new(cpu != NULL ? *cpu : FFM2_CPU_AUTO, &software, &error));
    assert_ok(cpu != NULL ? software->open(software, algorithm, &session, &error)
                          : ffm2_driver_open(&the_wire.link, algorithm, &session, &error));
    assert_ok(session->run(session, &(ffm2_job){0, secret, inputs, outputs}, 1, &error));
    assert_ok(session->close(session, &counters, &error));
    software->destroy(software);
    return counters;
}

static ffm2_counters compare(const ffm2_algorithm *algorithm, unsigned seed)
{
    static const uint8_t zeros[ELEMENT_BYTES];
    uint8_t outputs[3][PORTS * ELEMENT_BYTES];
    ffm2_counters counters = run(algorithm, NULL, seed, outputs[0]);

    run(algorithm, &(ffm2_cpu){FFM2_CPU_portable}, seed, outputs[1]);
    run(algorithm, &(ffm2_cpu){FFM2_CPU_AUTO}, seed, outputs[2]);
    ck_assert_mem_ne(outputs[0], zeros, sizeof zeros);
    ck_assert_mem_eq(outputs[1], outputs[0], sizeof outputs[0]);
    ck_assert_mem_eq(outputs[2], outputs[0], sizeof outputs[0]);
    return counters;
}

START_TEST(results_match_and_the_cost_ignores_the_secret)
{
    static const unsigned counts[] = {PORTS, 12, MOST_VALUES};
    static const ffm2_target uses[] = {FFM2_TARGET_SERIAL, FFM2_TARGET_GROUPED, FFM2_TARGET_FAST};
    /* The most values outgrow a serial program's slots, but a serial path can run a device's. */
    const ffm2_target targets[] = {
        counts[_i / 4] < MOST_VALUES ? FFM2_TARGET_SERIAL : FFM2_TARGET_SMALL, FFM2_TARGET_GROUPED,
        _i % 2 ? FFM2_TARGET_WIDE : FFM2_TARGET_FAST};
    ffm2_algorithm algorithm = ffm2_algorithms[0];
    ffm2_image images[3];
    field f;
    constant_pool pool = {.field = &f};

    if (_i / 2 % 2) {
        remove_runner();
    }
    field_init(&f, algorithm.e2, algorithm.e3);
    for (long k = 0; k < TABLE; k++) {
        constants_append(&pool, element_integer(&f, -2 - k));
    }
    for (size_t k = 0; k < 3; k++) {
        images[k] = compile_image((formulas){record, &counts[_i / 4], 1, &pool}, targets[k]);
        algorithm.images[uses[k]] = &images[k];
    }

    ffm2_counters first = compare(&algorithm, 1);
    ffm2_counters second = compare(&algorithm, 2);

    ck_assert_uint_eq(first.cycles, second.cycles);
    ck_assert_uint_eq(first.link_bytes, second.link_bytes);
    for (size_t k = 0; k < 3; k++) {
        image_clear(&images[k]);
    }
    free(pool.elements);
    field_clear(&f);
}
END_TEST

/* The scheduler's machine repeats figures of the RTL. Were they to drift apart, only speed would
 * show it. One chain of products shows the latencies, and many the period. The wide
 * core's times are in thirds of a cycle, and allow for sums that wait. */
START_TEST(the_scheduler_foresees_the_cycles)
{
    unsigned chains = _i % 2 == 0 ? 1 : MOST_CHAINS;
    bool is_wide = _i >= 2;
    ffm2_algorithm algorithm = ffm2_algorithms[0];
    uint8_t outputs[MOST_CHAINS * ELEMENT_BYTES];
    uint64_t foreseen[2], counted[2];
    field f;
    constant_pool pool = {.field = &f};

    if (is_wide) {
        disconnect_wire();
        connect_wire_to(&algorithm, "wide");
    }
    field_init(&f, algorithm.e2, algorithm.e3);
    for (unsigned is_long = 0; is_long < 2; is_long++) {
        graph g;

        graph_init(&g, &pool, false);
        for (unsigned chain = 0; chain < chains; chain++) {
            value x = input(&g, 0);

            for (unsigned k = 0; k < 20 + 40 * is_long; k++) {
                x = k % 2 ? sqr(x) : mul(twice(x), x);
            }
            output(chain, x);
        }

        listing program = assemble(&g, machine_of(is_wide ? FFM2_TARGET_WIDE : FFM2_TARGET_FAST));
        ffm2_image image = link_image(&program, 1, &pool);

        algorithm.images[FFM2_TARGET_WIDE] = algorithm.images[FFM2_TARGET_FAST] = &image;
        foreseen[is_long] = program.time / (is_wide ? 3 : 1);
        counted[is_long] = run(&algorithm, NULL, 1, outputs).cycles;
        image_clear(&image);
        free(program.instructions);
        graph_clear(&g);
    }
    ck_assert_double_eq_tol((double)(counted[1] - counted[0]) / (double)(foreseen[1] - foreseen[0]),
                            1, is_wide ? 0.07 : 0.01);
    free(pool.elements);
    field_clear(&f);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("driver");
    TCase *tests = tcase_create("programs");

    (void)argument_count;
    (void)arguments;
    tcase_add_checked_fixture(tests, connect_wire, disconnect_wire);
    tcase_add_loop_test(tests, results_match_and_the_cost_ignores_the_secret, 0, 12);
    tcase_add_loop_test(tests, the_scheduler_foresees_the_cycles, 0, 4);
    suite_add_tcase(suite, tests);
    return suite;
}
