/* Algorithms 1 (PKE) and 2 (KEM) of the SIKE specification, round 3. Its hash functions F, G and H
 * are all SHAKE256. isogen and isoex are programs, written in formulas/protocol.c. */
#include "sike/kem.h"

#include <string.h>

#include <openssl/crypto.h>
#include <openssl/evp.h>

#include "base/error.h"
#include "base/mask.h"
#include "base/wipe.h"
#include "sike/scalar.h"

enum {
    NUMBERS_IN_KEY = 6,
    /* The entries that go to the backend together: a multiple of any vector unit's lanes. */
    CHUNK_ENTRIES = 16
};

/* Every buffer of an entry, so that one call wipes them all. */
typedef struct workspace {
    ffm2_kem_input input;
    uint8_t *result;
    const uint8_t *points; /* the next program's inputs */
    uint8_t scalar[FFM2_MAX_SIKE_SCALAR_BYTES];
    uint8_t digits[FFM2_SCALAR_DIGITS];
    uint8_t elements[FFM2_MAX_PUBLIC_KEY_BYTES + 2 * FFM2_MAX_FIELD_BYTES];
    uint8_t message[FFM2_MAX_MESSAGE_BYTES];
    uint8_t c0[FFM2_MAX_PUBLIC_KEY_BYTES];
} workspace;

typedef ffm2_status chunk_function(const ffm2_kem *kem, workspace *chunk, size_t count,
                                   ffm2_error *error);

typedef struct span {
    const uint8_t *data;
    size_t length;
} span;

static size_t key_bytes(const ffm2_algorithm *algorithm)
{
    return NUMBERS_IN_KEY * algorithm->field_bytes;
}

static size_t sk3_bytes(const ffm2_algorithm *algorithm)
{
    return (algorithm->sk3_bits + 7) / 8;
}

static size_t seed_bytes(const ffm2_algorithm *algorithm)
{
    return algorithm->message_bytes + sk3_bytes(algorithm);
}

static ffm2_status in_chunks(chunk_function *compute, const ffm2_kem *kem, uint8_t *results,
                             size_t result_bytes, const ffm2_kem_input *inputs, size_t count,
                             ffm2_error *error)
{
    size_t capacity = count < CHUNK_ENTRIES ? count : CHUNK_ENTRIES;
    workspace *chunk = OPENSSL_malloc(capacity * sizeof *chunk);
    ffm2_status status = FFM2_OK;

    if (chunk == NULL) {
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory");
    }
    for (size_t next = 0; next < count && status == FFM2_OK;) {
        size_t filled = 0;

        for (; filled < capacity && next < count; filled++, next++) {
            chunk[filled].input = inputs[next];
            chunk[filled].result = results + next * result_bytes;
        }
        status = compute(kem, chunk, filled, error);
    }
    OPENSSL_clear_free(chunk, capacity * sizeof *chunk);
    ffm2_wipe_stack(); /* OpenSSL leaves part of SHAKE256's state there */
    return status;
}

static ffm2_status hash(const ffm2_kem *kem, uint8_t *digest, size_t length, span first,
                        span second, ffm2_error *error)
{
    EVP_MD_CTX *context = EVP_MD_CTX_new();
    bool is_done = context != NULL && EVP_DigestInit_ex(context, kem->shake256, NULL) == 1 &&
                   EVP_DigestUpdate(context, first.data, first.length) == 1 &&
                   EVP_DigestUpdate(context, second.data, second.length) == 1 &&
                   EVP_DigestFinalXOF(context, digest, length) == 1;

    EVP_MD_CTX_free(context);
    return is_done ? FFM2_OK : ffm2_fail(error, FFM2_ERR_OPENSSL, "SHAKE256 failed in OpenSSL");
}

/* Takes each entry from its digits and points to its elements. */
static ffm2_status run(const ffm2_kem *kem, ffm2_program_id id, workspace *chunk, size_t count,
                       ffm2_error *error)
{
    ffm2_job jobs[CHUNK_ENTRIES];

    for (size_t k = 0; k < count; k++) {
        workspace *w = &chunk[k];

        jobs[k] = (ffm2_job){&kem->algorithm->programs[id], w->digits, w->points, w->elements};
    }
    return kem->session->run(kem->session, jobs, count, error);
}

/* A seed, and so a private key, starts with s || sk3. */
static void prepare_with_sk3(const ffm2_algorithm *algorithm, workspace *w, const uint8_t *seed,
                             const uint8_t *points)
{
    ffm2_recode_scalar(w->digits, seed + algorithm->message_bytes, algorithm->sk3_bits,
                       FFM2_COMB_RADIX_3);
    w->points = points;
}

/* Algorithm 2, lines 6 and 11: sk2 = G(message || public key). */
static ffm2_status prepare_with_sk2(const ffm2_kem *kem, workspace *w, const uint8_t *message,
                                    const uint8_t *public_key, ffm2_error *error)
{
    const ffm2_algorithm *algorithm = kem->algorithm;
    ffm2_status status =
        hash(kem, w->scalar, (algorithm->e2 + 7) / 8, (span){message, algorithm->message_bytes},
             (span){public_key, key_bytes(algorithm)}, error);

    if (status == FFM2_OK) {
        ffm2_recode_scalar(w->digits, w->scalar, algorithm->e2, FFM2_COMB_RADIX_2);
        w->points = public_key;
    }
    return status;
}

/* Algorithm 1, lines 7 and 8 to encrypt and 11 and 12 to decrypt: result = text xor F(j). */
static ffm2_status xor_with_hash_of_j(const ffm2_kem *kem, uint8_t *result, const uint8_t *text,
                                      const uint8_t *j, ffm2_error *error)
{
    const ffm2_algorithm *algorithm = kem->algorithm;
    ffm2_status status = hash(kem, result, algorithm->message_bytes,
                              (span){j, 2 * algorithm->field_bytes}, (span){NULL, 0}, error);

    for (size_t k = 0; status == FFM2_OK && k < algorithm->message_bytes; k++) {
        result[k] ^= text[k];
    }
    return status;
}

/* Algorithm 2, lines 8, 14 and 16: the shared secret K = H(message || ciphertext). */
static ffm2_status derive_secret(const ffm2_kem *kem, uint8_t *secret, const uint8_t *message,
                                 const uint8_t *ciphertext, ffm2_error *error)
{
    size_t length = kem->algorithm->message_bytes;

    return hash(kem, secret, length, (span){message, length},
                (span){ciphertext, key_bytes(kem->algorithm) + length}, error);
}

bool ffm2_is_reduced(const ffm2_algorithm *algorithm, const uint8_t *number)
{
    unsigned borrow = 0;

    for (size_t k = 0; k < algorithm->field_bytes; k++) {
        borrow = ((unsigned)number[k] - algorithm->prime[k] - borrow) >> 8 & 1;
    }
    return borrow;
}

/* Algorithm 2, KeyGen. The seed is its two random draws, s || sk3. */
static ffm2_status generate(const ffm2_kem *kem, workspace *chunk, size_t count, ffm2_error *error)
{
    const ffm2_algorithm *algorithm = kem->algorithm;
    size_t length = seed_bytes(algorithm);

    for (workspace *w = chunk; w < chunk + count; w++) {
        prepare_with_sk3(algorithm, w, w->input.coins, NULL);
    }

    ffm2_status status = run(kem, FFM2_PROGRAM_PUBLIC_3, chunk, count, error);

    for (workspace *w = chunk; w < chunk + count && status == FFM2_OK; w++) {
        memmove(w->result, w->input.coins, length);
        w->result[length - 1] &=
            (uint8_t)(UINT8_MAX >> (8 * sk3_bytes(algorithm) - algorithm->sk3_bits));
        memcpy(w->result + length, w->elements, key_bytes(algorithm));
    }
    return status;
}

ffm2_status ffm2_kem_keygen_batch(const ffm2_kem *kem, uint8_t *results,
                                  const ffm2_kem_input *inputs, size_t count, ffm2_error *error)
{
    size_t result_bytes = seed_bytes(kem->algorithm) + key_bytes(kem->algorithm);

    return in_chunks(generate, kem, results, result_bytes, inputs, count, error);
}

/* Algorithm 2, Encaps, with Algorithm 1's Enc. One program gives both c0 and j. */
static ffm2_status encapsulate(const ffm2_kem *kem, workspace *chunk, size_t count,
                               ffm2_error *error)
{
    size_t c0_bytes = key_bytes(kem->algorithm);
    ffm2_status status = FFM2_OK;

    for (workspace *w = chunk; w < chunk + count && status == FFM2_OK; w++) {
        status = prepare_with_sk2(kem, w, w->input.coins, w->input.key, error);
    }
    if (status == FFM2_OK) {
        status = run(kem, FFM2_PROGRAM_ENCAPSULATE, chunk, count, error);
    }
    for (workspace *w = chunk; w < chunk + count && status == FFM2_OK; w++) {
        uint8_t *c1 = w->result + c0_bytes;
        uint8_t *secret = c1 + kem->algorithm->message_bytes;

        memcpy(w->result, w->elements, c0_bytes);
        status = xor_with_hash_of_j(kem, c1, w->input.coins, w->elements + c0_bytes, error);
        if (status == FFM2_OK) {
            status = derive_secret(kem, secret, w->input.coins, w->result, error);
        }
    }
    return status;
}

ffm2_status ffm2_kem_encapsulate_batch(const ffm2_kem *kem, uint8_t *results,
                                       const ffm2_kem_input *inputs, size_t count,
                                       ffm2_error *error)
{
    size_t result_bytes = key_bytes(kem->algorithm) + 2 * kem->algorithm->message_bytes;

    return in_chunks(encapsulate, kem, results, result_bytes, inputs, count, error);
}

/* Backends take only numbers below p. A ciphertext with another can equal no re-encryption, so it
 * is rejected whatever stands in for that number. */
static void zero_unreduced(const ffm2_algorithm *algorithm, uint8_t *c0, const uint8_t *ciphertext)
{
    for (size_t start = 0; start < key_bytes(algorithm); start += algorithm->field_bytes) {
        uint8_t mask = (uint8_t)ffm2_mask_of_bit(ffm2_is_reduced(algorithm, ciphertext + start));

        for (size_t k = start; k < start + algorithm->field_bytes; k++) {
            c0[k] = ciphertext[k] & mask;
        }
    }
}

/* Algorithm 2, lines 13 to 16, implicit rejection: unless the re-encryption is the ciphertext, s
 * takes the message's place. */
static void reject_unless_genuine(const ffm2_algorithm *algorithm, workspace *w,
                                  const uint8_t *ciphertext, const uint8_t *s)
{
    int difference = CRYPTO_memcmp(w->elements, ciphertext, key_bytes(algorithm));
    uint8_t is_genuine = (uint8_t)ffm2_mask_if_equal((uint32_t)difference, 0);

    for (size_t k = 0; k < algorithm->message_bytes; k++) {
        w->message[k] = s[k] ^ (is_genuine & (s[k] ^ w->message[k]));
    }
}

/* Algorithm 2, Decaps, with Algorithm 1's Dec. */
static ffm2_status decapsulate(const ffm2_kem *kem, workspace *chunk, size_t count,
                               ffm2_error *error)
{
    const ffm2_algorithm *algorithm = kem->algorithm;

    for (workspace *w = chunk; w < chunk + count; w++) {
        zero_unreduced(algorithm, w->c0, w->input.ciphertext);
        prepare_with_sk3(algorithm, w, w->input.key, w->c0);
    }

    ffm2_status status = run(kem, FFM2_PROGRAM_SHARED_3, chunk, count, error);

    for (workspace *w = chunk; w < chunk + count && status == FFM2_OK; w++) {
        const uint8_t *c1 = w->input.ciphertext + key_bytes(algorithm);
        const uint8_t *public_key = w->input.key + seed_bytes(algorithm);

        status = xor_with_hash_of_j(kem, w->message, c1, w->elements, error);
        if (status == FFM2_OK) {
            status = prepare_with_sk2(kem, w, w->message, public_key, error);
        }
    }
    if (status == FFM2_OK) {
        status = run(kem, FFM2_PROGRAM_PUBLIC_2, chunk, count, error);
    }
    for (workspace *w = chunk; w < chunk + count && status == FFM2_OK; w++) {
        reject_unless_genuine(algorithm, w, w->input.ciphertext, w->input.key);
        status = derive_secret(kem, w->result, w->message, w->input.ciphertext, error);
    }
    return status;
}

ffm2_status ffm2_kem_decapsulate_batch(const ffm2_kem *kem, uint8_t *results,
                                       const ffm2_kem_input *inputs, size_t count,
                                       ffm2_error *error)
{
    return in_chunks(decapsulate, kem, results, kem->algorithm->message_bytes, inputs, count,
                     error);
}
