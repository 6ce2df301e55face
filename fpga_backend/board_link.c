#include "fpga_backend/board_link.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/crc.h"
#include "fpga_backend/locks.h"

static const char *last_component(const char *path)
{
    const char *slash = strrchr(path, '/');

    return slash != NULL ? slash + 1 : path;
}

static int open_folder(const char *path)
{
    char *folder = strndup(path, (size_t)(last_component(path) - path));
    int opened = folder == NULL
                     ? -1
                     : open(folder[0] != '\0' ? folder : ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    free(folder);
    return opened;
}

static uint32_t hash_text(uint32_t hash, const char *text)
{
    for (; *text != '\0'; text++) {
        hash = ffm2_crc32(hash, (unsigned char)*text);
    }
    return hash;
}

/* The byte of the folder whose lock stands for the link. */
static uint64_t lock_of(const char *path, const char *target)
{
    return FFM2_LOCKS_BOARD + hash_text(hash_text(0, last_component(path)), target);
}

ffm2_board_state ffm2_board_link_state(const char *path)
{
    char target[64] = "";

    if (readlink(path, target, sizeof target - 1) < 0 ||
        strncmp(target, FFM2_BOARD_LINK_PREFIX, strlen(FFM2_BOARD_LINK_PREFIX)) != 0) {
        return FFM2_BOARD_NONE;
    }

    int folder = open_folder(path);

    if (folder < 0) {
        return FFM2_BOARD_RUNNING; /* for all that we can tell */
    }

    bool held = ffm2_lock_find(folder, lock_of(path, target), 1) != 0;

    close(folder);
    return held ? FFM2_BOARD_RUNNING : FFM2_BOARD_ENDED;
}

int ffm2_board_link_hold(const char *path, const char *target)
{
    int folder = open_folder(path);

    if (folder >= 0 && !ffm2_lock_set(folder, F_RDLCK, lock_of(path, target), 1)) {
        close(folder);
        return -1;
    }
    return folder;
}
