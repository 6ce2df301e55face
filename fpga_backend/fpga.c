#include "fpga_backend/fpga.h"

#include <stdio.h>
#include <string.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "driver/driver.h"
#include "fpga_backend/mmio_link.h"
#include "fpga_backend/rivals.h"
#include "fpga_backend/serial_link.h"
#include "fpga_backend/tty.h"

/* Never changed after it is made, so threads and forked children need no lock for it. */
typedef struct fpga_backend {
    ffm2_backend backend;
    const ffm2_address *address;
    unsigned timeout_ms;
} fpga_backend;

/* The driver's session, together with the hold on the device that it needs. */
typedef struct fpga_session {
    ffm2_session session;
    const fpga_backend *backend;
    ffm2_session *driver;
    ffm2_lease lease;
    ffm2_device_link *link;
    union {
        struct {
            ffm2_tty_settings previous_settings;
            ffm2_serial_link serial;
        };
        struct {
            ffm2_window window;
            ffm2_mmio_link mmio;
        };
    };
} fpga_session;

static ffm2_status connect_link(fpga_session *self, ffm2_error *error)
{
    const ffm2_address *address = self->backend->address;
    unsigned timeout_ms = self->backend->timeout_ms;
    ffm2_status status = ffm2_lease_acquire(&self->lease, address, timeout_ms, error);

    if (status != FFM2_OK) {
        return status;
    }
    if (address->kind == FFM2_LINK_SERIAL) {
        status = ffm2_tty_prepare(self->lease.fd, address, &self->previous_settings, error);
        ffm2_serial_link_init(&self->serial, address, &self->lease, timeout_ms);
        self->link = &self->serial.base;
    } else {
        status = ffm2_window_map(&self->window, self->lease.fd, address, error);
        ffm2_mmio_link_init(&self->mmio, address, &self->lease, &self->window, timeout_ms);
        self->link = &self->mmio.base;
    }
    if (status != FFM2_OK) {
        ffm2_lease_release(&self->lease);
    }
    return status;
}

/* A program that opens a port in mid-operation takes replies away, and the device is not to blame.
 * Returns `status`. */
static ffm2_status explain(const fpga_session *self, ffm2_status status, ffm2_error *error)
{
    if ((status != FFM2_ERR_TIMEOUT && status != FFM2_ERR_DEVICE) || error == NULL ||
        !self->lease.is_serial) {
        return status;
    }
    if (ffm2_rivals_check(self->lease.fd, self->backend->address, error) == FFM2_OK &&
        status == FFM2_ERR_TIMEOUT) {
        size_t length = strlen(error->message);

        (void)snprintf(error->message + length, sizeof error->message - length,
                       "; check also that no other program or container has the port open");
    }
    error->status = status;
    return status;
}

/* Wipes the device and lets the next client have it. An earlier failure in `status` stands. */
static ffm2_status disconnect_link(fpga_session *self, ffm2_status status, ffm2_error *error)
{
    ffm2_status wiped = ffm2_device_link_leave(self->link, status == FFM2_OK ? error : NULL);

    status = explain(self, status == FFM2_OK ? wiped : status, error);
    if (self->backend->address->kind == FFM2_LINK_SERIAL) {
        /* A port with something else behind it is left as we found it. */
        ffm2_tty_finish(self->lease.fd, self->link->answered ? NULL : &self->previous_settings);
    } else {
        ffm2_window_unmap(&self->window);
    }
    ffm2_lease_release(&self->lease);
    return status;
}

static ffm2_status run(ffm2_session *session, const ffm2_job *jobs, size_t count, ffm2_error *error)
{
    fpga_session *self = (fpga_session *)session;

    return explain(self, self->driver->run(self->driver, jobs, count, error), error);
}

static ffm2_status multiply(ffm2_session *session, uint8_t *products, const uint8_t *a,
                            const uint8_t *b, size_t count, ffm2_error *error)
{
    fpga_session *self = (fpga_session *)session;

    return explain(self, self->driver->multiply(self->driver, products, a, b, count, error), error);
}

static ffm2_status close_session(ffm2_session *session, ffm2_counters *counters, ffm2_error *error)
{
    fpga_session *self = (fpga_session *)session;
    ffm2_status status = self->driver->close(self->driver, counters, error);

    status = disconnect_link(self, status, error);
    if (counters != NULL) {
        counters->link_bytes = self->link->link.bytes;
    }
    OPENSSL_clear_free(self, sizeof *self);
    return status;
}

static ffm2_status open_session(ffm2_backend *backend, const ffm2_algorithm *algorithm,
                                ffm2_session **session, ffm2_error *error)
{
    fpga_session *self = OPENSSL_zalloc(sizeof *self);

    if (self == NULL) {
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory for a session on %s",
                         ((fpga_backend *)backend)->address->name);
    }
    self->session = (ffm2_session){run, multiply, close_session, true};
    self->backend = (fpga_backend *)backend;

    ffm2_status status = connect_link(self, error);

    if (status == FFM2_OK) {
        status = ffm2_driver_open(&self->link->link, algorithm, &self->driver, error);
        if (status == FFM2_OK) {
            if (self->backend->address->kind == FFM2_LINK_SERIAL) {
                ffm2_tty_hasten(self->lease.fd);
            }
            *session = &self->session;
            return FFM2_OK;
        }
        disconnect_link(self, status, error);
    }
    /* The link may have heard the last replies to a client that was killed. */
    OPENSSL_clear_free(self, sizeof *self);
    return status;
}

static void destroy(ffm2_backend *backend)
{
    OPENSSL_free(backend);
}

ffm2_status ffm2_fpga_backend_new(const ffm2_address *address, unsigned timeout_ms,
                                  ffm2_backend **backend, ffm2_error *error)
{
    fpga_backend *self = OPENSSL_malloc(sizeof *self);

    if (self == NULL) {
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory for the fpga backend");
    }
    *self = (fpga_backend){{"fpga", open_session, destroy}, address, timeout_ms};
    *backend = &self->backend;
    return FFM2_OK;
}
