#include "lib/vectors/vectors.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <openssl/evp.h>
#include <openssl/sha.h>

#include "base/error.h"
#include "lib/arguments.h"
#include "sike/algorithm.h"

ffm2_status ffm2_vector_from_seed(ffm2_vector *vector, const ffm2_algorithm *algorithm,
                                  const uint8_t drbg_seed[FFM2_DRBG_SEED_BYTES], ffm2_error *error)
{
    uint16_t message_bytes = (uint16_t)ffm2_message_bytes(algorithm);
    uint16_t s_bytes = algorithm->family == FFM2_FAMILY_SIDH ? 0 : message_bytes;
    uint16_t scalar_bytes = (uint16_t)(ffm2_seed_bytes(algorithm) - s_bytes);
    ffm2_drbg drbg;
    ffm2_status status = ffm2_drbg_seed(&drbg, drbg_seed, error);

    vector->algorithm = algorithm;
    memmove(vector->drbg_seed, drbg_seed, FFM2_DRBG_SEED_BYTES);
    if (status == FFM2_OK && s_bytes > 0) {
        status = ffm2_drbg_read(&drbg, vector->seed, s_bytes, error);
    }
    if (status == FFM2_OK) {
        status = ffm2_drbg_read(&drbg, vector->seed + s_bytes, scalar_bytes, error);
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

/* The arrays of one batch. */
typedef struct batch_arrays {
    void *entries;
    ffm2_error *errors;
    uint8_t (*secrets)[FFM2_MAX_SECRET_BYTES]; /* from decapsulation */
} batch_arrays;

static ffm2_status generate(ffm2_vector *vectors, size_t count, ffm2_context *context,
                            const batch_arrays *batch)
{
    ffm2_keygen_entry *entries = batch->entries;

    for (size_t k = 0; k < count; k++) {
        ffm2_vector *v = &vectors[k];

        entries[k] = (ffm2_keygen_entry){v->public_key,  sizeof v->public_key,
                                         v->private_key, sizeof v->private_key,
                                         v->seed,        ffm2_seed_bytes(v->algorithm)};
    }
    return ffm2_keygen_batch(context, vectors->algorithm, entries, count, batch->errors);
}

static ffm2_status encapsulate(ffm2_vector *vectors, size_t count, ffm2_context *context,
                               const batch_arrays *batch)
{
    ffm2_encapsulate_entry *entries = batch->entries;

    for (size_t k = 0; k < count; k++) {
        ffm2_vector *v = &vectors[k];

        entries[k] = (ffm2_encapsulate_entry){v->ciphertext, sizeof v->ciphertext,
                                              v->secret,     sizeof v->secret,
                                              v->public_key, ffm2_public_key_bytes(v->algorithm),
                                              v->message,    ffm2_message_bytes(v->algorithm)};
    }
    return ffm2_encapsulate_batch(context, vectors->algorithm, entries, count, batch->errors);
}

static ffm2_status decapsulate(ffm2_vector *vectors, size_t count, ffm2_context *context,
                               const batch_arrays *batch)
{
    const ffm2_algorithm *algorithm = vectors->algorithm;
    ffm2_decapsulate_entry *entries = batch->entries;

    for (size_t k = 0; k < count; k++) {
        entries[k] =
            (ffm2_decapsulate_entry){batch->secrets[k],      sizeof batch->secrets[k],
                                     vectors[k].ciphertext,  ffm2_ciphertext_bytes(algorithm),
                                     vectors[k].private_key, ffm2_private_key_bytes(algorithm)};
    }

    ffm2_status status = ffm2_decapsulate_batch(context, algorithm, entries, count, batch->errors);

    for (size_t k = 0; k < count && batch->errors[k].status == FFM2_OK; k++) {
        if (memcmp(batch->secrets[k], vectors[k].secret, ffm2_secret_bytes(algorithm)) != 0) {
            return ffm2_fail(&batch->errors[k], FFM2_ERR_VERIFY,
                             "decapsulation gave another secret than encapsulation");
        }
    }
    return status;
}

ffm2_status ffm2_vectors_take_step(ffm2_vector *vectors, size_t *count, ffm2_vector_step step,
                                   ffm2_context *context, ffm2_error *error)
{
    static const struct {
        ffm2_status (*take)(ffm2_vector *, size_t, ffm2_context *, const batch_arrays *);
        size_t entry_bytes;
    } steps[FFM2_VECTOR_STEPS] = {{generate, sizeof(ffm2_keygen_entry)},
                                  {encapsulate, sizeof(ffm2_encapsulate_entry)},
                                  {decapsulate, sizeof(ffm2_decapsulate_entry)}};

    if (*count == 0) {
        return FFM2_OK;
    }

    batch_arrays batch = {calloc(*count, steps[step].entry_bytes),
                          calloc(*count, sizeof *batch.errors),
                          calloc(*count, sizeof *batch.secrets)};
    ffm2_status status = FFM2_OK;

    if (batch.entries == NULL || batch.errors == NULL || batch.secrets == NULL) {
        *count = 0;
        status = ffm2_fail_memory(error);
    } else if (steps[step].take(vectors, *count, context, &batch) != FFM2_OK) {
        for (*count = 0; batch.errors[*count].status == FFM2_OK;) {
            ++*count;
        }
        status = ffm2_fail(error, batch.errors[*count].status, "%s", batch.errors[*count].message);
    }
    free(batch.entries);
    free(batch.errors);
    free(batch.secrets);
    return status;
}

ffm2_status ffm2_vectors_answer(ffm2_vector *vectors, size_t count, ffm2_context *context,
                                ffm2_error *error)
{
    ffm2_status status = FFM2_OK;

    for (ffm2_vector_step step = 0; step < FFM2_VECTOR_STEPS && status == FFM2_OK; step++) {
        status = ffm2_vectors_take_step(vectors, &count, step, context, error);
    }
    return status;
}

ffm2_status ffm2_vector_take_step(ffm2_vector *vector, ffm2_vector_step step, ffm2_context *context,
                                  ffm2_error *error)
{
    return ffm2_vectors_take_step(vector, &(size_t){1}, step, context, error);
}

ffm2_status ffm2_vector_answer(ffm2_vector *vector, ffm2_context *context, ffm2_error *error)
{
    return ffm2_vectors_answer(vector, 1, context, error);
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
