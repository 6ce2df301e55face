#include <openssl/core_names.h>
#include <openssl/params.h>
#include <openssl/pem.h>
#include <openssl/pkcs12.h>

#include "formats/der.h"
#include "provider/errors.h"
#include "provider/key.h"
#include "provider/random.h"

typedef enum form {
    PRIVATE_KEY_INFO, /* encrypted all the same if a cipher is set: genpkey -aes256 relies on it */
    ENCRYPTED_PRIVATE_KEY_INFO,
    SUBJECT_PUBLIC_KEY_INFO,
    TEXT
} form;

typedef struct encoder {
    ffm2_provider *provider;
    form form;
    bool as_pem;
    bool wants_cipher; /* stays set if the cipher is unknown, so that no plain key is written */
    EVP_CIPHER *cipher;
} encoder;

static OSSL_FUNC_encoder_freectx_fn encoder_free;
static OSSL_FUNC_encoder_set_ctx_params_fn encoder_set_params;
static OSSL_FUNC_encoder_settable_ctx_params_fn encoder_settable_params;
static OSSL_FUNC_encoder_does_selection_fn does_private, does_public, does_either;
static OSSL_FUNC_encoder_encode_fn encoder_encode;

static void *encoder_new(ffm2_provider *provider, form chosen, bool as_pem)
{
    encoder *self = FFM2_NEW(provider, encoder);

    if (self != NULL) {
        *self = (encoder){.provider = provider, .form = chosen, .as_pem = as_pem};
    }
    return self;
}

static void encoder_free(void *context)
{
    encoder *self = context;

    if (self != NULL) {
        EVP_CIPHER_free(self->cipher);
        OPENSSL_free(self);
    }
}

static int encoder_set_params(void *context, const OSSL_PARAM params[])
{
    encoder *self = context;
    const OSSL_PARAM *param = OSSL_PARAM_locate_const(params, OSSL_ENCODER_PARAM_CIPHER);
    const char *name = NULL;

    if (param == NULL) {
        return 1;
    }
    EVP_CIPHER_free(self->cipher);
    self->cipher = NULL;
    self->wants_cipher = true;
    if (!OSSL_PARAM_get_utf8_string_ptr(param, &name)) {
        return FFM2_RAISE(self->provider, FFM2_REASON_PARAMETER, "cipher must be a string");
    }
    if (name == NULL) {
        self->wants_cipher = false;
        return 1;
    }
    self->cipher = EVP_CIPHER_fetch(self->provider->openssl, name, NULL);
    return self->cipher != NULL || FFM2_RAISE(self->provider, FFM2_REASON_ENCRYPTION,
                                              "OpenSSL's default provider has no cipher %s", name);
}

static const OSSL_PARAM *encoder_settable_params(void *provider)
{
    static const OSSL_PARAM settable[] = {
        OSSL_PARAM_utf8_string(OSSL_ENCODER_PARAM_CIPHER, NULL, 0),
        OSSL_PARAM_END,
    };

    (void)provider;
    return settable;
}

/* The most private part in a selection decides its structure. */
static int does_private(void *provider, int selection)
{
    (void)provider;
    return (selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0;
}

static int does_public(void *provider, int selection)
{
    (void)provider;
    return (selection & OSSL_KEYMGMT_SELECT_KEYPAIR) == OSSL_KEYMGMT_SELECT_PUBLIC_KEY;
}

static int does_either(void *provider, int selection)
{
    return does_private(provider, selection) || does_public(provider, selection);
}

/* Writes and frees the result of an i2d function. */
static bool write_der(const encoder *self, BIO *out, const char *label, uint8_t *der, int length)
{
    if (length <= 0) {
        return FFM2_RAISE(self->provider, FFM2_ERR_MEMORY, "cannot encode the key");
    }

    bool ok = self->as_pem ? PEM_write_bio(out, label, "", der, length) > 0
                           : BIO_write(out, der, length) == length;

    OPENSSL_clear_free(der, (size_t)length);
    return ok || FFM2_RAISE(self->provider, FFM2_ERR_IO, "cannot write the key");
}

static X509_SIG *encrypt_key(const encoder *self, PKCS8_PRIV_KEY_INFO *info,
                             OSSL_PASSPHRASE_CALLBACK *ask, void *argument)
{
    enum {
        SALT_BYTES = 16
    };
    uint8_t drawn[SALT_BYTES + EVP_MAX_IV_LENGTH];
    char passphrase[PEM_BUFSIZE];
    size_t length = 0;
    X509_SIG *encrypted = NULL;

    if (self->cipher == NULL) {
        FFM2_RAISE(self->provider, FFM2_REASON_ENCRYPTION, "no usable cipher is set");
    } else if (!ask(passphrase, sizeof passphrase, &length, NULL, argument)) {
        FFM2_RAISE(self->provider, FFM2_REASON_ENCRYPTION, "no passphrase was given");
    } else if (!ffm2_random_bytes(self->provider, drawn, sizeof drawn)) {
        FFM2_RAISE(self->provider, FFM2_ERR_RANDOM, "no random bytes for the salt");
    } else {
        /* The iteration count and the hash are OpenSSL's defaults. */
        X509_ALGOR *scheme = PKCS5_pbe2_set_iv_ex(self->cipher, 0, drawn, SALT_BYTES,
                                                  drawn + SALT_BYTES, -1, self->provider->openssl);

        encrypted = scheme != NULL ? PKCS8_set0_pbe_ex(passphrase, (int)length, info, scheme,
                                                       self->provider->openssl, NULL)
                                   : NULL;
        if (encrypted == NULL) {
            X509_ALGOR_free(scheme);
            FFM2_RAISE(self->provider, FFM2_REASON_ENCRYPTION, "PKCS#8 encryption with %s failed",
                       EVP_CIPHER_get0_name(self->cipher));
        }
    }
    OPENSSL_cleanse(passphrase, sizeof passphrase);
    return encrypted;
}

static bool write_private(const encoder *self, BIO *out, const ffm2_key *key,
                          OSSL_PASSPHRASE_CALLBACK *ask, void *argument)
{
    PKCS8_PRIV_KEY_INFO *info = ffm2_der_private_key_info(key->scheme->algorithm, key->private_key);
    const char *label = PEM_STRING_PKCS8INF;
    uint8_t *der = NULL;
    int length = 0;

    if (info != NULL && (self->wants_cipher || self->form == ENCRYPTED_PRIVATE_KEY_INFO)) {
        X509_SIG *encrypted = encrypt_key(self, info, ask, argument);

        if (encrypted == NULL) {
            PKCS8_PRIV_KEY_INFO_free(info);
            return false;
        }
        label = PEM_STRING_PKCS8;
        length = i2d_X509_SIG(encrypted, &der);
        X509_SIG_free(encrypted);
    } else if (info != NULL) {
        length = i2d_PKCS8_PRIV_KEY_INFO(info, &der);
    }
    PKCS8_PRIV_KEY_INFO_free(info);
    return write_der(self, out, label, der, length);
}

static bool write_public(const encoder *self, BIO *out, const ffm2_key *key)
{
    uint8_t *der = NULL;
    int length = ffm2_der_encode_public_key(key->scheme->algorithm, key->public_key, &der);

    return write_der(self, out, PEM_STRING_PUBLIC, der, length);
}

static bool write_hex(BIO *out, const char *name, const uint8_t *bytes, size_t length)
{
    return BIO_printf(out, "%s:\n", name) > 0 && ASN1_buf_print(out, bytes, length, 4) > 0;
}

static bool write_text(BIO *out, const ffm2_key *key, bool with_private)
{
    return (BIO_printf(out, "%s %s-Key: (%s)\n", ffm2_scheme_name(key->scheme),
                       with_private ? "Private" : "Public", ffm2_scheme_warning(key->scheme)) > 0 &&
            (!with_private || write_hex(out, "priv", key->private_key, key->lengths.private_key)) &&
            write_hex(out, "pub", key->public_key, key->lengths.public_key)) ||
           FFM2_RAISE(key->provider, FFM2_ERR_IO, "cannot write the key");
}

static bool has_file_form(const ffm2_key *key)
{
    ffm2_error error;

    return FFM2_SUCCEEDED(key->provider, ffm2_der_check_algorithm(key->scheme->algorithm, &error),
                          &error);
}

static int encoder_encode(void *context, OSSL_CORE_BIO *sink, const void *object,
                          const OSSL_PARAM abstract[], int selection, OSSL_PASSPHRASE_CALLBACK *ask,
                          void *argument)
{
    const encoder *self = context;
    const ffm2_key *key = object;

    if (abstract != NULL || key == NULL) {
        return FFM2_RAISE(self->provider, FFM2_ERR_ARGUMENT, "only a key of ours can be encoded");
    }
    if ((self->form != TEXT && !has_file_form(key)) ||
        !ffm2_key_require(key, self->form == TEXT ? OSSL_KEYMGMT_SELECT_PUBLIC_KEY : selection)) {
        return 0;
    }

    BIO *out = BIO_new_from_core_bio(self->provider->openssl, sink);
    bool ok = false;

    if (out == NULL) {
        FFM2_RAISE(self->provider, FFM2_ERR_MEMORY, "cannot open the output");
    } else if (self->form == TEXT) {
        ok = write_text(out, key, does_private(NULL, selection) && key->private_key != NULL);
    } else if (self->form == SUBJECT_PUBLIC_KEY_INFO) {
        ok = write_public(self, out, key);
    } else {
        ok = write_private(self, out, key, ask, argument);
    }
    BIO_free(out);
    return ok;
}

#define FUNCTIONS(name, form, as_pem, does_selection)                                              \
    static OSSL_FUNC_encoder_newctx_fn name##_new;                                                 \
    static void *name##_new(void *provider)                                                        \
    {                                                                                              \
        return encoder_new(provider, form, as_pem);                                                \
    }                                                                                              \
    static const OSSL_DISPATCH name##_functions[] = {                                              \
        FFM2_DISPATCH(ENCODER_NEWCTX, name##_new),                                                 \
        FFM2_DISPATCH(ENCODER_FREECTX, encoder_free),                                              \
        FFM2_DISPATCH(ENCODER_SET_CTX_PARAMS, encoder_set_params),                                 \
        FFM2_DISPATCH(ENCODER_SETTABLE_CTX_PARAMS, encoder_settable_params),                       \
        FFM2_DISPATCH(ENCODER_DOES_SELECTION, does_selection),                                     \
        FFM2_DISPATCH(ENCODER_ENCODE, encoder_encode),                                             \
        FFM2_DISPATCH_END,                                                                         \
    }

FUNCTIONS(encrypted_der, ENCRYPTED_PRIVATE_KEY_INFO, false, does_private);
FUNCTIONS(encrypted_pem, ENCRYPTED_PRIVATE_KEY_INFO, true, does_private);
FUNCTIONS(private_der, PRIVATE_KEY_INFO, false, does_private);
FUNCTIONS(private_pem, PRIVATE_KEY_INFO, true, does_private);
FUNCTIONS(public_der, SUBJECT_PUBLIC_KEY_INFO, false, does_public);
FUNCTIONS(public_pem, SUBJECT_PUBLIC_KEY_INFO, true, does_public);
FUNCTIONS(text, TEXT, false, does_either);

#define ENCODER(names, output, name)                                                               \
    {names, FFM2_PROPERTIES ",output=" output, name##_functions, NULL},

#define PLAIN_FILES(group, names, ...)                                                             \
    ENCODER(names, "der,structure=PrivateKeyInfo", private_der)                                    \
    ENCODER(names, "pem,structure=PrivateKeyInfo", private_pem)                                    \
    ENCODER(names, "der,structure=SubjectPublicKeyInfo", public_der)                               \
    ENCODER(names, "pem,structure=SubjectPublicKeyInfo", public_pem)

/* When the caller names no structure OpenSSL takes the last that fits, so plain follows encrypted.
 */
#define FILES(group, names, ...)                                                                   \
    ENCODER(names, "der,structure=EncryptedPrivateKeyInfo", encrypted_der)                         \
    ENCODER(names, "pem,structure=EncryptedPrivateKeyInfo", encrypted_pem)                         \
    PLAIN_FILES(group, names, __VA_ARGS__)
#define LISTING(group, names, ...) ENCODER(names, "text", text)

/* SIDH and the hybrids have no OID, and so no file form. SIDH has encoders only to say so, as its
 * sets are listed beside SIKE's and invite a genpkey. */
const OSSL_ALGORITHM ffm2_encoders[] = {FFM2_SIKE_SCHEMES(FILES) FFM2_SIDH_SCHEMES(PLAIN_FILES)
                                            FFM2_SCHEMES(LISTING) FFM2_ALGORITHMS_END};
