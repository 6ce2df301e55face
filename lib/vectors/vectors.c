#include "lib/vectors/vectors.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include <openssl/evp.h>
#include <openssl/sha.h>

#include "base/error.h"

ffm2_status ffm2_vector_from_seed(ffm2_vector *vector, const ffm2_algorithm *algorithm,
                                  const uint8_t drbg_seed[FFM2_DRBG_SEED_BYTES], ffm2_error *error)
{
    uint16_t message_bytes = (uint16_t)ffm2_message_bytes(algorithm);
    uint16_t scalar_bytes = (uint16_t)(ffm2_seed_bytes(algorithm) - message_bytes);
    ffm2_drbg drbg;
    ffm2_status status = ffm2_drbg_seed(&drbg, drbg_seed, error);

    vector->algorithm = algorithm;
    memmove(vector->drbg_seed, drbg_seed, FFM2_DRBG_SEED_BYTES);
    if (status == FFM2_OK) {
        status = ffm2_drbg_read(&drbg, vector->seed, message_bytes, error);
    }
    if (status == FFM2_OK) {
        status = ffm2_drbg_read(&drbg, vector->seed + message_bytes, scalar_bytes, error);
    }
    if (status == FFM2_OK) {
        status = ffm2_drbg_read(&drbg, vector->message, message_bytes, error);
    }
    return status;
}

ffm2_status ffm2_vectors_official(ffm2_vector *vectors, size_t count,
                                  const ffm2_algorithm *algorithm, ffm2_error *error)
{
    uint8_t seed[FFM2_DRBG_SEED_BYTES];
    ffm2_drbg seeds;

    for (size_t k = 0; k < sizeof seed; k++) {
        seed[k] = (uint8_t)k;
    }

    ffm2_status status = ffm2_drbg_seed(&seeds, seed, error);

    for (size_t k = 0; k < count && status == FFM2_OK; k++) {
        status = ffm2_drbg_read(&seeds, seed, sizeof seed, error);
        if (status == FFM2_OK) {
            status = ffm2_vector_from_seed(&vectors[k], algorithm, seed, error);
        }
    }
    return status;
}

ffm2_status ffm2_vector_take_step(ffm2_vector *vector, ffm2_vector_step step, ffm2_context *context,
                                  ffm2_error *error)
{
    const ffm2_algorithm *algorithm = vector->algorithm;

    if (step == FFM2_VECTOR_KEYGEN) {
        return ffm2_keygen(context, algorithm, vector->public_key, sizeof vector->public_key,
                           vector->private_key, sizeof vector->private_key, vector->seed,
                           ffm2_seed_bytes(algorithm), error);
    }
    if (step == FFM2_VECTOR_ENCAPS) {
        return ffm2_encapsulate(context, algorithm, vector->ciphertext, sizeof vector->ciphertext,
                                vector->secret, sizeof vector->secret, vector->public_key,
                                ffm2_public_key_bytes(algorithm), vector->message,
                                ffm2_message_bytes(algorithm), error);
    }

    uint8_t secret[FFM2_MAX_SECRET_BYTES];
    ffm2_status status =
        ffm2_decapsulate(context, algorithm, secret, sizeof secret, vector->ciphertext,
                         ffm2_ciphertext_bytes(algorithm), vector->private_key,
                         ffm2_private_key_bytes(algorithm), error);

    if (status == FFM2_OK && memcmp(secret, vector->secret, ffm2_secret_bytes(algorithm)) != 0) {
        return ffm2_fail(error, FFM2_ERR_VERIFY,
                         "decapsulation gave another secret than encapsulation");
    }
    return status;
}

ffm2_status ffm2_vector_answer(ffm2_vector *vector, ffm2_context *context, ffm2_error *error)
{
    ffm2_status status = FFM2_OK;

    for (ffm2_vector_step step = 0; step < FFM2_VECTOR_STEPS && status == FFM2_OK; step++) {
        status = ffm2_vector_take_step(vector, step, context, error);
    }
    return status;
}

static bool hash_answers(EVP_MD_CTX *hash, const ffm2_vector *vector)
{
    const ffm2_algorithm *algorithm = vector->algorithm;

    return EVP_DigestUpdate(hash, vector->public_key, ffm2_public_key_bytes(algorithm)) == 1 &&
           EVP_DigestUpdate(hash, vector->private_key, ffm2_private_key_bytes(algorithm)) == 1 &&
           EVP_DigestUpdate(hash, vector->ciphertext, ffm2_ciphertext_bytes(algorithm)) == 1 &&
           EVP_DigestUpdate(hash, vector->secret, ffm2_secret_bytes(algorithm)) == 1;
}

ffm2_status ffm2_vectors_digest(const ffm2_vector *vectors, size_t count,
                                char digest[FFM2_DIGEST_TEXT_BYTES], ffm2_error *error)
{
    uint8_t bytes[SHA256_DIGEST_LENGTH];
    EVP_MD_CTX *hash = EVP_MD_CTX_new();
    bool done = hash != NULL && EVP_DigestInit_ex2(hash, EVP_sha256(), NULL) == 1;

    for (size_t k = 0; k < count && done; k++) {
        done = hash_answers(hash, &vectors[k]);
    }
    done = done && EVP_DigestFinal_ex(hash, bytes, NULL) == 1;
    EVP_MD_CTX_free(hash);
    if (!done) {
        return ffm2_fail(error, FFM2_ERR_OPENSSL, "OpenSSL's SHA-256 failed");
    }
    for (size_t k = 0; k < sizeof bytes; k++) {
        (void)snprintf(digest + 2 * k, 3, "%02x", bytes[k]);
    }
    return FFM2_OK;
}
