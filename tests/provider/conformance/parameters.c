/* Whatever is advertised is answered or acted on. */
#include <stdio.h>
#include <string.h>

#include "tests/provider/conformance/conformance.h"

START_TEST(sizes_are_the_specifications)
{
    ck_assert_uint_eq(key_part(the.pair, "pub").length, the.subject->public_key);
    ck_assert_uint_eq(key_part(the.pair, "priv").length, the.subject->private_key);
    EXPECT_EQUAL(key_part(the.pair, "encoded-pub-key"), key_part(the.pair, "pub"));
    ck_assert_uint_eq(EVP_PKEY_get_size(the.pair), the.subject->ciphertext);
    ck_assert_uint_eq(EVP_PKEY_get_size(the.empty), the.subject->ciphertext);
    ck_assert_int_eq(EVP_PKEY_get_security_bits(the.pair), the.subject->security_bits);
    ck_assert_int_gt(EVP_PKEY_get_bits(the.pair), 0);
}
END_TEST

START_TEST(every_gettable_parameter_is_answered)
{
    size_t count = 0;

    for (const OSSL_PARAM *p = EVP_PKEY_gettable_params(the.pair); p->key != NULL; p++, count++) {
        bytes value = {0};
        OSSL_PARAM request[] = {*p, OSSL_PARAM_END};

        request[0].data = value.data;
        request[0].data_size = p->data_size != 0 ? p->data_size : sizeof value.data;
        ck_assert_msg(EVP_PKEY_get_params(the.pair, request) && OSSL_PARAM_modified(request),
                      "%s is not answered", p->key);
    }
    ck_assert_uint_ge(count, 6);
}
END_TEST

START_TEST(a_part_tells_its_size_and_needs_that_much)
{
    static const char *const parts[] = {"pub", "priv", "encoded-pub-key"};
    bytes value = key_part(the.pair, parts[_i]);
    size_t length = 0;

    ck_assert(EVP_PKEY_get_octet_string_param(the.pair, parts[_i], NULL, 0, &length));
    ck_assert_uint_eq(length, value.length);
    value.data[length - 1] ^= 0xFF;

    uint8_t beyond = value.data[length - 1];

    ck_assert(!EVP_PKEY_get_octet_string_param(the.pair, parts[_i], value.data, length - 1, NULL));
    EXPECT_REFUSAL("output buffer too short", parts[_i]);
    ck_assert_uint_eq(value.data[length - 1], beyond);
}
END_TEST

START_TEST(an_unknown_parameter_is_ignored)
{
    int value = 0;
    OSSL_PARAM unknown[] = {OSSL_PARAM_int("no-such-parameter", &value), OSSL_PARAM_END};

    ck_assert(EVP_PKEY_get_params(the.pair, unknown));
    ck_assert(!OSSL_PARAM_modified(unknown));
    ck_assert(EVP_PKEY_set_params(the.pair, unknown));
}
END_TEST

/* A parameter that is acted on cannot be given as a floating-point number. */
static void expect_acted_on(const OSSL_PARAM *advertised, const char *among,
                            int (*set)(void *, OSSL_PARAM *), void *target)
{
    ck_assert_msg(OSSL_PARAM_locate_const(advertised, among) != NULL, "%s is not listed", among);
    for (; advertised->key != NULL; advertised++) {
        double value = 1.5;
        OSSL_PARAM wrong[] = {OSSL_PARAM_double(advertised->key, &value), OSSL_PARAM_END};

        ck_assert_msg(set(target, wrong) <= 0, "%s is ignored", advertised->key);
        EXPECT_REFUSAL("invalid parameter", advertised->key);
    }
}

static int set_on_key(void *key, OSSL_PARAM *params)
{
    return EVP_PKEY_set_params(key, params);
}

static int set_on_operation(void *operation, OSSL_PARAM *params)
{
    return EVP_PKEY_CTX_set_params(operation, params);
}

START_TEST(every_settable_parameter_is_acted_on)
{
    EVP_PKEY_CTX *operation = EVP_PKEY_CTX_new_from_pkey(the.context, the.pair, NULL);

    expect_acted_on(EVP_PKEY_settable_params(the.empty), "encoded-pub-key", set_on_key, the.empty);
    ck_assert_int_eq(EVP_PKEY_keygen_init(operation), 1);
    expect_acted_on(EVP_PKEY_CTX_settable_params(operation), "seed", set_on_operation, operation);
    ck_assert_int_eq(EVP_PKEY_encapsulate_init(operation, NULL), 1);
    expect_acted_on(EVP_PKEY_CTX_settable_params(operation), "ikme", set_on_operation, operation);
    EVP_PKEY_CTX_free(operation);
}
END_TEST

START_TEST(exports_are_advertised_as_imports)
{
    EVP_PKEY_CTX *import = EVP_PKEY_CTX_new_from_name(the.context, the.name, NULL);
    const OSSL_PARAM *advertised = EVP_PKEY_fromdata_settable(import, EVP_PKEY_KEYPAIR);
    OSSL_PARAM *exported = NULL;

    ck_assert(EVP_PKEY_todata(the.pair, EVP_PKEY_KEYPAIR, &exported));
    ck_assert_ptr_nonnull(exported->key);
    for (const OSSL_PARAM *p = exported; p->key != NULL; p++) {
        const OSSL_PARAM *listed = OSSL_PARAM_locate_const(advertised, p->key);

        ck_assert_msg(listed != NULL && listed->data_type == p->data_type, "%s", p->key);
    }
    OSSL_PARAM_free(exported);
    EVP_PKEY_CTX_free(import);
}
END_TEST

static int number_of(const EVP_PKEY *key, const char *name)
{
    int value = -1;

    return EVP_PKEY_get_int_param(key, name, &value) ? value : -1;
}

/* The categories are the specification's. Recipients of type 5 are RFC 9629's. */
START_TEST(the_category_and_the_recipient_type_are_told)
{
    bool has_oid = the.subject->curve == NULL && the.subject->family != SIDH;

    ck_assert_int_eq(number_of(the.public_only, "security-category"), the.subject->category);
    ck_assert_int_eq(number_of(the.public_only, "ri-type"), has_oid ? 5 : -1);
}
END_TEST

static void expect_listed(const OSSL_PARAM *theirs, const OSSL_PARAM *ours)
{
    ck_assert_ptr_nonnull(theirs);
    for (; theirs->key != NULL; theirs++) {
        const OSSL_PARAM *listed = OSSL_PARAM_locate_const(ours, theirs->key);

        /* Our library context has one provider, and so nothing to choose by properties. */
        if (strcmp(theirs->key, "properties") != 0) {
            ck_assert_msg(listed != NULL && listed->data_type == theirs->data_type, "%s",
                          theirs->key);
        }
    }
}

START_TEST(all_that_ml_kem_offers_is_offered)
{
    EVP_PKEY *keys[] = {key_generate(the.context, "ML-KEM-768", NULL), the.pair};
    EVP_PKEY_CTX *theirs = EVP_PKEY_CTX_new_from_pkey(the.context, keys[0], NULL);
    EVP_PKEY_CTX *ours = EVP_PKEY_CTX_new_from_pkey(the.context, keys[1], NULL);

    expect_listed(EVP_PKEY_gettable_params(keys[0]), EVP_PKEY_gettable_params(keys[1]));
    expect_listed(EVP_PKEY_settable_params(keys[0]), EVP_PKEY_settable_params(keys[1]));
    expect_listed(EVP_PKEY_fromdata_settable(theirs, EVP_PKEY_KEYPAIR),
                  EVP_PKEY_fromdata_settable(ours, EVP_PKEY_KEYPAIR));
    ck_assert(EVP_PKEY_keygen_init(theirs) == 1 && EVP_PKEY_keygen_init(ours) == 1);
    expect_listed(EVP_PKEY_CTX_settable_params(theirs), EVP_PKEY_CTX_settable_params(ours));
    ck_assert(EVP_PKEY_encapsulate_init(theirs, NULL) == 1 &&
              EVP_PKEY_encapsulate_init(ours, NULL) == 1);
    expect_listed(EVP_PKEY_CTX_settable_params(theirs), EVP_PKEY_CTX_settable_params(ours));
    EVP_PKEY_CTX_free(theirs);
    EVP_PKEY_CTX_free(ours);
    EVP_PKEY_free(keys[0]);
}
END_TEST

void add_parameter_tests(TCase *tests)
{
    tcase_add_test(tests, sizes_are_the_specifications);
    tcase_add_test(tests, every_gettable_parameter_is_answered);
    tcase_add_loop_test(tests, a_part_tells_its_size_and_needs_that_much, 0, 3);
    tcase_add_test(tests, an_unknown_parameter_is_ignored);
    tcase_add_test(tests, every_settable_parameter_is_acted_on);
    tcase_add_test(tests, exports_are_advertised_as_imports);
    if (the.subject->sike == NULL) {
        return;
    }
    tcase_add_test(tests, the_category_and_the_recipient_type_are_told);
    if (OpenSSL_version_num() < FIRST_WITH_ML_KEM) {
        puts("skipped: the comparison with ML-KEM needs OpenSSL 3.5");
    } else if (the.subject->curve == NULL && the.subject->family != SIDH) {
        tcase_add_test(tests, all_that_ml_kem_offers_is_offered);
    }
}
