/* Fails each allocation in turn, from making a context to freeing it. */
#include <stdio.h>

#include <openssl/crypto.h>
#include <openssl/err.h>

#include "tests/lib/batch.h"
#include "tests/support/allocations.h"

static ffm2_status use_library(exchange *state, exchange_step step, const char *backend)
{
    const char *settings[][2] = {{"backend", backend},
                                 {"device", "serial:no-such-folder/tty"},
                                 {"fallback", strcmp(backend, "sim") == 0 ? "no" : "yes"}};
    ffm2_context *context = ffm2_context_new(NULL);
    ffm2_status status = FFM2_OK;

    if (context == NULL) {
        state->error = (ffm2_error){FFM2_ERR_MEMORY, "no context"};
        return FFM2_ERR_MEMORY;
    }
    for (size_t k = 0; k < sizeof settings / sizeof settings[0] && status == FFM2_OK; k++) {
        status = ffm2_context_set(context, settings[k][0], settings[k][1], &state->error);
    }
    if (status == FFM2_OK) {
        status = take_step(state, context, step);
    }
    ffm2_context_free(context);
    return status;
}

/* Without what OpenSSL keeps for this thread, such as the texts of its errors. */
static ptrdiff_t live_blocks(void)
{
    OPENSSL_thread_stop();
    return allocations_live_blocks();
}

static void fail_each_allocation(size_t set, exchange_step step, const char *backend)
{
    exchange before = exchange_until(set, step);
    exchange expected = before;
    size_t refusals = 0;
    size_t number = 0;

    assert_ok(use_library(&expected, step, backend), expected.error);
    for (bool was_reached = true; was_reached;) {
        exchange state = before;
        ptrdiff_t blocks = live_blocks();

        allocations_fail_at(++number);

        ffm2_status status = use_library(&state, step, backend);

        was_reached = allocations_have_failed();
        allocations_fail_at(0);
        blocks = live_blocks() - blocks;
        ck_assert_msg(blocks == 0, "failing allocation %zu leaks %td blocks", number, blocks);
        assert_same_results(&state, status == FFM2_OK ? &expected : &before);
        if (status != FFM2_OK) {
            ck_assert_msg(was_reached && state.error.status == status &&
                              (status == FFM2_ERR_MEMORY || status == FFM2_ERR_OPENSSL),
                          "allocation %zu: %s", number, state.error.message);
            refusals++;
        }
    }
    printf("step %d on %s: %zu allocations, %zu refusals\n", step, backend, number - 1, refusals);
    ck_assert_uint_ge(refusals, 5);
}

/* The smallest set of each family. */
START_TEST(in_software)
{
    fail_each_allocation(first_of_family(_i / STEPS), _i % STEPS, "soft");
}

START_TEST(in_a_batch)
{
    enum {
        LANES = 8
    };
    static batch state, before, expected;
    ffm2_context *context = new_context(NULL, NULL);
    size_t refusals = 0;

    start_batch(&before, 0, LANES, _i);
    start_batch(&expected, 0, LANES, _i);
    start_batch(&state, 0, LANES, _i);
    assert_ok(take_batch_step(&expected, context, _i), expected.errors[0]);
    for (size_t number = 1, was_reached = true; was_reached; number++) {
        ptrdiff_t blocks = live_blocks();

        memcpy(state.results, before.results, sizeof state.results);
        allocations_fail_at(number);

        ffm2_status status = take_batch_step(&state, context, _i);

        was_reached = allocations_have_failed();
        allocations_fail_at(0);
        ck_assert_int_eq(live_blocks(), blocks);
        ck_assert(status == FFM2_OK || status == FFM2_ERR_MEMORY || status == FFM2_ERR_OPENSSL);
        assert_same_entries(&state, status == FFM2_OK ? &expected : &before);
        ck_assert_int_eq(state.errors[LANES - 1].status, status);
        refusals += status != FFM2_OK;
    }
    ck_assert_uint_ge(refusals, 3);
    ffm2_context_free(context);
}

START_TEST(while_falling_back)
{
    fail_each_allocation(0, KEYGEN, "fpga");
}

START_TEST(in_the_simulator)
{
    fail_each_allocation(0, MULTIPLY, "sim");
}

/* With any argument, the simulator's test in place of the others. */
Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("memory");
    TCase *tests = tcase_create("memory");

    (void)arguments;
    if (argument_count > 0) {
        tcase_add_test(tests, in_the_simulator);
    } else {
        tcase_add_loop_test(tests, in_software, 0, FAMILIES * STEPS);
        tcase_add_loop_test(tests, in_a_batch, 0, BATCH_STEPS);
        tcase_add_test(tests, while_falling_back);
    }
    suite_add_tcase(suite, tests);
    return suite;
}
