/*
 * An exchange of SIDH or compressed SIKE with one part altered. The input has a byte for the set, a
 * byte for the part, and then edits. Random bytes would seldom get past the checks of ranges.
 */
#include <string.h>

#include "sike/kem.h"
#include "sike/scalar.h"
#include "tests/fuzz/honest.h"
#include "tests/support/forgeries.h"

typedef enum edit {
    FLIP,
    FILL,
    PUT_PRIME,
    EDITS
} edit;

/* An edit is a byte for its kind, two for its offset, one for its length and one for its value.
 * Returns whether anything changed. */
static bool alter(uint8_t *bytes, size_t length, const ffm2_algorithm *set)
{
    uint8_t before[FFM2_MAX_PRIVATE_KEY_BYTES];

    memcpy(before, bytes, length);
    while (!input_has_ended()) {
        edit kind = (edit)(input_number(1) % EDITS);
        size_t offset = input_number(2) % length;
        size_t count = input_number(1);
        uint8_t value = (uint8_t)input_number(1);

        for (size_t k = 0; k < count && offset + k < length; k++) {
            uint8_t *byte = &bytes[offset + k];

            *byte = kind == FLIP   ? *byte ^ value
                    : kind == FILL ? value
                                   : set->prime[k % set->field_bytes];
        }
    }
    return memcmp(before, bytes, length) != 0;
}

static bool secret_is_hash_of(const ffm2_vector *v, const uint8_t *message)
{
    const ffm2_algorithm *set = v->algorithm;

    return is_hash_of(v->secret, message, set->secret_bytes, v->ciphertext, set->ciphertext_bytes);
}

/* s starts the private key. */
static bool was_rejected(const ffm2_vector *v)
{
    return secret_is_hash_of(v, v->private_key);
}

/* SIDH as an exchange must refuse and compute just what it does as a KEM. */
static void expect_of_side(const ffm2_vector *v, ffm2_side side, ffm2_status expected)
{
    const ffm2_algorithm *set = v->algorithm;
    const uint8_t *points = side == FFM2_SIDE_2 ? v->ciphertext : v->public_key;
    size_t length = ffm2_sidh_scalar_bytes(set, side);
    uint8_t scalar[FFM2_MAX_SIDH_SCALAR_BYTES];
    uint8_t secret[FFM2_MAX_SECRET_BYTES];
    bool is_in_range = true;

    for (size_t start = 0; start < set->public_key_bytes; start += set->field_bytes) {
        is_in_range = is_in_range && ffm2_is_reduced(set, points + start);
    }
    REQUIRE(expected == (is_in_range ? FFM2_OK : FFM2_ERR_RANGE));

    memcpy(scalar, side == FFM2_SIDE_2 ? v->seed : v->message, length);
    ffm2_trim_scalar(scalar, ffm2_scalar_bits(set, side));
    REQUIRE(ffm2_sidh_derive(honest_context(), set, side, secret, sizeof secret, points,
                             set->public_key_bytes, scalar, length, NULL) == expected);
    REQUIRE(expected != FFM2_OK || memcmp(secret, v->secret, set->secret_bytes) == 0);
}

/* Any seed makes a sound exchange, however long the searches for its bases. */
static void alter_seed(ffm2_vector *v, const ffm2_vector *honest)
{
    const ffm2_algorithm *set = honest->algorithm;

    alter(v->seed, set->seed_bytes, set);
    REQUIRE(ffm2_vector_answer(v, honest_context(), NULL) == FFM2_OK);
}

static void alter_public_key(ffm2_vector *v, const ffm2_vector *honest)
{
    const ffm2_algorithm *set = honest->algorithm;
    bool is_altered = alter(v->public_key, set->public_key_bytes, set);
    ffm2_status checked = ffm2_check_public_key(set, v->public_key, set->public_key_bytes, NULL);
    ffm2_status status = take_step(v, FFM2_VECTOR_ENCAPS, honest_context());

    REQUIRE(status == checked || (checked == FFM2_OK && status == FFM2_ERR_RANGE));
    REQUIRE(status == FFM2_OK ? have_same_secret(v, honest) != is_altered : is_altered);
    if (set->family == FFM2_FAMILY_SIDH) {
        expect_of_side(v, FFM2_SIDE_3, status);
    } else if (status == FFM2_OK) {
        /* The sender's scalar depends on every byte of the key. */
        REQUIRE(take_step(v, FFM2_VECTOR_DECAPS, honest_context()) == FFM2_OK);
        REQUIRE(was_rejected(v) == is_altered);
    }
}

static void alter_private_key(ffm2_vector *v, const ffm2_vector *honest)
{
    const ffm2_algorithm *set = honest->algorithm;
    size_t length = set->private_key_bytes;
    size_t s_bytes = set->family == FFM2_FAMILY_SIDH ? 0 : set->message_bytes;

    alter(v->private_key, length, set);

    bool is_sound =
        memcmp(v->private_key + s_bytes, honest->private_key + s_bytes, length - s_bytes) == 0;
    ffm2_status checked = ffm2_check_private_key(set, v->private_key, length, NULL);
    ffm2_status paired = ffm2_check_key_pair(honest_context(), set, v->private_key, length, NULL);

    REQUIRE(take_step(v, FFM2_VECTOR_DECAPS, honest_context()) == checked);
    if (checked != FFM2_OK) {
        REQUIRE(checked == FFM2_ERR_RANGE && paired == checked && !is_sound);
        return;
    }
    REQUIRE(paired == (is_sound ? FFM2_OK : FFM2_ERR_KEY_MISMATCH));
    REQUIRE(have_same_secret(v, honest) ||
            (!is_sound && (set->family == FFM2_FAMILY_SIDH || was_rejected(v))));
}

static void alter_ciphertext(ffm2_vector *v, const ffm2_vector *honest)
{
    const ffm2_algorithm *set = honest->algorithm;
    bool is_altered = alter(v->ciphertext, set->ciphertext_bytes, set);
    ffm2_status status = take_step(v, FFM2_VECTOR_DECAPS, honest_context());

    REQUIRE(status == FFM2_OK ? have_same_secret(v, honest) != is_altered : is_altered);
    if (set->family == FFM2_FAMILY_SIDH) {
        expect_of_side(v, FFM2_SIDE_2, status);
        return;
    }

    /* Other ways to write the same points may pass, but never another masked message. */
    size_t masked = set->ciphertext_bytes - set->message_bytes;

    REQUIRE(status == FFM2_OK);
    REQUIRE(was_rejected(v) ||
            (secret_is_hash_of(v, v->message) &&
             memcmp(v->ciphertext + masked, honest->ciphertext + masked, set->message_bytes) == 0));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static void (*const parts[])(ffm2_vector *, const ffm2_vector *) = {
        alter_seed, alter_public_key, alter_private_key, alter_ciphertext};

    input_start(data, size);

    const ffm2_vector *honest = honest_vector();
    ffm2_vector altered = *honest;

    parts[input_number(1) % (sizeof parts / sizeof *parts)](&altered, honest);
    return 0;
}
