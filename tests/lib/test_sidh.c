/* SIDH as a key exchange, and the KEM that is made of it. */
#include "tests/lib/exchange.h"

typedef struct party {
    ffm2_side side;
    size_t scalar_bytes;
    uint8_t scalar[FFM2_MAX_SIDH_SCALAR_BYTES];
    uint8_t public_key[FFM2_MAX_PUBLIC_KEY_BYTES];
    uint8_t secret[FFM2_MAX_SECRET_BYTES];
} party;

static ffm2_context *context;
static const ffm2_algorithm *set;
static ffm2_error error;
static party two;
static party three;

static void prepare(size_t index)
{
    set = set_at(index);
    context = new_context(NULL, NULL);
    two = (party){.side = FFM2_SIDE_2, .scalar_bytes = ffm2_sidh_scalar_bytes(set, FFM2_SIDE_2)};
    three = (party){.side = FFM2_SIDE_3, .scalar_bytes = ffm2_sidh_scalar_bytes(set, FFM2_SIDE_3)};
}

static void free_context(void)
{
    ffm2_context_free(context);
}

static ffm2_status generate(party *own, const uint8_t *seed)
{
    return ffm2_sidh_keygen(context, set, own->side, own->public_key, sizeof own->public_key,
                            own->scalar, sizeof own->scalar, seed, own->scalar_bytes, &error);
}

static ffm2_status derive(party *own, const party *other)
{
    return ffm2_sidh_derive(context, set, own->side, own->secret, sizeof own->secret,
                            other->public_key, ffm2_public_key_bytes(set), own->scalar,
                            own->scalar_bytes, &error);
}

static void agree(const uint8_t *seed_2, const uint8_t *seed_3)
{
    assert_ok(generate(&two, seed_2), error);
    assert_ok(generate(&three, seed_3), error);
    assert_ok(derive(&two, &three), error);
    assert_ok(derive(&three, &two), error);
    ck_assert_mem_eq(two.secret, three.secret, sizeof two.secret);
}

START_TEST(random_keys_agree_on_a_new_secret)
{
    prepare(_i);
    agree(NULL, NULL);

    party earlier = two;

    agree(NULL, NULL);
    ck_assert_mem_ne(two.secret, earlier.secret, sizeof two.secret);
}

START_TEST(the_kem_is_this_exchange)
{
    exchange kem = exchange_until(_i, MULTIPLY);

    prepare(_i);
    agree(fixed_seed, fixed_message);
    ck_assert_mem_eq(kem.results.private_key, two.scalar, two.scalar_bytes);
    ck_assert_mem_eq(kem.results.public_key, two.public_key, sizeof two.public_key);
    ck_assert_mem_eq(kem.results.ciphertext, three.public_key, sizeof three.public_key);
    ck_assert_mem_eq(kem.results.sent, three.secret, sizeof three.secret);
}

START_TEST(surplus_bits_are_cleared_in_a_seed_and_refused_in_a_scalar)
{
    static const unsigned bits[FFM2_SIDH_COUNT][2] = {
        {216, 217}, {250, 252}, {305, 304}, {372, 378}};
    uint8_t ones[FFM2_MAX_SIDH_SCALAR_BYTES];

    prepare(_i);
    memset(ones, 0xFF, sizeof ones);
    agree(ones, ones);
    for (size_t k = 0; k < 2; k++) {
        party *own = k == 0 ? &two : &three;
        unsigned length = bits[_i - FIRST_SIDH][k];
        uint8_t *top = &own->scalar[own->scalar_bytes - 1];

        ck_assert_uint_eq(own->scalar_bytes, (length + 7) / 8);
        ck_assert_uint_eq(*top, 0xFF >> -length % 8);
        if (++*top != 0) {
            assert_fails(derive(own, &two), error, FFM2_ERR_RANGE, "scalar out of range");
        }
    }
}

START_TEST(bad_calls_name_their_cause_and_change_nothing)
{
    prepare(FIRST_SIDH);
    agree(fixed_seed, fixed_seed);

    const party before = two;
    size_t key_bytes = ffm2_public_key_bytes(set);

    two.scalar_bytes++;
    assert_fails(generate(&two, fixed_message), error, FFM2_ERR_LENGTH, "seed has 27 bytes");
    assert_fails(derive(&two, &three), error, FFM2_ERR_LENGTH, "scalar has 27 bytes");
    two.scalar_bytes--;
    assert_fails(ffm2_sidh_keygen(context, set, two.side, two.public_key, key_bytes - 1, two.scalar,
                                  27, NULL, 0, &error),
                 error, FFM2_ERR_BUFFER, "public key needs 330 bytes");
    assert_fails(ffm2_sidh_keygen(context, set, two.side, two.public_key, key_bytes, two.scalar, 26,
                                  NULL, 0, &error),
                 error, FFM2_ERR_BUFFER, "scalar needs 27 bytes");
    assert_fails(ffm2_sidh_derive(context, set, two.side, two.secret, 109, three.public_key,
                                  key_bytes, two.scalar, 27, &error),
                 error, FFM2_ERR_BUFFER, "secret needs 110 bytes");
    three.public_key[key_bytes - 1] = 0xFF;
    assert_fails(derive(&two, &three), error, FFM2_ERR_RANGE, "x(P - Q)");
    assert_fails(generate(&(party){.side = 1}, NULL), error, FFM2_ERR_ARGUMENT, "the side is 1");
    set = set_at(0);
    ck_assert_uint_eq(ffm2_sidh_scalar_bytes(set, FFM2_SIDE_2), 0);
    assert_fails(generate(&two, NULL), error, FFM2_ERR_ARGUMENT, "such as SIDHp434");
    set = NULL;
    assert_fails(derive(&two, &three), error, FFM2_ERR_ARGUMENT, "algorithm is NULL");
    ck_assert_mem_eq(&two, &before, sizeof two);
}

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("SIDH");
    TCase *tests = tcase_create("exchange");

    (void)argument_count, (void)arguments;
    tcase_add_checked_fixture(tests, NULL, free_context);
    tcase_add_loop_test(tests, random_keys_agree_on_a_new_secret, FIRST_SIDH, EVERY_SET);
    tcase_add_loop_test(tests, the_kem_is_this_exchange, FIRST_SIDH, EVERY_SET);
    tcase_add_loop_test(tests, surplus_bits_are_cleared_in_a_seed_and_refused_in_a_scalar,
                        FIRST_SIDH, EVERY_SET);
    tcase_add_test(tests, bad_calls_name_their_cause_and_change_nothing);
    suite_add_tcase(suite, tests);
    return suite;
}
