/* What the provider promises beyond OpenSSL's conventions, for a set alone and in a hybrid. */
#include <string.h>

#include "tests/provider/conformance/conformance.h"
#include "tests/support/forgeries.h"

static const subject *sike(void)
{
    return subject_by_name(the.subject->sike);
}

/* Each uncompressed key ends with the six coordinates. */
START_TEST(a_coordinate_beyond_p_is_refused)
{
    const char *part = _i < 6 ? "pub" : "priv";
    size_t field_bytes = sike()->public_key / 6;
    bytes value = key_part(the.pair, part);

    memset(value.data + value.length - (size_t)(_i % 6 + 1) * field_bytes, 0xFF, field_bytes);
    ck_assert_ptr_null(key_import(the.context, the.name, part, &value));
    EXPECT_ERROR("value out of range", "is not below p");
}
END_TEST

START_TEST(a_foreign_public_half_fails_the_check)
{
    bytes value = key_part(the.pair, "priv");
    bytes other = key_part(the.stranger, "priv");
    size_t start = value.length - sike()->private_key + sike()->seed;

    memcpy(value.data + start, other.data + start, sike()->public_key);

    EVP_PKEY *key = key_import(the.context, the.name, "priv", &value);

    ck_assert(key_passes(the.context, key, EVP_PKEY_public_check));
    ck_assert(!key_passes(the.context, key, EVP_PKEY_check));
    EXPECT_ERROR("public and private key do not match", "does not belong");
    EVP_PKEY_free(key);
}
END_TEST

/* The secret is then SHAKE256(s || ciphertext), whether the points are degenerate or beyond p. */
START_TEST(any_ciphertext_is_rejected_implicitly)
{
    bytes private_key = key_part(the.pair, "priv");
    uint8_t *ciphertext = the.ciphertext.data + the.ciphertext.length - sike()->ciphertext;
    bytes secret;

    memset(ciphertext, _i == 0 ? 0 : 0xFF, sike()->ciphertext);
    ck_assert(decapsulate(the.context, the.pair, &the.ciphertext, &secret));
    ck_assert(is_hash_of(secret.data + secret.length - sike()->secret,
                         private_key.data + private_key.length - sike()->private_key,
                         sike()->secret, ciphertext, sike()->ciphertext));
}
END_TEST

START_TEST(a_copied_context_outlives_its_original_and_its_key)
{
    EVP_PKEY *key = EVP_PKEY_dup(the.pair);
    EVP_PKEY_CTX *original = EVP_PKEY_CTX_new_from_pkey(the.context, key, NULL);
    bytes secret = {.length = sizeof secret.data};

    ck_assert_int_eq(EVP_PKEY_decapsulate_init(original, NULL), 1);

    EVP_PKEY_CTX *copy = EVP_PKEY_CTX_dup(original);

    EVP_PKEY_CTX_free(original);
    EVP_PKEY_free(key);
    ck_assert_int_eq(EVP_PKEY_decapsulate(copy, secret.data, &secret.length, the.ciphertext.data,
                                          the.ciphertext.length),
                     1);
    EXPECT_EQUAL(secret, the.secret);
    EVP_PKEY_CTX_free(copy);
}
END_TEST

START_TEST(only_its_own_group_can_be_named)
{
    EVP_PKEY_CTX *generation = EVP_PKEY_CTX_new_from_name(the.context, the.subject->group, NULL);

    ck_assert_int_eq(EVP_PKEY_paramgen_init(generation), 1);
    ck_assert_int_eq(EVP_PKEY_CTX_set_group_name(generation, the.subject->group), 1);
    ck_assert_int_le(EVP_PKEY_CTX_set_group_name(generation, "P-256"), 0);
    EXPECT_ERROR("invalid parameter", the.subject->group);
    EVP_PKEY_CTX_free(generation);
}
END_TEST

START_TEST(a_listing_says_that_it_is_broken)
{
    const char *warning = the.subject->family == SIDH ? "SIDH was broken" : "SIKE was broken";
    EVP_KEM *kem = EVP_KEM_fetch(the.context, the.name, NULL);
    bytes text;

    ck_assert(key_encode(the.pair, EVP_PKEY_PUBLIC_KEY, "TEXT", NULL, NULL, &text));
    ck_assert_ptr_nonnull(strstr((const char *)text.data, warning));
    ck_assert_ptr_nonnull(strstr(EVP_PKEY_get0_description(the.pair), warning));
    ck_assert_ptr_nonnull(strstr(EVP_KEM_get0_description(kem), warning));
    EVP_KEM_free(kem);
}
END_TEST

START_TEST(the_provider_needs_no_other)
{
    library alone;

    ck_assert(library_open(&alone, WITH_FFM2));

    EVP_PKEY *key = key_generate(alone.context, the.name, NULL);

    ck_assert(agrees(alone.context, key));
    ck_assert(!OSSL_PROVIDER_available(alone.context, "default"));
    EVP_PKEY_free(key);
    library_close(&alone);
}
END_TEST

void add_sike_tests(TCase *tests)
{
    if (the.subject->family != COMPRESSED) {
        tcase_add_loop_test(tests, a_coordinate_beyond_p_is_refused, 0, 12);
    }
    tcase_add_test(tests, a_foreign_public_half_fails_the_check);
    if (the.subject->family != SIDH) {
        tcase_add_loop_test(tests, any_ciphertext_is_rejected_implicitly, 0, 2);
    }
    tcase_add_test(tests, a_copied_context_outlives_its_original_and_its_key);
    tcase_add_test(tests, only_its_own_group_can_be_named);
    tcase_add_test(tests, a_listing_says_that_it_is_broken);
    tcase_add_test(tests, the_provider_needs_no_other);
}
