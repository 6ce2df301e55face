/*
 * One operation's exclusive hold on a device file. Each operation opens the file anew and locks
 * it, so threads, forked workers and unrelated processes all share it in the same way.
 */
#ifndef FFM2_FPGA_BACKEND_LEASE_H
#define FFM2_FPGA_BACKEND_LEASE_H

#include <stdbool.h>
#include <sys/queue.h>

#include "fpga_backend/address.h"

typedef struct ffm2_lease {
    int fd;
    bool is_serial;
    uint64_t pulse_ms;
    LIST_ENTRY(ffm2_lease) neighbours;
} ffm2_lease;

/* Waits in turn, for as long as the device makes progress for those ahead. */
ffm2_status ffm2_lease_acquire(ffm2_lease *lease, const ffm2_address *address, unsigned timeout_ms,
                               ffm2_error *error);

/* Shows those who wait that the device has made progress. */
void ffm2_lease_pulse(ffm2_lease *lease);

/* Never waits for a port's unsent bytes. */
void ffm2_lease_release(ffm2_lease *lease);

#endif
