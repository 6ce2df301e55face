#include "soft_backend/soft.h"

#include <openssl/crypto.h>

#include "base/error.h"
#include "base/wipe.h"
#include "soft_backend/interpreter.h"

typedef struct soft_backend {
    ffm2_backend base;
    ffm2_cpu cpu;
} soft_backend;

/* Memory for vectors, which OpenSSL does not align for us. */
typedef struct block {
    uint8_t *start;
    size_t bytes;
} block;

typedef struct soft_session {
    ffm2_session base;
    block own;
    block batch; /* from the first one on */
    ffm2_interpreter interpreter;
} soft_session;

static void *aligned_within(block b)
{
    return b.start + -(uintptr_t)b.start % FFM2_ELEMENT_ALIGNMENT;
}

static block allocate_block(size_t bytes)
{
    bytes += FFM2_ELEMENT_ALIGNMENT - 1;
    return (block){OPENSSL_malloc(bytes), bytes};
}

/* Returns the caller's floating-point mode. */
static unsigned enter(const ffm2_path *path)
{
    return path->exchange_mode != NULL ? path->exchange_mode(path->mode) : 0;
}

/* The caller may use registers and stack before it closes the session. */
static void leave(const ffm2_path *path, unsigned mode)
{
    if (path->exchange_mode != NULL) {
        path->exchange_mode(mode);
    }
    if (path->wipe_registers != NULL) {
        path->wipe_registers();
    }
    ffm2_wipe_stack();
}

/* A lane is not much faster than a job on its own, so a batch pays only when it is full. */
static ffm2_status run(ffm2_session *session, const ffm2_job *jobs, size_t count, ffm2_error *error)
{
    soft_session *soft = (soft_session *)session;
    const ffm2_path *path = soft->interpreter.path;
    size_t in_batches = path->lanes > 0 ? count - count % path->lanes : 0;

    if (in_batches > 0 && soft->batch.start == NULL) {
        soft->batch = allocate_block(ffm2_batch_bytes(path));
        if (soft->batch.start == NULL) {
            return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory");
        }
    }

    unsigned mode = enter(path);

    for (size_t k = 0; k < in_batches; k += path->lanes) {
        ffm2_interpret_batch(&soft->interpreter, aligned_within(soft->batch), &jobs[k]);
    }
    for (size_t k = in_batches; k < count; k++) {
        ffm2_interpret(&soft->interpreter, &jobs[k]);
    }
    leave(path, mode);
    return FFM2_OK;
}

static ffm2_status multiply(ffm2_session *session, uint8_t *products, const uint8_t *a,
                            const uint8_t *b, size_t count, ffm2_error *error)
{
    ffm2_interpreter *interpreter = &((soft_session *)session)->interpreter;
    unsigned mode = enter(interpreter->path);

    (void)error;
    ffm2_multiply_numbers(interpreter, products, a, b, count);
    leave(interpreter->path, mode);
    return FFM2_OK;
}

static ffm2_status close_session(ffm2_session *session, ffm2_counters *counters, ffm2_error *error)
{
    const soft_session *soft = (soft_session *)session;

    (void)error;
    if (counters != NULL) {
        *counters = (ffm2_counters){.from_hardware = false};
    }
    OPENSSL_clear_free(soft->batch.start, soft->batch.bytes);
    OPENSSL_clear_free(soft->own.start, soft->own.bytes);
    return FFM2_OK;
}

static ffm2_status open_session(ffm2_backend *backend, const ffm2_algorithm *algorithm,
                                ffm2_session **session, ffm2_error *error)
{
    block own = allocate_block(sizeof(soft_session));

    if (own.start == NULL) {
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory");
    }

    soft_session *soft = aligned_within(own);

    soft->base = (ffm2_session){run, multiply, close_session, false};
    soft->own = own;
    soft->batch = (block){NULL, 0};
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
