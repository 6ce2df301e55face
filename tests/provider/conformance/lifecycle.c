/* Library contexts, loading and unloading, threads and fork. */
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/provider/conformance/conformance.h"

enum {
    THREADS = 4
};

static bool recovers_the_secret(OSSL_LIB_CTX *context, EVP_PKEY *key)
{
    bytes secret;

    return decapsulate(context, key, &the.ciphertext, &secret) && bytes_equal(&secret, &the.secret);
}

/* OpenSSL exports the key from one instance of the provider and imports it into the other. */
START_TEST(a_key_works_in_another_library_context)
{
    bytes private_key = key_part(the.pair, "priv");
    EVP_PKEY *key = key_import(the.context, the.name, "priv", &private_key);
    library other;

    ck_assert(library_open(&other, the.providers));
    ck_assert(recovers_the_secret(other.context, key));
    EVP_PKEY_free(key);
    library_close(&other);
    ck_assert(recovers_the_secret(the.context, the.pair));
}
END_TEST

START_TEST(unloading_takes_the_algorithm_away)
{
    const char *provider = OSSL_PROVIDER_get0_name(EVP_PKEY_get0_provider(the.pair));
    bytes private_key = key_part(the.pair, "priv");
    library other;

    ck_assert(library_open(&other, 0));
    for (int round = 0; round < 2; round++) {
        OSSL_PROVIDER *loaded = OSSL_PROVIDER_load(other.context, provider);
        EVP_PKEY *key = key_import(other.context, the.name, "priv", &private_key);

        ck_assert(recovers_the_secret(other.context, key));
        EVP_PKEY_free(key);
        ck_assert(OSSL_PROVIDER_unload(loaded));
        ck_assert_uint_eq(ERR_peek_error(), 0);
        ck_assert_ptr_null(EVP_KEM_fetch(other.context, the.name, NULL));
        ERR_clear_error();
    }
    library_close(&other);
}
END_TEST

typedef struct worker {
    pthread_t thread;
    OSSL_LIB_CTX *context;
    EVP_PKEY *key;
    bool agreed;
} worker;

static void *work(void *argument)
{
    worker *self = argument;

    self->agreed = agrees(self->context, self->key) && ERR_peek_error() == 0;
    return NULL;
}

/* The instance is new, so the threads also race for its first operation. */
START_TEST(threads_share_a_key)
{
    bytes private_key = key_part(the.pair, "priv");
    worker workers[THREADS];
    library other;

    ck_assert(library_open(&other, the.providers));

    EVP_PKEY *key = key_import(other.context, the.name, "priv", &private_key);

    for (size_t i = 0; i < THREADS; i++) {
        workers[i] = (worker){.context = other.context, .key = key};
        ck_assert_int_eq(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        ck_assert_int_eq(pthread_join(workers[i].thread, NULL), 0);
        ck_assert(workers[i].agreed);
    }
    EVP_PKEY_free(key);
    library_close(&other);
}
END_TEST

START_TEST(a_child_works_with_randomness_of_its_own)
{
    bytes from_child = the.ciphertext;
    int ends[2];
    int status = 0;

    ck_assert_int_eq(pipe(ends), 0);

    pid_t child = fork();
    bool sent = encapsulate(the.context, the.pair, NULL, &the.ciphertext, &the.secret);

    if (child == 0) {
        _exit(sent && write(ends[1], the.ciphertext.data, the.ciphertext.length) > 0 ? 0 : 1);
    }
    ck_assert(sent);
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
    ck_assert_int_eq(read(ends[0], from_child.data, sizeof from_child.data), from_child.length);

    /* The last bytes, because a hybrid's curve could hide that SIKE's half was repeated. */
    size_t tail = from_child.length - 16;

    ck_assert_mem_ne(from_child.data + tail, the.ciphertext.data + tail, 16);
}
END_TEST

void add_lifecycle_tests(TCase *tests)
{
    tcase_add_test(tests, a_key_works_in_another_library_context);
    tcase_add_test(tests, unloading_takes_the_algorithm_away);
    tcase_add_test(tests, threads_share_a_key);
    tcase_add_test(tests, a_child_works_with_randomness_of_its_own);
}
