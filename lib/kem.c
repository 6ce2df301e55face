/* The KEM's entry points: they check arguments and draw randomness. One operation is a batch of
 * one. */
#include <openssl/crypto.h>

#include "base/error.h"
#include "lib/arguments.h"
#include "lib/batch.h"
#include "lib/coins.h"
#include "lib/refusal.h"
#include "lib/validation.h"

/* Unlike a single operation, a batch also reports success in `errors`. */
static ffm2_status run_and_report_each(const ffm2_batch *batch, ffm2_error *errors)
{
    for (size_t k = 0; errors != NULL && k < batch->count; k++) {
        errors[k].status = FFM2_OK;
        errors[k].message[0] = '\0';
    }
    return ffm2_batch_run(batch, errors);
}

static ffm2_status admit_keygen(const ffm2_batch *batch, ffm2_admission *admission,
                                ffm2_kem_input *input, ffm2_error *error)
{
    const ffm2_keygen_entry *entry = (const ffm2_keygen_entry *)batch->entries + admission->index;
    const ffm2_algorithm *algorithm = batch->algorithm;
    size_t public_bytes = ffm2_public_key_bytes(algorithm);
    size_t private_bytes = ffm2_private_key_bytes(algorithm);
    size_t seed_bytes = ffm2_seed_bytes(algorithm);
    ffm2_status status = ffm2_check_output(algorithm, "public key", entry->public_key,
                                           entry->public_key_capacity, public_bytes, error);

    if (status == FFM2_OK) {
        status = ffm2_check_output(algorithm, "private key", entry->private_key,
                                   entry->private_key_capacity, private_bytes, error);
    }
    if (status == FFM2_OK) {
        status = ffm2_draw(batch->context, batch->algorithm, "seed", admission->coins, seed_bytes,
                           entry->seed, entry->seed_length, error);
    }
    *input = (ffm2_kem_input){.coins = admission->coins};
    admission->deliveries[0] = (ffm2_delivery){entry->private_key, 0, private_bytes};
    admission->deliveries[1] = (ffm2_delivery){entry->public_key, seed_bytes, public_bytes};
    return status;
}

static const ffm2_batch_kind keygen = {"keygen", admit_keygen, ffm2_kem_keygen_batch,
                                       ffm2_private_key_bytes, NULL};

ffm2_status ffm2_keygen(ffm2_context *context, const ffm2_algorithm *algorithm, uint8_t *public_key,
                        size_t public_key_capacity, uint8_t *private_key,
                        size_t private_key_capacity, const uint8_t *seed, size_t seed_length,
                        ffm2_error *error)
{
    ffm2_keygen_entry entry = {public_key, public_key_capacity, private_key, private_key_capacity,
                               seed,       seed_length};

    return ffm2_batch_run(&(ffm2_batch){&keygen, context, algorithm, &entry, 1}, error);
}

ffm2_status ffm2_keygen_batch(ffm2_context *context, const ffm2_algorithm *algorithm,
                              const ffm2_keygen_entry *entries, size_t count, ffm2_error *errors)
{
    return run_and_report_each(&(ffm2_batch){&keygen, context, algorithm, entries, count}, errors);
}

/* A pairwise consistency test: key generation from the same seed must give the same key. */
ffm2_status ffm2_check_key_pair(ffm2_context *context, const ffm2_algorithm *algorithm,
                                const uint8_t *private_key, size_t length, ffm2_error *error)
{
    uint8_t derived_public[FFM2_MAX_PUBLIC_KEY_BYTES];
    uint8_t derived_private[FFM2_MAX_PRIVATE_KEY_BYTES];
    size_t seed_bytes = ffm2_seed_bytes(algorithm);
    ffm2_status status = ffm2_check_private_key(algorithm, private_key, length, error);

    if (status == FFM2_OK) {
        status =
            ffm2_keygen(context, algorithm, derived_public, sizeof derived_public, derived_private,
                        sizeof derived_private, private_key, seed_bytes, error);
    }
    if (status == FFM2_OK && CRYPTO_memcmp(derived_private, private_key, length) != 0) {
        bool is_public = CRYPTO_memcmp(derived_public, private_key + seed_bytes,
                                       algorithm->public_key_bytes) != 0;

        status = ffm2_fail(error, FFM2_ERR_KEY_MISMATCH,
                           "the %s of the %s private key does not belong to it",
                           is_public ? "public half" : "kernel point", algorithm->name);
    }
    OPENSSL_cleanse(derived_private, sizeof derived_private);
    return status;
}

/* In earlier headers the limit was the length of SIKEp751's message, and a program may pass it as
 * that. */
static size_t given_message_bytes(const ffm2_algorithm *algorithm, size_t length)
{
    bool was_limit = algorithm->message_bytes == FFM2_MAX_SIKE_MESSAGE_BYTES;

    return was_limit && length == FFM2_MAX_MESSAGE_BYTES ? algorithm->message_bytes : length;
}

static ffm2_status admit_encapsulation(const ffm2_batch *batch, ffm2_admission *admission,
                                       ffm2_kem_input *input, ffm2_error *error)
{
    const ffm2_encapsulate_entry *entry =
        (const ffm2_encapsulate_entry *)batch->entries + admission->index;
    const ffm2_algorithm *algorithm = batch->algorithm;
    size_t ciphertext_bytes = ffm2_ciphertext_bytes(algorithm);
    size_t secret_bytes = ffm2_secret_bytes(algorithm);
    ffm2_status status = ffm2_check_output(algorithm, "ciphertext", entry->ciphertext,
                                           entry->ciphertext_capacity, ciphertext_bytes, error);

    if (status == FFM2_OK) {
        status = ffm2_check_output(algorithm, "secret", entry->secret, entry->secret_capacity,
                                   secret_bytes, error);
    }
    if (status == FFM2_OK) {
        status =
            ffm2_check_public_key(algorithm, entry->public_key, entry->public_key_length, error);
    }
    if (status == FFM2_OK) {
        status = ffm2_draw(batch->context, batch->algorithm, "message", admission->coins,
                           ffm2_message_bytes(algorithm), entry->message,
                           given_message_bytes(algorithm, entry->message_length), error);
    }
    *input = (ffm2_kem_input){.coins = admission->coins, .key = entry->public_key};
    admission->deliveries[0] = (ffm2_delivery){entry->ciphertext, 0, ciphertext_bytes};
    admission->deliveries[1] = (ffm2_delivery){entry->secret, ciphertext_bytes, secret_bytes};
    return status;
}

static const ffm2_batch_kind encaps = {"encaps", admit_encapsulation, ffm2_kem_encapsulate_batch,
                                       ffm2_encapsulation_bytes, ffm2_check_refusal};

ffm2_status ffm2_encapsulate(ffm2_context *context, const ffm2_algorithm *algorithm,
                             uint8_t *ciphertext, size_t ciphertext_capacity, uint8_t *secret,
                             size_t secret_capacity, const uint8_t *public_key,
                             size_t public_key_length, const uint8_t *message,
                             size_t message_length, ffm2_error *error)
{
    ffm2_encapsulate_entry entry = {ciphertext, ciphertext_capacity, secret,  secret_capacity,
                                    public_key, public_key_length,   message, message_length};

    return ffm2_batch_run(&(ffm2_batch){&encaps, context, algorithm, &entry, 1}, error);
}

ffm2_status ffm2_encapsulate_batch(ffm2_context *context, const ffm2_algorithm *algorithm,
                                   const ffm2_encapsulate_entry *entries, size_t count,
                                   ffm2_error *errors)
{
    return run_and_report_each(&(ffm2_batch){&encaps, context, algorithm, entries, count}, errors);
}

static ffm2_status admit_decapsulation(const ffm2_batch *batch, ffm2_admission *admission,
                                       ffm2_kem_input *input, ffm2_error *error)
{
    const ffm2_decapsulate_entry *entry =
        (const ffm2_decapsulate_entry *)batch->entries + admission->index;
    const ffm2_algorithm *algorithm = batch->algorithm;
    size_t secret_bytes = ffm2_secret_bytes(algorithm);
    ffm2_status status = ffm2_check_output(algorithm, "secret", entry->secret,
                                           entry->secret_capacity, secret_bytes, error);

    if (status == FFM2_OK) {
        status =
            ffm2_check_ciphertext(algorithm, entry->ciphertext, entry->ciphertext_length, error);
    }
    if (status == FFM2_OK) {
        status =
            ffm2_check_private_key(algorithm, entry->private_key, entry->private_key_length, error);
    }
    *input = (ffm2_kem_input){.key = entry->private_key, .ciphertext = entry->ciphertext};
    admission->deliveries[0] = (ffm2_delivery){entry->secret, 0, secret_bytes};
    return status;
}

static const ffm2_batch_kind decaps = {"decaps", admit_decapsulation, ffm2_kem_decapsulate_batch,
                                       ffm2_secret_bytes, NULL};

ffm2_status ffm2_decapsulate(ffm2_context *context, const ffm2_algorithm *algorithm,
                             uint8_t *secret, size_t secret_capacity, const uint8_t *ciphertext,
                             size_t ciphertext_length, const uint8_t *private_key,
                             size_t private_key_length, ffm2_error *error)
{
    ffm2_decapsulate_entry entry = {secret,      secret_capacity,   ciphertext, ciphertext_length,
                                    private_key, private_key_length};

    return ffm2_batch_run(&(ffm2_batch){&decaps, context, algorithm, &entry, 1}, error);
}

ffm2_status ffm2_decapsulate_batch(ffm2_context *context, const ffm2_algorithm *algorithm,
                                   const ffm2_decapsulate_entry *entries, size_t count,
                                   ffm2_error *errors)
{
    return run_and_report_each(&(ffm2_batch){&decaps, context, algorithm, entries, count}, errors);
}
