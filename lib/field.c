/* The prime, and batches of products for callers who want the multiplier alone. The KEM does not
 * come this way: its products are instructions of a program. Both end in the same FFM2, which is
 * soft_backend/ffm2.c in C and rtl/core/ in hardware. */
#include <string.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "lib/arguments.h"
#include "lib/operation.h"

ffm2_status ffm2_field_prime(const ffm2_algorithm *algorithm, uint8_t *prime, size_t capacity,
                             ffm2_error *error)
{
    ffm2_status status =
        ffm2_check_output(algorithm, "prime", prime, capacity, ffm2_field_bytes(algorithm), error);

    if (status == FFM2_OK) {
        memcpy(prime, algorithm->prime, algorithm->field_bytes);
    }
    return status;
}

static ffm2_status check_operands(const ffm2_algorithm *algorithm, const char *name,
                                  const uint8_t *numbers, size_t count, ffm2_error *error)
{
    if (numbers == NULL) {
        return ffm2_fail(error, FFM2_ERR_ARGUMENT, "the operand array %s is NULL", name);
    }
    for (size_t k = 0; k < count; k++) {
        if (!ffm2_is_reduced(algorithm, numbers + k * algorithm->field_bytes)) {
            return ffm2_fail(error, FFM2_ERR_RANGE,
                             "operand out of range: %s[%zu] is not below the prime of %s", name, k,
                             algorithm->name);
        }
    }
    return FFM2_OK;
}

static ffm2_status compute_products(const ffm2_operation *operation, const ffm2_kem *kem,
                                    uint8_t *result, ffm2_error *error)
{
    const uint8_t *const *operands = operation->inputs;

    return kem->session->multiply(kem->session, result, operands[0], operands[1],
                                  operation->result_bytes / kem->algorithm->field_bytes, error);
}

/* Works on a copy: the products may replace an operand, which verify and fallback read again. */
static ffm2_status multiply(ffm2_context *context, const ffm2_operation *operation,
                            uint8_t *products, ffm2_error *error)
{
    uint8_t *result = OPENSSL_malloc(operation->result_bytes);

    if (result == NULL) {
        return ffm2_fail_memory(error);
    }

    ffm2_status status = ffm2_operation_run(context, operation, result, NULL, error);

    if (status == FFM2_OK) {
        memcpy(products, result, operation->result_bytes);
    }
    OPENSSL_clear_free(result, operation->result_bytes);
    return status;
}

ffm2_status ffm2_fp_mul(ffm2_context *context, const ffm2_algorithm *algorithm, uint8_t *products,
                        const uint8_t *a, const uint8_t *b, size_t count, ffm2_error *error)
{
    if (context == NULL || algorithm == NULL) {
        return ffm2_fail_null(context == NULL ? "context" : "algorithm", error);
    }
    if (count == 0) {
        return FFM2_OK;
    }
    if (products == NULL) {
        return ffm2_fail_null("buffer for the products", error);
    }
    if (count > PTRDIFF_MAX / algorithm->field_bytes) {
        return ffm2_fail(error, FFM2_ERR_LENGTH, "%zu numbers do not fit in memory", count);
    }

    const uint8_t *operands[] = {a, b};
    ffm2_operation operation = {.name = "mul",
                                .algorithm = algorithm,
                                .compute = compute_products,
                                .inputs = operands,
                                .count = 1,
                                .result_bytes = count * algorithm->field_bytes};
    ffm2_status status = check_operands(algorithm, "a", a, count, error);

    if (status == FFM2_OK) {
        status = check_operands(algorithm, "b", b, count, error);
    }
    return status != FFM2_OK ? status : multiply(context, &operation, products, error);
}
