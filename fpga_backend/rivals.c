#include "fpga_backend/rivals.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"

#define LOCK_FOLDER "/var/lock"
#define LOCK_PREFIX "LCK.."

/* A lock is named after the path as its owner spelt it: what follows /dev/ with _ for each /, or
 * else the last component. */
static bool names_port(const char *name, int fd, const char *path)
{
    char node[sizeof "/dev/" + NAME_MAX];
    struct stat named;
    struct stat port;

    if (strcmp(name, basename(path)) == 0) {
        return true;
    }
    (void)snprintf(node, sizeof node, "/dev/%s", name);
    /* The names in /dev/serial/by-id have underscores of their own. */
    for (char *joint = strchr(node, '_'); joint != NULL; joint = strchr(joint + 1, '_')) {
        *joint = '\0';
        *joint = stat(node, &named) == 0 && S_ISDIR(named.st_mode) ? '/' : '_';
    }
    return stat(node, &named) == 0 && S_ISCHR(named.st_mode) && fstat(fd, &port) == 0 &&
           named.st_rdev == port.st_rdev;
}

/* The process in a lock file, in decimal or as Kermit's binary int, or else 0. */
static pid_t read_owner(int folder, const char *name)
{
    char text[32] = "";
    pid_t binary = 0;
    /* Anyone may write to the folder, so this may be a link or a pipe. */
    int file = openat(folder, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);

    if (file < 0) {
        return 0;
    }

    ssize_t size = read(file, text, sizeof text - 1);

    close(file);
    /* Process numbers have at most 22 bits, so the binary form holds a zero byte. */
    if (size == sizeof binary && strlen(text) < sizeof binary) {
        memcpy(&binary, text, sizeof binary);
        return binary;
    }

    long long number = strtoll(text, NULL, 10);

    return number > 0 && number <= INT_MAX ? (pid_t)number : 0;
}

/* A lock that our host program took is no rival's. */
static bool is_rival(pid_t owner)
{
    return owner > 0 && owner != getpid() && (kill(owner, 0) == 0 || errno == EPERM);
}

static ffm2_status check_lock_files(int fd, const ffm2_address *address, ffm2_error *error)
{
    DIR *folder = opendir(LOCK_FOLDER);
    ffm2_status status = FFM2_OK;

    if (folder == NULL) {
        return FFM2_OK;
    }
    for (struct dirent *entry; status == FFM2_OK && (entry = readdir(folder)) != NULL;) {
        const char *name = entry->d_name;

        if (strncmp(name, LOCK_PREFIX, strlen(LOCK_PREFIX)) != 0 ||
            !names_port(name + strlen(LOCK_PREFIX), fd, address->path)) {
            continue;
        }

        pid_t owner = read_owner(dirfd(folder), name);

        if (is_rival(owner)) {
            status = ffm2_fail(error, FFM2_ERR_DEVICE,
                               "%s is in use by another program: process %d holds %s/%s",
                               address->name, (int)owner, LOCK_FOLDER, name);
        }
    }
    closedir(folder);
    return status;
}

ffm2_status ffm2_rivals_check(int fd, const ffm2_address *address, ffm2_error *error)
{
    int exclusive = 0;

    if (ioctl(fd, TIOCGEXCL, &exclusive) == 0 && exclusive != 0) {
        return ffm2_rivals_exclusive(address, error);
    }
    return check_lock_files(fd, address, error);
}

ffm2_status ffm2_rivals_exclusive(const ffm2_address *address, ffm2_error *error)
{
    return ffm2_fail(error, FFM2_ERR_DEVICE,
                     "%s is in use by another program: it is in exclusive mode, as screen sets it",
                     address->name);
}
