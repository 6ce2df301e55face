/* SIKE, round 3, on any backend. Deterministic; the caller has checked lengths and keys. */
#ifndef FFM2_SIKE_KEM_H
#define FFM2_SIKE_KEM_H

#include <string.h>

#include <openssl/crypto.h>

#include "base/backend.h"
#include "sike/algorithm.h"

typedef struct ffm2_kem {
    const ffm2_algorithm *algorithm;
    ffm2_session *session;
    const EVP_MD *shake256;
} ffm2_kem;

/* What one entry of a batch reads. */
typedef struct ffm2_kem_input {
    const uint8_t *coins;      /* the seed of key generation, or the message of encapsulation */
    const uint8_t *key;        /* public to encapsulate, private to decapsulate */
    const uint8_t *ciphertext; /* to decapsulate */
} ffm2_kem_input;

/* Computes count >= 1 results, laid end to end. The caller wipes them, after a failure too. */
typedef ffm2_status ffm2_kem_batch(const ffm2_kem *kem, uint8_t *results,
                                   const ffm2_kem_input *inputs, size_t count, ffm2_error *error);

ffm2_kem_batch ffm2_kem_keygen_batch;      /* a private key, whose tail is the public key */
ffm2_kem_batch ffm2_kem_encapsulate_batch; /* ciphertext || secret */
ffm2_kem_batch ffm2_kem_decapsulate_batch; /* a secret */

/* Batches of one */

static inline ffm2_status ffm2_kem_keygen(const ffm2_kem *kem, uint8_t *private_key,
                                          const uint8_t *seed, ffm2_error *error)
{
    return ffm2_kem_keygen_batch(kem, private_key, &(ffm2_kem_input){.coins = seed}, 1, error);
}

static inline ffm2_status ffm2_kem_encapsulate(const ffm2_kem *kem, uint8_t *ciphertext,
                                               uint8_t *secret, const uint8_t *public_key,
                                               const uint8_t *message, ffm2_error *error)
{
    size_t secret_bytes = kem->algorithm->message_bytes;
    size_t ciphertext_bytes = 6 * kem->algorithm->field_bytes + secret_bytes;
    uint8_t result[FFM2_MAX_CIPHERTEXT_BYTES + FFM2_MAX_SECRET_BYTES];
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

/* Whether a number of field_bytes bytes is below p, in constant time. */
bool ffm2_is_reduced(const ffm2_algorithm *algorithm, const uint8_t *number);

#endif
