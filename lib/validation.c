/* Validation of keys: their lengths and ranges, which needs no backend. */
#include "lib/validation.h"

#include <string.h>

#include "base/error.h"
#include "lib/arguments.h"
#include "sike/compressed/encoding.h"

static ffm2_status check_element(const ffm2_algorithm *algorithm, const uint8_t *element,
                                 const char *name, const char *where, ffm2_error *error)
{
    for (size_t part = 0; part < 2; part++) {
        if (!ffm2_is_reduced(algorithm, element + part * algorithm->field_bytes)) {
            return ffm2_fail(
                error, FFM2_ERR_RANGE,
                "coordinate out of range: the %s part of %s in the %s %s is not below p",
                part == 0 ? "real" : "imaginary", name, algorithm->name, where);
        }
    }
    return FFM2_OK;
}

static ffm2_status check_points(const ffm2_algorithm *algorithm, const uint8_t *points,
                                const char *where, ffm2_error *error)
{
    static const char *const names[] = {"x(P)", "x(Q)", "x(P - Q)"};
    ffm2_status status = FFM2_OK;

    for (size_t k = 0; k < 3 && status == FFM2_OK; k++) {
        status = check_element(algorithm, points + 2 * k * algorithm->field_bytes, names[k], where,
                               error);
    }
    return status;
}

ffm2_status ffm2_fail_key(const ffm2_algorithm *algorithm, const char *cause, ffm2_error *error)
{
    return ffm2_fail(error, FFM2_ERR_RANGE, "bad %s public key: %s", algorithm->name, cause);
}

/* A is 2 or p - 2. The lowest byte of p is 255, so subtracting 2 changes no other. */
static bool is_singular(const ffm2_algorithm *algorithm, const uint8_t *a)
{
    static const uint8_t zeros[2 * FFM2_MAX_FIELD_BYTES];
    size_t length = algorithm->field_bytes;

    return memcmp(a + length, zeros, length) == 0 &&
           ((a[0] == 2 && memcmp(a + 1, zeros, length - 1) == 0) ||
            (a[0] == algorithm->prime[0] - 2 &&
             memcmp(a + 1, algorithm->prime + 1, length - 1) == 0));
}

static ffm2_status check_compressed_key(const ffm2_algorithm *algorithm, const uint8_t *public_key,
                                        ffm2_error *error)
{
    static const ffm2_coefficient one = {{1}};
    ffm2_compressed_key key;

    ffm2_read_compressed_key(algorithm, &key, public_key);
    for (size_t k = 0; k < FFM2_KEY_COEFFICIENTS; k++) {
        ffm2_coefficient reduced =
            ffm2_ring_multiply(&algorithm->compression->three.ring, key.t[k], one);

        if (memcmp(reduced.words, key.t[k].words, sizeof reduced.words) != 0) {
            return ffm2_fail(
                error, FFM2_ERR_RANGE,
                "coefficient out of range: t%zu in the %s public key is not below 3^%u", k + 1,
                algorithm->name, algorithm->e3);
        }
    }
    if (is_singular(algorithm, key.a)) {
        return ffm2_fail_key(algorithm, "its curve is singular, as A^2 = 4", error);
    }
    if (key.hints.counters[0] == 0 || key.hints.counters[1] == 0) {
        return ffm2_fail_key(algorithm, "a counter of its basis is 0", error);
    }
    if (key.hints.counters[0] >= key.hints.counters[1]) {
        return ffm2_fail_key(algorithm, "the first counter of its basis is not below the second",
                             error);
    }
    if (public_key[algorithm->public_key_bytes - 1] > 3) {
        return ffm2_fail_key(algorithm, "its last byte has bits beyond the two flips", error);
    }
    return check_element(algorithm, key.a, "A", "public key", error);
}

ffm2_status ffm2_check_public_key(const ffm2_algorithm *algorithm, const uint8_t *public_key,
                                  size_t length, ffm2_error *error)
{
    ffm2_status status = ffm2_check_input(algorithm, "public key", public_key, length,
                                          ffm2_public_key_bytes(algorithm), error);

    if (status != FFM2_OK) {
        return status;
    }
    return algorithm->family == FFM2_FAMILY_COMPRESSED
               ? check_compressed_key(algorithm, public_key, error)
               : check_points(algorithm, public_key, "public key", error);
}

/* SIKE's implicit rejection takes any bytes. SIDH has none. */
ffm2_status ffm2_check_ciphertext(const ffm2_algorithm *algorithm, const uint8_t *ciphertext,
                                  size_t length, ffm2_error *error)
{
    ffm2_status status = ffm2_check_input(algorithm, "ciphertext", ciphertext, length,
                                          ffm2_ciphertext_bytes(algorithm), error);

    return status != FFM2_OK || algorithm->family != FFM2_FAMILY_SIDH
               ? status
               : check_points(algorithm, ciphertext, "ciphertext", error);
}

/* The branch sees only the bits above the scalar, which are 0 in every valid key. */
ffm2_status ffm2_check_scalar(const ffm2_algorithm *algorithm, ffm2_side side,
                              const uint8_t *scalar, const char *where, ffm2_error *error)
{
    unsigned bits = ffm2_scalar_bits(algorithm, side);
    const char *name = side == FFM2_SIDE_3 ? "sk3" : algorithm->compression != NULL ? "k" : "sk2";

    if (scalar[(bits - 1) / 8] >> ((bits - 1) % 8 + 1) != 0) {
        return ffm2_fail(error, FFM2_ERR_RANGE,
                         "scalar out of range: %s in the %s %s has more than %u bits", name,
                         algorithm->name, where, bits);
    }
    return FFM2_OK;
}

static ffm2_status check_compressed_secrets(const ffm2_algorithm *algorithm,
                                            const uint8_t *private_key, ffm2_error *error)
{
    const uint8_t *kernel = private_key + algorithm->seed_bytes + algorithm->public_key_bytes;

    if (private_key[algorithm->message_bytes] % 2 != 0) {
        return ffm2_fail(error, FFM2_ERR_RANGE,
                         "scalar out of range: k in the %s private key is odd", algorithm->name);
    }
    return check_element(algorithm, kernel, "the kernel's x", "private key", error);
}

ffm2_status ffm2_check_private_key(const ffm2_algorithm *algorithm, const uint8_t *private_key,
                                   size_t length, ffm2_error *error)
{
    ffm2_status status = ffm2_check_input(algorithm, "private key", private_key, length,
                                          ffm2_private_key_bytes(algorithm), error);

    if (status != FFM2_OK) {
        return status;
    }

    /* The scalar ends the seed. */
    ffm2_side side = ffm2_key_side(algorithm);
    const uint8_t *public_key = private_key + algorithm->seed_bytes;

    status = ffm2_check_scalar(algorithm, side,
                               public_key - ffm2_bytes_for(ffm2_scalar_bits(algorithm, side)),
                               "private key", error);
    if (status == FFM2_OK && algorithm->family == FFM2_FAMILY_COMPRESSED) {
        status = check_compressed_secrets(algorithm, private_key, error);
    }
    return status != FFM2_OK
               ? status
               : ffm2_check_public_key(algorithm, public_key, algorithm->public_key_bytes, error);
}
