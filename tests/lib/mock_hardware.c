#include "tests/lib/mock_hardware.h"

#include <stdlib.h>

#include "base/error.h"
#include "lib/context.h"
#include "tests/lib/exchange.h"

typedef struct mock_session {
    ffm2_session base;
    ffm2_session *real;
    const ffm2_algorithm *algorithm;
} mock_session;

mock_fault mock_hardware_fault = NO_FAULT;
_Atomic unsigned mock_hardware_sessions;
static ffm2_backend *software;

static ffm2_status inject(mock_fault fault, ffm2_status status, ffm2_error *error)
{
    return mock_hardware_fault == fault ? ffm2_fail(error, FFM2_ERR_DEVICE, "mock fault") : status;
}

static ffm2_status spoil(uint8_t *result, ffm2_status status, ffm2_error *error)
{
    result[0] ^= mock_hardware_fault != NO_FAULT;
    return inject(FAILS_TO_WORK, status, error);
}

static ffm2_status run(ffm2_session *session, const ffm2_job *jobs, size_t count, ffm2_error *error)
{
    ffm2_session *real = ((mock_session *)session)->real;
    const ffm2_algorithm *algorithm = ((mock_session *)session)->algorithm;
    const ffm2_job *last = &jobs[count - 1];
    ffm2_cursor cursor = ffm2_start_program(algorithm->images[FFM2_TARGET_GROUPED], last->program);
    size_t output = 0;

    for (; ffm2_follow(&cursor); cursor.next++) {
        output =
            cursor.next->opcode == FFM2_OP_OUTPUT ? ffm2_instruction_index(*cursor.next) : output;
    }
    return spoil(last->outputs + output * 2 * algorithm->field_bytes,
                 real->run(real, jobs, count, error), error);
}

static ffm2_status multiply(ffm2_session *session, uint8_t *products, const uint8_t *a,
                            const uint8_t *b, size_t count, ffm2_error *error)
{
    ffm2_session *real = ((mock_session *)session)->real;

    return spoil(products, real->multiply(real, products, a, b, count, error), error);
}

static ffm2_status close_session(ffm2_session *session, ffm2_counters *counters, ffm2_error *error)
{
    ffm2_session *real = ((mock_session *)session)->real;
    ffm2_status status = real->close(real, counters, error);

    free(session);
    *counters = (ffm2_counters){true, 11, 22, 33};
    return inject(FAILS_TO_CLOSE, status, error);
}

static ffm2_status open_session(ffm2_backend *backend, const ffm2_algorithm *algorithm,
                                ffm2_session **session, ffm2_error *error)
{
    mock_session made = {{run, multiply, close_session, false}, NULL, algorithm};
    ffm2_status status = inject(FAILS_TO_OPEN, FFM2_OK, error);

    (void)backend;
    if (status == FFM2_OK) {
        status = software->open(software, algorithm, &made.real, error);
    }
    if (status == FFM2_OK) {
        mock_session *kept = malloc(sizeof *kept);

        if (kept == NULL) {
            abort();
        }
        *kept = made;
        mock_hardware_sessions++;
        *session = &kept->base;
    }
    return status;
}

static void destroy(ffm2_backend *backend)
{
    (void)backend;
}

ffm2_context *with_mock_hardware(ffm2_context *context)
{
    static ffm2_backend mock = {"mock", open_session, destroy};
    const ffm2_runtime *runtime = NULL;
    ffm2_error error;

    assert_ok(ffm2_context_runtime(context, &runtime, &error), error);
    software = runtime->software;
    context->runtime->hardware = &mock;
    return context;
}
