#include "tests/provider/conformance/conformance.h"

static EVP_PKEY_CTX *begin(int (*init)(EVP_PKEY_CTX *, const OSSL_PARAM[]))
{
    EVP_PKEY_CTX *kem = EVP_PKEY_CTX_new_from_pkey(the.context, the.pair, NULL);

    ck_assert_int_eq(init(kem, NULL), 1);
    return kem;
}

/* An incoming length is a capacity. */
static bool send_into(EVP_PKEY_CTX *kem, bytes *ciphertext, bytes *secret)
{
    return EVP_PKEY_encapsulate(kem, ciphertext->data, &ciphertext->length, secret->data,
                                &secret->length) == 1;
}

static bool receive_into(EVP_PKEY_CTX *kem, const bytes *ciphertext, bytes *secret)
{
    return EVP_PKEY_decapsulate(kem, secret->data, &secret->length, ciphertext->data,
                                ciphertext->length) == 1;
}

START_TEST(the_pair_recovers_the_secret)
{
    bytes secret;

    ck_assert_uint_eq(the.ciphertext.length, the.subject->ciphertext);
    ck_assert_uint_eq(the.secret.length, the.subject->secret);
    ck_assert(decapsulate(the.context, the.pair, &the.ciphertext, &secret));
    EXPECT_EQUAL(secret, the.secret);
}
END_TEST

START_TEST(a_null_output_asks_for_the_sizes)
{
    EVP_PKEY_CTX *kem = begin(EVP_PKEY_encapsulate_init);
    size_t ciphertext = 0;
    size_t secret = 0;

    ck_assert_int_eq(EVP_PKEY_encapsulate(kem, NULL, &ciphertext, NULL, NULL), 1);
    ck_assert_int_eq(EVP_PKEY_encapsulate(kem, NULL, NULL, NULL, &secret), 1);
    ck_assert_uint_eq(ciphertext, the.subject->ciphertext);
    ck_assert_uint_eq(secret, the.subject->secret);
    secret = 0;
    ck_assert_int_eq(EVP_PKEY_decapsulate_init(kem, NULL), 1);
    ck_assert_int_eq(EVP_PKEY_decapsulate(kem, NULL, &secret, the.ciphertext.data, ciphertext), 1);
    ck_assert_uint_eq(secret, the.subject->secret);
    EVP_PKEY_CTX_free(kem);
}
END_TEST

START_TEST(a_short_buffer_is_refused_and_left_alone)
{
    EVP_PKEY_CTX *kem = begin(_i < 2 ? EVP_PKEY_encapsulate_init : EVP_PKEY_decapsulate_init);
    const bytes untouched = {0};
    bytes ciphertext = {.length = the.subject->ciphertext - (_i == 0)};
    bytes secret = {.length = the.subject->secret - (_i != 0)};

    ck_assert(_i < 2 ? !send_into(kem, &ciphertext, &secret)
                     : !receive_into(kem, &the.ciphertext, &secret));
    EXPECT_REFUSAL("output buffer too short", _i == 0 ? "the ciphertext" : "the secret");
    ck_assert_mem_eq(ciphertext.data, untouched.data, the.subject->ciphertext);
    ck_assert_mem_eq(secret.data, untouched.data, the.subject->secret);
    EVP_PKEY_CTX_free(kem);
}
END_TEST

START_TEST(only_decapsulation_does_without_a_length)
{
    EVP_PKEY_CTX *kem = begin(EVP_PKEY_encapsulate_init);
    bytes out = {.length = the.subject->secret};

    ck_assert_int_le(EVP_PKEY_encapsulate(kem, out.data, NULL, out.data, &out.length), 0);
    EXPECT_REFUSAL("invalid argument", "length is NULL");
    ck_assert_int_eq(EVP_PKEY_decapsulate_init(kem, NULL), 1);
    ck_assert_int_eq(
        EVP_PKEY_decapsulate(kem, out.data, NULL, the.ciphertext.data, the.ciphertext.length), 1);
    EXPECT_EQUAL(out, the.secret);
    EVP_PKEY_CTX_free(kem);
}
END_TEST

START_TEST(a_ciphertext_of_another_length_is_refused)
{
    bytes secret;

    the.ciphertext.length += _i == 0 ? 1 : -1;
    ck_assert(!decapsulate(the.context, the.pair, &the.ciphertext, &secret));
    EXPECT_REFUSAL("wrong length", "ciphertext has");
}
END_TEST

START_TEST(a_false_ciphertext_gives_an_unrelated_secret)
{
    bytes secret;

    /* A change to the last byte could put SIDH's last number beyond p. */
    the.ciphertext.data[the.ciphertext.length - (the.subject->family == SIDH ? 16 : 1)] ^=
        (uint8_t)_i;
    ck_assert(
        decapsulate(the.context, _i == 0 ? the.stranger : the.pair, &the.ciphertext, &secret));
    ck_assert_uint_eq(secret.length, the.secret.length);
    ck_assert(!bytes_equal(&secret, &the.secret));
}
END_TEST

START_TEST(each_direction_needs_its_half)
{
    bytes ciphertext;
    bytes secret;

    ck_assert(!encapsulate(the.context, the.empty, NULL, &ciphertext, &secret));
    EXPECT_REFUSAL("missing key", "is empty");
    ck_assert(!decapsulate(the.context, the.empty, &the.ciphertext, &secret));
    EXPECT_REFUSAL("missing key", "is empty");
    ck_assert(!decapsulate(the.context, the.public_only, &the.ciphertext, &secret));
    EXPECT_REFUSAL("missing key", "has no private half");
}
END_TEST

/* As `openssl speed` does; the buffers are exactly as long as needed. */
START_TEST(a_context_is_reused_and_turned_round)
{
    EVP_PKEY_CTX *kem = begin(EVP_PKEY_encapsulate_init);
    bytes ciphertexts[2] = {the.ciphertext, the.ciphertext};
    bytes secrets[2] = {the.secret, the.secret};

    ck_assert(send_into(kem, &ciphertexts[0], &secrets[0]));
    ck_assert(send_into(kem, &ciphertexts[1], &secrets[1]));
    ck_assert(!bytes_equal(&secrets[0], &secrets[1]));
    ck_assert_int_eq(EVP_PKEY_decapsulate_init(kem, NULL), 1);
    for (size_t i = 0; i < 2; i++) {
        ck_assert(receive_into(kem, &ciphertexts[i], &the.secret));
        EXPECT_EQUAL(the.secret, secrets[i]);
    }
    EVP_PKEY_CTX_free(kem);
}
END_TEST

void add_kem_tests(TCase *tests)
{
    tcase_add_test(tests, the_pair_recovers_the_secret);
    tcase_add_test(tests, a_null_output_asks_for_the_sizes);
    tcase_add_loop_test(tests, a_short_buffer_is_refused_and_left_alone, 0, 3);
    tcase_add_test(tests, only_decapsulation_does_without_a_length);
    tcase_add_loop_test(tests, a_ciphertext_of_another_length_is_refused, 0, 2);
    tcase_add_loop_test(tests, a_false_ciphertext_gives_an_unrelated_secret, 0, 2);
    tcase_add_test(tests, each_direction_needs_its_half);
    tcase_add_test(tests, a_context_is_reused_and_turned_round);
}
