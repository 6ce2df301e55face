/* SIKE on the simulator alone. Arguments: vector or keygen, the core, and the parameter set. */
#include <stdio.h>
#include <stdlib.h>

#include "lib/vectors/vectors.h"
#include "sike/algorithm.h"
#include "tests/sim_backend/support.h"
#include "tests/support/figures.h"

enum {
    MOST_LINK_BYTES = 8 * 1024,
    MOST_COMPRESSED_BYTES = 64 * 1024,
    /* For SIKEp751's encapsulation and decapsulation on the fast core: a fifth more than programs
     * without loops took. */
    MOST_CYCLES = 1694981 * 6 / 5
};

static const char *core;
static const ffm2_algorithm *algorithm;
static uint64_t cycles; /* since the key generation */
static bool is_custom;  /* in the fast core's place */

static bool is_compressed(void)
{
    return algorithm->family == FFM2_FAMILY_COMPRESSED;
}

static unsigned long figure(const char *line, const char *name)
{
    const char *at = strstr(line, name);

    ck_assert_msg(at != NULL && at < strchr(line, '\n'), "no%s in: %s", name, line);
    return strtoul(at + strlen(name), NULL, 10);
}

static void check_cost(size_t operation, const char *stats)
{
    static const char *const names[] = {"keygen", "encaps", "decaps"};
    char start[64];

    (void)snprintf(start, sizeof start, "ffm2: op=%s alg=%s backend=sim ", names[operation],
                   algorithm->name);

    const char *line = strstr(stats, start);

    ck_assert_msg(line != NULL, "no \"%s\" in: %s", start, stats);

    cost counted = {figure(line, " fp_mul="), figure(line, " cycles="),
                    figure(line, " link_bytes=")};

    /* Each step of the walk takes several products, and no core takes two in a cycle. */
    ck_assert_uint_gt(counted.products, 20 * algorithm->e2);
    ck_assert_uint_gt(counted.cycles, counted.products);
    ck_assert_uint_gt(counted.bytes, ffm2_public_key_bytes(algorithm));
    /* A compressed encapsulation sends its trail to the host and back. */
    ck_assert((is_compressed() && operation == 1) ||
              counted.bytes <= (is_compressed() ? MOST_COMPRESSED_BYTES : MOST_LINK_BYTES));
    if (!is_custom) {
        expect_cost(algorithm->name, core, operation, counted);
        cycles = operation == 0 ? 0 : cycles + counted.cycles;
        ck_assert(strcmp(algorithm->name, "SIKEp751") != 0 || strcmp(core, "fast") != 0 ||
                  cycles <= MOST_CYCLES);
    }
}

/* SIDH has no official vectors, so software answers the same inputs. */
static void expect_first_digest(const char *digest)
{
    if (algorithm->kat_digest_first != NULL) {
        ck_assert_str_eq(digest, algorithm->kat_digest_first);
        return;
    }

    ffm2_context *software = ffm2_context_new(NULL);
    char expected[FFM2_DIGEST_TEXT_BYTES];
    ffm2_vector vector;

    assert_ok(ffm2_vectors_official(&vector, 1, algorithm, &error));
    assert_ok(ffm2_vector_answer(&vector, software, &error));
    assert_ok(ffm2_vectors_digest(&vector, 1, expected, &error));
    ck_assert_str_eq(digest, expected);
    ffm2_context_free(software);
}

START_TEST(the_first_official_vector_is_right)
{
    ffm2_context *context = new_simulator("core", core, "stats", "yes");
    ffm2_vector vector;
    char digest[FFM2_DIGEST_TEXT_BYTES];

    assert_ok(ffm2_vectors_official(&vector, 1, algorithm, &error));
    start_capture();
    assert_ok(ffm2_vector_answer(&vector, context, &error));

    const char *stats = end_capture();

    (void)fputs(stats, stderr);
    assert_ok(ffm2_vectors_digest(&vector, 1, digest, &error));
    expect_first_digest(digest);
    for (size_t operation = 0; operation < 3; operation++) {
        check_cost(operation, stats);
    }
    ffm2_context_free(context);
}
END_TEST

START_TEST(the_first_official_key_is_right)
{
    ffm2_context *context = new_simulator("core", core, "stats", "yes");
    ffm2_context *software = ffm2_context_new(NULL);
    ffm2_vector vector;
    char digest[FFM2_DIGEST_TEXT_BYTES];

    /* Software gives the rest of the vector, for the digest covers all of it. */
    assert_ok(ffm2_vectors_official(&vector, 1, algorithm, &error));
    assert_ok(ffm2_vector_answer(&vector, software, &error));
    memset(vector.public_key, 0, sizeof vector.public_key);
    memset(vector.private_key, 0, sizeof vector.private_key);
    start_capture();
    assert_ok(ffm2_keygen(context, algorithm, vector.public_key, sizeof vector.public_key,
                          vector.private_key, sizeof vector.private_key, vector.seed,
                          ffm2_seed_bytes(algorithm), &error));

    const char *stats = end_capture();

    (void)fputs(stats, stderr);
    assert_ok(ffm2_vectors_digest(&vector, 1, digest, &error));
    ck_assert_str_eq(digest, algorithm->kat_digest_first);
    check_cost(0, stats);
    ffm2_context_free(software);
    ffm2_context_free(context);
}
END_TEST

/* Points that are all 0 make the coprocessor invert 0. */
START_TEST(a_degenerate_ciphertext_gives_softwares_secret)
{
    ffm2_context *contexts[] = {new_simulator("core", core), ffm2_context_new(NULL)};
    uint8_t secrets[2][FFM2_MAX_SECRET_BYTES] = {{0}};
    const uint8_t zeros[FFM2_MAX_CIPHERTEXT_BYTES] = {0};
    ffm2_vector vector;

    assert_ok(ffm2_vectors_official(&vector, 1, algorithm, &error));
    assert_ok(ffm2_vector_answer(&vector, contexts[1], &error));
    for (size_t i = 0; i < 2; i++) {
        assert_ok(ffm2_decapsulate(contexts[i], algorithm, secrets[i], sizeof secrets[i], zeros,
                                   ffm2_ciphertext_bytes(algorithm), vector.private_key,
                                   ffm2_private_key_bytes(algorithm), &error));
        ffm2_context_free(contexts[i]);
    }
    ck_assert_mem_eq(secrets[0], secrets[1], sizeof secrets[0]);
}
END_TEST

START_TEST(a_batch_shares_a_session)
{
    ffm2_context *simulator = new_simulator("core", core, "stats", "yes");
    ffm2_context *software = ffm2_context_new(NULL);
    ffm2_vector vectors[2] = {0};
    ffm2_vector expected[2] = {0};
    size_t count = 2;

    assert_ok(ffm2_vectors_official(expected, count, algorithm, &error));
    assert_ok(ffm2_vectors_answer(expected, count, software, &error));
    assert_ok(ffm2_vectors_official(vectors, count, algorithm, &error));
    assert_ok(ffm2_vectors_take_step(vectors, &count, FFM2_VECTOR_KEYGEN, software, &error));
    start_capture();
    assert_ok(ffm2_vectors_take_step(vectors, &count, FFM2_VECTOR_ENCAPS, simulator, &error));

    const char *stats = end_capture();

    ck_assert_mem_eq(vectors, expected, sizeof vectors);
    ck_assert_uint_eq(figure(stats, " count="), count);
    ck_assert_uint_gt(figure(stats, " cycles="), 0);
    ck_assert_str_eq(strchr(stats, '\n'), "\n");
    ffm2_context_free(software);
    ffm2_context_free(simulator);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("SIKE on the simulator");
    TCase *tests = tcase_create("kem");

    algorithm = argument_count == 3 ? ffm2_algorithm_by_name(arguments[2]) : NULL;
    if (algorithm == NULL) {
        (void)fputs("arguments: vector|keygen fast|wide|paper|custom SET\n", stderr);
        exit(2);
    }

    bool is_fast_core = strcmp(arguments[1], "fast") == 0;

    is_custom = strcmp(arguments[1], "custom") == 0;
    core = is_custom ? "fast" : arguments[1];
    tcase_add_test(tests, strcmp(arguments[0], "vector") == 0 ? the_first_official_vector_is_right
                                                              : the_first_official_key_is_right);
    if (is_fast_core && algorithm->index == 0) {
        tcase_add_test(tests, a_degenerate_ciphertext_gives_softwares_secret);
    }
    if (is_fast_core && algorithm == ffm2_algorithms) {
        tcase_add_test(tests, a_batch_shares_a_session);
    }
    suite_add_tcase(suite, tests);
    return suite;
}
