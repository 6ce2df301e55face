/* SIDH's entry points as a key exchange: they check arguments and draw randomness. */
#include "sike/sidh.h"

#include <string.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "lib/arguments.h"
#include "lib/coins.h"
#include "lib/operation.h"
#include "lib/refusal.h"
#include "lib/validation.h"
#include "sike/scalar.h"

typedef struct side_input {
    ffm2_side side;
    ffm2_kem_input input;
} side_input;

size_t ffm2_sidh_scalar_bytes(const ffm2_algorithm *algorithm, ffm2_side side)
{
    bool is_known = algorithm != NULL && algorithm->family == FFM2_FAMILY_SIDH &&
                    (side == FFM2_SIDE_2 || side == FFM2_SIDE_3);

    return is_known ? ffm2_bytes_for(ffm2_scalar_bits(algorithm, side)) : 0;
}

static ffm2_status check_call(const ffm2_context *context, const ffm2_algorithm *algorithm,
                              ffm2_side side, ffm2_error *error)
{
    if (context == NULL || algorithm == NULL) {
        return ffm2_fail_null(context == NULL ? "context" : "algorithm", error);
    }
    if (algorithm->family != FFM2_FAMILY_SIDH) {
        return ffm2_fail(error, FFM2_ERR_ARGUMENT,
                         "%s is a KEM only: a key exchange needs a set such as SIDHp%u",
                         algorithm->name, algorithm->field_bits);
    }
    if (ffm2_sidh_scalar_bytes(algorithm, side) == 0) {
        return ffm2_fail(error, FFM2_ERR_ARGUMENT, "the side is %d, not FFM2_SIDE_2 or FFM2_SIDE_3",
                         (int)side);
    }
    return FFM2_OK;
}

static ffm2_status compute(const ffm2_operation *operation, const ffm2_kem *kem, uint8_t *result,
                           ffm2_error *error)
{
    const side_input *own = operation->inputs;

    return ffm2_sidh_walk(kem, own->side, result, &own->input, error);
}

/* Works on a copy, so that a failure leaves the output as it was. */
static ffm2_status walk(ffm2_context *context, const ffm2_algorithm *algorithm,
                        const side_input *own, uint8_t *output, ffm2_error *error)
{
    uint8_t result[FFM2_MAX_PUBLIC_KEY_BYTES];
    bool is_shared = own->input.key != NULL;
    ffm2_operation operation = {.name = is_shared ? "derive" : "keygen",
                                .algorithm = algorithm,
                                .compute = compute,
                                .inputs = own,
                                .count = 1,
                                .result_bytes = is_shared ? algorithm->secret_bytes
                                                          : algorithm->public_key_bytes};
    ffm2_status status = ffm2_operation_run(context, &operation, result, NULL, error);

    if (status == FFM2_OK) {
        memcpy(output, result, operation.result_bytes);
    }
    OPENSSL_cleanse(result, sizeof result);
    return status;
}

ffm2_status ffm2_sidh_keygen(ffm2_context *context, const ffm2_algorithm *algorithm, ffm2_side side,
                             uint8_t *public_key, size_t public_key_capacity, uint8_t *scalar,
                             size_t scalar_capacity, const uint8_t *seed, size_t seed_length,
                             ffm2_error *error)
{
    uint8_t coins[FFM2_MAX_SIDH_SCALAR_BYTES];
    size_t length = ffm2_sidh_scalar_bytes(algorithm, side);
    ffm2_status status = check_call(context, algorithm, side, error);

    if (status == FFM2_OK) {
        status = ffm2_check_output(algorithm, "public key", public_key, public_key_capacity,
                                   algorithm->public_key_bytes, error);
    }
    if (status == FFM2_OK) {
        status = ffm2_check_output(algorithm, "scalar", scalar, scalar_capacity, length, error);
    }
    if (status == FFM2_OK) {
        status = ffm2_draw(context, algorithm, "seed", coins, length, seed, seed_length, error);
    }
    if (status == FFM2_OK) {
        ffm2_trim_scalar(coins, ffm2_scalar_bits(algorithm, side));
        status = walk(context, algorithm, &(side_input){side, {.coins = coins}}, public_key, error);
    }
    if (status == FFM2_OK) {
        memcpy(scalar, coins, length);
    }
    OPENSSL_cleanse(coins, sizeof coins);
    return status;
}

ffm2_status ffm2_sidh_derive(ffm2_context *context, const ffm2_algorithm *algorithm, ffm2_side side,
                             uint8_t *secret, size_t secret_capacity, const uint8_t *public_key,
                             size_t public_key_length, const uint8_t *scalar, size_t scalar_length,
                             ffm2_error *error)
{
    ffm2_status status = check_call(context, algorithm, side, error);

    if (status == FFM2_OK) {
        status = ffm2_check_output(algorithm, "secret", secret, secret_capacity,
                                   algorithm->secret_bytes, error);
    }
    if (status == FFM2_OK) {
        status = ffm2_check_public_key(algorithm, public_key, public_key_length, error);
    }
    if (status == FFM2_OK) {
        status = ffm2_check_input(algorithm, "scalar", scalar, scalar_length,
                                  ffm2_sidh_scalar_bytes(algorithm, side), error);
    }
    if (status == FFM2_OK) {
        status = ffm2_check_scalar(algorithm, side, scalar, "exchange", error);
    }
    return status != FFM2_OK
               ? status
               : walk(context, algorithm, &(side_input){side, {.coins = scalar, .key = public_key}},
                      secret, error);
}

ffm2_status ffm2_sidh_validate_public_key(ffm2_context *context, const ffm2_algorithm *algorithm,
                                          ffm2_side side, const uint8_t *public_key, size_t length,
                                          ffm2_error *error)
{
    ffm2_status status = check_call(context, algorithm, side, error);

    return status != FFM2_OK
               ? status
               : ffm2_validate_key_of(context, algorithm, side, public_key, length, error);
}
