/* Fails each allocation of a task in turn, and each draw of random bytes. The task must then fail
 * with an error or give the right result, and leave no memory behind. */
#define OPENSSL_SUPPRESS_DEPRECATED /* only RAND_set_rand_method() reaches every library context   \
                                     */

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <openssl/rand.h>
#include <openssl/store.h>

#include "tests/provider/expect.h"

typedef struct fault {
    long countdown; /* the event that takes it to 0 fails */
    bool has_struck;
} fault;

static fault memory;
static fault randomness;
static bool only_ours;
static bool may_be_silent;
static long live_blocks;

static bool strikes(fault *armed)
{
    bool now = armed->countdown > 0 && --armed->countdown == 0;

    armed->has_struck |= now;
    return now;
}

/* Our files are named from the top of the checkout. */
static bool is_our_source(const char *file)
{
    char path[PATH_MAX];

    return file != NULL && snprintf(path, sizeof path, "%s/%s", FFM2_SOURCE_FOLDER, file) > 0 &&
           access(path, F_OK) == 0;
}

/* OpenSSL 3.6 and 4.0 keep a thread's data in such arrays, and leak when one cannot be made. */
static bool is_thread_storage(const char *file)
{
    return file != NULL && strstr(file, "sparse_array.c") != NULL;
}

static bool is_refused(const char *file)
{
    bool now = memory.countdown > 0 &&
               (only_ours ? is_our_source(file) : !is_thread_storage(file)) && strikes(&memory);

    /* OpenSSL wraps the application's BIO before it calls us, and fails there without a word. */
    may_be_silent |= now && !is_our_source(file) && file != NULL &&
                     (strstr(file, "ossl_core_bio.c") != NULL || strstr(file, "threads_") != NULL);
    if (now) {
        errno = ENOMEM;
    }
    return now;
}

static void *allocate(size_t size, const char *file, int line)
{
    void *block = size == 0 || is_refused(file) ? NULL : malloc(size);

    (void)line;
    live_blocks += block != NULL;
    return block;
}

static void release(void *block, const char *file, int line)
{
    (void)file;
    (void)line;
    live_blocks -= block != NULL;
    free(block);
}

static void *resize(void *block, size_t size, const char *file, int line)
{
    if (block == NULL) {
        return allocate(size, file, line);
    }
    if (size == 0) {
        release(block, file, line);
        return NULL;
    }
    return is_refused(file) ? NULL : realloc(block, size);
}

static int draw(unsigned char *out, int length)
{
    for (int i = 0; i < length; i++) {
        out[i] = (unsigned char)random();
    }
    return !strikes(&randomness);
}

/* What the tasks start from. A result is checked once no fault is armed. */
static library opened;
static EVP_PKEY *pair;
static EVP_PKEY *made;
static bytes given;
static bytes expected;
static bytes result;

static bool generate(void)
{
    made = key_generate(opened.context, EVP_PKEY_get0_type_name(pair), NULL);
    return made != NULL;
}

static bool made_a_new_pair(void)
{
    return key_passes(opened.context, made, EVP_PKEY_check) && EVP_PKEY_eq(made, pair) == 0;
}

static bool import_and_copy(void)
{
    OSSL_PARAM *params = NULL;
    EVP_PKEY *imported = EVP_PKEY_todata(pair, EVP_PKEY_KEYPAIR, &params)
                             ? key_from_params(opened.context, EVP_PKEY_get0_type_name(pair),
                                               EVP_PKEY_KEYPAIR, params)
                             : NULL;

    made = imported != NULL ? EVP_PKEY_dup(imported) : NULL;
    EVP_PKEY_free(imported);
    OSSL_PARAM_free(params);
    return made != NULL;
}

static bool made_the_same_pair(void)
{
    bytes ours = key_part(pair, "priv");
    bytes found = key_part(made, "priv");

    return bytes_equal(&ours, &found);
}

static bool send_secret(void)
{
    return encapsulate(opened.context, pair, NULL, &given, &expected);
}

static bool receive_secret(void)
{
    return decapsulate(opened.context, pair, &given, &result);
}

static bool is_as_expected(void)
{
    return bytes_equal(&result, &expected);
}

static bool secret_arrives(void)
{
    return receive_secret() && is_as_expected();
}

static bool seal_message(void)
{
    expected = bytes_counting(100);
    return seal(opened.context, pair, &expected, &given);
}

static bool unseal_message(void)
{
    return unseal(opened.context, pair, &given, &result);
}

static bool message_opens(void)
{
    return unseal_message() && is_as_expected();
}

static bool write_key(void)
{
    return key_encode(pair, EVP_PKEY_KEYPAIR, "PEM", "PrivateKeyInfo", NULL, &given);
}

static bool write_encrypted_key(void)
{
    return key_encode(pair, EVP_PKEY_KEYPAIR, "PEM", "PrivateKeyInfo", "sesame", &given);
}

static bool read_key(void)
{
    made = key_decode(opened.context, &given, NULL);
    return made != NULL;
}

static bool key_reads_back(void)
{
    return read_key() && made_the_same_pair();
}

static bool key_is_encrypted(void)
{
    return strstr((const char *)given.data, "BEGIN ENCRYPTED") != NULL;
}

static bool load_key(void)
{
    BIO *stream = BIO_new_mem_buf(given.data, (int)given.length);
    OSSL_STORE_CTX *store = stream != NULL ? OSSL_STORE_attach(stream, "file", opened.context, NULL,
                                                               NULL, NULL, NULL, NULL, NULL)
                                           : NULL;
    OSSL_STORE_INFO *found = store != NULL ? OSSL_STORE_load(store) : NULL;

    made = found != NULL ? OSSL_STORE_INFO_get1_PKEY(found) : NULL;
    OSSL_STORE_INFO_free(found);
    OSSL_STORE_close(store);
    BIO_free(stream);
    return made != NULL;
}

/* Loading, first use and teardown. */
static bool start_afresh(void)
{
    library fresh;
    EVP_PKEY *key =
        library_open(&fresh, WITH_FFM2) ? key_generate(fresh.context, "SIKEp434", NULL) : NULL;

    result = key_part(key, "priv");
    EVP_PKEY_free(key);
    library_close(&fresh);
    return key != NULL;
}

static bool result_is_a_new_pair(void)
{
    made = key_import(opened.context, "SIKEp434", "priv", &result);
    return made_a_new_pair();
}

static const struct task {
    const char *name;
    const char *algorithm;
    bool (*prepare)(void);
    bool (*run)(void);
    bool (*is_right)(void);
    bool only_ours; /* spares OpenSSL's allocations, where its own code does not survive them */
} tasks[] = {
    /* These draw random bytes. */
    {"keygen", "SIKEp434", NULL, generate, made_a_new_pair, false},
    {"encaps", "SIKEp434", NULL, send_secret, secret_arrives, false},
    {"seal", "SIKEp434", NULL, seal_message, message_opens, false},
    {"encrypt key", "SIKEp434", NULL, write_encrypted_key, key_is_encrypted, false},
    {"hybrid keygen", "p256_sikep434", NULL, generate, made_a_new_pair, false},
    {"hybrid encaps", "x25519_sikep434", NULL, send_secret, secret_arrives, false},
    {"compressed seal", "SIKEp434_compressed", NULL, seal_message, message_opens, false},
    {"SIDH encaps", "SIDHp434", NULL, send_secret, secret_arrives, false},
    {"start", "SIKEp434", NULL, start_afresh, result_is_a_new_pair, true},
    /* These do not. */
    {"decaps", "SIKEp434", send_secret, receive_secret, is_as_expected, false},
    {"hybrid decaps", "p256_sikep434", send_secret, receive_secret, is_as_expected, false},
    {"unseal", "SIKEp434", seal_message, unseal_message, is_as_expected, false},
    {"import", "SIKEp434", NULL, import_and_copy, made_the_same_pair, false},
    {"encode", "SIKEp434", NULL, write_key, key_reads_back, false},
    {"decode", "SIKEp434", write_key, read_key, made_the_same_pair, false},
    {"load", "SIKEp434", write_key, load_key, made_the_same_pair, true},
};

enum {
    RANDOM_TASKS = 9,
    TASKS = sizeof tasks / sizeof *tasks
};

/* Empties the error queue. Every task's input is sound. */
static bool input_is_blamed(void)
{
    bool is_blamed = false;

    for (unsigned long code = 0; (code = ERR_get_error()) != 0;) {
        const char *reason = ERR_reason_error_string(code);

        is_blamed |= reason != NULL && (strcmp(reason, "unreadable key or message") == 0 ||
                                        strcmp(reason, "invalid curve point") == 0);
    }
    return is_blamed;
}

/* Returns whether the task succeeded with `armed` set to strike at its nth event. */
static bool attempt(const struct task *task, fault *armed, long nth)
{
    *armed = (fault){.countdown = nth};
    may_be_silent = false;

    bool ok = task->run();

    armed->countdown = 0;
    ck_assert_msg(ok ? task->is_right() : ERR_peek_error() != 0 || may_be_silent,
                  "%s, fault %ld: %s", task->name, nth, ok ? "a wrong result" : "no error");
    ck_assert_msg(!input_is_blamed(), "%s, fault %ld: the input is blamed", task->name, nth);
    EVP_PKEY_free(made);
    made = NULL;
    OPENSSL_thread_stop(); /* frees the error queue's buffers */
    return ok;
}

static void fail_each(const struct task *task, fault *armed)
{
    long failures = 0;
    long nth = 0;

    /* OpenSSL 3.1 crashes, or fails without a word, on some of its own. */
    only_ours = task->only_ours || (OPENSSL_VERSION_MAJOR == 3 && OPENSSL_VERSION_MINOR == 1);
    ck_assert(library_open(&opened, WITH_FFM2));
    pair = key_generate(opened.context, task->algorithm, NULL);
    ck_assert(task->prepare == NULL || task->prepare());

    /* OpenSSL fills its caches on the first success, and loads its error texts on a failure. */
    ck_assert(attempt(task, armed, 0));

    long blocks = live_blocks;

    do {
        failures += !attempt(task, armed, ++nth);
        ck_assert_msg(live_blocks <= blocks, "%s, fault %ld: %ld blocks leaked", task->name, nth,
                      live_blocks - blocks);
    } while (armed->has_struck);
    printf("%s: %ld faults, %ld of them fatal\n", task->name, nth - 1, failures);
    if (armed == &memory && failures == 0 && only_ours != task->only_ours) {
        printf("skipped: %s depends on OpenSSL's allocations alone\n", task->name);
    } else {
        ck_assert_int_ge(failures, armed == &randomness && nth > 1 ? nth - 1 : 1);
    }
    EVP_PKEY_free(pair);
    library_close(&opened);
}

START_TEST(each_allocation_may_fail)
{
    fail_each(&tasks[_i], &memory);
}
END_TEST

START_TEST(no_failed_draw_goes_unnoticed)
{
    static const RAND_METHOD faulty = {.bytes = draw};

    ck_assert(RAND_set_rand_method(&faulty));
    fail_each(&tasks[_i], &randomness);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("faults");

    (void)argument_count;
    (void)arguments;
    if (!CRYPTO_set_mem_functions(allocate, resize, release)) {
        skip_suite("OpenSSL has already allocated memory");
    }
    tcase_add_loop_test(add_case(suite, "memory"), each_allocation_may_fail, 0, TASKS);
    tcase_add_loop_test(add_case(suite, "randomness"), no_failed_draw_goes_unnoticed, 0,
                        RANDOM_TASKS);
    return suite;
}
