#include "fpga_backend/clock.h"

#include <poll.h>
#include <time.h>

uint64_t ffm2_now(void)
{
    struct timespec now = {0};

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * FFM2_SECOND + (uint64_t)now.tv_nsec;
}

void ffm2_wait(int fd, short events, uint64_t duration)
{
    if (ffm2_wait_spins(fd, duration)) {
        for (uint64_t end = ffm2_now() + duration; ffm2_now() < end;) {
        }
        return;
    }

    struct pollfd wanted = {.fd = fd, .events = events};
    struct timespec limit = {.tv_sec = (time_t)(duration / FFM2_SECOND),
                             .tv_nsec = (long)(duration % FFM2_SECOND)};

    (void)ppoll(&wanted, 1, &limit, NULL);
}
