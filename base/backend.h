/*
 * The backend contract: all that SIKE asks of software, the simulator or an FPGA.
 *
 * A number is field_bytes bytes, little-endian and below p, going in and coming out. An element
 * is two numbers, the real part first. No branch or address may depend on one, or on the secret.
 */
#ifndef FFM2_BASE_BACKEND_H
#define FFM2_BASE_BACKEND_H

#include <stdbool.h>

#include <ffm2.h>

#include "base/program.h"

typedef struct ffm2_job {
    unsigned program;      /* its number in the algorithm's images */
    const uint8_t *secret; /* pages of FFM2_SECRET_DIGITS digits, a byte each */
    const uint8_t *inputs; /* elements */
    uint8_t *outputs;      /* elements, valid once `run` has succeeded */
} ffm2_job;

/* What one session cost. */
typedef struct ffm2_counters {
    bool from_hardware; /* if not, the rest are 0 */
    uint64_t fp_mul;
    uint64_t cycles;
    uint64_t link_bytes; /* both directions, framing included */
} ffm2_counters;

/* One operation's hold on a backend, used by one thread. After a failure only `close` is valid. */
typedef struct ffm2_session ffm2_session;
struct ffm2_session {
    /* Runs one or more jobs of the same program, in any order or side by side, so no output may
     * overlap another or an input. Slots do not carry over from one job to the next. */
    ffm2_status (*run)(ffm2_session *session, const ffm2_job *jobs, size_t count,
                       ffm2_error *error);
    /* products[k] = a[k] b[k] mod p for `count` numbers. `products` overlaps neither input. */
    ffm2_status (*multiply)(ffm2_session *session, uint8_t *products, const uint8_t *a,
                            const uint8_t *b, size_t count, ffm2_error *error);
    /* Wipes what the session held and frees it, even on failure, which voids its results.
     * `counters` may be NULL. */
    ffm2_status (*close)(ffm2_session *session, ffm2_counters *counters, ffm2_error *error);
    /* Whether it runs the images for devices, to which every job and element is a long way. */
    bool is_device;
};

/* Threads, and the children of a fork, may open sessions on one backend at the same time. */
typedef struct ffm2_backend ffm2_backend;
struct ffm2_backend {
    const char *name; /* "soft", "sim" or "fpga" */
    ffm2_status (*open)(ffm2_backend *backend, const ffm2_algorithm *algorithm,
                        ffm2_session **session, ffm2_error *error);
    void (*destroy)(ffm2_backend *backend);
};

#endif
