/* Whose generator the provider draws from, and how many locks that takes. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include <openssl/rand.h>

#include "tests/provider/expect.h"

static const char *const algorithms[] = {"SIKEp434",        "SIKEp434_compressed", "SIDHp434",
                                         "x25519_sikep434", "x448_sidhp610",       "p256_sikep434",
                                         "p384_sikep610",   "p521_sikep751"};

enum {
    WITH_FILES = 2,
    FIRST_HYBRID = 3,
    WITHOUT_BLINDING = 5,
    ALGORITHMS = sizeof algorithms / sizeof algorithms[0]
};

static library opened;
static long write_locks;

/* libcrypto finds this before the C library's. */
__attribute__((visibility("default"))) int pthread_rwlock_wrlock(pthread_rwlock_t *lock)
{
    static int (*real)(pthread_rwlock_t *);

    if (real == NULL) {
        *(void **)&real = dlsym(RTLD_NEXT, "pthread_rwlock_wrlock");
    }
    write_locks++;
    return real(lock);
}

static void close_library(void)
{
    library_close(&opened);
}

static void choose_by_section(const char *generator)
{
    char path[] = "/tmp/ffm2-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");

    ck_assert(file != NULL &&
              fprintf(file, "openssl_conf = init\n[init]\nrandom = random\n[random]\nrandom = %s\n",
                      generator) > 0 &&
              fclose(file) == 0);
    ck_assert(OSSL_LIB_CTX_load_config(opened.context, path) && remove(path) == 0);
}

enum {
    KEY,
    CIPHERTEXT,
    SEALED,
    ENCRYPTED_KEY,
    RESULTS
};

static void run_script(int algorithm, unsigned seed, bytes results[RESULTS])
{
    static bytes secret;

    ck_assert(script_generators(opened.context, seed));

    EVP_PKEY *key = key_generate(opened.context, algorithms[algorithm], NULL);

    results[KEY] = key_part(key, "priv");
    ck_assert(encapsulate(opened.context, key, NULL, &results[CIPHERTEXT], &secret));
    ck_assert(algorithm >= WITH_FILES ||
              (seal(opened.context, key, &secret, &results[SEALED]) &&
               key_encode(key, EVP_PKEY_KEYPAIR, "PEM", NULL, "sesame", &results[ENCRYPTED_KEY])));
    EVP_PKEY_free(key);
}

static void expect_replay(int algorithm)
{
    static bytes runs[3][RESULTS];

    for (unsigned run = 0; run < 3; run++) {
        run_script(algorithm, run % 2, runs[run]);
    }
    for (int k = 0; k < (algorithm < WITH_FILES ? RESULTS : SEALED); k++) {
        ck_assert_msg(bytes_equal(&runs[0][k], &runs[2][k]), "result %d is not replayed", k);
        ck_assert_msg(!bytes_equal(&runs[0][k], &runs[1][k]), "result %d is not random", k);
    }
}

START_TEST(the_random_section_decides_every_result)
{
    ck_assert(library_open(&opened, WITH_FFM2 | WITH_DEFAULT));
    choose_by_section("TEST-RAND");
    expect_replay(_i);
}
END_TEST

/* As `openssl -provider` loads it. Each test has its own process. */
START_TEST(so_it_does_in_the_default_context)
{
    ck_assert(OSSL_PROVIDER_set_default_search_path(NULL, FFM2_MODULE_FOLDER));
    opened = (library){.ffm2 = OSSL_PROVIDER_load(NULL, "ffm2"),
                       .standard = OSSL_PROVIDER_load(NULL, "default")};
    ck_assert(RAND_set_DRBG_type(NULL, "TEST-RAND", NULL, NULL, NULL));
    expect_replay(_i);
}
END_TEST

START_TEST(a_default_provider_that_comes_late_is_noticed)
{
    ck_assert(library_open(&opened, WITH_FFM2));

    EVP_PKEY *key = key_generate(opened.context, "SIKEp434", NULL);

    ck_assert_ptr_nonnull(key);
    EVP_PKEY_free(key);
    opened.standard = OSSL_PROVIDER_load(opened.context, "default");
    ck_assert(RAND_set_DRBG_type(opened.context, "TEST-RAND", NULL, NULL, NULL));
    expect_replay(0);
}
END_TEST

/* The first has no bytes to give. */
START_TEST(a_generator_that_fails_is_not_replaced)
{
    ck_assert(library_open(&opened, WITH_FFM2 | WITH_DEFAULT));
    choose_by_section(_i == 0 ? "TEST-RAND" : "NO-SUCH-RAND");
    ck_assert_ptr_null(key_generate(opened.context, "SIKEp434", NULL));
    EXPECT_ERROR("random generator failed", "");
}
END_TEST

/* The base provider has at most an entropy source, and a demand for ours hides the default one. */
START_TEST(without_a_generator_the_system_gives_the_bytes)
{
    ck_assert(library_open(&opened, WITH_FFM2));
    opened.standard = OSSL_PROVIDER_load(opened.context, _i == 0 ? "base" : "default");
    ck_assert(_i == 0 || EVP_set_default_properties(opened.context, "provider=ffm2"));

    EVP_PKEY *one = key_generate(opened.context, "p384_sikep610", NULL);
    EVP_PKEY *other = key_generate(opened.context, "p384_sikep610", NULL);

    ck_assert(one != NULL && other != NULL && EVP_PKEY_eq(one, other) == 0);
    EVP_PKEY_free(one);
    EVP_PKEY_free(other);
}
END_TEST

#if OPENSSL_VERSION_PREREQ(3, 1)
START_TEST(a_threads_own_generator_serves)
{
    unsigned strength = 256;
    const OSSL_PARAM params[] = {OSSL_PARAM_uint("strength", &strength), OSSL_PARAM_END};
    EVP_RAND *type = EVP_RAND_fetch(NULL, "TEST-RAND", NULL);
    EVP_RAND_CTX *generator = EVP_RAND_CTX_new(type, NULL);

    ck_assert(library_open(&opened, WITH_FFM2 | WITH_DEFAULT) &&
              EVP_RAND_instantiate(generator, 0, 0, NULL, 0, params) &&
              RAND_get0_private(opened.context) != NULL &&
              RAND_set0_private(opened.context, generator));
    expect_replay(0);
    EVP_RAND_free(type);
}
END_TEST
#endif

static long locks_of_keygen(const char *algorithm)
{
    long before = write_locks;
    EVP_PKEY *key = key_generate(opened.context, algorithm, NULL);

    ck_assert_ptr_nonnull(key);
    EVP_PKEY_free(key);
    return write_locks - before;
}

/* A child hangs on a lock that another thread held at the fork. A generator takes many to make. */
START_TEST(no_more_locks_are_taken_than_for_x25519)
{
    bool is_alone = _i >= ALGORITHMS;
    const char *algorithm = algorithms[_i % ALGORITHMS];
    long halves = _i % ALGORITHMS < FIRST_HYBRID ? 1 : 2;

    ck_assert(library_open(&opened, WITH_DEFAULT));
    ck_assert_int_gt(locks_of_keygen("X25519"), 0);

    long stock = locks_of_keygen("X25519");

    library_close(&opened);
    ck_assert(library_open(&opened, is_alone ? WITH_FFM2 : WITH_FFM2 | WITH_DEFAULT));
    (void)locks_of_keygen(algorithm);

    /* Alone, each half also looks whether the default provider has come. */
    ck_assert_int_le(locks_of_keygen(algorithm), halves * (stock + is_alone));
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("random");
    TCase *tests = add_case(suite, "random");

    (void)argument_count;
    (void)arguments;
    tcase_add_checked_fixture(tests, NULL, close_library);
    if (generators_can_be_scripted()) {
        tcase_add_loop_test(tests, the_random_section_decides_every_result, 0, ALGORITHMS);
        tcase_add_loop_test(tests, so_it_does_in_the_default_context, 0, ALGORITHMS);
        tcase_add_test(tests, a_default_provider_that_comes_late_is_noticed);
    }
    tcase_add_loop_test(tests, a_generator_that_fails_is_not_replaced, 0, 2);
    tcase_add_loop_test(tests, without_a_generator_the_system_gives_the_bytes, 0, 2);
#if OPENSSL_VERSION_PREREQ(3, 1)
    tcase_add_test(tests, a_threads_own_generator_serves);
#endif
    tcase_add_loop_test(tests, no_more_locks_are_taken_than_for_x25519, 0,
                        ALGORITHMS + WITHOUT_BLINDING);
    return suite;
}
