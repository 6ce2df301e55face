#include "sike/compressed/encoding.h"

#include <string.h>

/* Both start with some coefficients and A. These return where the hints start. */

static const uint8_t *read_start(const ffm2_algorithm *algorithm, ffm2_coefficient *coefficients,
                                 size_t count, size_t length, const uint8_t **a,
                                 const uint8_t *bytes)
{
    for (size_t k = 0; k < count; k++) {
        coefficients[k] = ffm2_read_coefficient(bytes + k * length, length);
    }
    *a = bytes + count * length;
    return *a + 2 * algorithm->field_bytes;
}

static uint8_t *write_start(const ffm2_algorithm *algorithm, uint8_t *bytes,
                            const ffm2_coefficient *coefficients, size_t count, size_t length,
                            const uint8_t *a)
{
    for (size_t k = 0; k < count; k++) {
        ffm2_write_coefficient(bytes + k * length, length, coefficients[k]);
    }
    memcpy(bytes + count * length, a, 2 * algorithm->field_bytes);
    return bytes + count * length + 2 * algorithm->field_bytes;
}

void ffm2_read_compressed_key(const ffm2_algorithm *algorithm, ffm2_compressed_key *key,
                              const uint8_t *bytes)
{
    const uint8_t *hints = read_start(algorithm, key->t, FFM2_KEY_COEFFICIENTS,
                                      algorithm->compression->three.bytes, &key->a, bytes);

    key->swap = hints[0] > FFM2_MAX_FIRST_COUNTER;
    key->hints = (ffm2_key_hints){{hints[0] & FFM2_MAX_FIRST_COUNTER, hints[1]},
                                  {hints[2] & 1, hints[2] & 2}};
}

void ffm2_write_compressed_key(const ffm2_algorithm *algorithm, uint8_t *bytes,
                               const ffm2_compressed_key *key)
{
    uint8_t *hints = write_start(algorithm, bytes, key->t, FFM2_KEY_COEFFICIENTS,
                                 algorithm->compression->three.bytes, key->a);

    hints[0] = (uint8_t)((key->swap ? FFM2_MAX_FIRST_COUNTER + 1 : 0) + key->hints.counters[0]);
    hints[1] = (uint8_t)key->hints.counters[1];
    hints[2] = (uint8_t)(key->hints.flips[0] + 2 * key->hints.flips[1]);
}

void ffm2_read_compressed_points(const ffm2_algorithm *algorithm, ffm2_compressed_points *points,
                                 const uint8_t *bytes)
{
    const uint8_t *hints = read_start(algorithm, points->matrix, 4,
                                      algorithm->compression->two.bytes, &points->a, bytes);

    points->hints = (ffm2_ciphertext_hints){hints[0] & 1, hints[1]};
}

void ffm2_write_compressed_points(const ffm2_algorithm *algorithm, uint8_t *bytes,
                                  const ffm2_compressed_points *points)
{
    uint8_t *hints = write_start(algorithm, bytes, points->matrix, 4,
                                 algorithm->compression->two.bytes, points->a);

    hints[0] = points->hints.a_is_square;
    hints[1] = (uint8_t)points->hints.index;
}
