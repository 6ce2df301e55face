/* The operations of sike/kem.h, as batches of one. */
#ifndef FFM2_TESTS_SUPPORT_SINGLE_KEM_H
#define FFM2_TESTS_SUPPORT_SINGLE_KEM_H

#include <string.h>

#include <openssl/crypto.h>

#include "sike/kem.h"

static inline ffm2_status ffm2_kem_keygen(const ffm2_kem *kem, uint8_t *private_key,
                                          const uint8_t *seed, ffm2_error *error)
{
    return ffm2_kem_keygen_batch(kem, private_key, &(ffm2_kem_input){.coins = seed}, 1, error);
}

static inline ffm2_status ffm2_kem_encapsulate(const ffm2_kem *kem, uint8_t *ciphertext,
                                               uint8_t *secret, const uint8_t *public_key,
                                               const uint8_t *message, ffm2_error *error)
{
    size_t secret_bytes = kem->algorithm->secret_bytes;
    size_t ciphertext_bytes = kem->algorithm->ciphertext_bytes;
    uint8_t result[FFM2_MAX_CIPHERTEXT_BYTES + FFM2_MAX_SECRET_BYTES + 1];
    ffm2_kem_input input = {.coins = message, .key = public_key};
    ffm2_status status = ffm2_kem_encapsulate_batch(kem, result, &input, 1, error);

    if (status == FFM2_OK) {
        memcpy(ciphertext, result, ciphertext_bytes);
        memcpy(secret, result + ciphertext_bytes, secret_bytes);
    }
    OPENSSL_cleanse(result, sizeof result);
    return status;
}

static inline ffm2_status ffm2_kem_decapsulate(const ffm2_kem *kem, uint8_t *secret,
                                               const uint8_t *ciphertext,
                                               const uint8_t *private_key, ffm2_error *error)
{
    ffm2_kem_input input = {.key = private_key, .ciphertext = ciphertext};

    return ffm2_kem_decapsulate_batch(kem, secret, &input, 1, error);
}

#endif
