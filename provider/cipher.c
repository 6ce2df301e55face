/* Sealed messages as an asymmetric cipher, because pkeyutl has no -encap before OpenSSL 3.4. */
#include <stdlib.h>
#include <string.h>

#include <openssl/core_names.h>
#include <openssl/crypto.h>

#include "formats/sealed.h"
#include "provider/errors.h"
#include "provider/pkey_context.h"

static OSSL_FUNC_asym_cipher_encrypt_init_fn cipher_encrypt_init;
static OSSL_FUNC_asym_cipher_encrypt_fn cipher_encrypt;
static OSSL_FUNC_asym_cipher_decrypt_init_fn cipher_decrypt_init;
static OSSL_FUNC_asym_cipher_decrypt_fn cipher_decrypt;

static int cipher_encrypt_init(void *operation, void *key, const OSSL_PARAM params[])
{
    return ffm2_pkey_context_start(operation, key, OSSL_KEYMGMT_SELECT_PUBLIC_KEY) &&
           ffm2_pkey_context_set(operation, params);
}

static int cipher_decrypt_init(void *operation, void *key, const OSSL_PARAM params[])
{
    (void)params;
    return ffm2_pkey_context_start(operation, key, OSSL_KEYMGMT_SELECT_PRIVATE_KEY);
}

static bool is_earlier_patch(const char *version, const char *series, unsigned long patch)
{
    size_t length = strlen(series);

    return strncmp(version, series, length) == 0 && strtoul(version + length, NULL, 10) < patch;
}

/* Before 3.0.10 and 3.1.2, pkeyutl silently reads no more than ten times the key's max-size. */
static bool is_whole(const ffm2_pkey_context *self, size_t length)
{
    if (length != 10 * self->key->lengths.ciphertext) {
        return true;
    }

    const char *version = ffm2_provider_configured(self->provider, OSSL_PROV_PARAM_CORE_VERSION);

    if (version == NULL ||
        !(is_earlier_patch(version, "3.0.", 10) || is_earlier_patch(version, "3.1.", 2))) {
        return true;
    }
    return FFM2_RAISE(self->provider, FFM2_REASON_TRUNCATED_INPUT,
                      "the pkeyutl of OpenSSL %s cuts its input at %zu bytes, the length of this "
                      "one: use a shorter message, or OpenSSL 3.0.10, 3.1.2 or later",
                      version, length);
}

static bool are_apart(const ffm2_pkey_context *self, const uint8_t *out, size_t out_length,
                      const uint8_t *in, size_t in_length)
{
    uintptr_t to = (uintptr_t)out;
    uintptr_t from = (uintptr_t)in;

    return out_length == 0 || in_length == 0 || to >= from + in_length || from >= to + out_length ||
           FFM2_RAISE(self->provider, FFM2_ERR_ARGUMENT, "the input and the output overlap");
}

static ffm2_sealer sealer_of(const ffm2_pkey_context *self)
{
    return (ffm2_sealer){self->provider->openssl, self->context, self->key->scheme->algorithm,
                         self->message.is_set ? self->message.bytes : NULL};
}

static int seal(const ffm2_pkey_context *self, unsigned char *out, size_t *out_length,
                size_t capacity, const unsigned char *in, size_t in_length)
{
    const ffm2_sealer sealer = sealer_of(self);
    size_t length = 0;
    ffm2_error error;
    ffm2_status status = ffm2_sealed_length(sealer.algorithm, in_length, &length, &error);

    if (!is_whole(self, in_length)) {
        return 0;
    }
    if (status == FFM2_OK && out != NULL) {
        if (!ffm2_has_room(self->provider, "sealed message", capacity, length) ||
            !are_apart(self, out, length, in, in_length)) {
            return 0;
        }
        status = ffm2_seal(&sealer, out, in, in_length, self->key->public_key, &error);
    }
    if (status == FFM2_OK) {
        *out_length = length;
    }
    return FFM2_SUCCEEDED(self->provider, status, &error);
}

static int cipher_encrypt(void *operation, unsigned char *out, size_t *out_length, size_t capacity,
                          const unsigned char *in, size_t in_length)
{
    ffm2_pkey_context *self = operation;
    int ok = seal(self, out, out_length, capacity, in, in_length);

    if (out != NULL) {
        OPENSSL_cleanse(&self->message, sizeof self->message);
    }
    return ok;
}

static int cipher_decrypt(void *operation, unsigned char *out, size_t *out_length, size_t capacity,
                          const unsigned char *in, size_t in_length)
{
    const ffm2_pkey_context *self = operation;
    const ffm2_sealer sealer = sealer_of(self);
    size_t length = 0;
    ffm2_error error;
    ffm2_status status = ffm2_unsealed_length(sealer.algorithm, in, in_length, &length, &error);

    if (!is_whole(self, in_length) || !FFM2_SUCCEEDED(self->provider, status, &error)) {
        return 0;
    }
    if (out == NULL) {
        /* Told 0, pkeyutl would skip the decryption and so accept a damaged empty message. */
        *out_length = length > 0 ? length : 1;
        return 1;
    }
    if (!ffm2_has_room(self->provider, "message", capacity, length) ||
        !are_apart(self, out, length, in, in_length)) {
        return 0;
    }
    status = ffm2_unseal(&sealer, out, in, in_length, self->key->private_key, &error);
    if (status == FFM2_OK) {
        *out_length = length;
    }
    return FFM2_SUCCEEDED(self->provider, status, &error);
}

static const OSSL_DISPATCH functions[] = {
    FFM2_DISPATCH(ASYM_CIPHER_NEWCTX, ffm2_pkey_context_new),
    FFM2_DISPATCH(ASYM_CIPHER_DUPCTX, ffm2_pkey_context_dup),
    FFM2_DISPATCH(ASYM_CIPHER_FREECTX, ffm2_pkey_context_free),
    FFM2_DISPATCH(ASYM_CIPHER_ENCRYPT_INIT, cipher_encrypt_init),
    FFM2_DISPATCH(ASYM_CIPHER_ENCRYPT, cipher_encrypt),
    FFM2_DISPATCH(ASYM_CIPHER_DECRYPT_INIT, cipher_decrypt_init),
    FFM2_DISPATCH(ASYM_CIPHER_DECRYPT, cipher_decrypt),
    FFM2_DISPATCH(ASYM_CIPHER_SET_CTX_PARAMS, ffm2_pkey_context_set),
    FFM2_DISPATCH(ASYM_CIPHER_SETTABLE_CTX_PARAMS, ffm2_pkey_context_settable),
    FFM2_DISPATCH_END,
};

#define CIPHER(group, names, family, ...)                                                          \
    {names, FFM2_PROPERTIES, functions, FFM2_WARNING_##family},

/* SIDH's only refuse, and say why. */
const OSSL_ALGORITHM ffm2_ciphers[] = {FFM2_SIKE_SCHEMES(CIPHER) FFM2_SIDH_SCHEMES(CIPHER)
                                           FFM2_ALGORITHMS_END};
