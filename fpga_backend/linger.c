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
    if (k < port_count) {
        close(ports[k].fd); /* not the last close */
    } else {
        port_count++;
    }
    ports[k].fd = fd;
    ports[k].device = file.st_rdev;
}

void ffm2_linger_close_drained(void)
{
    for (size_t k = port_count; k-- > 0;) {
        if (!ffm2_tty_has_unsent(ports[k].fd)) {
            close(ports[k].fd);
            ports[k] = ports[--port_count];
        }
    }
}

void ffm2_linger_close_all(void)
{
    while (port_count > 0) {
        close(ports[--port_count].fd);
    }
}
