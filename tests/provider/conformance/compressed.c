/* Bad compressed keys: those that an import refuses, and those that only a check does. */
#include <string.h>

#include "tests/provider/conformance/conformance.h"

/* A public key ends with A and these three bytes. */
enum {
    FIRST_COUNTER = 3,
    SECOND_COUNTER = 2,
    FLIPS = 1
};

/* A private key ends with one element. */
static size_t element_bytes(void)
{
    return the.subject->private_key - the.subject->seed - the.subject->public_key;
}

/* Returns the cause that the provider gives. */
static const char *spoil(uint8_t *public_key, int fault)
{
    uint8_t *end = public_key + the.subject->public_key;
    uint8_t *a = end - FIRST_COUNTER - element_bytes();

    switch (fault) {
    case 0:
        memset(public_key, 0xFF, (size_t)(a - public_key));
        return "t1 in the";
    case 1:
        memset(a, 0xFF, element_bytes());
        return "part of A";
    case 2:
        memset(a, 0, element_bytes());
        a[0] = 2;
        return "its curve is singular";
    case 3:
        end[-FIRST_COUNTER] &= 0x80;
        return "a counter of its basis is 0";
    case 4:
        end[-SECOND_COUNTER] = end[-FIRST_COUNTER] & 0x7F;
        return "is not below the second";
    default:
        end[-FLIPS] |= 4;
        return "bits beyond the two flips";
    }
}

START_TEST(a_malformed_public_half_is_not_imported)
{
    const char *part = _i % 2 == 0 ? "pub" : "priv";
    bytes value = key_part(the.pair, part);
    const char *cause = spoil(value.data + (_i % 2 == 0 ? 0 : the.subject->seed), _i / 2);

    ck_assert_ptr_null(key_import(the.context, the.name, part, &value));
    EXPECT_ERROR("value out of range", cause);
}
END_TEST

START_TEST(a_foreign_kernel_point_fails_the_check)
{
    bytes value = key_part(the.pair, "priv");

    value.data[value.length - element_bytes()] ^= 1;

    EVP_PKEY *key = key_import(the.context, the.name, "priv", &value);

    ck_assert(!key_passes(the.context, key, EVP_PKEY_check));
    EXPECT_ERROR("public and private key do not match", "the kernel point");
    EVP_PKEY_free(key);
}
END_TEST

START_TEST(a_point_off_the_curve_fails_all_but_the_quick_check)
{
    bytes value = key_part(the.pair, "pub");

    value.data[value.length - FLIPS] ^= (uint8_t)(1 << _i);

    EVP_PKEY *key = key_import(the.context, the.name, "pub", &value);

    ck_assert(key_passes(the.context, key, EVP_PKEY_public_check_quick));
    ck_assert(!key_passes(the.context, key, EVP_PKEY_public_check));
    EXPECT_ERROR("value out of range", "do not name two points of one curve");
    ck_assert(!encapsulate(the.context, key, NULL, &the.ciphertext, &the.secret));
    EXPECT_ERROR("value out of range", "do not name two points of one curve");
    EVP_PKEY_free(key);
}
END_TEST

/* Tries other points T and coefficients t1 until the kernel is short, as about one in nine is. */
START_TEST(the_check_passes_no_key_that_encapsulation_refuses)
{
    bytes seed = bytes_counting(the.subject->seed);
    EVP_PKEY *pair = key_generate(the.context, the.name, &seed);
    bytes value = key_part(pair, "pub");
    uint8_t *end = value.data + value.length;
    bool is_short = false;

    for (unsigned trial = 0; !is_short; trial++) {
        ck_assert_uint_lt(trial, 200);
        value.data[0]++;
        end[-FLIPS] ^= 2;
        end[-SECOND_COUNTER] += trial % 2;

        EVP_PKEY *key = key_import(the.context, the.name, "pub", &value);
        bool passes = key_passes(the.context, key, EVP_PKEY_public_check);

        ERR_clear_error();
        ck_assert(encapsulate(the.context, key, NULL, &the.ciphertext, &the.secret) || !passes);
        is_short = drain_errors_unless("value out of range", "kernel of the wrong order") == NULL;
        ERR_clear_error();
        EVP_PKEY_free(key);
    }
    EVP_PKEY_free(pair);
}
END_TEST

void add_compressed_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_malformed_public_half_is_not_imported, 0, 12);
    tcase_add_test(tests, a_foreign_kernel_point_fails_the_check);
    tcase_add_loop_test(tests, a_point_off_the_curve_fails_all_but_the_quick_check, 0, 2);
    tcase_add_test(tests, the_check_passes_no_key_that_encapsulation_refuses);
}
