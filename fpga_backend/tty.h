/* Sets a serial port up for the link. */
#ifndef FFM2_FPGA_BACKEND_TTY_H
#define FFM2_FPGA_BACKEND_TTY_H

/* Linux's own termios takes any rate. It cannot be included together with the C library's. */
#include <asm/termbits.h>
#include <stdbool.h>
#include <sys/ioctl.h>

#include "fpga_backend/address.h"

/* PowerPC has the rates in its first termios, and so no second. */
#ifdef TCGETS2
typedef struct termios2 ffm2_tty_settings;
#else
typedef struct termios ffm2_tty_settings;
#define TCGETS2 TCGETS
#define TCSETS2 TCSETS
#endif

/* Makes the port raw, 8N1 and without flow control, and keeps what it was in `previous`. Fails if
 * the driver reports a rate too far from the address's. */
ffm2_status ffm2_tty_prepare(int fd, const ffm2_address *address, ffm2_tty_settings *previous,
                             ffm2_error *error);

/* Asks for low latency, so that FTDI's driver passes bytes on after 1 ms, not 16. The link works
 * without it. It outlasts ffm2_tty_finish(), so it is only for a port that is known to be ours. */
void ffm2_tty_hasten(int fd);

bool ffm2_tty_has_unsent(int fd);

/* Discards unsent bytes if the port's driver can, and puts back `previous` unless NULL. */
void ffm2_tty_finish(int fd, const ffm2_tty_settings *previous);

#endif
