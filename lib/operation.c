#include "lib/operation.h"

#include <inttypes.h>
#include <stdio.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "lib/arguments.h"
#include "lib/context.h"

/* One call of ffm2_operation_run(). */
typedef struct invocation {
    ffm2_context *context;
    const ffm2_runtime *runtime;
    const ffm2_operation *operation;
    bool *is_right;
} invocation;

static bool is_on(const invocation *call, ffm2_setting setting)
{
    return ffm2_settings_value(&call->context->settings, setting).is_on;
}

static ffm2_status run_on(const invocation *call, ffm2_backend *backend, uint8_t *result,
                          ffm2_counters *counters, ffm2_error *error)
{
    const ffm2_operation *operation = call->operation;
    ffm2_kem kem = {.algorithm = operation->algorithm, .shake256 = call->runtime->shake256};
    ffm2_status status = backend->open(backend, operation->algorithm, &kem.session, error);

    if (status != FFM2_OK) {
        return status;
    }
    status = operation->compute(operation, &kem, result, error);

    /* The first failure is the cause; one in closing only follows from it. */
    ffm2_status closed =
        kem.session->close(kem.session, counters, status == FFM2_OK ? error : NULL);

    return status != FFM2_OK ? status : closed;
}

static ffm2_status fail_mismatch(const invocation *call, ffm2_error *error)
{
    const ffm2_settings *settings = &call->context->settings;
    bool is_fpga = ffm2_settings_value(settings, FFM2_SETTING_BACKEND).keyword == FFM2_BACKEND_FPGA;

    return ffm2_fail(error, FFM2_ERR_VERIFY,
                     "%s: verify failed: the result of %s %s differs from software's",
                     is_fpga ? ffm2_settings_get(settings, FFM2_SETTING_DEVICE) : "the simulator",
                     call->operation->algorithm->name, call->operation->name);
}

static bool compare(const invocation *call, const uint8_t *result, const uint8_t *expected)
{
    size_t length = call->operation->result_bytes;
    bool are_equal = true;

    for (size_t k = 0; k < call->operation->count; k++) {
        bool is_equal = CRYPTO_memcmp(result + k * length, expected + k * length, length) == 0;

        if (call->is_right != NULL) {
            call->is_right[k] = is_equal;
        }
        are_equal &= is_equal;
    }
    return are_equal;
}

/* Runs once the device is free again: those who wait for it would take this pause for a hang. */
static ffm2_status verify(const invocation *call, const uint8_t *result, ffm2_error *error)
{
    size_t length = call->operation->count * call->operation->result_bytes;
    uint8_t *expected = OPENSSL_malloc(length);
    ffm2_counters unused;

    if (expected == NULL) {
        return ffm2_fail_memory(error);
    }

    ffm2_status status = run_on(call, call->runtime->software, expected, &unused, error);

    if (status == FFM2_OK && !compare(call, result, expected)) {
        status = fail_mismatch(call, error);
    }
    OPENSSL_clear_free(expected, length);
    return status;
}

static void log_stats(const invocation *call, const ffm2_backend *backend,
                      const ffm2_counters *counters)
{
    char from_hardware[64] = "";
    char of_batch[32] = "";

    if (!is_on(call, FFM2_SETTING_STATS)) {
        return;
    }
    if (counters->from_hardware) {
        (void)snprintf(from_hardware, sizeof from_hardware, " fp_mul=%" PRIu64 " cycles=%" PRIu64,
                       counters->fp_mul, counters->cycles);
    }
    if (call->operation->count > 1) {
        (void)snprintf(of_batch, sizeof of_batch, " count=%zu", call->operation->count);
    }
    ffm2_log_line(&call->context->log, FFM2_LOG_STATS,
                  "op=%s alg=%s backend=%s%s link_bytes=%" PRIu64 "%s", call->operation->name,
                  call->operation->algorithm->name, backend->name, from_hardware,
                  counters->link_bytes, of_batch);
}

static ffm2_status run_and_report(const invocation *call, ffm2_backend *backend, uint8_t *result,
                                  ffm2_error *error)
{
    ffm2_counters counters = {0};
    ffm2_status status = run_on(call, backend, result, &counters, error);

    if (status == FFM2_OK && backend == call->runtime->hardware &&
        is_on(call, FFM2_SETTING_VERIFY)) {
        status = verify(call, result, error);
    }
    if (status == FFM2_OK) {
        log_stats(call, backend, &counters);
    }
    return status;
}

/* A failure is not remembered, so the next operation tries the hardware again. */
static ffm2_status run_with_fallback(const invocation *call, uint8_t *result, ffm2_error *error)
{
    ffm2_backend *hardware = call->runtime->hardware;
    ffm2_error cause = {.status = FFM2_OK};

    if (run_and_report(call, hardware, result, &cause) == FFM2_OK) {
        return FFM2_OK;
    }
    if (!atomic_exchange(&call->context->has_warned, true)) {
        ffm2_log_line(&call->context->log, FFM2_LOG_WARNING,
                      "the %s backend failed, falling back to software: %s", hardware->name,
                      cause.message);
    }
    return run_and_report(call, call->runtime->software, result, error);
}

ffm2_status ffm2_operation_run(ffm2_context *context, const ffm2_operation *operation,
                               uint8_t *result, bool *is_right, ffm2_error *error)
{
    invocation call = {.context = context, .operation = operation};
    ffm2_status status = ffm2_context_runtime(context, &call.runtime, error);

    if (status != FFM2_OK) {
        return status;
    }
    if (call.runtime->hardware == NULL) {
        return run_and_report(&call, call.runtime->software, result, error);
    }
    if (is_on(&call, FFM2_SETTING_FALLBACK)) {
        return run_with_fallback(&call, result, error);
    }
    call.is_right = is_right;
    return run_and_report(&call, call.runtime->hardware, result, error);
}
