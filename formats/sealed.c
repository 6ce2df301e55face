#include "formats/sealed.h"

#include <inttypes.h>
#include <stdbool.h>
#include <string.h>

#include <openssl/core_names.h>
#include <openssl/evp.h>
#include <openssl/kdf.h>

#include "base/error.h"
#include "lib/algorithm.h"

/*
 * header || KEM ciphertext || encrypted message || tag, where the header is one of
 *
 *   FFM2 || 1 || the set's name in eight bytes           for the plain sets
 *   FFM2 || 2 || the length of the set's name || name    for the compressed ones
 */
static const uint8_t magic[] = {'F', 'F', 'M', '2'};

enum {
    VERSION_AT = sizeof magic,
    NAME_LENGTH_AT = VERSION_AT + 1,
    LATEST_VERSION = 2,
    VERSION_1_NAME_BYTES = 8,
    SHORTEST_HEADER_BYTES = VERSION_AT + 1 + VERSION_1_NAME_BYTES,
    KEY_BYTES = 32,
    NONCE_BYTES = 12,
    TAG_BYTES = 16,
    CHUNK_BYTES = 1 << 20 /* EVP counts in int */
};

#define NAME_FITS(name)                                                                            \
    _Static_assert(sizeof #name - 1 == VERSION_1_NAME_BYTES, #name " must fill the header's "      \
                                                                   "field");
FFM2_FOR_EACH_SET(NAME_FITS)

static uint8_t version_for(const ffm2_algorithm *algorithm)
{
    return algorithm->family == FFM2_FAMILY_SIKE ? 1 : 2;
}

static size_t name_at(uint8_t version)
{
    return (version == 1 ? VERSION_AT : NAME_LENGTH_AT) + 1;
}

static size_t header_bytes(const ffm2_algorithm *algorithm)
{
    return name_at(version_for(algorithm)) + strlen(algorithm->name);
}

/* All that comes before the encrypted message; GCM authenticates it as well. */
static size_t preamble_bytes(const ffm2_algorithm *algorithm)
{
    return header_bytes(algorithm) + ffm2_ciphertext_bytes(algorithm);
}

static void write_header(uint8_t *sealed, const ffm2_algorithm *algorithm)
{
    uint8_t version = version_for(algorithm);
    size_t name_length = strlen(algorithm->name);

    memcpy(sealed, magic, sizeof magic);
    sealed[VERSION_AT] = version;
    if (version == 2) {
        sealed[NAME_LENGTH_AT] = (uint8_t)name_length;
    }
    memcpy(sealed + name_at(version), algorithm->name, name_length);
}

/* Anyone may seal to a public key, and as often as they like. */
static ffm2_status check_family(const ffm2_algorithm *algorithm, ffm2_error *error)
{
    if (algorithm->family == FFM2_FAMILY_SIDH) {
        return ffm2_fail(error, FFM2_ERR_UNSUPPORTED,
                         "%s has no sealed messages: an SIDH key must not be used twice",
                         algorithm->name);
    }
    return FFM2_OK;
}

static ffm2_status check_limit(uint64_t message_length, ffm2_error *error)
{
    if (message_length > FFM2_MAX_PLAINTEXT_BYTES || message_length > SIZE_MAX / 2) {
        return ffm2_fail(error, FFM2_ERR_LENGTH,
                         "the message is over the limit of %" PRIu64 " bytes",
                         FFM2_MAX_PLAINTEXT_BYTES);
    }
    return FFM2_OK;
}

ffm2_status ffm2_sealed_length(const ffm2_algorithm *algorithm, size_t message_length,
                               size_t *sealed_length, ffm2_error *error)
{
    ffm2_status status = check_family(algorithm, error);

    *sealed_length = preamble_bytes(algorithm) + message_length + TAG_BYTES;
    return status != FFM2_OK ? status : check_limit(message_length, error);
}

/* NULL unless the name is that of a set which has this version. */
static const ffm2_algorithm *find_set(uint8_t version, const uint8_t *name, size_t length)
{
    const ffm2_algorithm *named = ffm2_set_named((ffm2_text){(const char *)name, length});

    return named != NULL && version_for(named) == version ? named : NULL;
}

/* A header that is cut short passes, and is reported with the rest that is missing. */
static ffm2_status check_header(const ffm2_algorithm *algorithm, const uint8_t *sealed,
                                size_t sealed_length, ffm2_error *error)
{
    if (sealed_length < SHORTEST_HEADER_BYTES) {
        return FFM2_OK;
    }
    if (memcmp(sealed, magic, sizeof magic) != 0) {
        return ffm2_fail(error, FFM2_ERR_FORMAT,
                         "this is not a sealed message: it does not start with FFM2");
    }

    uint8_t version = sealed[VERSION_AT];
    size_t name_length = version == 1 ? VERSION_1_NAME_BYTES : sealed[NAME_LENGTH_AT];

    if (version == 0 || version > LATEST_VERSION) {
        return ffm2_fail(error, FFM2_ERR_FORMAT,
                         "the sealed message has version %u, but this build reads versions 1 to %d",
                         version, LATEST_VERSION);
    }
    if (sealed_length < name_at(version) + name_length) {
        return FFM2_OK;
    }

    const ffm2_algorithm *named = find_set(version, sealed + name_at(version), name_length);

    if (named != algorithm) {
        return ffm2_fail(error, FFM2_ERR_FORMAT, "the message is sealed for %s, but the key is %s",
                         named != NULL ? ffm2_algorithm_name(named) : "an unknown algorithm",
                         ffm2_algorithm_name(algorithm));
    }
    return FFM2_OK;
}

ffm2_status ffm2_unsealed_length(const ffm2_algorithm *algorithm, const uint8_t *sealed,
                                 size_t sealed_length, size_t *message_length, ffm2_error *error)
{
    size_t overhead = preamble_bytes(algorithm) + TAG_BYTES;
    ffm2_status status = check_family(algorithm, error);

    if (status == FFM2_OK) {
        status = check_header(algorithm, sealed, sealed_length, error);
    }
    if (status != FFM2_OK) {
        return status;
    }
    if (sealed_length < overhead) {
        return ffm2_fail(error, FFM2_ERR_FORMAT,
                         "the sealed message is cut short: %zu bytes, but %s needs at least %zu",
                         sealed_length, ffm2_algorithm_name(algorithm), overhead);
    }
    *message_length = sealed_length - overhead;
    return check_limit(*message_length, error);
}

/* key || nonce = HKDF-SHA256(secret, no salt, info = header) */
static bool derive(const ffm2_sealer *sealer, uint8_t material[KEY_BYTES + NONCE_BYTES],
                   const uint8_t *secret, const uint8_t *sealed)
{
    EVP_KDF *hkdf = EVP_KDF_fetch(sealer->openssl, OSSL_KDF_NAME_HKDF, NULL);
    EVP_KDF_CTX *derivation = EVP_KDF_CTX_new(hkdf);
    const OSSL_PARAM params[] = {
        OSSL_PARAM_construct_utf8_string(OSSL_KDF_PARAM_DIGEST, "SHA256", 0),
        OSSL_PARAM_octet_string(OSSL_KDF_PARAM_KEY, (void *)secret,
                                ffm2_secret_bytes(sealer->algorithm)),
        OSSL_PARAM_octet_string(OSSL_KDF_PARAM_INFO, (void *)sealed,
                                header_bytes(sealer->algorithm)),
        OSSL_PARAM_END,
    };
    bool ok = derivation != NULL &&
              EVP_KDF_derive(derivation, material, KEY_BYTES + NONCE_BYTES, params) > 0;

    EVP_KDF_CTX_free(derivation);
    EVP_KDF_free(hkdf);
    return ok;
}

/* Runs GCM over the preamble of `sealed` and then over `in`, leaving only the tag to be dealt
 * with. Returns NULL on failure. */
static EVP_CIPHER_CTX *run_gcm(const ffm2_sealer *sealer, bool encrypt, const uint8_t *secret,
                               const uint8_t *sealed, uint8_t *out, const uint8_t *in,
                               size_t length)
{
    uint8_t material[KEY_BYTES + NONCE_BYTES];
    EVP_CIPHER *cipher = EVP_CIPHER_fetch(sealer->openssl, "AES-256-GCM", NULL);
    EVP_CIPHER_CTX *gcm = EVP_CIPHER_CTX_new();
    int written = 0;
    bool ok = cipher != NULL && gcm != NULL && derive(sealer, material, secret, sealed) &&
              EVP_CipherInit_ex2(gcm, cipher, material, material + KEY_BYTES, encrypt, NULL) &&
              EVP_CipherUpdate(gcm, NULL, &written, sealed, (int)preamble_bytes(sealer->algorithm));

    OPENSSL_cleanse(material, sizeof material);
    EVP_CIPHER_free(cipher);
    for (size_t done = 0; ok && done < length; done += CHUNK_BYTES) {
        int chunk = length - done < CHUNK_BYTES ? (int)(length - done) : CHUNK_BYTES;

        ok = EVP_CipherUpdate(gcm, out + done, &written, in + done, chunk);
    }
    if (!ok) {
        EVP_CIPHER_CTX_free(gcm);
        return NULL;
    }
    return gcm;
}

static bool finish_gcm(EVP_CIPHER_CTX *gcm)
{
    uint8_t nothing[EVP_MAX_BLOCK_LENGTH];
    int written = 0;

    return EVP_CipherFinal_ex(gcm, nothing, &written) > 0;
}

ffm2_status ffm2_seal(const ffm2_sealer *sealer, uint8_t *sealed, const uint8_t *message,
                      size_t message_length, const uint8_t *public_key, ffm2_error *error)
{
    const ffm2_algorithm *algorithm = sealer->algorithm;
    uint8_t secret[FFM2_MAX_SECRET_BYTES];
    ffm2_status status =
        ffm2_encapsulate(sealer->context, algorithm, sealed + header_bytes(algorithm),
                         ffm2_ciphertext_bytes(algorithm), secret, sizeof secret, public_key,
                         ffm2_public_key_bytes(algorithm), sealer->fixed_message,
                         sealer->fixed_message != NULL ? ffm2_message_bytes(algorithm) : 0, error);

    if (status != FFM2_OK) {
        return status;
    }

    write_header(sealed, algorithm);

    uint8_t *body = sealed + preamble_bytes(algorithm);
    EVP_CIPHER_CTX *gcm = run_gcm(sealer, true, secret, sealed, body, message, message_length);

    if (gcm == NULL || !finish_gcm(gcm) ||
        EVP_CIPHER_CTX_ctrl(gcm, EVP_CTRL_AEAD_GET_TAG, TAG_BYTES, body + message_length) <= 0) {
        status = ffm2_fail(error, FFM2_ERR_OPENSSL, "HKDF or AES-256-GCM failed");
    }
    EVP_CIPHER_CTX_free(gcm);
    OPENSSL_cleanse(secret, sizeof secret);
    return status;
}

ffm2_status ffm2_unseal(const ffm2_sealer *sealer, uint8_t *message, const uint8_t *sealed,
                        size_t sealed_length, const uint8_t *private_key, ffm2_error *error)
{
    const ffm2_algorithm *algorithm = sealer->algorithm;
    uint8_t secret[FFM2_MAX_SECRET_BYTES];
    ffm2_status status = ffm2_decapsulate(
        sealer->context, algorithm, secret, sizeof secret, sealed + header_bytes(algorithm),
        ffm2_ciphertext_bytes(algorithm), private_key, ffm2_private_key_bytes(algorithm), error);

    if (status != FFM2_OK) {
        return status;
    }

    const uint8_t *body = sealed + preamble_bytes(algorithm);
    size_t length = sealed_length - preamble_bytes(algorithm) - TAG_BYTES;
    EVP_CIPHER_CTX *gcm = run_gcm(sealer, false, secret, sealed, message, body, length);

    if (gcm == NULL ||
        EVP_CIPHER_CTX_ctrl(gcm, EVP_CTRL_AEAD_SET_TAG, TAG_BYTES, (void *)(body + length)) <= 0) {
        status = ffm2_fail(error, FFM2_ERR_OPENSSL, "HKDF or AES-256-GCM failed");
    } else if (!finish_gcm(gcm)) {
        status = ffm2_fail(error, FFM2_ERR_FORMAT,
                           "the sealed message is damaged, cut short or meant for another key");
    }
    if (status != FFM2_OK) {
        OPENSSL_cleanse(message, length);
    }
    EVP_CIPHER_CTX_free(gcm);
    OPENSSL_cleanse(secret, sizeof secret);
    return status;
}
