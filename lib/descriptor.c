#include "lib/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    SEARCHED_DESCRIPTORS = 1024,
    NANOSECONDS = 1000000000
};

static ffm2_descriptor first_stderr;

/* A sandbox may refuse statx(), which alone gives the time of birth. */
ffm2_descriptor ffm2_descriptor_note(int number)
{
    struct stat file;
    struct statx more;

    if (fstat(number, &file) != 0) {
        return (ffm2_descriptor){0};
    }

    bool has_birth = statx(number, "", AT_EMPTY_PATH, STATX_BTIME, &more) == 0;

    return (ffm2_descriptor){.is_open = true,
                             .is_socket = S_ISSOCK(file.st_mode),
                             .number = number,
                             .access = fcntl(number, F_GETFL) & O_ACCMODE,
                             .device = file.st_dev,
                             .inode = file.st_ino,
                             .birth = has_birth ? (uint64_t)more.stx_btime.tv_sec * NANOSECONDS +
                                                      more.stx_btime.tv_nsec
                                                : 0};
}

/* A new file may get a removed one's inode, but not its time of birth. */
static bool are_alike(const ffm2_descriptor *a, const ffm2_descriptor *b)
{
    return a->is_open && b->is_open && a->access == b->access && a->device == b->device &&
           a->inode == b->inode && (a->birth == b->birth || a->birth == 0 || b->birth == 0);
}

bool ffm2_descriptor_is_unchanged(const ffm2_descriptor *noted)
{
    ffm2_descriptor now = ffm2_descriptor_note(noted->number);

    return are_alike(noted, &now);
}

/* A stream that was inherited, or put in place by dup2(), is not marked to close on exec. */
static bool stderr_survives_exec(void)
{
    return fcntl(STDERR_FILENO, F_GETFD) == 0;
}

/* The journal gives a service a local socket. Any other is somebody's connection. */
__attribute__((constructor)) static void note_first_stderr(void)
{
    int hosts_errno = errno;
    int domain = AF_UNIX;
    socklen_t length = sizeof domain;

    (void)getsockopt(STDERR_FILENO, SOL_SOCKET, SO_DOMAIN, &domain, &length);
    if (domain == AF_UNIX && (stderr_survives_exec() || tcgetpgrp(STDERR_FILENO) >= 0)) {
        first_stderr = ffm2_descriptor_note(STDERR_FILENO);
    }
    errno = hosts_errno;
}

/* Tells a duplicate from a second opening of one file, as of /dev/stdout. Duplicates share their
 * signal for I/O, and SIGIO is what the default of 0 stands for. kcmp() is often forbidden. */
static bool share_an_opening(int one, int other)
{
    return (fcntl(one, F_GETSIG) != 0 || fcntl(one, F_SETSIG, SIGIO) == 0) &&
           fcntl(one, F_GETSIG) == fcntl(other, F_GETSIG);
}

/* A file that got the number by chance seldom has a second descriptor; one that dup2() put there
 * has. */
static bool is_duplicate(const ffm2_descriptor *stream)
{
    for (int number = 0; number < SEARCHED_DESCRIPTORS; number++) {
        ffm2_descriptor other = ffm2_descriptor_note(number);

        if (number != stream->number && are_alike(stream, &other) &&
            share_an_opening(stream->number, number)) {
            return true;
        }
    }
    return false;
}

bool ffm2_stderr_is_usable(void)
{
    ffm2_descriptor now = ffm2_descriptor_note(STDERR_FILENO);

    return are_alike(&first_stderr, &now) ||
           (stderr_survives_exec() && !now.is_socket && is_duplicate(&now));
}
