/* The SIKE team's official round-3 vectors, made again from NIST's DRBG. SIDH has none, but its
 * inputs can be drawn in the same way. */
#ifndef FFM2_LIB_VECTORS_VECTORS_H
#define FFM2_LIB_VECTORS_VECTORS_H

#include "lib/vectors/drbg.h"

enum {
    FFM2_OFFICIAL_VECTORS = 100,
    FFM2_DIGEST_TEXT_BYTES = 65
};

typedef struct ffm2_vector {
    const ffm2_algorithm *algorithm;
    /* Inputs */
    uint8_t drbg_seed[FFM2_DRBG_SEED_BYTES];
    uint8_t seed[FFM2_MAX_SEED_BYTES]; /* surplus bits and all */
    uint8_t message[FFM2_MAX_MESSAGE_BYTES];
    /* Answers */
    uint8_t public_key[FFM2_MAX_PUBLIC_KEY_BYTES];
    uint8_t private_key[FFM2_MAX_PRIVATE_KEY_BYTES];
    uint8_t ciphertext[FFM2_MAX_CIPHERTEXT_BYTES];
    uint8_t secret[FFM2_MAX_SECRET_BYTES];
} ffm2_vector;

/* Sets the inputs that follow from the `seed` line of a .rsp file. */
ffm2_status ffm2_vector_from_seed(ffm2_vector *vector, const ffm2_algorithm *algorithm,
                                  const uint8_t drbg_seed[FFM2_DRBG_SEED_BYTES], ffm2_error *error);

/* Sets the inputs of the first `count` official vectors. */
ffm2_status ffm2_vectors_official(ffm2_vector *vectors, size_t count,
                                  const ffm2_algorithm *algorithm, ffm2_error *error);

typedef enum ffm2_vector_step {
    FFM2_VECTOR_KEYGEN,
    FFM2_VECTOR_ENCAPS,
    FFM2_VECTOR_DECAPS,
    FFM2_VECTOR_STEPS
} ffm2_vector_step;

/* One operation of ffm2_vectors_answer(), on the answers that those before it have set. A failure
 * lowers `count` to the number of vectors before the first that failed, and gives its cause. */
ffm2_status ffm2_vectors_take_step(ffm2_vector *vectors, size_t *count, ffm2_vector_step step,
                                   ffm2_context *context, ffm2_error *error);

/* Sets the answers of vectors of one set, then decapsulates, each step as one batch. Another secret
 * than before is FFM2_ERR_VERIFY. */
ffm2_status ffm2_vectors_answer(ffm2_vector *vectors, size_t count, ffm2_context *context,
                                ffm2_error *error);

/* The same two for one vector. */
ffm2_status ffm2_vector_take_step(ffm2_vector *vector, ffm2_vector_step step, ffm2_context *context,
                                  ffm2_error *error);
ffm2_status ffm2_vector_answer(ffm2_vector *vector, ffm2_context *context, ffm2_error *error);

/* SHA-256 over pk || sk || ct || ss, vector after vector, in lower-case hexadecimal. */
ffm2_status ffm2_vectors_digest(const ffm2_vector *vectors, size_t count,
                                char digest[FFM2_DIGEST_TEXT_BYTES], ffm2_error *error);

#endif
