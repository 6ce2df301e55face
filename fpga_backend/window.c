#include "fpga_backend/window.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/error.h"
#include "fpga_backend/uio.h"
#include "fpga_backend/xdma.h"

ffm2_status ffm2_window_check(const ffm2_window *window, const char *name, ffm2_error *error)
{
    struct stat file;

    if (window->file_end > 0 && fstat(window->fd, &file) == 0 &&
        (uint64_t)file.st_size < window->file_end) {
        return ffm2_fail(error, FFM2_ERR_DEVICE,
                         "%s is too short: it has %" PRIu64 " bytes, and the window needs %" PRIu64,
                         name, (uint64_t)file.st_size, window->file_end);
    }
    return FFM2_OK;
}

/* Linux gives these numbers for a PCI resource file without saying why. */
static const char *mapping_hint(int cause, bool is_plain)
{
    if (cause == EPERM) {
        return " (kernel lockdown, which Secure Boot may turn on, forbids mapping PCI resources;"
               " use UIO or XDMA)";
    }
    return cause == EINVAL && is_plain ? " (a driver may have claimed the BAR)" : "";
}

ffm2_status ffm2_window_map(ffm2_window *window, int fd, const ffm2_address *address,
                            ffm2_error *error)
{
    uint64_t page = (uint64_t)sysconf(_SC_PAGESIZE);
    uint64_t lead = address->offset % page;
    uint64_t start = address->offset - lead;
    uint64_t end = address->offset + FFM2_WINDOW_BYTES;
    uint64_t bar_size = 0;
    struct stat file = {0};
    char folder[64];

    *window = (ffm2_window){.fd = fd};
    (void)fstat(fd, &file);
    (void)snprintf(folder, sizeof folder, "/sys/dev/char/%u:%u", major(file.st_rdev),
                   minor(file.st_rdev));
    if (S_ISREG(file.st_mode)) {
        /* A PCI resource file is one too, with the size of its BAR. */
        window->file_end = end;
    } else if (ffm2_is_uio(folder)) {
        ffm2_uio_place place;

        if (!ffm2_uio_locate(folder, address->offset, FFM2_WINDOW_BYTES, &place)) {
            return ffm2_fail(error, FFM2_ERR_DEVICE,
                             "%s is too short: no UIO map holds %d bytes at that offset",
                             address->name, FFM2_WINDOW_BYTES);
        }
        start = place.map * page;
        lead = place.offset;
    } else if (ffm2_is_xdma(folder, address->path) && ffm2_xdma_is_short(fd, end, &bar_size)) {
        return ffm2_fail(error, FFM2_ERR_DEVICE,
                         "%s is too short: its BAR has %" PRIu64
                         " bytes, and the window needs %" PRIu64,
                         address->name, bar_size, end);
    }

    ffm2_status status = ffm2_window_check(window, address->name, error);

    if (status != FFM2_OK) {
        return status;
    }

    size_t size = (size_t)(lead + FFM2_WINDOW_BYTES);
    void *mapping = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, (off_t)start);

    if (mapping == MAP_FAILED) {
        int cause = errno;

        return ffm2_fail(error, FFM2_ERR_DEVICE, "cannot map %s: %s%s", address->name,
                         strerror(cause), mapping_hint(cause, S_ISREG(file.st_mode)));
    }
    /* A mapping keeps its file open, and with it the locks, which no forked child may do. */
    (void)madvise(mapping, size, MADV_DONTFORK);
    window->mapping = mapping;
    window->mapping_size = size;
    window->words = (volatile uint32_t *)mapping + lead / 4;
    return FFM2_OK;
}

void ffm2_window_unmap(ffm2_window *window)
{
    if (window->mapping != NULL) {
        munmap(window->mapping, window->mapping_size);
        window->mapping = NULL;
    }
}

void ffm2_window_clear(ffm2_window *window, uint32_t start)
{
    for (uint32_t offset = start; offset < FFM2_WINDOW_BYTES; offset += 4) {
        ffm2_window_write(window, offset, 0);
    }
}
