#include "tests/fpga_backend/mock_linux.h"

#include <dirent.h>
#include <errno.h>
#include <stdarg.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "fpga_backend/tty.h"
#include "tests/fpga_backend/rig.h"

/* The linker sends the calls to `name` here. */
#define WRAP(type, name, ...)                                                                      \
    type __real_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__)

enum {
    MAX_FILES = 256
};

mock_linux mock;

static const char *redirect(const char *path)
{
    static const char *const folders[] = {"/var/lock", "/dev/serial", "/sys/"};

    for (size_t k = 0; k < sizeof folders / sizeof *folders; k++) {
        if (strncmp(path, folders[k], strlen(folders[k])) == 0) {
            return path + 1;
        }
    }
    return path;
}

static bool is_port(int fd)
{
    struct stat port;
    struct stat file;

    return fstat(fd, &file) == 0 && S_ISCHR(file.st_mode) && stat(BOARD_PATH, &port) == 0 &&
           file.st_rdev == port.st_rdev;
}

unsigned count_open_ports(void)
{
    unsigned count = 0;

    for (int fd = 0; fd < MAX_FILES; fd++) {
        count += is_port(fd);
    }
    return count;
}

WRAP(DIR *, opendir, const char *path)
{
    return __real_opendir(redirect(path));
}

WRAP(int, stat64, const char *path, struct stat64 *file)
{
    return __real_stat64(redirect(path), file);
}

WRAP(ssize_t, readlink, const char *path, char *target, size_t size)
{
    return __real_readlink(redirect(path), target, size);
}

/* The backend makes no files, and so passes no mode. */
WRAP(int, open64, const char *path, int flags, ...)
{
    if (mock.open_error != 0 && strcmp(path, BOARD_PATH) == 0) {
        errno = mock.open_error;
        return -1;
    }
    return __real_open64(redirect(path), flags, 0600);
}

WRAP(int, close, int fd)
{
    if (mock.unsent > 0 && is_port(fd) && count_open_ports() == 1) {
        mock.stuck_closes++;
    }
    return __real_close(fd);
}

WRAP(int, flock, int fd, int operation)
{
    return mock.has_own_node ? 0 : __real_flock(fd, operation);
}

WRAP(ssize_t, write, int fd, const void *bytes, size_t size)
{
    if (mock.is_stuck && is_port(fd)) {
        mock.unsent += (int)size;
        return (ssize_t)size;
    }
    return __real_write(fd, bytes, size);
}

WRAP(int, ioctl, int fd, unsigned long request, ...)
{
    va_list arguments;

    va_start(arguments, request);

    void *argument = va_arg(arguments, void *);

    va_end(arguments);
    if (request == TIOCOUTQ) {
        *(int *)argument = mock.unsent;
        return 0;
    }
    if (request == TCFLSH && mock.is_usb) {
        return 0;
    }
    if (request == TCFLSH && (int)(intptr_t)argument != TCIFLUSH) {
        mock.unsent = 0;
    }
    if (request == TCSETS2 && mock.top_baud != 0) {
        ffm2_tty_settings taken = *(ffm2_tty_settings *)argument;

        if (taken.c_ospeed > mock.top_baud) {
            taken.c_ispeed = taken.c_ospeed = mock.top_baud;
        }
        return __real_ioctl(fd, request, &taken);
    }
    return __real_ioctl(fd, request, argument);
}

WRAP(void *, mmap64, void *address, size_t size, int access, int flags, int fd, off64_t offset)
{
    /* As in the driver, this wraps around for an offset beyond the BAR. */
    uint64_t room = mock.bar_size - (uint64_t)offset;

    if (mock.map_error != 0 || (mock.bar_size != 0 && size > room)) {
        errno = mock.map_error != 0 ? mock.map_error : EINVAL;
        return MAP_FAILED;
    }
    if (mock.bar_size != 0) {
        mock.stray_maps += (uint64_t)offset > mock.bar_size;
        return __real_mmap64(address, size, access, flags | MAP_ANONYMOUS, -1, 0);
    }
    return __real_mmap64(address, size, access, flags, fd, offset);
}
