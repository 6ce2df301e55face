/* Sets a serial port up for the link. */
#ifndef FFM2_FPGA_BACKEND_TTY_H
#define FFM2_FPGA_BACKEND_TTY_H

#include <stdbool.h>
#include <termios.h>

#include "fpga_backend/address.h"

/* The rates that termios can set, each after a space. */
extern const char ffm2_tty_baud_list[];

bool ffm2_tty_has_baud(uint64_t baud);

/* Makes the port raw, 8N1 and without flow control, and keeps what it was in `previous`. */
ffm2_status ffm2_tty_prepare(int fd, const ffm2_address *address, struct termios *previous,
                             ffm2_error *error);

/* Asks for low latency, so that FTDI's driver passes bytes on after 1 ms, not 16. The link works
 * without it. It outlasts ffm2_tty_finish(), so it is only for a port that is known to be ours. */
void ffm2_tty_hasten(int fd);

bool ffm2_tty_has_unsent(int fd);

/* Discards unsent bytes if the port's driver can, and puts back `previous` unless NULL. */
void ffm2_tty_finish(int fd, const struct termios *previous);

#endif
