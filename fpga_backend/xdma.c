#include "fpga_backend/xdma.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

bool ffm2_is_xdma(const char *folder, const char *path)
{
    char target[512] = "";
    bool in_sysfs = readlink(folder, target, sizeof target - 1) > 0;

    return strncmp(basename(in_sysfs ? target : path), "xdma", strlen("xdma")) == 0;
}

/* sysfs lists a card's BARs, but not which one a device maps. A BAR's size is a power of two, so
 * it is the first of those at which the driver refuses a page. */
bool ffm2_xdma_is_short(int fd, uint64_t end, uint64_t *size)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);

    for (*size = 0; *size < end; *size = *size == 0 ? page : 2 * *size) {
        void *trial = mmap(NULL, page, PROT_READ, MAP_SHARED, fd, (off_t)*size);

        if (trial == MAP_FAILED) {
            return errno == EINVAL;
        }
        munmap(trial, page);
    }
    return false;
}
