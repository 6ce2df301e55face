#include "fpga_backend/tty.h"

#include <errno.h>
#include <linux/serial.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"

void ffm2_tty_hasten(int fd)
{
    struct serial_struct port = {0};

    if (ioctl(fd, TIOCGSERIAL, &port) == 0 && (port.flags & (int)ASYNC_LOW_LATENCY) == 0) {
        port.flags |= (int)ASYNC_LOW_LATENCY;
        (void)ioctl(fd, TIOCSSERIAL, &port);
    }
}

/* A driver that cannot make a rate takes another without failing, and writes that one back. Within
 * 2%, which is Linux's own margin, the last bit of a byte is still read well inside its time. */
static ffm2_status set_raw(int fd, const ffm2_address *address, ffm2_error *error)
{
    uint32_t baud = address->baud;
    /* Without HUPCL, closing leaves DTR and RTS alone, which some boards wire to a reset. */
    ffm2_tty_settings raw = {.c_cflag = BOTHER | CS8 | CREAD | CLOCAL,
                             .c_cc[VMIN] = 1,
                             .c_ispeed = baud,
                             .c_ospeed = baud};

    if (TEMP_FAILURE_RETRY(ioctl(fd, TCSETS2, &raw)) != 0 || ioctl(fd, TCGETS2, &raw) != 0) {
        return ffm2_fail(error, FFM2_ERR_DEVICE, "%s cannot be set to %u baud: %s", address->name,
                         (unsigned)baud, strerror(errno));
    }
    if ((raw.c_ospeed > baud ? raw.c_ospeed - baud : baud - raw.c_ospeed) > baud / 50) {
        return ffm2_fail(error, FFM2_ERR_DEVICE, "%s cannot be set to %u baud: its driver took %u",
                         address->name, (unsigned)baud, raw.c_ospeed);
    }
    return FFM2_OK;
}

ffm2_status ffm2_tty_prepare(int fd, const ffm2_address *address, ffm2_tty_settings *previous,
                             ffm2_error *error)
{
    pid_t session = 0;

    if (ioctl(fd, TCGETS2, previous) != 0) {
        return ffm2_fail(error, FFM2_ERR_DEVICE, "%s is not a serial port: %s", address->name,
                         strerror(errno));
    }
    if (ioctl(fd, TIOCGSID, &session) == 0) {
        return ffm2_fail(error, FFM2_ERR_DEVICE, "%s is this program's own terminal",
                         address->name);
    }

    ffm2_status status = set_raw(fd, address, error);

    if (status != FFM2_OK) {
        ffm2_tty_finish(fd, previous);
        return status;
    }
    /* This only saves time. The link skips stale bytes, since an adapter may hold more of them. */
    (void)ioctl(fd, TCFLSH, TCIFLUSH);
    return FFM2_OK;
}

bool ffm2_tty_has_unsent(int fd)
{
    int unsent = 0;

    return ioctl(fd, TIOCOUTQ, &unsent) == 0 && unsent > 0;
}

void ffm2_tty_finish(int fd, const ffm2_tty_settings *previous)
{
    if (ffm2_tty_has_unsent(fd)) {
        (void)ioctl(fd, TCFLSH, TCOFLUSH);
    }
    if (previous != NULL) {
        (void)ioctl(fd, TCSETS2, previous);
    }
}
