#include "soft_backend/soft.h"

#include <openssl/crypto.h>

#include "base/error.h"
#include "base/wipe.h"
#include "soft_backend/interpreter.h"

typedef struct soft_backend {
    ffm2_backend base;
    ffm2_cpu cpu;
} soft_backend;

typedef struct soft_session {
    ffm2_session base;
    void *allocation; /* which OpenSSL does not align for us */
    ffm2_interpreter interpreter;
} soft_session;

enum {
    SESSION_ALIGNMENT = _Alignof(soft_session),
    ALLOCATION_BYTES = sizeof(soft_session) + SESSION_ALIGNMENT - 1
};

/* The caller may use both before it closes the session. */
static void wipe_registers_and_stack(const ffm2_path *path)
{
    if (path->wipe_registers != NULL) {
        path->wipe_registers();
    }
    ffm2_wipe_stack();
}

static ffm2_status run(ffm2_session *session, const ffm2_job *jobs, size_t count, ffm2_error *error)
{
    ffm2_interpreter *interpreter = &((soft_session *)session)->interpreter;

    (void)error;
    for (size_t k = 0; k < count; k++) {
        ffm2_interpret(interpreter, &jobs[k]);
    }
    wipe_registers_and_stack(interpreter->path);
    return FFM2_OK;
}

static ffm2_status multiply(ffm2_session *session, uint8_t *products, const uint8_t *a,
                            const uint8_t *b, size_t count, ffm2_error *error)
{
    ffm2_interpreter *interpreter = &((soft_session *)session)->interpreter;

    (void)error;
    ffm2_multiply_numbers(interpreter, products, a, b, count);
    wipe_registers_and_stack(interpreter->path);
    return FFM2_OK;
}

static ffm2_status close_session(ffm2_session *session, ffm2_counters *counters, ffm2_error *error)
{
    (void)error;
    if (counters != NULL) {
        *counters = (ffm2_counters){.from_hardware = false};
    }
    OPENSSL_clear_free(((soft_session *)session)->allocation, ALLOCATION_BYTES);
    return FFM2_OK;
}

static ffm2_status open_session(ffm2_backend *backend, const ffm2_algorithm *algorithm,
                                ffm2_session **session, ffm2_error *error)
{
    uint8_t *allocation = OPENSSL_malloc(ALLOCATION_BYTES);

    if (allocation == NULL) {
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory");
    }

    soft_session *soft = (soft_session *)(allocation + -(uintptr_t)allocation % SESSION_ALIGNMENT);

    soft->base = (ffm2_session){run, multiply, close_session};
    soft->allocation = allocation;
    ffm2_interpreter_init(&soft->interpreter, algorithm,
                          ffm2_cpu_path(((soft_backend *)backend)->cpu, algorithm));
    *session = &soft->base;
    return FFM2_OK;
}

static void destroy(ffm2_backend *backend)
{
    OPENSSL_free(backend);
}

ffm2_status ffm2_soft_backend_new(ffm2_cpu cpu, ffm2_backend **backend, ffm2_error *error)
{
    if (!ffm2_cpu_is_available(cpu)) {
        return ffm2_fail(error, FFM2_ERR_UNSUPPORTED,
                         "cpu=%s is not supported by this processor or operating system",
                         ffm2_cpu_name(cpu));
    }

    soft_backend *soft = OPENSSL_malloc(sizeof *soft);

    if (soft == NULL) {
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory");
    }
    *soft = (soft_backend){{"soft", open_session, destroy}, cpu};
    *backend = &soft->base;
    return FFM2_OK;
}
