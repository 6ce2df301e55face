/* Encoders and decoders. */
#include <string.h>

#include <openssl/decoder.h>
#include <openssl/encoder.h>
#include <openssl/pem.h>

#include "tests/provider/conformance/conformance.h"

static const struct form {
    int selection;
    const char *structure;
    const char *passphrase;
    const char *label;
} forms[] = {
    {EVP_PKEY_KEYPAIR, NULL, NULL, "BEGIN PRIVATE KEY"},
    {EVP_PKEY_KEYPAIR, "PrivateKeyInfo", NULL, "BEGIN PRIVATE KEY"},
    {EVP_PKEY_KEYPAIR, "PrivateKeyInfo", "sesame", "BEGIN ENCRYPTED PRIVATE KEY"},
    {EVP_PKEY_KEYPAIR, "EncryptedPrivateKeyInfo", "sesame", "BEGIN ENCRYPTED PRIVATE KEY"},
    {EVP_PKEY_PUBLIC_KEY, NULL, NULL, "BEGIN PUBLIC KEY"},
    {EVP_PKEY_PUBLIC_KEY, "SubjectPublicKeyInfo", NULL, "BEGIN PUBLIC KEY"},
};

START_TEST(each_form_is_read_back)
{
    const struct form *form = &forms[_i / 2];
    bool is_pem = _i % 2 == 0;
    bytes file;

    ck_assert(key_encode(the.pair, form->selection, is_pem ? "PEM" : "DER", form->structure,
                         form->passphrase, &file));
    ck_assert(!is_pem || strstr((const char *)file.data, form->label) != NULL);

    EVP_PKEY *key = key_decode(the.context, &file, form->passphrase);

    ck_assert_int_eq(EVP_PKEY_eq(key, the.pair), 1);
    EXPECT_EQUAL(
        key_part(key, "priv"),
        key_part(form->selection == EVP_PKEY_KEYPAIR ? the.pair : the.public_only, "priv"));
    EVP_PKEY_free(key);
    ck_assert_uint_eq(ERR_peek_error(), 0);
    if (form->passphrase != NULL) {
        ck_assert_ptr_null(key_decode(the.context, &file, "barley"));
        ERR_clear_error();
    }
}
END_TEST

START_TEST(the_older_functions_read_one_key_after_another)
{
    BIO *stream = BIO_new(BIO_s_mem());
    EVP_PKEY *keys[4];

    ck_assert(PEM_write_bio_PrivateKey(stream, the.pair, NULL, NULL, 0, NULL, NULL));
    ck_assert(PEM_write_bio_PUBKEY(stream, the.stranger));
    ck_assert(i2d_PrivateKey_bio(stream, the.pair));

    uint8_t *der = NULL;
    int length = i2d_PUBKEY(the.stranger, &der);
    const uint8_t *next = der;

    keys[0] = PEM_read_bio_PrivateKey_ex(stream, NULL, NULL, NULL, the.context, NULL);
    keys[1] = PEM_read_bio_PUBKEY_ex(stream, NULL, NULL, NULL, the.context, NULL);
    keys[2] = d2i_PrivateKey_ex_bio(stream, NULL, the.context, NULL);
    keys[3] = d2i_PUBKEY_ex(NULL, &next, length, the.context, NULL);
    for (size_t i = 0; i < 4; i++) {
        ck_assert_msg(EVP_PKEY_eq(keys[i], i % 2 == 0 ? the.pair : the.stranger) == 1, "%zu", i);
        EVP_PKEY_free(keys[i]);
    }
    OPENSSL_free(der);
    BIO_free(stream);
}
END_TEST

/* The length of the smallest keys has another form in DER than the rest. */
START_TEST(a_decoder_leaves_what_follows_a_key)
{
    int selection = _i == 0 ? EVP_PKEY_PUBLIC_KEY : EVP_PKEY_KEYPAIR;
    EVP_PKEY *key = NULL;
    OSSL_DECODER_CTX *decoder =
        OSSL_DECODER_CTX_new_for_pkey(&key, "DER", NULL, the.name, selection, the.context, NULL);
    bytes file = {0};

    ck_assert(key_encode(the.pair, selection, "DER", NULL, NULL, &file));

    const uint8_t *next = file.data;
    size_t length = file.length + 100;

    ck_assert(OSSL_DECODER_from_data(decoder, &next, &length));
    ck_assert_uint_eq(length, 100);
    ck_assert_int_eq(EVP_PKEY_eq(key, the.pair), 1);
    EVP_PKEY_free(key);
    OSSL_DECODER_CTX_free(decoder);
}
END_TEST

START_TEST(text_shows_the_secret_only_when_asked)
{
    bytes with_secret;
    bytes of_pair;
    bytes of_public;

    ck_assert(key_encode(the.pair, EVP_PKEY_KEYPAIR, "TEXT", NULL, NULL, &with_secret));
    ck_assert(key_encode(the.pair, EVP_PKEY_PUBLIC_KEY, "TEXT", NULL, NULL, &of_pair));
    ck_assert(key_encode(the.public_only, EVP_PKEY_PUBLIC_KEY, "TEXT", NULL, NULL, &of_public));
    EXPECT_EQUAL(of_pair, of_public);
    ck_assert_ptr_nonnull(strstr((const char *)with_secret.data, " Private-Key"));
    ck_assert_uint_gt(with_secret.length, of_public.length + 3 * the.subject->private_key);
}
END_TEST

START_TEST(a_missing_half_is_not_written)
{
    bytes file;

    ck_assert(!key_encode(the.public_only, EVP_PKEY_KEYPAIR, "DER", "PrivateKeyInfo", NULL, &file));
    EXPECT_REFUSAL("missing key", "has no private half");
    ck_assert(!key_encode(the.empty, EVP_PKEY_PUBLIC_KEY, "DER", NULL, NULL, &file));
    EXPECT_REFUSAL("missing key", "is empty");
}
END_TEST

START_TEST(no_plain_key_is_written_in_place_of_an_encrypted_one)
{
    OSSL_ENCODER_CTX *encoder =
        OSSL_ENCODER_CTX_new_for_pkey(the.pair, EVP_PKEY_KEYPAIR, "PEM",
                                      _i < 2 ? "PrivateKeyInfo" : "EncryptedPrivateKeyInfo", NULL);
    BIO *out = BIO_new(BIO_s_mem());

    if (_i < 2) {
        OSSL_ENCODER_CTX_set_cipher(encoder, _i == 0 ? "AES-256-CBC" : "no-such-cipher", NULL);
    }
    ck_assert(!OSSL_ENCODER_to_bio(encoder, out));
    EXPECT_REFUSAL("cannot encrypt the key", _i == 0 ? "no passphrase" : "no usable cipher");
    ck_assert_int_eq(BIO_pending(out), 0);
    BIO_free(out);
    OSSL_ENCODER_CTX_free(encoder);
}
END_TEST

START_TEST(other_algorithms_keys_still_load)
{
    EVP_PKEY *foreign = _i == 0 ? EVP_PKEY_Q_keygen(the.context, NULL, "EC", "P-256")
                                : key_generate(the.context, "ED25519", NULL);

    for (size_t i = 0; i < 2 * sizeof forms / sizeof *forms; i++) {
        const struct form *form = &forms[i / 2];
        bytes file;

        /* Without a structure, OpenSSL writes a public EC key as a bare point. */
        if (form->structure != NULL) {
            ck_assert(key_encode(foreign, form->selection, i % 2 == 0 ? "PEM" : "DER",
                                 form->structure, form->passphrase, &file));

            EVP_PKEY *key = key_decode(the.context, &file, form->passphrase);

            ck_assert_int_eq(EVP_PKEY_eq(key, foreign), 1);
            EVP_PKEY_free(key);
        }
    }
    EVP_PKEY_free(foreign);
}
END_TEST

void add_file_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_form_is_read_back, 0, 2 * sizeof forms / sizeof *forms);
    tcase_add_test(tests, the_older_functions_read_one_key_after_another);
    tcase_add_loop_test(tests, a_decoder_leaves_what_follows_a_key, 0, 2);
    tcase_add_test(tests, text_shows_the_secret_only_when_asked);
    tcase_add_test(tests, a_missing_half_is_not_written);
    tcase_add_loop_test(tests, no_plain_key_is_written_in_place_of_an_encrypted_one, 0, 3);
    tcase_add_loop_test(tests, other_algorithms_keys_still_load, 0, 2);
}
