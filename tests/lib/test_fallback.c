/* The fallback, verify and stats settings, against hardware that fails in each possible way. */
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

#include <openssl/crypto.h>

#include "tests/lib/batch.h"
#include "tests/lib/mock_hardware.h"
#include "tests/lib/scripted_random.h"

#define WARNING "ffm2: warning: the mock backend failed, falling back to software: "

enum {
    THREADS = 8
};

static ffm2_context *context;
static FILE *captured;
static int real_stderr;

static void capture_stderr(void)
{
    captured = tmpfile();
    real_stderr = dup(STDERR_FILENO);
    ck_assert_ptr_nonnull(captured);
    ck_assert_int_ge(dup2(fileno(captured), STDERR_FILENO), 0);
}

/* Ends the capture. */
static const char *printed(void)
{
    static char text[4096];

    dup2(real_stderr, STDERR_FILENO);
    ck_assert_int_ge(pread(fileno(captured), text, sizeof text - 1, 0), 0);
    return text;
}

static void free_context(void)
{
    ffm2_context_free(context);
}

static void assert_steps_right(exchange_step end)
{
    exchange state = exchange_until(0, KEYGEN);
    exchange expected = exchange_until(0, end);

    for (exchange_step step = 0; step < end; step++) {
        assert_ok(take_step(&state, context, step), state.error);
    }
    assert_same_results(&state, &expected);
}

START_TEST(software_finishes_with_one_warning)
{
    context = with_mock_hardware(new_context(NULL, NULL));
    mock_hardware_fault = _i;
    assert_steps_right(STEPS);
    ck_assert_str_eq(printed(), _i == LIES ? WARNING "the simulator: verify failed: the result of "
                                                     "SIKEp434 keygen differs from software's\n"
                                           : WARNING "mock fault\n");
}

/* The host decides on what the hardware returns, and must come to an end whatever that is. */
START_TEST(software_finishes_a_compressed_operation)
{
    exchange_step step = _i % (DECAPSULATE + 1);
    exchange state = exchange_until(FIRST_COMPRESSED, step);
    exchange expected = exchange_until(FIRST_COMPRESSED, step + 1);

    context = with_mock_hardware(new_context(NULL, NULL));
    mock_hardware_fault = _i / (DECAPSULATE + 1);
    assert_ok(take_step(&state, context, step), state.error);
    assert_same_results(&state, &expected);
    ck_assert_ptr_nonnull(strstr(printed(), WARNING));
}

/* The generator holds one seed or message, so drawing again would fail. */
START_TEST(software_uses_the_same_randomness)
{
    exchange_step step = _i % 2;
    exchange state = exchange_until(0, step);
    exchange expected = exchange_until(0, step + 1);
    OSSL_LIB_CTX *openssl = new_scripted_openssl(&state, step, 0);
    ffm2_context *scripted = with_mock_hardware(new_context(openssl, NULL));

    mock_hardware_fault = _i / 2;
    assert_ok(take_step(&state, scripted, step), state.error);
    assert_same_results(&state, &expected);
    ck_assert_ptr_nonnull(strstr(printed(), WARNING));
    ffm2_context_free(scripted);
    OSSL_LIB_CTX_free(openssl);
}

START_TEST(without_fallback_the_cause_is_returned)
{
    context = with_mock_hardware(CONTEXT("fallback", "no", "stats", "yes"));
    mock_hardware_fault = _i;
    for (exchange_step step = 0; step < STEPS; step++) {
        exchange before = exchange_until(0, step);
        exchange state = before;

        assert_fails(take_step(&state, context, step), state.error,
                     _i == LIES ? FFM2_ERR_VERIFY : FFM2_ERR_DEVICE,
                     _i == LIES ? "differs from software's" : "mock fault");
        assert_same_results(&state, &before);
    }
    ck_assert_str_eq(printed(), "");
}

START_TEST(without_verify_the_hardware_is_believed)
{
    exchange state = exchange_until(0, MULTIPLY);
    exchange expected = exchange_until(0, MULTIPLY + 1);

    context = with_mock_hardware(CONTEXT("verify", "no"));
    mock_hardware_fault = LIES;
    assert_ok(take_step(&state, context, MULTIPLY), state.error);
    expected.results.products[0] ^= 1;
    assert_same_results(&state, &expected);
    ck_assert_str_eq(printed(), "");
}

START_TEST(stats_name_the_backend_that_answered)
{
    context = with_mock_hardware(CONTEXT("stats", "yes"));
    mock_hardware_fault = FAILS_TO_WORK;
    assert_steps_right(KEYGEN + 1);
    mock_hardware_fault = NO_FAULT;
    assert_steps_right(MULTIPLY + 1);
    ck_assert_str_eq(printed(), WARNING
                     "mock fault\n"
                     "ffm2: op=keygen alg=SIKEp434 backend=soft link_bytes=0\n"
                     "ffm2: op=keygen alg=SIKEp434 backend=mock fp_mul=11 cycles=22 link_bytes=33\n"
                     "ffm2: op=encaps alg=SIKEp434 backend=mock fp_mul=11 cycles=22 link_bytes=33\n"
                     "ffm2: op=decaps alg=SIKEp434 backend=mock fp_mul=11 cycles=22 link_bytes=33\n"
                     "ffm2: op=mul alg=SIKEp434 backend=mock fp_mul=11 cycles=22 link_bytes=33\n");
}

static batch many;
static batch expected_of_many;

START_TEST(a_batch_takes_one_session)
{
    context = with_mock_hardware(CONTEXT("fallback", "no", "stats", "yes"));
    mock_hardware_fault = NO_FAULT;
    mock_hardware_sessions = 0;
    start_batch(&many, 0, LONG_BATCH, KEYGEN);
    for (exchange_step step = 0; step <= DECAPSULATE; step++) {
        assert_ok(take_batch_step(&many, context, step), many.errors[0]);
        ck_assert_uint_eq(mock_hardware_sessions, step + 1);
    }
    ck_assert_ptr_nonnull(
        strstr(printed(),
               "op=decaps alg=SIKEp434 backend=mock fp_mul=11 cycles=22 link_bytes=33 count=65\n"));
}

START_TEST(software_finishes_a_batch)
{
    context = with_mock_hardware(new_context(NULL, NULL));
    mock_hardware_fault = _i;
    start_batch(&expected_of_many, 0, 3, MULTIPLY);
    start_batch(&many, 0, 3, KEYGEN);
    for (exchange_step step = 0; step <= DECAPSULATE; step++) {
        assert_ok(take_batch_step(&many, context, step), many.errors[0]);
    }
    assert_same_entries(&many, &expected_of_many);
    ck_assert_ptr_nonnull(strstr(printed(), WARNING));
}

/* The second entry is refused before the hardware sees it, and any lie is in the third. */
START_TEST(a_batch_hands_out_only_verified_results)
{
    static batch before;
    exchange_step step = _i % BATCH_STEPS;
    bool lies = _i / BATCH_STEPS == LIES;

    context = with_mock_hardware(CONTEXT("fallback", "no"));
    mock_hardware_fault = _i / BATCH_STEPS;
    start_batch(&before, 0, 3, step);
    start_batch(&expected_of_many, 0, 3, step + 1);
    start_batch(&many, 0, 3, step);
    many.keygen[1].seed_length = many.encapsulate[1].message_length = 0;
    many.decapsulate[1].ciphertext_length = 0;
    assert_fails(take_batch_step(&many, context, step), many.errors[lies ? 1 : 0],
                 lies ? FFM2_ERR_LENGTH : FFM2_ERR_DEVICE, lies ? "wrong length" : "mock fault");
    ck_assert_int_eq(many.errors[1].status, FFM2_ERR_LENGTH);
    assert_fails(many.errors[2].status, many.errors[2], lies ? FFM2_ERR_VERIFY : FFM2_ERR_DEVICE,
                 lies ? "differs from software's" : "mock fault");
    ck_assert_int_eq(many.errors[0].status, lies ? FFM2_OK : FFM2_ERR_DEVICE);
    assert_same_entry(&many, lies ? &expected_of_many : &before, 0);
    assert_same_entry(&many, &before, 1);
    assert_same_entry(&many, &before, 2);
    ck_assert_str_eq(printed(), "");
}

static void *multiply(void *state)
{
    return take_step(state, context, MULTIPLY) == FFM2_OK ? state : NULL;
}

START_TEST(threads_share_the_one_warning)
{
    static exchange states[THREADS];
    pthread_t threads[THREADS];

    context = with_mock_hardware(new_context(NULL, NULL));
    mock_hardware_fault = FAILS_TO_WORK;
    for (size_t k = 0; k < THREADS; k++) {
        states[k].algorithm = ffm2_algorithm_by_index(0);
        ck_assert_int_eq(pthread_create(&threads[k], NULL, multiply, &states[k]), 0);
    }
    for (size_t k = 0; k < THREADS; k++) {
        void *outcome = NULL;

        pthread_join(threads[k], &outcome);
        ck_assert_ptr_nonnull(outcome);
    }
    ck_assert_str_eq(printed(), WARNING "mock fault\n");
}

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("fallback");
    TCase *tests = tcase_create("fallback");

    (void)argument_count, (void)arguments;
    tcase_add_checked_fixture(tests, capture_stderr, free_context);
    tcase_add_loop_test(tests, software_finishes_with_one_warning, 0, NO_FAULT);
    tcase_add_loop_test(tests, software_finishes_a_compressed_operation, 0,
                        NO_FAULT * (DECAPSULATE + 1));
    tcase_add_loop_test(tests, software_uses_the_same_randomness, 0, 2 * NO_FAULT);
    tcase_add_loop_test(tests, without_fallback_the_cause_is_returned, 0, NO_FAULT);
    tcase_add_test(tests, without_verify_the_hardware_is_believed);
    tcase_add_test(tests, stats_name_the_backend_that_answered);
    tcase_add_test(tests, a_batch_takes_one_session);
    tcase_add_loop_test(tests, software_finishes_a_batch, 0, NO_FAULT);
    tcase_add_loop_test(tests, a_batch_hands_out_only_verified_results, 0, BATCH_STEPS * NO_FAULT);
    tcase_add_test(tests, threads_share_the_one_warning);
    suite_add_tcase(suite, tests);
    return suite;
}
