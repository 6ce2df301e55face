#include "lib/refusal.h"

#include <stdio.h>

#include "lib/arguments.h"
#include "lib/operation.h"
#include "lib/validation.h"
#include "sike/key_check.h"

static const struct {
    const char *words;
    bool ends_in_order;
} causes[FFM2_REFUSAL_COUNT] = {
    [FFM2_REFUSED_BASIS] = {"its points are no basis that gives kernels of order", true},
    [FFM2_REFUSED_KERNEL] = {"it gives a kernel of the wrong order", false},
    [FFM2_REFUSED_CURVE] = {"it gives no elliptic curve: an x is 0, or the curve is singular",
                            false},
    [FFM2_REFUSED_ORDINARY] = {"its curve is not supersingular", false},
    [FFM2_REFUSED_HINTS] = {"its counters and flips do not name two points of one curve, E(A)",
                            false},
    [FFM2_REFUSED_FIRST_ORDER] = {"its first point does not have the order", true},
    [FFM2_REFUSED_SECOND_ORDER] = {"its second point does not have the order", true},
    [FFM2_REFUSED_DEPENDENT] = {"its points are not independent, and so no basis of order", true},
    [FFM2_REFUSED_POSITION] = {"no multiple of its second point is (0, 0)", false},
};

/* A side's public key holds the other side's basis. */
static ffm2_side torsion_of(ffm2_side side)
{
    return side == FFM2_SIDE_2 ? FFM2_SIDE_3 : FFM2_SIDE_2;
}

static ffm2_status judge(const ffm2_algorithm *algorithm, ffm2_side torsion, uint8_t refusal,
                         ffm2_error *error)
{
    char cause[128];

    if (refusal == FFM2_ACCEPTED) {
        return FFM2_OK;
    }
    (void)snprintf(cause, sizeof cause, "%s %d^%u", causes[refusal].words, (int)torsion,
                   torsion == FFM2_SIDE_2 ? algorithm->e2 : algorithm->e3);
    return ffm2_fail_key(algorithm, causes[refusal].ends_in_order ? cause : causes[refusal].words,
                         error);
}

ffm2_status ffm2_check_refusal(const ffm2_algorithm *algorithm, const uint8_t *result,
                               ffm2_error *error)
{
    return judge(algorithm, torsion_of(ffm2_key_side(algorithm)),
                 result[ffm2_encapsulation_bytes(algorithm) - 1], error);
}

typedef struct key_to_check {
    ffm2_side torsion;
    const uint8_t *public_key;
} key_to_check;

static ffm2_status compute(const ffm2_operation *operation, const ffm2_kem *kem, uint8_t *result,
                           ffm2_error *error)
{
    const key_to_check *key = operation->inputs;

    return ffm2_kem_check_key(kem, key->torsion, key->public_key, result, error);
}

ffm2_status ffm2_validate_key_of(ffm2_context *context, const ffm2_algorithm *algorithm,
                                 ffm2_side side, const uint8_t *public_key, size_t length,
                                 ffm2_error *error)
{
    const key_to_check key = {torsion_of(side), public_key};
    uint8_t refusal = FFM2_ACCEPTED;
    const ffm2_operation operation = {"check", algorithm, compute, &key, 1, sizeof refusal};
    ffm2_status status = ffm2_check_public_key(algorithm, public_key, length, error);

    if (status == FFM2_OK) {
        status = ffm2_operation_run(context, &operation, &refusal, NULL, error);
    }
    return status != FFM2_OK ? status : judge(algorithm, key.torsion, refusal, error);
}

ffm2_status ffm2_validate_public_key(ffm2_context *context, const ffm2_algorithm *algorithm,
                                     const uint8_t *public_key, size_t length, ffm2_error *error)
{
    if (context == NULL || algorithm == NULL) {
        return ffm2_fail_null(context == NULL ? "context" : "algorithm", error);
    }
    return ffm2_validate_key_of(context, algorithm, ffm2_key_side(algorithm), public_key, length,
                                error);
}
