/* A parameter set as the library has it at run time: its sizes, constants and programs. */
#ifndef FFM2_SIKE_ALGORITHM_H
#define FFM2_SIKE_ALGORITHM_H

#include <ffm2.h>

#include "base/image.h"
#include "sike/sets.h"

typedef enum ffm2_program_id {
    FFM2_PROGRAM_PUBLIC_3,    /* isogen3: sk3 -> public key */
    FFM2_PROGRAM_ENCAPSULATE, /* isogen2 and isoex2: sk2, public key -> c0, j */
    FFM2_PROGRAM_SHARED_3,    /* isoex3: sk3, c0 -> j */
    FFM2_PROGRAM_PUBLIC_2,    /* isogen2: sk2 -> c0 */
    FFM2_PROGRAM_COUNT
} ffm2_program_id;

/* The programs compiled for a device's memory, from the fastest to the smallest. */
typedef enum ffm2_image_id {
    FFM2_IMAGE_WIDE,     /* as the next, with strategies and an order for the wide core */
    FFM2_IMAGE_UNROLLED, /* straight lines, with the comb's tables */
    FFM2_IMAGE_FOLDED,   /* calls and loops, with the ladder in place of the comb */
    FFM2_IMAGE_COUNT
} ffm2_image_id;

/* A parameter set: p = 2^e2 3^e3 - 1. */
struct ffm2_algorithm {
    size_t index; /* in ffm2_algorithms */
    const char *name;
    const char *oid;
    unsigned e2;
    unsigned e3;
    unsigned nist_category;
    unsigned security_bits; /* as claimed before the attack */
    unsigned field_bits;
    unsigned sk3_bits;
    size_t field_bytes;
    size_t message_bytes;
    const uint8_t *prime; /* field_bytes bytes */
    ffm2_constants constants;
    ffm2_program programs[FFM2_PROGRAM_COUNT];
    ffm2_image images[FFM2_IMAGE_COUNT];
    /* SHA-256, in hex, over pk || sk || ct || ss of the first official vector, and of all 100. */
    const char *kat_digest_first;
    const char *kat_digest_all;
};

/* Generated, in the order of formulas/parameters.c. */
extern const ffm2_algorithm ffm2_algorithms[FFM2_ALGORITHM_COUNT];

#endif
