#ifndef FFM2_FORMATS_RAW_KEY_H
#define FFM2_FORMATS_RAW_KEY_H

#include <ffm2.h>

#include <stdbool.h>

/* A key in the specification's encoding, of the right length and in range. Wipe it after use. */
typedef struct ffm2_raw_key {
    const ffm2_algorithm *algorithm;
    bool is_private;
    size_t length;
    uint8_t bytes[FFM2_MAX_PRIVATE_KEY_BYTES];
} ffm2_raw_key;

/* In a private key, the public key follows the seed. */
static inline const uint8_t *ffm2_raw_key_public(const ffm2_raw_key *key)
{
    return key->bytes + (key->is_private ? ffm2_seed_bytes(key->algorithm) : 0);
}

#endif
