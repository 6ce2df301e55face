/* The KEMs of the SIKE family, on any backend. Deterministic; the caller has checked lengths and
 * keys. */
#ifndef FFM2_SIKE_KEM_H
#define FFM2_SIKE_KEM_H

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

/* The faults of a public key that take field arithmetic to find. One is part of a result, as it is
 * no failure of the backend or of the other entries. lib/refusal.c has the words for each. */
typedef enum ffm2_refusal {
    FFM2_ACCEPTED,
    /* By encapsulation. */
    FFM2_REFUSED_BASIS,
    FFM2_REFUSED_KERNEL,
    /* By the check of sike/key_check.h, which takes them in this order. */
    FFM2_REFUSED_CURVE,
    FFM2_REFUSED_ORDINARY,
    FFM2_REFUSED_HINTS, /* also by encapsulation */
    FFM2_REFUSED_FIRST_ORDER,
    FFM2_REFUSED_SECOND_ORDER,
    FFM2_REFUSED_DEPENDENT,
    FFM2_REFUSED_POSITION,
    FFM2_REFUSAL_COUNT
} ffm2_refusal;

/* Computes count >= 1 results, laid end to end. The caller wipes them, after a failure too. */
typedef ffm2_status ffm2_kem_batch(const ffm2_kem *kem, uint8_t *results,
                                   const ffm2_kem_input *inputs, size_t count, ffm2_error *error);

ffm2_kem_batch ffm2_kem_keygen_batch;      /* a private key */
ffm2_kem_batch ffm2_kem_encapsulate_batch; /* ciphertext || secret || a byte of ffm2_refusal */
ffm2_kem_batch ffm2_kem_decapsulate_batch; /* a secret */

static inline size_t ffm2_encapsulation_bytes(const ffm2_algorithm *algorithm)
{
    return algorithm->ciphertext_bytes + algorithm->secret_bytes + 1;
}

/* Whether a number of field_bytes bytes is below p, in constant time. */
bool ffm2_is_reduced(const ffm2_algorithm *algorithm, const uint8_t *number);

/* All ones if a program's verdict says yes: its real part is 0, and its imaginary part is not. */
uint64_t ffm2_verdict_mask(const ffm2_algorithm *algorithm, const uint8_t *verdict);

#endif
