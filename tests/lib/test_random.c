/* Where randomness comes from, and what happens without it. */
#include <openssl/crypto.h>
#include <openssl/provider.h>

#include "tests/lib/batch.h"
#include "tests/lib/scripted_random.h"

/* Takes KEYGEN or ENCAPSULATE with a generator that holds `missing` bytes too few. */
static ffm2_status draw(exchange *state, exchange_step step, size_t missing)
{
    OSSL_LIB_CTX *openssl = new_scripted_openssl(state, step, missing);
    ffm2_context *context = new_context(openssl, NULL);
    ffm2_status status = take_step(state, context, step);

    ffm2_context_free(context);
    OSSL_LIB_CTX_free(openssl);
    return status;
}

START_TEST(every_coin_comes_from_the_generator)
{
    exchange state = exchange_until(_i / 2, _i % 2);
    exchange expected = exchange_until(_i / 2, _i % 2 + 1);

    assert_ok(draw(&state, _i % 2, 0), state.error);
    assert_same_results(&state, &expected);
}

START_TEST(a_failing_generator_gives_no_key)
{
    exchange state = exchange_until(_i / 2, _i % 2);
    exchange before = state;

    assert_fails(draw(&state, _i % 2, 1), state.error, FFM2_ERR_RANDOM, "random generator");
    assert_same_results(&state, &before);
}

/* The generator holds the coins of the first entry only. The third brings its own. */
START_TEST(a_failing_generator_fails_only_the_entries_that_need_it)
{
    static batch state, before, expected;
    OSSL_LIB_CTX *openssl = new_scripted_openssl(&(exchange){ffm2_algorithm_by_index(0)}, _i, 0);
    ffm2_context *context = new_context(openssl, NULL);

    start_batch(&before, 0, 3, _i);
    start_batch(&expected, 0, 3, _i + 1);
    start_batch(&state, 0, 3, _i);
    for (size_t k = 0; k < 2; k++) {
        state.keygen[k].seed = state.encapsulate[k].message = NULL;
    }
    assert_fails(take_batch_step(&state, context, _i), state.errors[1], FFM2_ERR_RANDOM,
                 "random generator");
    for (size_t k = 0; k < 3; k++) {
        assert_same_entry(&state, k == 1 ? &before : &expected, k);
    }
    ffm2_context_free(context);
    OSSL_LIB_CTX_free(openssl);
}

START_TEST(two_draws_differ)
{
    ffm2_context *context = new_context(NULL, NULL);
    exchange first = exchange_until(0, _i);

    first.is_random = true;

    exchange second = first;

    assert_ok(take_step(&first, context, _i), first.error);
    assert_ok(take_step(&second, context, _i), second.error);
    ck_assert_mem_ne(&first.results, &second.results, sizeof first.results);
    ffm2_context_free(context);
}

START_TEST(a_missing_hash_is_named)
{
    OSSL_LIB_CTX *openssl = OSSL_LIB_CTX_new();
    OSSL_PROVIDER *nothing = OSSL_PROVIDER_load(openssl, "null");
    ffm2_context *context = new_context(openssl, NULL);
    exchange state = exchange_until(0, KEYGEN);

    assert_fails(take_step(&state, context, KEYGEN), state.error, FFM2_ERR_OPENSSL, "SHAKE256");
    ffm2_context_free(context);
    OSSL_PROVIDER_unload(nothing);
    OSSL_LIB_CTX_free(openssl);
}

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("random");
    TCase *tests = tcase_create("random");

    (void)argument_count, (void)arguments;
    tcase_add_loop_test(tests, every_coin_comes_from_the_generator, 0, 2 * EVERY_SET);
    tcase_add_loop_test(tests, a_failing_generator_gives_no_key, 0, 2 * EVERY_SET);
    tcase_add_loop_test(tests, a_failing_generator_fails_only_the_entries_that_need_it, KEYGEN,
                        DECAPSULATE);
    tcase_add_loop_test(tests, two_draws_differ, KEYGEN, DECAPSULATE);
    tcase_add_test(tests, a_missing_hash_is_named);
    suite_add_tcase(suite, tests);
    return suite;
}
