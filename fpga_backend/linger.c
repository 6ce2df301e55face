#include "fpga_backend/linger.h"

#include <sys/stat.h>
#include <unistd.h>

#include "fpga_backend/tty.h"

enum {
    MAX_PORTS = 16
};

static struct {
    int fd;
    dev_t device;
} ports[MAX_PORTS];
static size_t port_count;

/* The host may have closed the descriptor meanwhile, and have a file of its own under its number.
 */
static bool is_ours(size_t k)
{
    struct stat file;

    return fstat(ports[k].fd, &file) == 0 && S_ISCHR(file.st_mode) &&
           file.st_rdev == ports[k].device;
}

static void release(size_t k)
{
    if (is_ours(k)) {
        close(ports[k].fd);
    }
}

void ffm2_linger_add(int fd)
{
    struct stat file = {0};
    size_t k = 0;

    (void)fstat(fd, &file);
    while (k < port_count && ports[k].device != file.st_rdev) {
        k++;
    }
    if (k == MAX_PORTS) {
        close(fd);
        return;
    }
    if (k == port_count) {
        port_count++;
    } else if (ports[k].fd != fd) {
        release(k); /* not the last close */
    }
    ports[k].fd = fd;
    ports[k].device = file.st_rdev;
}

void ffm2_linger_close_drained(void)
{
    for (size_t k = port_count; k-- > 0;) {
        if (!is_ours(k) || !ffm2_tty_has_unsent(ports[k].fd)) {
            release(k);
            ports[k] = ports[--port_count];
        }
    }
}

void ffm2_linger_close_all(void)
{
    while (port_count > 0) {
        release(--port_count);
    }
}
