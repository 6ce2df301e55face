/* A message encrypted to a SIKE key with the KEM, HKDF and AES-256-GCM: see docs/formats.md. */
#ifndef FFM2_FORMATS_SEALED_H
#define FFM2_FORMATS_SEALED_H

#include <ffm2.h>

/* GCM's limit for one nonce. */
#define FFM2_MAX_PLAINTEXT_BYTES ((UINT64_C(1) << 36) - 32)

typedef struct ffm2_sealer {
    OSSL_LIB_CTX *openssl;
    ffm2_context *context;
    const ffm2_algorithm *algorithm;
    const uint8_t *fixed_message; /* the KEM's m for a known answer, or NULL for a random one */
} ffm2_sealer;

/* Each gives the length of the other form, if the input can have one. SIDH is refused. */
ffm2_status ffm2_sealed_length(const ffm2_algorithm *algorithm, size_t message_length,
                               size_t *sealed_length, ffm2_error *error);
ffm2_status ffm2_unsealed_length(const ffm2_algorithm *algorithm, const uint8_t *sealed,
                                 size_t sealed_length, size_t *message_length, ffm2_error *error);

/* The function above has accepted the input, and the output has the room that it asked for.
 * Input and output do not overlap. After a failure the output holds no plaintext. */
ffm2_status ffm2_seal(const ffm2_sealer *sealer, uint8_t *sealed, const uint8_t *message,
                      size_t message_length, const uint8_t *public_key, ffm2_error *error);
ffm2_status ffm2_unseal(const ffm2_sealer *sealer, uint8_t *message, const uint8_t *sealed,
                        size_t sealed_length, const uint8_t *private_key, ffm2_error *error);

#endif
