/* A step on many known-answer vectors tells which was the first to fail, as `ffm2 kat` needs. */
#include "lib/vectors/vectors.h"
#include "tests/lib/exchange.h"

START_TEST(the_first_failure_counts)
{
    static ffm2_vector vectors[4];
    ffm2_context *context = new_context(NULL, NULL);
    size_t count = 4;
    ffm2_error error;

    assert_ok(ffm2_vectors_official(vectors, count, ffm2_algorithm_by_index(0), &error), error);
    assert_ok(ffm2_vectors_answer(vectors, count, context, &error), error);
    vectors[2].private_key[373] = vectors[3].private_key[373] = 0xFF;
    assert_fails(ffm2_vectors_take_step(vectors, &count, FFM2_VECTOR_DECAPS, context, &error),
                 error, FFM2_ERR_RANGE, "out of range");
    ck_assert_uint_eq(count, 2);

    count = 4;
    vectors[1].secret[0] ^= 1;
    assert_fails(ffm2_vectors_take_step(vectors, &count, FFM2_VECTOR_DECAPS, context, &error),
                 error, FFM2_ERR_VERIFY, "another secret");
    ck_assert_uint_eq(count, 1);
    ffm2_context_free(context);
}

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("vector steps");
    TCase *tests = tcase_create("vector steps");

    (void)argument_count, (void)arguments;
    tcase_add_test(tests, the_first_failure_counts);
    suite_add_tcase(suite, tests);
    return suite;
}
