#include "fpga_backend/lease.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "fpga_backend/board_link.h"
#include "fpga_backend/linger.h"
#include "fpga_backend/locks.h"
#include "fpga_backend/rivals.h"
#include "fpga_backend/tty.h"
#include "fpga_backend/watchdog.h"

/* A forked child closes the files that its parent's threads have open. Otherwise their locks would
 * outlive a parent that died in mid-operation. The C library drops these handlers at dlclose(). */
static LIST_HEAD(lease_list, ffm2_lease) open_leases = LIST_HEAD_INITIALIZER(open_leases);
static pthread_mutex_t open_leases_mutex = PTHREAD_MUTEX_INITIALIZER;

static void lock_open_leases(void)
{
    pthread_mutex_lock(&open_leases_mutex);
}

static void unlock_open_leases(void)
{
    pthread_mutex_unlock(&open_leases_mutex);
}

static void forget(ffm2_lease *lease, bool lingers)
{
    LIST_REMOVE(lease, neighbours);
    if (lingers) {
        ffm2_linger_add(lease->fd);
    } else {
        close(lease->fd);
    }
    lease->fd = -1;
}

static void forget_inherited_leases(void)
{
    while (!LIST_EMPTY(&open_leases)) {
        forget(LIST_FIRST(&open_leases), false);
    }
    ffm2_linger_close_all();
    unlock_open_leases();
}

/* At first use, a fork that is already under way would miss them. */
__attribute__((constructor)) static void install_fork_handlers(void)
{
    pthread_atfork(lock_open_leases, unlock_open_leases, forget_inherited_leases);
}

/* exit() may be called from a signal handler that interrupted the mutex's holder. */
__attribute__((destructor)) static void close_lingering_ports(void)
{
    if (pthread_mutex_trylock(&open_leases_mutex) == 0) {
        ffm2_linger_close_all();
        unlock_open_leases();
    }
}

static ffm2_status open_failed(const ffm2_address *address, int cause, ffm2_error *error)
{
    bool serial = address->kind == FFM2_LINK_SERIAL;
    const char *hint = serial ? " (a container's device rules may forbid it)"
                              : " (kernel lockdown or a container's device rules may forbid it)";

    if (serial && cause == EBUSY) {
        return ffm2_rivals_exclusive(address, error);
    }
    /* The file's own mode gives EACCES. */
    return ffm2_fail(error, FFM2_ERR_DEVICE, "cannot open %s: %s%s", address->name, strerror(cause),
                     cause == EPERM ? hint : "");
}

static ffm2_status open_file(ffm2_lease *lease, const ffm2_address *address, ffm2_error *error)
{
    bool serial = lease->is_serial;
    struct stat file;

    if (ffm2_board_link_state(address->path) == FFM2_BOARD_ENDED) {
        return ffm2_fail(error, FFM2_ERR_DEVICE, "%s was left by a virtual board that has ended",
                         address->name);
    }
    if (stat(address->path, &file) == 0 && !S_ISCHR(file.st_mode) &&
        (serial || !S_ISREG(file.st_mode))) {
        return ffm2_fail(error, FFM2_ERR_DEVICE, "%s is not %s", address->name,
                         serial ? "a serial port" : "a character device or a plain file");
    }

    lock_open_leases();
    ffm2_linger_close_drained();
    /* O_SYNC asks for an uncached mapping, where a driver leaves the choice. */
    lease->fd = (int)TEMP_FAILURE_RETRY(
        open(address->path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK | (serial ? 0 : O_SYNC)));

    int cause = errno;

    if (lease->fd >= 0) {
        LIST_INSERT_HEAD(&open_leases, lease, neighbours);
    }
    unlock_open_leases();
    return lease->fd >= 0 ? FFM2_OK : open_failed(address, cause, error);
}

/* flock() alone excludes, picocom too. The queue and the pulse only make waiting fair and tell a
 * busy device from a dead one. */
static ffm2_status wait_for_turn(int fd, const char *name, unsigned timeout_ms, ffm2_error *error)
{
    ffm2_watchdog watchdog = {.timeout_ms = timeout_ms};
    uint64_t ticket = ffm2_now() + 1;
    uint64_t held_at = ticket - 1;
    uint64_t last_pulse = 1;

    ffm2_lock_set(fd, F_RDLCK, FFM2_LOCKS_QUEUE + ticket, 1);
    ffm2_watchdog_restart(&watchdog);
    do {
        bool first = ffm2_lock_find(fd, FFM2_LOCKS_QUEUE, ticket) == 0;
        uint64_t pulse = ffm2_lock_find(fd, FFM2_LOCKS_PULSE, 1);

        if (pulse != 0) {
            held_at = ffm2_now();
        }
        if (pulse > last_pulse) {
            last_pulse = pulse;
            ffm2_watchdog_restart(&watchdog);
        }
        /* A stopped process at the head of the queue must not keep a free device from others. */
        if (first || ffm2_now() - held_at > ffm2_watchdog_step(&watchdog)) {
            if (flock(fd, LOCK_EX | LOCK_NB) == 0) {
                ffm2_lock_set(fd, F_RDLCK, FFM2_LOCKS_PULSE, 1);
                ffm2_lock_set(fd, F_UNLCK, FFM2_LOCKS_QUEUE + ticket, 1);
                return FFM2_OK;
            }
            if (errno != EWOULDBLOCK && errno != EINTR) {
                return ffm2_fail(error, FFM2_ERR_DEVICE, "cannot lock %s: %s", name,
                                 strerror(errno));
            }
        }
        ffm2_wait(-1, 0, (first ? 1 : 4) * FFM2_MILLISECOND);
    } while (!ffm2_watchdog_expired(&watchdog, 0));
    return ffm2_fail(error, FFM2_ERR_TIMEOUT,
                     "%s is held by another client, and made no progress for %u ms", name,
                     timeout_ms);
}

ffm2_status ffm2_lease_acquire(ffm2_lease *lease, const ffm2_address *address, unsigned timeout_ms,
                               ffm2_error *error)
{
    *lease = (ffm2_lease){.fd = -1, .is_serial = address->kind == FFM2_LINK_SERIAL};

    ffm2_status status = open_file(lease, address, error);

    if (status == FFM2_OK) {
        status = wait_for_turn(lease->fd, address->name, timeout_ms, error);
    }
    if (status == FFM2_OK && lease->is_serial) {
        status = ffm2_rivals_check(lease->fd, address, error);
    }
    if (status != FFM2_OK) {
        ffm2_lease_release(lease);
    }
    return status;
}

void ffm2_lease_pulse(ffm2_lease *lease)
{
    enum {
        INTERVAL_MS = 4 /* as often as most waiting clients look */
    };
    uint64_t now_ms = ffm2_now() / FFM2_MILLISECOND;

    if (now_ms >= lease->pulse_ms + INTERVAL_MS) {
        lease->pulse_ms = now_ms;
        ffm2_lock_set(lease->fd, F_RDLCK, FFM2_LOCKS_PULSE, now_ms);
    }
}

void ffm2_lease_release(ffm2_lease *lease)
{
    if (lease->fd < 0) {
        return;
    }

    /* Once the lock is gone, unsent bytes may be the next client's. */
    bool lingers = lease->is_serial && ffm2_tty_has_unsent(lease->fd);

    /* Closing is not enough while a child of vfork() or posix_spawn() still shares the file. */
    ffm2_lock_set(lease->fd, F_UNLCK, FFM2_LOCKS_QUEUE, FFM2_LOCKS_BOARD - FFM2_LOCKS_QUEUE);
    flock(lease->fd, LOCK_UN);
    lock_open_leases();
    forget(lease, lingers);
    unlock_open_leases();
}
