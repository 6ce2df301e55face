/* The official vectors of each set, made again from NIST's DRBG. */
#include <string.h>

#include "lib/vectors/vectors.h"
#include "tests/soft_backend/fixture.h"

/* The digest of the first `count`, answered `together` at a time. */
static void answer(char digest[FFM2_DIGEST_TEXT_BYTES], int set, ffm2_cpu cpu, size_t count,
                   size_t together)
{
    static ffm2_vector vectors[FFM2_OFFICIAL_VECTORS];
    ffm2_context *context = ffm2_context_new(NULL);
    ffm2_error error = {0};

    memset(vectors, 0, sizeof vectors);
    ck_assert_int_eq(ffm2_context_set(context, "cpu", ffm2_cpu_name(cpu), NULL), FFM2_OK);
    ck_assert_int_eq(ffm2_vectors_official(vectors, count, &ffm2_algorithms[set], NULL), FFM2_OK);
    for (size_t k = 0; k < count; k += together) {
        ffm2_status status = ffm2_vectors_answer(&vectors[k], together, context, &error);

        ck_assert_msg(status == FFM2_OK, "from vector %zu: %s", k, error.message);
    }
    ck_assert_int_eq(ffm2_vectors_digest(vectors, count, digest, NULL), FFM2_OK);
    ffm2_context_free(context);
}

static void expect_published_digest(int set, size_t together)
{
    char digest[FFM2_DIGEST_TEXT_BYTES];

    answer(digest, set, cpu_under_test, FFM2_OFFICIAL_VECTORS, together);
    ck_assert_str_eq(digest, ffm2_algorithms[set].kat_digest_all);
}

START_TEST(official_vectors_have_the_published_digest)
{
    expect_published_digest(_i, 1);
}
END_TEST

START_TEST(so_they_have_in_batches)
{
    expect_published_digest(_i, FFM2_OFFICIAL_VECTORS);
}
END_TEST

/* For an emulation that is too slow for them all: one in each lane, and one on its own. */
START_TEST(the_first_vectors_are_as_in_portable_c)
{
    size_t count = ffm2_cpu_path(cpu_under_test, &ffm2_algorithms[_i])->lanes + 1;
    char digest[FFM2_DIGEST_TEXT_BYTES], expected[FFM2_DIGEST_TEXT_BYTES];

    answer(digest, _i, cpu_under_test, count, count);
    answer(expected, _i, FFM2_CPU_portable, count, 1);
    ck_assert_str_eq(digest, expected);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    const TTest *tests[] = {official_vectors_have_the_published_digest, so_they_have_in_batches,
                            NULL};
    const TTest *few[] = {the_first_vectors_are_as_in_portable_c, NULL};

    /* Without lanes, a batch is the same work again. */
    if (argument_count > 0 && strstr(arguments[0], "fma") == NULL) {
        tests[1] = NULL;
    }
    /* Any second argument asks for few. */
    return suite_for_path(argument_count, arguments, argument_count > 1 ? few : tests);
}
