/* Plain SIKE: Algorithms 1 (PKE) and 2 (KEM) of the specification, round 3. isogen and isoex are
 * programs, written in formulas/protocol.c. */
#include <string.h>

#include <openssl/crypto.h>

#include "base/mask.h"
#include "sike/family.h"
#include "sike/hash.h"

/* A seed, and so a private key, starts with s || sk3. */
static void prepare_with_sk3(const ffm2_algorithm *algorithm, ffm2_chunk_entry *w,
                             const uint8_t *seed, const uint8_t *points)
{
    ffm2_prepare_entry(algorithm, w, FFM2_SIDE_3, seed + algorithm->message_bytes, points);
}

static ffm2_status prepare_with_sk2(const ffm2_kem *kem, ffm2_chunk_entry *w,
                                    const uint8_t *message, const uint8_t *public_key,
                                    ffm2_error *error)
{
    ffm2_status status =
        ffm2_derive_scalar(kem, w->scalar, kem->algorithm->e2, message, public_key, error);

    if (status == FFM2_OK) {
        ffm2_prepare_entry(kem->algorithm, w, FFM2_SIDE_2, w->scalar, public_key);
    }
    return status;
}

/* Algorithm 2, KeyGen. The seed is its two random draws, s || sk3. */
static ffm2_status generate(const ffm2_kem *kem, ffm2_chunk_entry *chunk, size_t count,
                            ffm2_error *error)
{
    const ffm2_algorithm *algorithm = kem->algorithm;

    for (ffm2_chunk_entry *w = chunk; w < chunk + count; w++) {
        prepare_with_sk3(algorithm, w, w->input.coins, NULL);
    }

    ffm2_status status = ffm2_run_chunk(kem, FFM2_PROGRAM_PUBLIC_3, chunk, count, error);

    for (ffm2_chunk_entry *w = chunk; w < chunk + count && status == FFM2_OK; w++) {
        memmove(w->result, w->input.coins, algorithm->seed_bytes);
        ffm2_trim_scalar(w->result + algorithm->message_bytes, algorithm->sk3_bits);
        memcpy(w->result + algorithm->seed_bytes, w->elements, algorithm->public_key_bytes);
    }
    return status;
}

/* The verdict is the same for every sk2, so it says nothing of the message. */
static bool accepts_key(const ffm2_algorithm *algorithm, const uint8_t *j)
{
    return ffm2_publish_verdict(algorithm, j + 2 * algorithm->field_bytes);
}

/* Algorithm 2, Encaps, with Algorithm 1's Enc. One program gives both c0 and j. */
static ffm2_status encapsulate(const ffm2_kem *kem, ffm2_chunk_entry *chunk, size_t count,
                               ffm2_error *error)
{
    size_t c0_bytes = kem->algorithm->public_key_bytes;
    ffm2_status status = FFM2_OK;

    for (ffm2_chunk_entry *w = chunk; w < chunk + count && status == FFM2_OK; w++) {
        status = prepare_with_sk2(kem, w, w->input.coins, w->input.key, error);
    }
    if (status == FFM2_OK) {
        status = ffm2_run_chunk(kem, FFM2_PROGRAM_ENCAPSULATE, chunk, count, error);
    }
    for (ffm2_chunk_entry *w = chunk; w < chunk + count && status == FFM2_OK; w++) {
        uint8_t *c1 = w->result + c0_bytes;
        uint8_t *secret = c1 + kem->algorithm->message_bytes;

        if (!accepts_key(kem->algorithm, w->elements + c0_bytes)) {
            secret[kem->algorithm->secret_bytes] = FFM2_REFUSED_BASIS;
            continue;
        }
        memcpy(w->result, w->elements, c0_bytes);
        status = ffm2_xor_with_hash_of_j(kem, c1, w->input.coins, w->elements + c0_bytes, error);
        if (status == FFM2_OK) {
            status = ffm2_derive_secret(kem, secret, w->input.coins, w->result, error);
        }
    }
    return status;
}

/* Backends take only numbers below p. A ciphertext with another can equal no re-encryption, so it
 * is rejected whatever stands in for that number. */
static void zero_unreduced(const ffm2_algorithm *algorithm, uint8_t *c0, const uint8_t *ciphertext)
{
    for (size_t start = 0; start < algorithm->public_key_bytes; start += algorithm->field_bytes) {
        uint8_t mask = (uint8_t)ffm2_mask_of_bit(ffm2_is_reduced(algorithm, ciphertext + start));

        for (size_t k = start; k < start + algorithm->field_bytes; k++) {
            c0[k] = ciphertext[k] & mask;
        }
    }
}

/* Algorithm 2, Decaps, with Algorithm 1's Dec. A ciphertext is genuine if it is its re-encryption.
 * If not, s takes the message's place. */
static ffm2_status decapsulate(const ffm2_kem *kem, ffm2_chunk_entry *chunk, size_t count,
                               ffm2_error *error)
{
    const ffm2_algorithm *algorithm = kem->algorithm;
    size_t c0_bytes = algorithm->public_key_bytes;

    for (ffm2_chunk_entry *w = chunk; w < chunk + count; w++) {
        zero_unreduced(algorithm, w->c0, w->input.ciphertext);
        prepare_with_sk3(algorithm, w, w->input.key, w->c0);
    }

    ffm2_status status = ffm2_run_chunk(kem, FFM2_PROGRAM_SHARED_3, chunk, count, error);

    for (ffm2_chunk_entry *w = chunk; w < chunk + count && status == FFM2_OK; w++) {
        const uint8_t *c1 = w->input.ciphertext + c0_bytes;
        const uint8_t *public_key = w->input.key + algorithm->seed_bytes;

        status = ffm2_xor_with_hash_of_j(kem, w->message, c1, w->elements, error);
        if (status == FFM2_OK) {
            status = prepare_with_sk2(kem, w, w->message, public_key, error);
        }
    }
    if (status == FFM2_OK) {
        status = ffm2_run_chunk(kem, FFM2_PROGRAM_PUBLIC_2, chunk, count, error);
    }
    for (ffm2_chunk_entry *w = chunk; w < chunk + count && status == FFM2_OK; w++) {
        int difference = CRYPTO_memcmp(w->elements, w->input.ciphertext, c0_bytes);

        ffm2_replace_unless(ffm2_mask_if_equal((uint32_t)difference, 0), w->message, w->input.key,
                            algorithm->message_bytes);
        status = ffm2_derive_secret(kem, w->result, w->message, w->input.ciphertext, error);
    }
    return status;
}

const ffm2_kem_family ffm2_sike_family = {generate, encapsulate, decapsulate};
