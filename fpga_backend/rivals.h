/*
 * Programs that claim a serial port without flock(): screen sets the terminal's exclusive mode, and
 * minicom writes a lock file. We honour both and use neither. Exclusive mode would keep our own
 * clients from opening the port to queue for it, and either claim can outlive a killed client.
 */
#ifndef FFM2_FPGA_BACKEND_RIVALS_H
#define FFM2_FPGA_BACKEND_RIVALS_H

#include "fpga_backend/address.h"

/* Fails if another program claims the open port. A missing lock folder holds no claims. */
ffm2_status ffm2_rivals_check(int fd, const ffm2_address *address, ffm2_error *error);

/* The failure for a port in exclusive mode, which only root can open. */
ffm2_status ffm2_rivals_exclusive(const ffm2_address *address, ffm2_error *error);

#endif
