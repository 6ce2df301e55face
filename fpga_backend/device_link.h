/* What the serial and the mapped link have in common. */
#ifndef FFM2_FPGA_BACKEND_DEVICE_LINK_H
#define FFM2_FPGA_BACKEND_DEVICE_LINK_H

#include "driver/link.h"
#include "fpga_backend/lease.h"
#include "fpga_backend/watchdog.h"

enum {
    FFM2_LINK_VERSION = 1,
    /* The session of a device that was reset or released. */
    FFM2_NO_SESSION = 0
};

typedef struct ffm2_device_link ffm2_device_link;
struct ffm2_device_link {
    ffm2_link link;
    ffm2_lease *lease;
    ffm2_watchdog watchdog;
    uint32_t session;
    bool answered;  /* the device has entered a session of ours, so it may hold secrets */
    bool timed_out; /* and is not worth another full wait */
    /* Wipes the device and waits until it has entered `session`. */
    ffm2_status (*enter)(ffm2_device_link *self, ffm2_error *error);
};

/* Sets all but `link.exchange` and `enter`. */
void ffm2_device_link_init(ffm2_device_link *self, const char *name, ffm2_lease *lease,
                           unsigned timeout_ms);

/* Wipes the front end's rings and the coprocessor, and leaves the device without a session. */
ffm2_status ffm2_device_link_leave(ffm2_device_link *self, ffm2_error *error);

void ffm2_device_link_progress(ffm2_device_link *self);

/* Whether the timeout and a further `allowance` have passed. Call it at least four times in each
 * step of the watchdog. */
bool ffm2_device_link_expired(ffm2_device_link *self, uint64_t allowance);

/* The failures that either link can meet. */
ffm2_status ffm2_device_link_timeout(ffm2_device_link *self, const char *symptom,
                                     ffm2_error *error);
ffm2_status ffm2_device_link_was_reset(const ffm2_device_link *self, ffm2_error *error);
ffm2_status ffm2_device_link_violation(const ffm2_device_link *self, const char *deed,
                                       ffm2_error *error);
ffm2_status ffm2_device_link_check_version(const ffm2_device_link *self, uint32_t version,
                                           ffm2_error *error);

/* Counters run modulo 2^16. */
static inline size_t ffm2_distance(uint16_t from, uint16_t to)
{
    return (uint16_t)(to - from);
}

/* What is left of one call of `exchange`. */
typedef struct ffm2_transfer {
    const uint32_t *commands;
    size_t command_count;
    uint32_t *replies;
    size_t reply_count;
} ffm2_transfer;

#endif
