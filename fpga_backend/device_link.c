#include "fpga_backend/device_link.h"

#include <inttypes.h>

#include "base/error.h"

enum {
    /* How long a device that has timed out gets for the wipe. */
    PARTING_MS = 100
};

static ffm2_status reset(ffm2_link *link, ffm2_error *error)
{
    ffm2_device_link *self = (ffm2_device_link *)link;
    uint32_t previous = self->session;

    if (self->timed_out) {
        return ffm2_device_link_timeout(self, NULL, error);
    }
    /* Clients take turns, so the time tells a session from earlier ones. */
    self->session = (uint32_t)ffm2_now();
    while (self->session == FFM2_NO_SESSION || self->session == previous) {
        self->session++;
    }
    ffm2_watchdog_restart(&self->watchdog);

    ffm2_status status = self->enter(self, error);

    self->answered |= status == FFM2_OK;
    return status;
}

void ffm2_device_link_init(ffm2_device_link *self, const char *name, ffm2_lease *lease,
                           unsigned timeout_ms)
{
    *self = (ffm2_device_link){.link = {.name = name, .reset = reset},
                               .lease = lease,
                               .watchdog = {.timeout_ms = timeout_ms}};
}

ffm2_status ffm2_device_link_leave(ffm2_device_link *self, ffm2_error *error)
{
    if (!self->answered) {
        return FFM2_OK;
    }
    if (self->timed_out && self->watchdog.timeout_ms > PARTING_MS) {
        self->watchdog.timeout_ms = PARTING_MS;
    }
    self->session = FFM2_NO_SESSION;
    ffm2_watchdog_restart(&self->watchdog);
    return self->enter(self, error);
}

void ffm2_device_link_progress(ffm2_device_link *self)
{
    ffm2_watchdog_restart(&self->watchdog);
    ffm2_lease_pulse(self->lease);
}

/* During a program the host looks for progress only once in a step and an allowance. Clients that
 * wait for the device may have shorter timeouts, so they are told that it works until the next look
 * has had a further step to be answered. */
bool ffm2_device_link_expired(ffm2_device_link *self, uint64_t allowance)
{
    uint64_t next_look = 2 * ffm2_watchdog_step(&self->watchdog) + allowance;

    if (self->answered && self->watchdog.waited <= next_look) {
        ffm2_lease_pulse(self->lease);
    }
    return ffm2_watchdog_expired(&self->watchdog, allowance);
}

ffm2_status ffm2_device_link_timeout(ffm2_device_link *self, const char *symptom, ffm2_error *error)
{
    if (symptom == NULL) {
        symptom = self->answered ? "made no progress" : "did not answer";
    }
    self->timed_out = true;
    return ffm2_fail(error, FFM2_ERR_TIMEOUT, "%s %s for %u ms", self->link.name, symptom,
                     self->watchdog.timeout_ms);
}

ffm2_status ffm2_device_link_was_reset(const ffm2_device_link *self, ffm2_error *error)
{
    return ffm2_fail(error, FFM2_ERR_DEVICE,
                     "%s was reset in mid-operation, or taken by a client that does not share its "
                     "lock, as in a container",
                     self->link.name);
}

ffm2_status ffm2_device_link_violation(const ffm2_device_link *self, const char *deed,
                                       ffm2_error *error)
{
    return ffm2_fail(error, FFM2_ERR_DEVICE, "%s broke the link protocol: it %s", self->link.name,
                     deed);
}

ffm2_status ffm2_device_link_check_version(const ffm2_device_link *self, uint32_t version,
                                           ffm2_error *error)
{
    if (version != FFM2_LINK_VERSION) {
        return ffm2_fail(error, FFM2_ERR_DEVICE,
                         "%s speaks version %" PRIu32
                         " of the link protocol, and this driver version %d",
                         self->link.name, version, FFM2_LINK_VERSION);
    }
    return FFM2_OK;
}
