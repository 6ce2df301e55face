#include "lib/descriptor.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    SEARCHED_DESCRIPTORS = 1024
};

static ffm2_descriptor first_stderr;

ffm2_descriptor ffm2_descriptor_note(int number)
{
    ffm2_descriptor noted = {.number = number, .flags = fcntl(number, F_GETFL)};

    noted.is_open =
        noted.flags >= 0 &&
        statx(number, "", AT_EMPTY_PATH, STATX_TYPE | STATX_INO | STATX_BTIME, &noted.file) == 0;
    return noted;
}

/* A new file may get a removed one's inode, but not its time of birth. Any process that shares a
 * terminal or a pipe may switch O_NONBLOCK. */
static bool are_alike(const ffm2_descriptor *a, const ffm2_descriptor *b)
{
    return a->is_open && b->is_open && ((a->flags ^ b->flags) & ~O_NONBLOCK) == 0 &&
           a->file.stx_dev_major == b->file.stx_dev_major &&
           a->file.stx_dev_minor == b->file.stx_dev_minor && a->file.stx_ino == b->file.stx_ino &&
           a->file.stx_btime.tv_sec == b->file.stx_btime.tv_sec &&
           a->file.stx_btime.tv_nsec == b->file.stx_btime.tv_nsec;
}

bool ffm2_descriptor_is_unchanged(const ffm2_descriptor *noted)
{
    ffm2_descriptor now = ffm2_descriptor_note(noted->number);

    return are_alike(noted, &now);
}

/* A stream that was inherited, or put in place by dup2(), is never marked to close on exec. */
static ffm2_descriptor note_stderr(void)
{
    return fcntl(STDERR_FILENO, F_GETFD) == 0 ? ffm2_descriptor_note(STDERR_FILENO)
                                              : (ffm2_descriptor){0};
}

/* The journal gives a service a local socket. Any other is somebody's connection. */
__attribute__((constructor)) static void note_first_stderr(void)
{
    int domain = AF_UNIX;
    socklen_t length = sizeof domain;

    (void)getsockopt(STDERR_FILENO, SOL_SOCKET, SO_DOMAIN, &domain, &length);
    if (domain == AF_UNIX) {
        first_stderr = note_stderr();
    }
}

/* Tells a duplicate from a second opening of one file, as of /dev/stdout. Duplicates share their
 * signal for I/O, and SIGIO is what the default of 0 stands for. kcmp() is often forbidden. */
static bool share_an_opening(int one, int other)
{
    return (fcntl(one, F_GETSIG) != 0 || fcntl(one, F_SETSIG, SIGIO) == 0) &&
           fcntl(one, F_GETSIG) == fcntl(other, F_GETSIG);
}

/* A file that got the number by chance has no second descriptor; one that dup2() put there has. */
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
    ffm2_descriptor now = note_stderr();

    return are_alike(&first_stderr, &now) ||
           (now.is_open && !S_ISSOCK(now.file.stx_mode) && is_duplicate(&now));
}
