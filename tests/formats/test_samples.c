/* Usage: test_samples [FOLDER]
 *
 * For each set, FOLDER has sikepN.key.der, .pub.der, a ciphertext .ct and its secret .ss, which any
 * implementation may have written, and perhaps the same for sikepN_compressed. Without it,
 * the project's own samples are read: they must open
 * for ever, so add to them and never replace one. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "tests/provider/expect.h"
#include "tests/provider/subject.h"

static const char *folder = FFM2_SAMPLES;
static library opened;

static void open_library(void)
{
    ck_assert(library_open(&opened, WITH_FFM2 | WITH_DEFAULT));
}

static void close_library(void)
{
    library_close(&opened);
}

static bytes sample(int set, const char *suffix)
{
    return bytes_from_file(folder, subjects[set].group, suffix);
}

static EVP_PKEY *sample_key(int set, const char *suffix)
{
    bytes file = sample(set, suffix);
    EVP_PKEY *key = key_decode(opened.context, &file, "sesame");

    ck_assert_msg(key != NULL && EVP_PKEY_is_a(key, subjects[set].name), "%s", suffix);
    return key;
}

static void expect_written(const EVP_PKEY *key, int selection, const char *type, bytes expected)
{
    bytes written;

    ck_assert(key_encode(key, selection, type, NULL, NULL, &written));
    EXPECT_EQUAL(written, expected);
}

START_TEST(keys_are_written_back_byte_for_byte)
{
    EVP_PKEY *pair = sample_key(_i, ".key.der");
    EVP_PKEY *public_only = sample_key(_i, ".pub.der");

    ck_assert(key_passes(opened.context, pair, EVP_PKEY_check));
    expect_written(pair, EVP_PKEY_KEYPAIR, "DER", sample(_i, ".key.der"));
    expect_written(pair, EVP_PKEY_PUBLIC_KEY, "DER", sample(_i, ".pub.der"));
    expect_written(public_only, EVP_PKEY_PUBLIC_KEY, "DER", sample(_i, ".pub.der"));
    EVP_PKEY_free(pair);
    EVP_PKEY_free(public_only);
}
END_TEST

START_TEST(the_ciphertext_gives_the_secret)
{
    EVP_PKEY *pair = sample_key(_i, ".key.der");
    bytes ciphertext = sample(_i, ".ct");
    bytes secret;

    ck_assert(decapsulate(opened.context, pair, &ciphertext, &secret));
    EXPECT_EQUAL(secret, sample(_i, ".ss"));
    EVP_PKEY_free(pair);
}
END_TEST

START_TEST(the_sealed_message_opens)
{
    static const char text[] = "SIKE protects nothing.\n";
    EVP_PKEY *pair = sample_key(_i, ".key.der");
    bytes sealed = sample(_i, subjects[_i].family == PLAIN ? ".sealed-v1" : ".sealed-v2");
    bytes message;

    ck_assert(unseal(opened.context, pair, &sealed, &message));
    EXPECT_EQUAL(message, bytes_of(text, strlen(text)));
    EVP_PKEY_free(pair);
}
END_TEST

enum {
    P434_COMPRESSED = 0,
    P434 = FIRST_PLAIN_SUBJECT,
    P751 = FIRST_PLAIN_SUBJECT + 3
};

START_TEST(the_other_forms_hold_the_same_key)
{
    static const char *const suffixes[] = {".key.pem", ".encrypted.der", ".encrypted.pem"};
    EVP_PKEY *pair = sample_key(P751, suffixes[_i]);

    expect_written(pair, EVP_PKEY_KEYPAIR, "DER", sample(P751, ".key.der"));
    expect_written(pair, EVP_PKEY_KEYPAIR, "PEM", sample(P751, ".key.pem"));
    expect_written(pair, EVP_PKEY_PUBLIC_KEY, "PEM", sample(P751, ".pub.pem"));
    EVP_PKEY_free(pair);
}
END_TEST

START_TEST(a_compressed_key_has_the_same_pem)
{
    EVP_PKEY *pair = sample_key(P434_COMPRESSED, ".key.pem");

    expect_written(pair, EVP_PKEY_KEYPAIR, "DER", sample(P434_COMPRESSED, ".key.der"));
    expect_written(pair, EVP_PKEY_KEYPAIR, "PEM", sample(P434_COMPRESSED, ".key.pem"));
    expect_written(pair, EVP_PKEY_PUBLIC_KEY, "PEM", sample(P434_COMPRESSED, ".pub.pem"));
    EVP_PKEY_free(pair);
}
END_TEST

START_TEST(a_message_for_another_set_is_named)
{
    static const struct {
        int key;
        int message;
        const char *suffix;
        const char *cause;
    } cases[] = {
        {P751, P434, ".sealed-v1", "sealed for SIKEp434, but the key is SIKEp751"},
        {P434_COMPRESSED, P434, ".sealed-v1", "for SIKEp434, but the key is SIKEp434_compressed"},
        {P434, P434_COMPRESSED, ".sealed-v2", "for SIKEp434_compressed, but the key is SIKEp434"},
    };
    EVP_PKEY *pair = sample_key(cases[_i].key, ".key.der");
    bytes sealed = sample(cases[_i].message, cases[_i].suffix);
    bytes message;

    ck_assert(!unseal(opened.context, pair, &sealed, &message));
    EXPECT_ERROR("unreadable key or message", cases[_i].cause);
    EVP_PKEY_free(pair);
}
END_TEST

/* A length of 8 leaves the name of the plain set, which has no version 2. */
START_TEST(another_length_of_the_name_is_refused)
{
    static const uint8_t lengths[] = {0, 8, 20, 255};
    EVP_PKEY *pair = sample_key(_i < 4 ? P434 : P434_COMPRESSED, ".key.der");
    bytes sealed = sample(P434_COMPRESSED, ".sealed-v2");
    bytes message;

    sealed.data[5] = lengths[_i % 4];
    sealed.data[25] = 0;
    ck_assert(!unseal(opened.context, pair, &sealed, &message));
    EXPECT_ERROR("unreadable key or message", "sealed for an unknown algorithm");
    EVP_PKEY_free(pair);
}
END_TEST

/* Puts two bytes after the OID, and lengthens the two sequences around it. */
static bytes with_parameters(bytes der, size_t identifier, uint8_t tag)
{
    size_t end = identifier + 2 + der.data[identifier + 1];

    memmove(der.data + end + 2, der.data + end, der.length - end);
    der.data[end] = tag;
    der.data[end + 1] = 0;
    der.data[identifier + 1] += 2;
    der.data[3] += 2;
    der.length += 2;
    return der;
}

START_TEST(only_null_parameters_are_accepted)
{
    bytes der = sample(P751, _i == 0 ? ".key.der" : ".pub.der");
    size_t identifier = _i == 0 ? 7 : 4;
    bytes with_null = with_parameters(der, identifier, V_ASN1_NULL);
    bytes with_string = with_parameters(der, identifier, V_ASN1_OCTET_STRING);
    EVP_PKEY *key = key_decode(opened.context, &with_null, NULL);

    ck_assert_ptr_nonnull(key);
    expect_written(key, _i == 0 ? EVP_PKEY_KEYPAIR : EVP_PKEY_PUBLIC_KEY, "DER", der);
    ck_assert_ptr_null(key_decode(opened.context, &with_string, NULL));
    EXPECT_ERROR("unreadable key or message", "has algorithm parameters");
    EVP_PKEY_free(key);
}
END_TEST

START_TEST(a_bad_key_file_is_refused_with_its_cause)
{
    const bytes der = sample(P751, _i == 0 ? ".key.der" : ".pub.der");
    size_t last_of_oid = _i == 0 ? 21 : 18;
    bytes bad = der;

    bad.length--;
    ck_assert_ptr_null(key_decode(opened.context, &bad, NULL));
    EXPECT_ERROR("unreadable key or message", "cut short");
    bad = der;
    bad.data[bad.length - 1] = 0xFF;
    ck_assert_ptr_null(key_decode(opened.context, &bad, NULL));
    EXPECT_ERROR("value out of range", "is not below p");
    bad = der;
    bad.data[last_of_oid] = 1;
    ck_assert_ptr_null(key_decode(opened.context, &bad, NULL));
    EXPECT_ERROR("wrong length", "SIKEp434");
}
END_TEST

/* The key ends in zero bits, so only the count of unused ones is wrong. */
START_TEST(unused_bits_are_refused)
{
    const size_t count_of_unused = 23;
    bytes der = sample(P751, ".pub.der");

    ck_assert_uint_eq(der.data[count_of_unused - 4], V_ASN1_BIT_STRING);
    der.data[der.length - 1] = 0;
    der.data[count_of_unused] = (uint8_t)_i;

    EVP_PKEY *key = key_decode(opened.context, &der, NULL);

    ck_assert((key != NULL) == (_i == 0));
    if (key == NULL) {
        EXPECT_ERROR("unreadable key or message", "damaged");
    }
    EVP_PKEY_free(key);
}
END_TEST

static bool has_compressed_keys(void)
{
    char path[4096];

    (void)snprintf(path, sizeof path, "%s/%s.key.der", folder, subjects[P434_COMPRESSED].group);
    return access(path, F_OK) == 0;
}

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("samples");
    TCase *tests = add_case(suite, "samples");

    folder = argument_count > 0 ? arguments[0] : folder;

    int first = argument_count == 0 || has_compressed_keys() ? 0 : FIRST_PLAIN_SUBJECT;

    tcase_add_checked_fixture(tests, open_library, close_library);
    tcase_add_loop_test(tests, keys_are_written_back_byte_for_byte, first, SIKE_SUBJECTS);
    tcase_add_loop_test(tests, the_ciphertext_gives_the_secret, first, SIKE_SUBJECTS);
    if (argument_count > 0) {
        return suite;
    }
    tcase_add_loop_test(tests, the_sealed_message_opens, 0, SIKE_SUBJECTS);
    tcase_add_loop_test(tests, the_other_forms_hold_the_same_key, 0, 3);
    tcase_add_test(tests, a_compressed_key_has_the_same_pem);
    tcase_add_loop_test(tests, a_message_for_another_set_is_named, 0, 3);
    tcase_add_loop_test(tests, another_length_of_the_name_is_refused, 0, 8);
    tcase_add_loop_test(tests, only_null_parameters_are_accepted, 0, 2);
    tcase_add_loop_test(tests, a_bad_key_file_is_refused_with_its_cause, 0, 2);
    tcase_add_loop_test(tests, unused_bits_are_refused, 0, 8);
    return suite;
}
