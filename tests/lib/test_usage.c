/* What the header promises to a caller who does nothing wrong. */
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include <openssl/err.h>

#include "tests/lib/exchange.h"

enum {
    THREADS = 8
};

START_TEST(sets_match_the_specification)
{
    static const struct {
        const char *name;
        size_t public_key, private_key, ciphertext, secret;
    } specified[EVERY_SET] = {{"sikep434", 330, 374, 346, 16},
                              {"SIKEP503", 378, 434, 402, 24},
                              {" SIKEp610 ", 462, 524, 486, 24},
                              {"SIKEp751", 564, 644, 596, 32},
                              {"SIKEp434_compressed", 197, 350, 236, 16},
                              {"sikep503_compressed", 225, 407, 280, 24},
                              {"SIKEP610_COMPRESSED", 274, 491, 336, 24},
                              {"SIKEp751_compressed", 335, 602, 410, 32},
                              {"SIDHp434", 330, 357, 330, 110},
                              {"sidhp503", 378, 410, 378, 126},
                              {"SIDHp610", 462, 501, 462, 154},
                              {"SIDHp751", 564, 611, 564, 188}};
    const ffm2_algorithm *set = ffm2_algorithm_by_name(specified[_i].name);

    ck_assert_ptr_eq(set, set_at(_i));
    ck_assert_uint_eq(ffm2_public_key_bytes(set), specified[_i].public_key);
    ck_assert_uint_eq(ffm2_private_key_bytes(set), specified[_i].private_key);
    ck_assert_uint_eq(ffm2_ciphertext_bytes(set), specified[_i].ciphertext);
    ck_assert_uint_eq(ffm2_secret_bytes(set), specified[_i].secret);
    ck_assert((ffm2_algorithm_oid(set) == NULL) == (_i >= FIRST_SIDH));
    ck_assert_ptr_null(ffm2_algorithm_by_index(PLAIN_SETS));
    ck_assert_ptr_null(ffm2_compressed_by_index(FFM2_COMPRESSED_COUNT));
    ck_assert_ptr_null(set_at(EVERY_SET));
    ck_assert_ptr_null(ffm2_algorithm_by_name("SIKEp75"));
}

START_TEST(both_sides_get_one_secret)
{
    static const uint8_t zeros[FFM2_MAX_SECRET_BYTES];
    exchange state = exchange_until(_i, STEPS);

    ck_assert_mem_eq(state.results.sent, state.results.received, sizeof zeros);
    ck_assert_mem_ne(state.results.sent, zeros, sizeof zeros);
    ck_assert_uint_eq(ERR_peek_error(), 0);
}

START_TEST(a_program_with_the_released_limits_walks_every_index)
{
    ffm2_context *context = new_context(NULL, NULL);
    const ffm2_algorithm *set = NULL;
    ffm2_error error;
    /* Such a program has these numbers compiled in. */
    uint8_t public_key[564], private_key[644], ciphertext[596], secrets[2][32];
    const uint8_t seed[80] = {1}, message[32] = {2};

    for (size_t k = 0; (set = ffm2_algorithm_by_index(k)) != NULL; k++) {
        ck_assert(ffm2_seed_bytes(set) <= sizeof seed && ffm2_message_bytes(set) <= sizeof message);
        ck_assert_ptr_nonnull(ffm2_algorithm_oid(set));
        assert_ok(ffm2_keygen(context, set, public_key, sizeof public_key, private_key,
                              sizeof private_key, seed, ffm2_seed_bytes(set), &error),
                  error);
        assert_ok(ffm2_encapsulate(context, set, ciphertext, sizeof ciphertext, secrets[0],
                                   sizeof secrets[0], public_key, ffm2_public_key_bytes(set),
                                   message, ffm2_message_bytes(set), &error),
                  error);
        assert_ok(ffm2_decapsulate(context, set, secrets[1], sizeof secrets[1], ciphertext,
                                   ffm2_ciphertext_bytes(set), private_key,
                                   ffm2_private_key_bytes(set), &error),
                  error);
        ck_assert_mem_eq(secrets[0], secrets[1], ffm2_secret_bytes(set));
        /* It may also take the public key from the private key's end. */
        ck_assert_mem_eq(private_key + ffm2_private_key_bytes(set) - ffm2_public_key_bytes(set),
                         public_key, ffm2_public_key_bytes(set));
    }
    ffm2_context_free(context);
}

START_TEST(every_limit_holds_for_every_set)
{
    const ffm2_algorithm *set = set_at(_i);

    ck_assert_uint_le(ffm2_public_key_bytes(set), FFM2_MAX_PUBLIC_KEY_BYTES);
    ck_assert_uint_le(ffm2_private_key_bytes(set), FFM2_MAX_PRIVATE_KEY_BYTES);
    ck_assert_uint_le(ffm2_ciphertext_bytes(set), FFM2_MAX_CIPHERTEXT_BYTES);
    ck_assert_uint_le(ffm2_secret_bytes(set), FFM2_MAX_SECRET_BYTES);
    ck_assert_uint_le(ffm2_secret_bytes(set), FFM2_MAX_SIDH_SECRET_BYTES);
    ck_assert_uint_le(ffm2_seed_bytes(set), FFM2_MAX_SEED_BYTES);
    ck_assert_uint_le(ffm2_message_bytes(set), FFM2_MAX_MESSAGE_BYTES);
    ck_assert_uint_le(ffm2_field_bytes(set), FFM2_MAX_FIELD_BYTES);
    ck_assert_uint_le(ffm2_sidh_scalar_bytes(set, FFM2_SIDE_2), FFM2_MAX_SIDH_SCALAR_BYTES);
    ck_assert_uint_le(ffm2_sidh_scalar_bytes(set, FFM2_SIDE_3), FFM2_MAX_SIDH_SCALAR_BYTES);
}

/* With the released headers, that was its exact length. */
START_TEST(the_limit_passes_as_the_length_of_a_message_of_32_bytes)
{
    const exchange expected = exchange_until(_i, DECAPSULATE);
    exchange state = exchange_until(_i, ENCAPSULATE);
    exchange_results *out = &state.results;
    ffm2_context *context = new_context(NULL, NULL);
    ffm2_status status = ffm2_encapsulate(context, state.algorithm, out->ciphertext,
                                          sizeof out->ciphertext, out->sent, sizeof out->sent,
                                          out->public_key, ffm2_public_key_bytes(state.algorithm),
                                          fixed_message, FFM2_MAX_MESSAGE_BYTES, &state.error);

    if (ffm2_message_bytes(state.algorithm) == 32 || ffm2_message_bytes(state.algorithm) == 48) {
        assert_ok(status, state.error);
        assert_same_results(&state, &expected);
    } else {
        ck_assert_int_eq(status, FFM2_ERR_LENGTH);
    }
    ffm2_context_free(context);
}

START_TEST(outputs_may_replace_inputs)
{
    exchange expected = exchange_until(0, STEPS);
    const ffm2_algorithm *set = expected.algorithm;
    ffm2_context *context = new_context(NULL, NULL);
    exchange_results work = expected.results;
    ffm2_error error;

    assert_ok(ffm2_fp_mul(context, set, work.public_key, work.public_key, work.ciphertext, PRODUCTS,
                          &error),
              error);
    ck_assert_mem_eq(work.public_key, expected.results.products, sizeof work.products);
    assert_ok(ffm2_decapsulate(context, set, work.ciphertext, sizeof work.ciphertext,
                               work.ciphertext, ffm2_ciphertext_bytes(set), work.private_key,
                               ffm2_private_key_bytes(set), &error),
              error);
    ck_assert_mem_eq(work.ciphertext, work.sent, ffm2_secret_bytes(set));
    assert_ok(ffm2_fp_mul(context, set, NULL, NULL, NULL, 0, &error), error);
    ffm2_context_free(context);
}

static ffm2_context *shared;
static pthread_barrier_t start;

static void *run_exchange(void *state)
{
    pthread_barrier_wait(&start);
    for (exchange_step step = 0; step < STEPS; step++) {
        if (take_step(state, shared, step) != FFM2_OK) {
            return NULL;
        }
    }
    return state;
}

/* The threads also race to set the context's backend up. */
START_TEST(threads_share_a_context)
{
    static exchange states[THREADS];
    exchange expected = exchange_until(first_of_family(_i), STEPS);
    pthread_t threads[THREADS];

    shared = new_context(NULL, NULL);
    pthread_barrier_init(&start, NULL, THREADS);
    for (size_t k = 0; k < THREADS; k++) {
        states[k] = exchange_until(first_of_family(_i), KEYGEN);
        ck_assert_int_eq(pthread_create(&threads[k], NULL, run_exchange, &states[k]), 0);
    }
    for (size_t k = 0; k < THREADS; k++) {
        void *outcome = NULL;

        pthread_join(threads[k], &outcome);
        ck_assert_msg(outcome != NULL, "%s", states[k].error.message);
        assert_same_results(&states[k], &expected);
    }
    ffm2_context_free(shared);
}

START_TEST(a_forked_child_makes_other_keys)
{
    ffm2_context *context = new_context(NULL, NULL);
    exchange state = {.algorithm = ffm2_algorithm_by_index(0), .is_random = true};
    uint8_t childs[sizeof state.results.public_key];
    int channel[2];

    assert_ok(take_step(&state, context, KEYGEN), state.error);
    ck_assert_int_eq(pipe(channel), 0);

    pid_t child = fork();
    ffm2_status status = take_step(&state, context, KEYGEN);

    if (child == 0) {
        _exit(status != FFM2_OK || write(channel[1], state.results.public_key, sizeof childs) < 0);
    }
    assert_ok(status, state.error);
    close(channel[1]);
    ck_assert_int_eq(read(channel[0], childs, sizeof childs), sizeof childs);
    ck_assert_int_eq(waitpid(child, NULL, 0), child);
    ck_assert_mem_ne(childs, state.results.public_key, sizeof childs);
    ffm2_context_free(context);
}

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("usage");
    TCase *tests = tcase_create("usage");

    (void)argument_count, (void)arguments;
    tcase_add_loop_test(tests, sets_match_the_specification, 0, EVERY_SET);
    tcase_add_loop_test(tests, both_sides_get_one_secret, 0, EVERY_SET);
    tcase_add_test(tests, a_program_with_the_released_limits_walks_every_index);
    tcase_add_loop_test(tests, every_limit_holds_for_every_set, 0, EVERY_SET);
    tcase_add_loop_test(tests, the_limit_passes_as_the_length_of_a_message_of_32_bytes, 0,
                        EVERY_SET);
    tcase_add_test(tests, outputs_may_replace_inputs);
    tcase_add_loop_test(tests, threads_share_a_context, 0, FAMILIES);
    tcase_add_test(tests, a_forked_child_makes_other_keys);
    suite_add_tcase(suite, tests);
    return suite;
}
