/* Public keys of plain SIKE and SIDH that are in range and yet bad: what the full check says of
 * each, and what an operation does with it. test_compressed_keys.c has those of compressed SIKE. */
#include <openssl/evp.h>

#include "tests/lib/exchange.h"
#include "tests/support/bad_keys.h"

enum {
    SCALARS = 6 /* every residue modulo 2 and 3 */
};

static const char *const causes[KEY_FAULTS] = {
    [KEY_ORDINARY] = "its curve is not supersingular",
    [KEY_DEPENDENT] = "its points are not independent",
    [KEY_ZEROS] = "it gives no elliptic curve",
    [KEY_SHORT] = "its first point does not have the order",
    [KEY_SWAPPED] = "no multiple of its second point is (0, 0)",
    [KEY_SHORT_SECOND] = "its second point does not have the order",
    [KEY_SINGULAR] = "it gives no elliptic curve",
    [KEY_ANY_ORDER] = "its first point does not have the order",
};

static ffm2_context *context;
static exchange honest;
static exchange state;

static void prepare(size_t set)
{
    state = honest = exchange_until(set, DECAPSULATE);
    context = new_context(NULL, NULL);
}

static void free_context(void)
{
    ffm2_context_free(context);
}

static ffm2_status validate(const uint8_t *key)
{
    return ffm2_validate_public_key(context, state.algorithm, key,
                                    ffm2_public_key_bytes(state.algorithm), &state.error);
}

static ffm2_status validate_side(ffm2_side side, const uint8_t *key)
{
    return ffm2_sidh_validate_public_key(context, state.algorithm, side, key,
                                         ffm2_public_key_bytes(state.algorithm), &state.error);
}

static uint8_t *spoilt(unsigned l, key_fault fault)
{
    bool is_sidh = ffm2_sidh_scalar_bytes(state.algorithm, FFM2_SIDE_2) > 0;
    uint8_t *key = is_sidh && l == 2 ? state.results.ciphertext : state.results.public_key;

    state = honest;
    spoil_key(state.algorithm, key, l, fault);
    return key;
}

/* The check's probe lies on the curve for some of these, and on its twist for the others. */
START_TEST(sound_keys_pass)
{
    prepare(_i);
    for (uint8_t k = 0; k < 4; k++) {
        uint8_t seed[FFM2_MAX_SEED_BYTES];

        memset(seed, 0x55 * k, sizeof seed);
        assert_ok(ffm2_keygen(context, state.algorithm, state.results.public_key,
                              FFM2_MAX_PUBLIC_KEY_BYTES, state.results.private_key,
                              FFM2_MAX_PRIVATE_KEY_BYTES, seed, ffm2_seed_bytes(state.algorithm),
                              &state.error),
                  state.error);
        assert_ok(validate(state.results.public_key), state.error);
    }
}

START_TEST(the_check_names_each_fault_of_a_sike_key)
{
    prepare(_i);
    for (key_fault fault = 0; fault < KEY_FAULTS; fault++) {
        assert_fails(validate(spoilt(2, fault)), state.error, FFM2_ERR_RANGE, causes[fault]);
    }
    /* c0 is a key of the other side. */
    assert_fails(validate(state.results.ciphertext), state.error, FFM2_ERR_RANGE,
                 "its first point does not have the order 2^");
}

START_TEST(the_check_names_each_fault_on_both_sides_of_sidh)
{
    prepare(_i);
    assert_ok(validate_side(FFM2_SIDE_2, state.results.public_key), state.error);
    assert_ok(validate_side(FFM2_SIDE_3, state.results.ciphertext), state.error);
    assert_fails(validate_side(FFM2_SIDE_3, state.results.public_key), state.error, FFM2_ERR_RANGE,
                 "its first point does not have the order 2^");
    assert_fails(validate(state.results.ciphertext), state.error, FFM2_ERR_RANGE,
                 "its first point does not have the order 3^");
    for (key_fault fault = 0; fault < KEY_FAULTS; fault++) {
        assert_fails(validate_side(FFM2_SIDE_3, spoilt(2, fault)), state.error, FFM2_ERR_RANGE,
                     causes[fault]);
        if (fault == KEY_SWAPPED) {
            assert_ok(validate(spoilt(3, fault)), state.error);
        } else {
            assert_fails(validate(spoilt(3, fault)), state.error, FFM2_ERR_RANGE, causes[fault]);
        }
    }
}

START_TEST(bad_calls_of_the_check_name_their_cause)
{
    prepare(0);

    const uint8_t *key = state.results.public_key;
    ffm2_error error;

    assert_fails(ffm2_validate_public_key(NULL, state.algorithm, key, 330, &error), error,
                 FFM2_ERR_ARGUMENT, "context is NULL");
    assert_fails(ffm2_validate_public_key(context, NULL, key, 330, &error), error,
                 FFM2_ERR_ARGUMENT, "algorithm is NULL");
    assert_fails(ffm2_validate_public_key(context, state.algorithm, key, 329, &error), error,
                 FFM2_ERR_LENGTH, "has 330 bytes");
    assert_fails(validate_side(FFM2_SIDE_2, key), state.error, FFM2_ERR_ARGUMENT, "a KEM only");
    memset(state.results.public_key, 0xFF, 55);
    assert_fails(validate(key), state.error, FFM2_ERR_RANGE, "is not below p");
}

/* Eight messages give scalars of both parities, in each set. */
START_TEST(sike_refuses_each_whatever_the_message)
{
    prepare(_i);
    for (key_fault fault = 0; fault < KEY_FAULTS; fault++) {
        const ffm2_algorithm *set = state.algorithm;
        const uint8_t *key = spoilt(2, fault);
        const exchange before = state;
        exchange_results *out = &state.results;
        uint8_t message[FFM2_MAX_MESSAGE_BYTES] = {0};

        for (; message[0] < (fault == KEY_DEPENDENT || fault == KEY_SWAPPED ? 8 : 1);
             message[0]++) {
            assert_fails(ffm2_encapsulate(context, set, out->ciphertext, sizeof out->ciphertext,
                                          out->sent, sizeof out->sent, key,
                                          ffm2_public_key_bytes(set), message,
                                          ffm2_message_bytes(set), &state.error),
                         state.error, FFM2_ERR_RANGE, "its points are no basis");
        }
        assert_same_results(&state, &before);
    }
}

/* Derives with a small scalar, and says whether the secret is the hash of docs/formats.md. */
static bool is_rejected(ffm2_side side, const uint8_t *key, uint8_t k, uint8_t *secret)
{
    const ffm2_algorithm *set = state.algorithm;
    const uint8_t scalar[FFM2_MAX_SIDH_SCALAR_BYTES] = {k};
    size_t scalar_bytes = ffm2_sidh_scalar_bytes(set, side);
    size_t length = ffm2_secret_bytes(set);
    uint8_t hashed[FFM2_MAX_SECRET_BYTES];
    EVP_MD_CTX *hash = EVP_MD_CTX_new();

    assert_ok(ffm2_sidh_derive(context, set, side, secret, length, key, ffm2_public_key_bytes(set),
                               scalar, scalar_bytes, &state.error),
              state.error);
    ck_assert(EVP_DigestInit(hash, EVP_shake256()) &&
              EVP_DigestUpdate(hash, scalar, scalar_bytes) &&
              EVP_DigestUpdate(hash, key, ffm2_public_key_bytes(set)) &&
              EVP_DigestFinalXOF(hash, hashed, length));
    EVP_MD_CTX_free(hash);
    hashed[length / 2 - 1] = hashed[length - 1] = 0;
    return memcmp(secret, hashed, length) == 0;
}

START_TEST(sidh_gives_a_hash_just_where_there_is_no_kernel)
{
    uint8_t secrets[2][FFM2_MAX_SECRET_BYTES] = {{0}};

    prepare(_i);
    for (ffm2_side l = FFM2_SIDE_2; l <= FFM2_SIDE_3; l++) {
        for (key_fault fault = 0; fault < KEY_FAULTS; fault++) {
            bool has_kernel =
                fault == KEY_DEPENDENT || fault == KEY_SWAPPED || fault == KEY_SHORT_SECOND;

            ck_assert(is_rejected(l, spoilt(l, fault), 3, secrets[0]) ==
                      (!has_kernel || (l == 2 && fault == KEY_DEPENDENT)));
        }
        /* The kernel is (1 + k) P + lk Q. */
        for (uint8_t k = SCALARS; k-- > 0;) {
            ck_assert(is_rejected(l, spoilt(l, KEY_DEPENDENT), k, secrets[0]) ==
                      ((1 + k) % l == 0));
        }
        ck_assert(!is_rejected(l, l == 2 ? honest.results.ciphertext : honest.results.public_key, 0,
                               secrets[1]));
        ck_assert_mem_eq(secrets[0], secrets[1], sizeof secrets[0]);
    }
    /* Q + 2P is above (0, 0). */
    ck_assert(is_rejected(FFM2_SIDE_2, spoilt(2, KEY_SWAPPED), 2, secrets[0]));
}

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("key check");
    TCase *tests = tcase_create("bad keys");

    (void)argument_count, (void)arguments;
    tcase_add_checked_fixture(tests, NULL, free_context);
    tcase_add_loop_test(tests, sound_keys_pass, 0, EVERY_SET);
    tcase_add_loop_test(tests, the_check_names_each_fault_of_a_sike_key, 0, PLAIN_SETS);
    tcase_add_loop_test(tests, the_check_names_each_fault_on_both_sides_of_sidh, FIRST_SIDH,
                        EVERY_SET);
    tcase_add_test(tests, bad_calls_of_the_check_name_their_cause);
    tcase_add_loop_test(tests, sike_refuses_each_whatever_the_message, 0, PLAIN_SETS);
    tcase_add_loop_test(tests, sidh_gives_a_hash_just_where_there_is_no_kernel, FIRST_SIDH,
                        EVERY_SET);
    suite_add_tcase(suite, tests);
    return suite;
}
