/* Joins the AXI4-Lite front end to a shared file. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <openssl/crypto.h>

#include "cli/virtual_board/bridge.h"
#include "cli/virtual_board/port.h"
#include "fpga_backend/locks.h"

/* It follows the window, and ends the file. */
static const char signature[] = "\nThis file belongs to an ffm2 virtual board.\n";

enum {
    SIGNATURE_BYTES = sizeof signature - 1
};

typedef struct file_port {
    ffm2_board_port port;
    int fd;
    ffm2_window window;
    ffm2_bridge bridge;
    uint64_t idle_since;
} file_port;

static ffm2_status serve(ffm2_board_port *port, ffm2_error *error)
{
    file_port *self = (file_port *)port;
    ffm2_chip *chip = port->chip;
    ffm2_status status = ffm2_window_check(&self->window, port->address->name, error);

    if (status != FFM2_OK) {
        return status;
    }
    ffm2_bridge_carry_in(&self->bridge);
    if (!ffm2_chip_is_busy(chip)) {
        uint64_t idle = ffm2_now() - self->idle_since;

        ffm2_wait(-1, 0, ffm2_min(idle / 2 + 30 * FFM2_MICROSECOND, 20 * FFM2_MILLISECOND));
    } else if (!chip->stall_due) {
        for (int cycle = 0; cycle < FFM2_PORT_SLICE && ffm2_chip_is_busy(chip); cycle++) {
            ffm2_chip_cycle(chip);
        }

        /* Reading takes cycles too, in which the chip may finish unseen. */
        bool was_busy = ffm2_chip_is_busy(chip);

        ffm2_bridge_carry_out(&self->bridge);
        if (was_busy) {
            ffm2_chip_wake(chip);
        }
        self->idle_since = ffm2_now();
    }
    return FFM2_OK;
}

static ffm2_status fill_file(file_port *self, ffm2_error *error)
{
    const ffm2_address *address = self->port.address;
    off_t start = (off_t)address->offset;

    /* Reserved now, since a full disk would later raise SIGBUS. */
    errno = posix_fallocate(self->fd, start, FFM2_WINDOW_BYTES + SIGNATURE_BYTES);
    if (errno != 0 ||
        pwrite(self->fd, signature, SIGNATURE_BYTES, start + FFM2_WINDOW_BYTES) !=
            SIGNATURE_BYTES ||
        !ffm2_lock_set(self->fd, F_RDLCK, FFM2_LOCKS_BOARD, 1)) {
        return ffm2_port_fail(&self->port, error);
    }

    ffm2_status status = ffm2_window_map(&self->window, self->fd, address, error);

    if (status == FFM2_OK) {
        ffm2_bridge_start(&self->bridge, self->port.chip, &self->window);
    }
    return status;
}

static ffm2_status open_port(ffm2_board_port *port, ffm2_error *error)
{
    file_port *self = (file_port *)port;
    char draft[PATH_MAX + 8];

    (void)snprintf(draft, sizeof draft, "%s.XXXXXX", port->address->path);
    self->fd = mkostemp(draft, O_CLOEXEC);
    if (self->fd < 0) {
        return ffm2_port_fail(port, error);
    }

    ffm2_status status = fill_file(self, error);

    if (status == FFM2_OK && link(draft, port->address->path) != 0) {
        status = ffm2_port_fail(port, error);
    }
    unlink(draft);
    return status;
}

static void destroy(ffm2_board_port *port)
{
    file_port *self = (file_port *)port;

    /* A client in mid-operation finds the window blank, and need not wait for its timeout. */
    if (self->window.mapping != NULL && ffm2_window_check(&self->window, "", NULL) == FFM2_OK) {
        ffm2_window_clear(&self->window, 0);
    }
    ffm2_window_unmap(&self->window);
    if (self->fd >= 0) {
        close(self->fd);
    }
    OPENSSL_free(self);
}

ffm2_board_port *ffm2_file_port_new(void)
{
    file_port *self = OPENSSL_zalloc(sizeof *self);

    if (self != NULL) {
        self->port = (ffm2_board_port){.open = open_port, .serve = serve, .destroy = destroy};
        self->fd = -1;
    }
    return (ffm2_board_port *)self;
}

ffm2_board_state ffm2_file_port_state(const char *path)
{
    ffm2_board_state state = FFM2_BOARD_NONE;
    char ending[SIGNATURE_BYTES];
    struct stat file;

    if (lstat(path, &file) != 0 || !S_ISREG(file.st_mode) ||
        file.st_size < FFM2_WINDOW_BYTES + SIGNATURE_BYTES) {
        return state;
    }

    int fd = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);

    if (fd < 0) {
        return state;
    }
    if (pread(fd, ending, sizeof ending, file.st_size - SIGNATURE_BYTES) == SIGNATURE_BYTES &&
        memcmp(ending, signature, sizeof ending) == 0) {
        state =
            ffm2_lock_find(fd, FFM2_LOCKS_BOARD, 1) != 0 ? FFM2_BOARD_RUNNING : FFM2_BOARD_ENDED;
    }
    close(fd);
    return state;
}
