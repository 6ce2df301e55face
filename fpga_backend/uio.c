#include "fpga_backend/uio.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool read_attribute(const char *folder, unsigned map, const char *name, uint64_t *value)
{
    char below[32];
    char text[32] = "";
    char *end = text;

    (void)snprintf(below, sizeof below, "maps/map%u/%s", map, name);

    int device = open(folder, O_PATH | O_DIRECTORY | O_CLOEXEC);

    if (device < 0) {
        return false;
    }

    int file = openat(device, below, O_RDONLY | O_CLOEXEC);

    close(device);
    if (file < 0) {
        return false;
    }
    if (read(file, text, sizeof text - 1) > 0) {
        *value = strtoull(text, &end, 16);
    }
    close(file);
    return end != text;
}

bool ffm2_is_uio(const char *folder)
{
    uint64_t size = 0;

    return read_attribute(folder, 0, "size", &size);
}

bool ffm2_uio_locate(const char *folder, uint64_t offset, uint64_t size, ffm2_uio_place *place)
{
    uint64_t map_size = 0;

    for (unsigned map = 0; read_attribute(folder, map, "size", &map_size); map++) {
        if (offset < map_size) {
            uint64_t start = 0;

            read_attribute(folder, map, "offset", &start);
            *place = (ffm2_uio_place){map, start + offset};
            return size <= map_size - offset;
        }
        offset -= map_size;
    }
    return false;
}
