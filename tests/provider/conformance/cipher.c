/* Sealed messages, through EVP_PKEY_encrypt() and EVP_PKEY_decrypt(). */
#include <string.h>

#include <openssl/kdf.h>

#include "tests/provider/conformance/conformance.h"

enum {
    TAG = 16,
    MESSAGE = 40
};

static bool is_version_1(void)
{
    return the.subject->family == PLAIN;
}

static size_t header(void)
{
    return is_version_1() ? 13 : 25;
}

static size_t overhead(void)
{
    return header() + the.subject->ciphertext + TAG;
}

static bytes sealed_message(size_t length)
{
    bytes message = bytes_counting(length);
    bytes sealed;

    ck_assert(seal(the.context, the.public_only, &message, &sealed));
    ck_assert_uint_eq(sealed.length, length + overhead());
    return sealed;
}

static void expect_no_plaintext(EVP_PKEY *key, const bytes *sealed, const char *cause)
{
    const bytes untouched = {0};
    bytes message = {0};

    ck_assert(!unseal(the.context, key, sealed, &message));
    EXPECT_ERROR("unreadable key or message", cause);
    ck_assert_mem_eq(message.data, untouched.data, MESSAGE);
}

START_TEST(a_message_of_any_length_comes_back)
{
    const size_t lengths[] = {0, 1, 17, 10000};
    bytes sealed = sealed_message(lengths[_i]);
    bytes message;

    ck_assert(unseal(the.context, the.pair, &sealed, &message));
    EXPECT_EQUAL(message, bytes_counting(lengths[_i]));
}
END_TEST

/* Two messages under one ikme would share their key and nonce. */
START_TEST(ikme_fixes_one_message)
{
    bytes ikme = bytes_counting(the.subject->message);
    OSSL_PARAM params[] = {OSSL_PARAM_octet_string("ikme", ikme.data, ikme.length), OSSL_PARAM_END};
    EVP_PKEY_CTX *cipher = EVP_PKEY_CTX_new_from_pkey(the.context, the.public_only, NULL);
    bytes fixed;
    bytes sealed;

    ck_assert(encapsulate(the.context, the.pair, &ikme, &fixed, &the.secret));
    ck_assert_int_eq(EVP_PKEY_encrypt_init_ex(cipher, params), 1);
    for (int use = 0; use < 2; use++) {
        ck_assert_int_eq(EVP_PKEY_encrypt(cipher, NULL, &sealed.length, ikme.data, 1), 1);
        ck_assert_int_eq(EVP_PKEY_encrypt(cipher, sealed.data, &sealed.length, ikme.data, 1), 1);
        ck_assert_int_eq(memcmp(sealed.data + header(), fixed.data, fixed.length) == 0, use == 0);
    }
    EVP_PKEY_CTX_free(cipher);
}
END_TEST

/* A second reader, which follows docs/formats.md. */
START_TEST(the_format_is_as_documented)
{
    bytes sealed = sealed_message(MESSAGE);
    bytes ciphertext = bytes_of(sealed.data + header(), the.subject->ciphertext);
    const char *start = is_version_1() ? "FFM2\1" : "FFM2\2\x13";
    int preamble = (int)(header() + ciphertext.length);
    bytes secret;

    ck_assert_mem_eq(sealed.data, start, strlen(start));
    ck_assert_mem_eq(sealed.data + strlen(start), the.name, header() - strlen(start));
    ck_assert(decapsulate(the.context, the.pair, &ciphertext, &secret));

    EVP_PKEY_CTX *hkdf = EVP_PKEY_CTX_new_id(EVP_PKEY_HKDF, NULL);
    EVP_CIPHER_CTX *gcm = EVP_CIPHER_CTX_new();
    bytes key = {.length = 32 + 12};
    bytes message = {.length = MESSAGE};
    int length = 0;

    ck_assert(EVP_PKEY_derive_init(hkdf) == 1 &&
              EVP_PKEY_CTX_set_hkdf_md(hkdf, EVP_sha256()) == 1 &&
              EVP_PKEY_CTX_set1_hkdf_key(hkdf, secret.data, (int)secret.length) == 1 &&
              EVP_PKEY_CTX_add1_hkdf_info(hkdf, sealed.data, (int)header()) == 1 &&
              EVP_PKEY_derive(hkdf, key.data, &key.length) == 1);
    ck_assert(EVP_DecryptInit(gcm, EVP_aes_256_gcm(), key.data, key.data + 32) &&
              EVP_DecryptUpdate(gcm, NULL, &length, sealed.data, preamble) &&
              EVP_DecryptUpdate(gcm, message.data, &length, sealed.data + preamble, MESSAGE) &&
              EVP_CIPHER_CTX_ctrl(gcm, EVP_CTRL_AEAD_SET_TAG, TAG,
                                  sealed.data + preamble + MESSAGE) == 1 &&
              EVP_DecryptFinal(gcm, message.data + MESSAGE, &length));
    EXPECT_EQUAL(message, bytes_counting(MESSAGE));
    EVP_CIPHER_CTX_free(gcm);
    EVP_PKEY_CTX_free(hkdf);
}
END_TEST

START_TEST(damage_gives_an_error_and_no_plaintext)
{
    const bytes sealed = sealed_message(MESSAGE);
    const struct {
        size_t offset;
        const char *cause;
    } places[] = {
        {0, "not a sealed message"},
        {4, is_version_1() ? "has version 65" : "has version 66"},
        {5, "sealed for an unknown algorithm"},
        {header() - 1, "sealed for an unknown algorithm"},
        {header(), "damaged"},
        {sealed.length - TAG - 1, "damaged"},
        {sealed.length - 1, "damaged"},
    };

    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        bytes damaged = sealed;

        damaged.data[places[i].offset] ^= 0x40;
        expect_no_plaintext(the.pair, &damaged, places[i].cause);
    }
    expect_no_plaintext(the.stranger, &sealed, "another key");
}
END_TEST

START_TEST(another_length_gives_an_error_and_no_plaintext)
{
    bytes sealed = sealed_message(MESSAGE);
    const size_t lengths[] = {0, header() - 1, overhead() - 1, sealed.length - 1,
                              sealed.length + 1};

    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
        sealed.length = lengths[i];
        expect_no_plaintext(the.pair, &sealed, "cut short");
    }
}
END_TEST

START_TEST(sizes_are_told_and_checked)
{
    EVP_PKEY_CTX *original = EVP_PKEY_CTX_new_from_pkey(the.context, the.pair, NULL);
    bytes sealed = {0};
    bytes message = {0};

    ck_assert_int_eq(EVP_PKEY_encrypt_init(original), 1);

    EVP_PKEY_CTX *cipher = EVP_PKEY_CTX_dup(original);

    EVP_PKEY_CTX_free(original);
    ck_assert_int_eq(EVP_PKEY_encrypt(cipher, NULL, &sealed.length, NULL, 0), 1);
    ck_assert_uint_eq(sealed.length, overhead());
    ck_assert_int_le(EVP_PKEY_encrypt(cipher, sealed.data, &sealed.length, message.data, 1), 0);
    EXPECT_ERROR("output buffer too short", "the sealed message needs");
    ck_assert_int_le(EVP_PKEY_encrypt(cipher, NULL, &message.length, sealed.data, SIZE_MAX - 8), 0);
    EXPECT_ERROR("wrong length", "over the limit of 68719476704 bytes");

    /* pkeyutl passes an empty message as NULL, and would skip a decryption of size 0. */
    ck_assert_int_eq(EVP_PKEY_encrypt(cipher, sealed.data, &sealed.length, NULL, 0), 1);
    /* OpenSSL 3.1 cannot start another operation on a copied context. */
    EVP_PKEY_CTX_free(cipher);
    cipher = EVP_PKEY_CTX_new_from_pkey(the.context, the.pair, NULL);
    ck_assert_int_eq(EVP_PKEY_decrypt_init(cipher), 1);
    ck_assert_int_eq(EVP_PKEY_decrypt(cipher, NULL, &message.length, sealed.data, overhead()), 1);
    ck_assert_uint_eq(message.length, 1);
    ck_assert_int_le(
        EVP_PKEY_decrypt(cipher, message.data, &message.length, sealed.data, overhead() + 2), 0);
    EXPECT_ERROR("output buffer too short", "the message needs 2 bytes");
    EVP_PKEY_CTX_free(cipher);
}
END_TEST

START_TEST(misuse_is_refused)
{
    bytes message = bytes_counting(MESSAGE);
    bytes out;

    ck_assert(!seal(the.context, the.empty, &message, &out));
    EXPECT_ERROR("missing key", "is empty");
    ck_assert(!unseal(the.context, the.public_only, &message, &out));
    EXPECT_ERROR("missing key", "has no private half");

    EVP_PKEY_CTX *cipher = EVP_PKEY_CTX_new_from_pkey(the.context, the.pair, NULL);

    ck_assert_int_eq(EVP_PKEY_encrypt_init(cipher), 1);
    ck_assert_int_le(EVP_PKEY_encrypt(cipher, out.data, &out.length, out.data + 1, MESSAGE), 0);
    EXPECT_ERROR("invalid argument", "overlap");
    EVP_PKEY_CTX_free(cipher);
}
END_TEST

void add_cipher_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_message_of_any_length_comes_back, 0, 4);
    tcase_add_test(tests, ikme_fixes_one_message);
    tcase_add_test(tests, the_format_is_as_documented);
    tcase_add_test(tests, damage_gives_an_error_and_no_plaintext);
    tcase_add_test(tests, another_length_gives_an_error_and_no_plaintext);
    tcase_add_test(tests, sizes_are_told_and_checked);
    tcase_add_test(tests, misuse_is_refused);
}
