#include <string.h>

#include <openssl/crypto.h>

#include "provider/errors.h"
#include "provider/pkey_context.h"

static OSSL_FUNC_kem_encapsulate_init_fn kem_encapsulate_init;
static OSSL_FUNC_kem_encapsulate_fn kem_encapsulate;
static OSSL_FUNC_kem_decapsulate_init_fn kem_decapsulate_init;
static OSSL_FUNC_kem_decapsulate_fn kem_decapsulate;

static int kem_encapsulate_init(void *operation, void *key, const OSSL_PARAM params[])
{
    return ffm2_pkey_context_start(operation, key, OSSL_KEYMGMT_SELECT_PUBLIC_KEY) &&
           ffm2_pkey_context_set(operation, params);
}

static int kem_decapsulate_init(void *operation, void *key, const OSSL_PARAM params[])
{
    (void)params;
    return ffm2_pkey_context_start(operation, key, OSSL_KEYMGMT_SELECT_PRIVATE_KEY);
}

/* An incoming length is the buffer's capacity. */
static bool fits(const ffm2_pkey_context *self, const char *what, const size_t *length,
                 size_t needed)
{
    if (length == NULL) {
        return FFM2_RAISE(self->provider, FFM2_ERR_ARGUMENT, "the %s's length is NULL", what);
    }
    return ffm2_has_room(self->provider, what, *length, needed);
}

static void report(size_t *length, size_t value)
{
    if (length != NULL) {
        *length = value;
    }
}

/* The curve goes first, into scratch space, so that a failure leaves the outputs as they were. */
static bool encapsulate(const ffm2_pkey_context *self, uint8_t *ciphertext, uint8_t *secret)
{
    const ffm2_key *key = self->key;
    const ffm2_algorithm *set = key->scheme->algorithm;
    const ffm2_curve *curve = key->scheme->curve;
    const ffm2_lengths at = key->offsets;
    const uint8_t *message = self->message.is_set ? self->message.bytes : NULL;
    uint8_t ephemeral[FFM2_MAX_ECDH_PAIR_BYTES];
    uint8_t agreed[FFM2_MAX_ECDH_SCALAR_BYTES];
    ffm2_error error;
    bool ok = curve == NULL ||
              (ffm2_curve_generate(self->provider, curve, ephemeral) &&
               ffm2_curve_derive(self->provider, curve, agreed, ephemeral, key->public_key));

    if (ok) {
        ffm2_status status =
            ffm2_encapsulate(self->context, set, ciphertext + at.ciphertext,
                             ffm2_ciphertext_bytes(set), secret + at.secret, ffm2_secret_bytes(set),
                             key->public_key + at.public_key, ffm2_public_key_bytes(set), message,
                             message != NULL ? ffm2_message_bytes(set) : 0, &error);

        ok = FFM2_SUCCEEDED(self->provider, status, &error);
    }
    if (ok && curve != NULL) {
        memcpy(ciphertext, ephemeral + curve->scalar_bytes, curve->point_bytes);
        memcpy(secret, agreed, curve->scalar_bytes);
    }
    OPENSSL_cleanse(ephemeral, sizeof ephemeral);
    OPENSSL_cleanse(agreed, sizeof agreed);
    return ok;
}

static int kem_encapsulate(void *operation, unsigned char *ciphertext, size_t *ciphertext_length,
                           unsigned char *secret, size_t *secret_length)
{
    ffm2_pkey_context *self = operation;
    const ffm2_lengths lengths = self->key->lengths;

    if (ciphertext != NULL) {
        bool ok = fits(self, "ciphertext", ciphertext_length, lengths.ciphertext) &&
                  fits(self, "secret", secret_length, lengths.secret) &&
                  encapsulate(self, ciphertext, secret);

        OPENSSL_cleanse(&self->message, sizeof self->message);
        if (!ok) {
            return 0;
        }
    }
    report(ciphertext_length, lengths.ciphertext);
    report(secret_length, lengths.secret);
    return 1;
}

static bool decapsulate(const ffm2_pkey_context *self, uint8_t *secret, const uint8_t *ciphertext)
{
    const ffm2_key *key = self->key;
    const ffm2_algorithm *set = key->scheme->algorithm;
    const ffm2_curve *curve = key->scheme->curve;
    const ffm2_lengths at = key->offsets;
    uint8_t agreed[FFM2_MAX_ECDH_SCALAR_BYTES];
    ffm2_error error;
    bool ok = curve == NULL ||
              ffm2_curve_derive(self->provider, curve, agreed, key->private_key, ciphertext);

    if (ok) {
        ffm2_status status = ffm2_decapsulate(
            self->context, set, secret + at.secret, ffm2_secret_bytes(set),
            ciphertext + at.ciphertext, ffm2_ciphertext_bytes(set),
            key->private_key + at.private_key, ffm2_private_key_bytes(set), &error);

        ok = FFM2_SUCCEEDED(self->provider, status, &error);
    }
    if (ok && curve != NULL) {
        memcpy(secret, agreed, curve->scalar_bytes);
    }
    OPENSSL_cleanse(agreed, sizeof agreed);
    return ok;
}

static int kem_decapsulate(void *operation, unsigned char *secret, size_t *secret_length,
                           const unsigned char *ciphertext, size_t ciphertext_length)
{
    const ffm2_pkey_context *self = operation;
    const ffm2_lengths lengths = self->key->lengths;

    if (secret != NULL) {
        if (ciphertext_length != lengths.ciphertext) {
            return FFM2_RAISE(
                self->provider, FFM2_ERR_LENGTH, "a %s ciphertext has %zu bytes, not %zu",
                ffm2_scheme_name(self->key->scheme), lengths.ciphertext, ciphertext_length);
        }

        /* As with OpenSSL's ML-KEM, a caller who gives no length vouches for the buffer. */
        if ((secret_length != NULL && !fits(self, "secret", secret_length, lengths.secret)) ||
            !decapsulate(self, secret, ciphertext)) {
            return 0;
        }
    }
    report(secret_length, lengths.secret);
    return 1;
}

static const OSSL_DISPATCH functions[] = {
    FFM2_DISPATCH(KEM_NEWCTX, ffm2_pkey_context_new),
    FFM2_DISPATCH(KEM_DUPCTX, ffm2_pkey_context_dup),
    FFM2_DISPATCH(KEM_FREECTX, ffm2_pkey_context_free),
    FFM2_DISPATCH(KEM_ENCAPSULATE_INIT, kem_encapsulate_init),
    FFM2_DISPATCH(KEM_ENCAPSULATE, kem_encapsulate),
    FFM2_DISPATCH(KEM_DECAPSULATE_INIT, kem_decapsulate_init),
    FFM2_DISPATCH(KEM_DECAPSULATE, kem_decapsulate),
    FFM2_DISPATCH(KEM_SET_CTX_PARAMS, ffm2_pkey_context_set),
    FFM2_DISPATCH(KEM_SETTABLE_CTX_PARAMS, ffm2_pkey_context_settable),
    FFM2_DISPATCH_END,
};

#define KEM(group, names, family, ...) {names, FFM2_PROPERTIES, functions, FFM2_WARNING_##family},

const OSSL_ALGORITHM ffm2_kems[] = {FFM2_SCHEMES(KEM) FFM2_ALGORITHMS_END};
