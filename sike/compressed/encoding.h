/* The bytes of a compressed public key and ciphertext. docs/compressed.md has their tables. */
#ifndef FFM2_SIKE_COMPRESSED_ENCODING_H
#define FFM2_SIKE_COMPRESSED_ENCODING_H

#include "sike/compressed/compression.h"

enum {
    FFM2_KEY_COEFFICIENTS = 3,
    FFM2_MAX_FIRST_COUNTER = 127
};

/* What names the basis (S, T) of order 3^e3. */
typedef struct ffm2_key_hints {
    unsigned counters[2];
    bool flips[2];
} ffm2_key_hints;

typedef struct ffm2_compressed_key {
    ffm2_coefficient t[FFM2_KEY_COEFFICIENTS];
    const uint8_t *a;
    bool swap;
    ffm2_key_hints hints;
} ffm2_compressed_key;

/* What names the basis of order 2^e2. */
typedef struct ffm2_ciphertext_hints {
    bool a_is_square;
    unsigned index;
} ffm2_ciphertext_hints;

/* All of a ciphertext but the masked message, which is its tail. Nothing need be reduced. */
typedef struct ffm2_compressed_points {
    ffm2_coefficient matrix[4]; /* a, b, c and d */
    const uint8_t *a;
    ffm2_ciphertext_hints hints;
} ffm2_compressed_points;

void ffm2_read_compressed_key(const ffm2_algorithm *algorithm, ffm2_compressed_key *key,
                              const uint8_t *bytes);
void ffm2_write_compressed_key(const ffm2_algorithm *algorithm, uint8_t *bytes,
                               const ffm2_compressed_key *key);

void ffm2_read_compressed_points(const ffm2_algorithm *algorithm, ffm2_compressed_points *points,
                                 const uint8_t *bytes);
void ffm2_write_compressed_points(const ffm2_algorithm *algorithm, uint8_t *bytes,
                                  const ffm2_compressed_points *points);

#endif
