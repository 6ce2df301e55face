/* Random formulas give on a device what they give in software, however they are compiled. */
#include <stdlib.h>

#include "compiler/device/forecast.h"
#include "compiler/device/link.h"
#include "compiler/schedule.h"
#include "driver/driver.h"
#include "driver/stream.h"
#include "soft_backend/soft.h"
#include "tests/driver/wire.h"
#include "tests/sim_backend/support.h"

enum {
    ELEMENT_BYTES = 2 * 55,
    PORTS = 4,
    MOST_VALUES = 48,
    TABLE = 16,
    STEPS = 1500,
    /* More than one CALL can repeat. */
    LONG_LOOP = 600
};

typedef struct builder {
    graph g;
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

/* Even positions hold bits, and odd ones digits below TABLE. */
static secret_digit any_digit(builder *self, unsigned radix)
{
    return (secret_digit){2 * draw(self, FFM2_SECRET_DIGITS / 2) + (radix > 2), radix};
}

/* Each step changes a value in a way that keeps the old one needed. */
static void add_step(builder *self)
{
    unsigned kind = draw(self, 400);
    value *d = &self->values[draw(self, self->count)];
    value a = any(self);
    unsigned weight = self->g.nodes[d->id].weight + self->g.nodes[a.id].weight;

    if (kind == 0) {
        *d = invert(sqr(*d));
    } else if (kind < 10) {
        *d = mul(*d, integer(&self->g, kind + 1));
    } else if (kind < 25) {
        *d = mul(*d, look_up(&self->g, 0, any_digit(self, TABLE)));
    } else if (kind < 45) {
        value four[4] = {sqr(*d), sqr(a), mul(*d, a), mul(a, a)};

        swap_pairs(&four[0], &four[1], &four[2], &four[3], any_digit(self, 2));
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
        carry(self->values[k], k);
    }
    end_turn(&self->g);
}

static void build(builder *self, constant_pool *pool, unsigned count)
{
    *self = (builder){.count = count, .noise = count};
    for (long k = 0; k < TABLE; k++) {
        constants_append(pool, element_integer(pool->field, -2 - k));
    }
    graph_init(&self->g, pool);
    for (unsigned k = 0; k < count; k++) {
        self->values[k] = input(&self->g, k % PORTS);
    }
    for (unsigned i = 0; i < STEPS; i++) {
        add_step(self);
        if (draw(self, 20) == 0) {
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

/* Returns what the program cost on the device. */
static ffm2_counters compare(const ffm2_algorithm *algorithm, unsigned seed)
{
    static const uint8_t zeros[ELEMENT_BYTES];
    uint8_t inputs[PORTS * ELEMENT_BYTES];
    uint8_t outputs[2][PORTS * ELEMENT_BYTES];
    uint8_t secret[FFM2_SECRET_DIGITS];
    ffm2_backend *software = NULL;
    ffm2_session *sessions[2];
    ffm2_counters counters;

    fill_numbers(algorithm, inputs, 2 * PORTS, seed);
    for (size_t i = 0; i < sizeof secret; i++) {
        secret[i] = inputs[i % sizeof inputs] % (i % 2 ? TABLE : 2);
    }
    assert_ok(ffm2_soft_backend_new(FFM2_CPU_AUTO, &software, &error));
    assert_ok(software->open(software, algorithm, &sessions[0], &error));
    assert_ok(ffm2_driver_open(&the_wire.link, algorithm, &sessions[1], &error));
    for (size_t i = 0; i < 2; i++) {
        const ffm2_job job = {&algorithm->programs[0], secret, inputs, outputs[i]};

        assert_ok(sessions[i]->run(sessions[i], &job, 1, &error));
        assert_ok(sessions[i]->close(sessions[i], &counters, &error));
    }
    software->destroy(software);
    ck_assert_mem_ne(outputs[0], zeros, sizeof zeros);
    ck_assert_mem_eq(outputs[1], outputs[0], sizeof outputs[0]);
    return counters;
}

START_TEST(results_match_and_the_cost_ignores_the_secret)
{
    static const unsigned counts[] = {PORTS, 12, MOST_VALUES};
    static builder built;
    ffm2_algorithm algorithm = ffm2_algorithms[0];
    bool by_turns = _i % 2;
    field f;
    constant_pool pool = {.field = &f};

    if (_i / 2 % 2) {
        remove_runner();
    }
    field_init(&f, algorithm.e2, algorithm.e3);
    build(&built, &pool, counts[_i / 4]);

    schedule in_software = schedule_graph(&built.g);
    device_program lowered =
        by_turns ? lower_by_turns(&built.g) : lower_unrolled(&built.g, _i / 4 + 1);

    algorithm.programs[0] = (ffm2_program){in_software.instructions, in_software.length, 0, NULL};
    algorithm.images[FFM2_IMAGE_UNROLLED] = link_image(&lowered, 1, &pool);
    algorithm.constants = algorithm.images[FFM2_IMAGE_UNROLLED].constants;

    ffm2_counters first = compare(&algorithm, 1);
    ffm2_counters second = compare(&algorithm, 2);

    ck_assert_uint_eq(first.cycles, second.cycles);
    ck_assert_uint_eq(first.link_bytes, second.link_bytes);
    image_clear(&algorithm.images[FFM2_IMAGE_UNROLLED]);
    device_program_clear(&lowered);
    schedule_clear(&in_software);
    graph_clear(&built.g);
    free(pool.elements);
    field_clear(&f);
}
END_TEST

/* The forecast repeats figures of the RTL. Were they to drift apart, only speed would show it.
 * It is exact where a command has one operand and a free destination. */
START_TEST(the_forecast_gives_the_cycles_of_the_fast_and_the_wide_core)
{
    static const ffm2_opcode commands[] = {FFM2_OP_ADD, FFM2_OP_SUB, FFM2_OP_MUL, FFM2_OP_SQR};
    static const unsigned reach[] = {1, 4, 16, 100}; /* how far back an operand was made */
    static builder dice;
    static ffm2_stream stream;
    int64_t written[FFM2_DEVICE_REGISTERS] = {0};
    int64_t end = 0;
    bool is_wide = _i >= 4;
    ffm2_forecast forecast;

    stream = (ffm2_stream){.link = &the_wire.link, .algorithm = ffm2_algorithm_by_name("SIKEp434")};
    if (is_wide) {
        disconnect_wire();
        connect_wire_to(stream.algorithm, "wide");
    }
    ffm2_forecast_start(&forecast, stream.algorithm->field_bits, is_wide ? FFM2_WIDE_CORES : 1);
    assert_ok(stream.link->reset(stream.link, &error));
    for (unsigned i = 0; i < STEPS; i++) {
        ffm2_opcode command = i % 500 == 250 ? FFM2_OP_INVERT : commands[draw(&dice, 4)];
        unsigned d = i % FFM2_DEVICE_REGISTERS;
        unsigned a = (d - 1 - draw(&dice, reach[_i % 4])) % FFM2_DEVICE_REGISTERS;

        written[d] = ffm2_forecast_run(&forecast, command, written[a]);
        end = ffm2_later(end, written[d]);
        ffm2_stream_send(&stream, command, d, a, a);
    }
    assert_ok(ffm2_stream_finish(&stream, &error));
    ck_assert_int_eq(stream.totals[FFM2_COUNTER_CYCLES], end);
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
    tcase_add_loop_test(tests, the_forecast_gives_the_cycles_of_the_fast_and_the_wide_core, 0, 8);
    suite_add_tcase(suite, tests);
    return suite;
}
