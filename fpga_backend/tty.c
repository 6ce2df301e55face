#include "fpga_backend/tty.h"

#include <errno.h>
#include <linux/serial.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/error.h"

/* clang-format off */
#define EACH_BAUD(X)                                                                               \
    X(9600) X(19200) X(38400) X(57600) X(115200) X(230400) X(460800) X(500000) X(576000)           \
    X(921600) X(1000000) X(1152000) X(1500000) X(2000000) X(2500000) X(3000000) X(3500000)         \
    X(4000000)
/* clang-format on */
#define AS_TEXT(baud) " " #baud
#define AS_ROW(baud) {baud, B##baud},

const char ffm2_tty_baud_list[] = EACH_BAUD(AS_TEXT);

static speed_t speed_of(uint64_t baud)
{
    static const struct {
        uint32_t baud;
        speed_t speed;
    } rates[] = {EACH_BAUD(AS_ROW)};

    for (size_t i = 0; i < sizeof rates / sizeof *rates; i++) {
        if (rates[i].baud == baud) {
            return rates[i].speed;
        }
    }
    return B0;
}

bool ffm2_tty_has_baud(uint64_t baud)
{
    return speed_of(baud) != B0;
}

void ffm2_tty_hasten(int fd)
{
    struct serial_struct port = {0};

    if (ioctl(fd, TIOCGSERIAL, &port) == 0 && (port.flags & (int)ASYNC_LOW_LATENCY) == 0) {
        port.flags |= (int)ASYNC_LOW_LATENCY;
        (void)ioctl(fd, TIOCSSERIAL, &port);
    }
}

ffm2_status ffm2_tty_prepare(int fd, const ffm2_address *address, struct termios *previous,
                             ffm2_error *error)
{
    if (tcgetattr(fd, previous) != 0) {
        return ffm2_fail(error, FFM2_ERR_DEVICE, "%s is not a serial port: %s", address->name,
                         strerror(errno));
    }
    if (tcgetsid(fd) != -1) {
        return ffm2_fail(error, FFM2_ERR_DEVICE, "%s is this program's own terminal",
                         address->name);
    }

    /* Without HUPCL, closing leaves DTR and RTS alone, which some boards wire to a reset. */
    struct termios raw = {.c_cflag = CS8 | CREAD | CLOCAL, .c_cc[VMIN] = 1};
    speed_t speed = speed_of(address->baud);

    if (cfsetspeed(&raw, speed) != 0 || TEMP_FAILURE_RETRY(tcsetattr(fd, TCSANOW, &raw)) != 0 ||
        tcgetattr(fd, &raw) != 0 || cfgetospeed(&raw) != speed) {
        ffm2_tty_finish(fd, previous);
        return ffm2_fail(error, FFM2_ERR_DEVICE, "%s cannot be set to %u baud", address->name,
                         (unsigned)address->baud);
    }
    /* This only saves time. The link skips stale bytes, since an adapter may hold more of them. */
    tcflush(fd, TCIFLUSH);
    return FFM2_OK;
}

bool ffm2_tty_has_unsent(int fd)
{
    int unsent = 0;

    return ioctl(fd, TIOCOUTQ, &unsent) == 0 && unsent > 0;
}

void ffm2_tty_finish(int fd, const struct termios *previous)
{
    if (ffm2_tty_has_unsent(fd)) {
        tcflush(fd, TCOFLUSH);
    }
    if (previous != NULL) {
        (void)tcsetattr(fd, TCSANOW, previous);
    }
}
