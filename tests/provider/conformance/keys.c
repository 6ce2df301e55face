/* Key management: import, export, match, validate and dup. */
#include <stdio.h>

#include "tests/provider/conformance/conformance.h"

START_TEST(a_pair_survives_export_and_import)
{
    OSSL_PARAM *params = NULL;

    ck_assert(EVP_PKEY_todata(the.pair, EVP_PKEY_KEYPAIR, &params));

    EVP_PKEY *copy = key_from_params(the.context, the.name, EVP_PKEY_KEYPAIR, params);

    ck_assert_ptr_nonnull(copy);
    EXPECT_EQUAL(key_part(copy, "priv"), key_part(the.pair, "priv"));
    EXPECT_EQUAL(key_part(copy, "pub"), key_part(the.pair, "pub"));
    EVP_PKEY_free(copy);
    OSSL_PARAM_free(params);
}
END_TEST

START_TEST(a_public_export_has_no_secret)
{
    OSSL_PARAM *params = NULL;

    ck_assert(EVP_PKEY_todata(the.pair, EVP_PKEY_PUBLIC_KEY, &params));
    ck_assert_ptr_nonnull(OSSL_PARAM_locate(params, "pub"));
    ck_assert_ptr_null(OSSL_PARAM_locate(params, "priv"));
    OSSL_PARAM_free(params);
}
END_TEST

START_TEST(a_public_import_takes_no_secret)
{
    OSSL_PARAM *params = NULL;

    ck_assert(EVP_PKEY_todata(the.pair, EVP_PKEY_KEYPAIR, &params));

    EVP_PKEY *key = key_from_params(the.context, the.name, EVP_PKEY_PUBLIC_KEY, params);

    ck_assert_int_eq(EVP_PKEY_eq(key, the.pair), 1);
    ck_assert_uint_eq(key_part(key, "priv").length, 0);
    EVP_PKEY_free(key);
    OSSL_PARAM_free(params);
}
END_TEST

START_TEST(a_private_key_brings_its_public_half)
{
    bytes raw = {.length = sizeof raw.data};

    ck_assert(EVP_PKEY_get_raw_private_key(the.pair, raw.data, &raw.length));

    EVP_PKEY *key =
        EVP_PKEY_new_raw_private_key_ex(the.context, the.name, NULL, raw.data, raw.length);

    raw.length = sizeof raw.data;
    ck_assert(EVP_PKEY_get_raw_public_key(key, raw.data, &raw.length));
    EXPECT_EQUAL(raw, key_part(the.pair, "pub"));
    EVP_PKEY_free(key);
}
END_TEST

START_TEST(a_key_of_another_length_is_refused)
{
    const char *part = _i == 0 ? "pub" : "priv";
    bytes value = key_part(the.pair, part);
    const size_t lengths[] = {1, value.length - 1, value.length + 1};

    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
        value.length = lengths[i];
        ck_assert_ptr_null(key_import(the.context, the.name, part, &value));
        EXPECT_REFUSAL("wrong length", " bytes, not ");
    }
}
END_TEST

START_TEST(an_import_of_nothing_is_refused)
{
    ck_assert_ptr_null(key_import(the.context, the.name, "pub", NULL));
    EXPECT_REFUSAL("missing key", "no pub or priv");
}
END_TEST

START_TEST(halves_of_two_pairs_are_refused)
{
    bytes private_key = key_part(the.pair, "priv");
    bytes public_key = key_part(the.stranger, "pub");
    OSSL_PARAM params[] = {OSSL_PARAM_octet_string("priv", private_key.data, private_key.length),
                           OSSL_PARAM_octet_string("pub", public_key.data, public_key.length),
                           OSSL_PARAM_END};

    ck_assert_ptr_null(key_from_params(the.context, the.name, EVP_PKEY_KEYPAIR, params));
    EXPECT_REFUSAL("public and private key do not match", "pub differs");
}
END_TEST

START_TEST(keys_match_by_their_public_halves)
{
    EVP_PKEY *foreign = key_generate(the.context, "X25519", NULL);

    ck_assert_int_eq(EVP_PKEY_eq(the.pair, the.public_only), 1);
    ck_assert_int_eq(EVP_PKEY_eq(the.public_only, the.pair), 1);
    ck_assert_int_eq(EVP_PKEY_eq(the.pair, the.stranger), 0);
    ck_assert_int_eq(EVP_PKEY_eq(the.pair, the.empty), 0);
    ck_assert_int_eq(EVP_PKEY_parameters_eq(the.pair, the.stranger), 1);
    ck_assert_uint_eq(ERR_peek_error(), 0);
    ck_assert_int_eq(EVP_PKEY_eq(the.pair, foreign), -1);
    ERR_clear_error();
    EVP_PKEY_free(foreign);
}
END_TEST

START_TEST(a_pair_is_valid)
{
    ck_assert(key_passes(the.context, the.pair, EVP_PKEY_check));
    ck_assert(key_passes(the.context, the.pair, EVP_PKEY_param_check));
    ck_assert(key_passes(the.context, the.public_only, EVP_PKEY_public_check));
}
END_TEST

/* That byte is in a coordinate of every family's key. */
START_TEST(a_flipped_bit_fails_all_but_the_quick_check)
{
    bytes value = key_part(the.pair, "pub");

    value.data[value.length - 8] ^= 1;

    EVP_PKEY *key = key_import(the.context, the.name, "pub", &value);

    ck_assert(key_passes(the.context, key, EVP_PKEY_public_check_quick));
    ck_assert(!key_passes(the.context, key, EVP_PKEY_public_check));
    EXPECT_ERROR("value out of range", "its curve is not supersingular");
    EVP_PKEY_free(key);
}
END_TEST

START_TEST(a_missing_half_is_not_valid)
{
    ck_assert(!key_passes(the.context, the.public_only, EVP_PKEY_private_check));
    EXPECT_REFUSAL("missing key", "has no private half");
    ck_assert(!key_passes(the.context, the.public_only, EVP_PKEY_pairwise_check));
    EXPECT_REFUSAL("missing key", "has no private half");
    ck_assert(!key_passes(the.context, the.empty, EVP_PKEY_public_check));
    EXPECT_REFUSAL("missing key", "is empty");
}
END_TEST

START_TEST(a_copy_has_what_its_original_had)
{
    EVP_PKEY *original = _i == 0 ? the.pair : the.public_only;
    bytes private_key = key_part(original, "priv");
    EVP_PKEY *first = EVP_PKEY_dup(original);
    EVP_PKEY *second = first != NULL ? EVP_PKEY_dup(first) : NULL;

    EVP_PKEY_free(first);
    if (the.subject->sike == NULL && OPENSSL_version_major() == 4 &&
        EVP_PKEY_eq(second, original) != 1) {
        EVP_PKEY_free(second);
        printf("skipped: %s cannot copy its own %s key\n", OpenSSL_version(OPENSSL_VERSION),
               the.name);
        ERR_clear_error();
        return;
    }
    ck_assert_int_eq(EVP_PKEY_eq(second, original), 1);
    EXPECT_EQUAL(key_part(second, "priv"), private_key);
    EVP_PKEY_free(second);
}
END_TEST

START_TEST(an_empty_key_exports_nothing)
{
    OSSL_PARAM *params = NULL;

    ck_assert_uint_eq(key_part(the.empty, "pub").length, 0);
    ck_assert(!EVP_PKEY_todata(the.empty, EVP_PKEY_KEYPAIR, &params));
    EXPECT_REFUSAL("missing key", "is empty");
}
END_TEST

/* As a TLS server does with the client's share. */
START_TEST(an_empty_key_is_filled_once)
{
    bytes share = key_part(the.pair, "encoded-pub-key");
    bytes other = key_part(the.stranger, "encoded-pub-key");

    ck_assert_int_le(EVP_PKEY_set1_encoded_public_key(the.empty, share.data, share.length - 1), 0);
    EXPECT_REFUSAL("wrong length", " bytes, not ");
    ck_assert_int_eq(EVP_PKEY_set1_encoded_public_key(the.empty, share.data, share.length), 1);
    ck_assert_int_le(EVP_PKEY_set1_encoded_public_key(the.empty, other.data, other.length), 0);
    EXPECT_REFUSAL("key cannot be changed", "already has a value");
    ck_assert_int_eq(EVP_PKEY_eq(the.empty, the.pair), 1);
}
END_TEST

START_TEST(one_context_generates_different_keys)
{
    EVP_PKEY_CTX *generation = EVP_PKEY_CTX_new_from_pkey(the.context, the.empty, NULL);
    EVP_PKEY *first = NULL;
    EVP_PKEY *second = NULL;

    ck_assert_int_eq(EVP_PKEY_keygen_init(generation), 1);
    ck_assert_int_eq(EVP_PKEY_keygen(generation, &first), 1);
    ck_assert_int_eq(EVP_PKEY_keygen(generation, &second), 1);
    ck_assert(EVP_PKEY_is_a(first, the.name));
    ck_assert_int_eq(EVP_PKEY_eq(first, second), 0);
    EVP_PKEY_free(first);
    EVP_PKEY_free(second);
    EVP_PKEY_CTX_free(generation);
}
END_TEST

void add_key_tests(TCase *tests)
{
    tcase_add_test(tests, a_pair_survives_export_and_import);
    tcase_add_test(tests, a_public_export_has_no_secret);
    tcase_add_test(tests, a_public_import_takes_no_secret);
    tcase_add_test(tests, a_private_key_brings_its_public_half);
    tcase_add_loop_test(tests, a_key_of_another_length_is_refused, 0, 2);
    tcase_add_test(tests, an_import_of_nothing_is_refused);
    tcase_add_test(tests, halves_of_two_pairs_are_refused);
    tcase_add_test(tests, keys_match_by_their_public_halves);
    tcase_add_test(tests, a_pair_is_valid);
    if (the.subject->sike != NULL) {
        tcase_add_test(tests, a_flipped_bit_fails_all_but_the_quick_check);
    }
    tcase_add_test(tests, a_missing_half_is_not_valid);
    tcase_add_loop_test(tests, a_copy_has_what_its_original_had, 0, 2);
    tcase_add_test(tests, an_empty_key_exports_nothing);
    tcase_add_test(tests, an_empty_key_is_filled_once);
    tcase_add_test(tests, one_context_generates_different_keys);
}
