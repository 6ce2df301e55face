/* A parameter set as the library has it at run time: its sizes, constants and programs. */
#ifndef FFM2_SIKE_ALGORITHM_H
#define FFM2_SIKE_ALGORITHM_H

#include <ffm2.h>

#include "base/image.h"
#include "sike/sets.h"

enum {
    FFM2_SIDES = 2,
    FFM2_MAX_SIKE_MESSAGE_BYTES = 32 /* also of s and of the secret; SIDH's are longer */
};

typedef enum ffm2_family {
    FFM2_FAMILY_SIKE,
    FFM2_FAMILY_COMPRESSED,
    FFM2_FAMILY_SIDH
} ffm2_family;

/* SIKE and SIDH of a prime share these, and so their images. */
typedef enum ffm2_program_id {
    FFM2_PROGRAM_ENCAPSULATE, /* isogen2 and isoex2: sk2, public key -> c0, j, verdict */
    FFM2_PROGRAM_PUBLIC_3,    /* isogen3: sk3 -> public key */
    FFM2_PROGRAM_SHARED_3,    /* isoex3: sk3, c0 -> j, verdict */
    FFM2_PROGRAM_PUBLIC_2,    /* isogen2: sk2 -> c0 */
    FFM2_PROGRAM_SHARED_2,    /* isoex2: sk2, public key -> j, verdict */
    FFM2_PROGRAM_CHECK_2,     /* sike/key_check.h, for the order 2^e2 */
    FFM2_PROGRAM_CHECK_3,
    FFM2_PROGRAM_COUNT
} ffm2_program_id;

/* A scheme of the family with a parameter set: p = 2^e2 3^e3 - 1. */
struct ffm2_algorithm {
    ffm2_family family;
    size_t index; /* of the set with this prime in ffm2_algorithms */
    const char *name;
    const char *oid; /* NULL for SIDH */
    unsigned e2;
    unsigned e3;
    unsigned nist_category;
    unsigned security_bits; /* as claimed before the attack */
    unsigned field_bits;
    unsigned sk3_bits;
    size_t field_bytes;
    size_t message_bytes;
    size_t seed_bytes; /* a private key starts with the seed, and the public key follows */
    size_t public_key_bytes;
    size_t private_key_bytes;
    size_t ciphertext_bytes;
    size_t secret_bytes;
    const uint8_t *prime; /* field_bytes bytes */
    /* A compressed set has programs of its own, and for devices only the fast image. */
    const ffm2_image *images[FFM2_TARGET_COUNT];
    const struct ffm2_compression *compression;
    /* SHA-256, in hex, over pk || sk || ct || ss of the first official vector, and of all 100. SIDH
     * has none. */
    const char *kat_digest_first;
    const char *kat_digest_all;
};

static inline unsigned ffm2_scalar_bits(const ffm2_algorithm *algorithm, ffm2_side side)
{
    return side == FFM2_SIDE_2 ? algorithm->e2 : algorithm->sk3_bits;
}

/* The side that holds the KEM's keys. */
static inline ffm2_side ffm2_key_side(const ffm2_algorithm *algorithm)
{
    return algorithm->family == FFM2_FAMILY_SIKE ? FFM2_SIDE_3 : FFM2_SIDE_2;
}

/* Generated, in the orders of sike/sets.h. */
extern const ffm2_algorithm ffm2_algorithms[FFM2_ALGORITHM_COUNT];
extern const ffm2_algorithm ffm2_compressed_algorithms[FFM2_COMPRESSED_COUNT];
extern const ffm2_algorithm ffm2_sidh_algorithms[FFM2_SIDH_COUNT];

/* All of them by one index, in that order. */
enum {
    FFM2_SIKE_COUNT = FFM2_ALGORITHM_COUNT + FFM2_COMPRESSED_COUNT, /* those with an OID */
    FFM2_SET_COUNT = FFM2_SIKE_COUNT + FFM2_SIDH_COUNT
};

static inline const ffm2_algorithm *ffm2_set_at(size_t index)
{
    if (index >= FFM2_SIKE_COUNT) {
        return &ffm2_sidh_algorithms[index - FFM2_SIKE_COUNT];
    }
    return index < FFM2_ALGORITHM_COUNT ? &ffm2_algorithms[index]
                                        : &ffm2_compressed_algorithms[index - FFM2_ALGORITHM_COUNT];
}

#endif
