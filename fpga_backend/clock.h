/* All reading of the time and all waiting, so that a fuzz target or benchmark can replace both. */
#ifndef FFM2_FPGA_BACKEND_CLOCK_H
#define FFM2_FPGA_BACKEND_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

#define FFM2_MICROSECOND UINT64_C(1000)
#define FFM2_MILLISECOND UINT64_C(1000000)
#define FFM2_SECOND UINT64_C(1000000000)

/* Monotonic nanoseconds. */
uint64_t ffm2_now(void);

/* Returns after `duration`, at a signal, or when `fd` (unless -1) has one of poll's `events`. */
void ffm2_wait(int fd, short events, uint64_t duration);

/* Linux lets a sleep run over by 50 microseconds, so a short wait watches the clock instead. */
static inline bool ffm2_wait_spins(int fd, uint64_t duration)
{
    return fd < 0 && duration < 30 * FFM2_MICROSECOND;
}

static inline uint64_t ffm2_min(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

#endif
