/* The whole top of the ULX3S at its pins, driven by the code that would drive the board. */

#include <inttypes.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>

#include <gmp.h>

#include "lib/vectors/vectors.h"
#include "sike/algorithm.h"
#include "tests/compact/cable.h"
#include "tests/compact/pins.h"
#include "tests/support/figures.h"
#include "tests/support/main.h"

enum {
    FIELD_BYTES = 94,
    PRODUCTS = 8,
    OPERATIONS = 4, /* a key generation that loads the programs, and then a vector's three */
    /* For each operation, once the board holds its programs. */
    MOST_BYTES = 8192,
    MOST_MILLISECONDS = 200
};

static const ffm2_algorithm *p751;
static cable board;
static ffm2_context *context;
static ffm2_error error;

#define assert_ok(call) ck_assert_msg((call) == FFM2_OK, "%s", error.message)

static void connect_board(double cycles_per_bit)
{
    char device[sizeof "serial:@9600" + sizeof board.path];

    cable_start(&board, cycles_per_bit);
    /* The rate sets only how long the host waits before it repeats, and a simulated line is slow.
     */
    (void)snprintf(device, sizeof device, "serial:%s@9600", board.path);
    context = ffm2_context_new(NULL);
    assert_ok(ffm2_context_set(context, "backend", "fpga", &error));
    assert_ok(ffm2_context_set(context, "device", device, &error));
    assert_ok(ffm2_context_set(context, "fallback", "no", &error));
    assert_ok(ffm2_context_set(context, "verify", "no", &error));
    assert_ok(ffm2_context_set(context, "timeout_ms", "60000", &error));
}

static void disconnect_board(void)
{
    ffm2_context_free(context);
    cable_stop(&board);
    ck_assert_uint_eq(board.receiver.malformed, 0);
}

/* Multiplies successive powers of 5, which soon fill every word. */
static void expect_products(void)
{
    uint8_t powers[2 * PRODUCTS][FIELD_BYTES] = {{0}};
    uint8_t products[PRODUCTS][FIELD_BYTES];
    mpz_t p;
    mpz_t five;
    mpz_t value;

    mpz_inits(p, five, value, NULL);
    assert_ok(ffm2_field_prime(p751, products[0], FIELD_BYTES, &error));
    mpz_import(p, FIELD_BYTES, -1, 1, 0, 0, products[0]);
    mpz_set_ui(five, 5);
    for (unsigned long k = 0; k < 2UL * PRODUCTS; k++) {
        mpz_powm_ui(value, five, 100 * k, p);
        mpz_export(powers[k], NULL, -1, 1, 0, 0, value);
    }
    assert_ok(
        ffm2_fp_mul(context, p751, products[0], powers[0], powers[PRODUCTS], PRODUCTS, &error));
    for (unsigned long k = 0; k < PRODUCTS; k++) {
        uint8_t expected[FIELD_BYTES] = {0};

        mpz_powm_ui(value, five, 100 * (2 * k + PRODUCTS), p);
        mpz_export(expected, NULL, -1, 1, 0, 0, value);
        ck_assert_mem_eq(products[k], expected, FIELD_BYTES);
    }
    mpz_clears(p, five, value, NULL);
}

START_TEST(it_starts_by_itself_and_says_nothing)
{
    pins_model *model = pins_new();
    pins_outputs pins = pins_tick(model, true, false);

    ck_assert(!pins.running);
    for (int cycle = 0; cycle < 20000; cycle++) {
        pins = pins_tick(model, true, false);
        ck_assert_msg(pins.line, "the line fell in cycle %d", cycle);
    }
    ck_assert(pins.running && !pins.computing);
    pins_free(model);
}

START_TEST(it_multiplies_for_a_host_that_is_3_percent_fast_or_slow)
{
    connect_board(CYCLES_PER_BIT * (1 + _i * 0.03));
    expect_products();
    disconnect_board();
    ck_assert_uint_gt(board.computing_cycles, 0);
}

START_TEST(it_serves_again_after_the_button)
{
    connect_board(CYCLES_PER_BIT);
    expect_products();
    board.press_button = true;
    while (board.press_button) {
        sched_yield();
    }
    expect_products();
    disconnect_board();
}

static cost totals[OPERATIONS]; /* at the end of each, counted at the pins */
static size_t operations_done;

/* The library logs one line at the end of each operation. */
static void note_totals(ffm2_log_kind kind, const char *line, void *argument)
{
    (void)argument;
    ck_assert_msg(kind == FFM2_LOG_STATS, "%s", line);
    ck_assert_uint_lt(operations_done, OPERATIONS);
    totals[operations_done++] = (cost){.cycles = board.computing_cycles, .bytes = board.bytes};
}

static cost cost_of(size_t operation)
{
    return (cost){.cycles = totals[operation].cycles - totals[operation - 1].cycles,
                  .bytes = totals[operation].bytes - totals[operation - 1].bytes};
}

static double predicted_seconds(cost spent)
{
    return (double)spent.cycles / CLOCK_HERTZ + (double)spent.bytes * BITS_PER_CHARACTER / BAUD;
}

static void expect_quick_operations(void)
{
    static const char *const names[OPERATIONS] = {NULL, "keygen", "encaps", "decaps"};
    static const uint64_t cycles[OPERATIONS] = {0, 2698343, 4615339, 4869316};

    ck_assert_uint_eq(operations_done, OPERATIONS);
    printf("Predicted at %d MHz and %d Mbaud, without the host's own time and USB's delays:\n",
           CLOCK_HERTZ / 1000000, BAUD / 1000000);
    for (size_t k = 1; k < OPERATIONS; k++) {
        cost spent = cost_of(k);

        printf("%s: %" PRIu64 " cycles, %" PRIu64 " bytes, %.3f s\n", names[k], spent.cycles,
               spent.bytes, predicted_seconds(spent));
        expect_figure("cycles", spent.cycles, cycles[k]);
        ck_assert_uint_le(spent.bytes, MOST_BYTES);
        ck_assert_double_le(predicted_seconds(spent), MOST_MILLISECONDS / 1000.0);
    }

    /* The first key generation differs from the second only by the load. */
    cost load = {.bytes = totals[0].bytes - cost_of(1).bytes};

    printf("first load: %" PRIu64 " bytes, %.3f s\n", load.bytes, predicted_seconds(load));
}

START_TEST(it_gives_the_first_official_vector_from_stored_programs)
{
    ffm2_vector vector;
    ffm2_vector first;
    char digest[FFM2_DIGEST_TEXT_BYTES];

    assert_ok(ffm2_vectors_official(&vector, 1, p751, &error));
    connect_board(CYCLES_PER_BIT);
    assert_ok(ffm2_context_set(context, "stats", "yes", &error));
    assert_ok(ffm2_context_set_log(context, note_totals, NULL, &error));
    first = vector;
    assert_ok(ffm2_vector_take_step(&first, FFM2_VECTOR_KEYGEN, context, &error));
    assert_ok(ffm2_vector_answer(&vector, context, &error));
    disconnect_board();
    assert_ok(ffm2_vectors_digest(&vector, 1, digest, &error));
    ck_assert_str_eq(digest, p751->kat_digest_first);
    ck_assert_mem_eq(first.public_key, vector.public_key, ffm2_public_key_bytes(p751));
    expect_quick_operations();
}

/* With the argument "vector", runs the long test in place of the others. */
Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("ulx3s");
    TCase *cases = tcase_create("pins");

    p751 = ffm2_algorithm_by_name("SIKEp751");
    if (argument_count == 1 && strcmp(arguments[0], "vector") == 0) {
        tcase_add_test(cases, it_gives_the_first_official_vector_from_stored_programs);
    } else {
        tcase_add_test(cases, it_starts_by_itself_and_says_nothing);
        tcase_add_loop_test(cases, it_multiplies_for_a_host_that_is_3_percent_fast_or_slow, -1, 2);
        tcase_add_test(cases, it_serves_again_after_the_button);
    }
    suite_add_tcase(suite, cases);
    return suite;
}
