/*
 * A timing model of the coprocessor. The agenda (agenda.h) must choose among commands that may go
 * in any order, and asks the forecast when each could start and when its result would be there.
 * The forecast sees no data and talks to no device. It models the coprocessor around one or more
 * fast cores: on any other device it is wrong, which costs time and never changes a result.
 *
 * It follows three things that make a command wait (docs/coprocessor.md draws them):
 *
 * - The sequencer runs commands in order, as steps, one step a cycle. An ADD is one step. So is the
 *   pair of factors of each GF(p) product; a MUL has three products.
 * - The pairs wait in a queue for a core, which takes one every 7 cycles at best and gives the
 *   product 52 cycles later. While the queue is full, the next product's step waits.
 * - A command's last product borrows the adders for the next cycle, in which no step can start.
 *
 * For example, here are three commands in two orders for one core, with the cycle from which each
 * result can be read. On the left, the ADD waits for x and keeps the second MUL from an idle core.
 *
 *     MUL x = a b      83          MUL x = a b      83
 *     ADD y = x + c    89          MUL z = c d     104
 *     MUL z = c d     163          ADD y = x + c    89
 *
 * The figures repeat those of the RTL. tests/driver/test_programs.c checks that the two agree for
 * sums, multiplications and inversions.
 */
#ifndef FFM2_COMPILER_DEVICE_FORECAST_H
#define FFM2_COMPILER_DEVICE_FORECAST_H

#include <stddef.h>

#include "base/command.h"

enum {
    /* As WideCores in ffm2_core_pkg.sv. */
    FFM2_WIDE_CORES = 3,
    /* The pairs of factors that can wait for a core, as in ffm2_factor_queue.sv. */
    FFM2_FACTOR_QUEUE = 16,
    /* How many cycles ahead of the sequencer the forecast can note a product's return. None is
     * further ahead than a full queue and a core's latency. */
    FFM2_FORECAST_HORIZON = 256
};

/* The coprocessor after the commands run so far. Times are cycles from the start of a program. */
typedef struct ffm2_forecast {
    unsigned cores;
    /* How long the slow commands hold the sequencer. That depends only on the size of p. */
    int64_t transfer_cycles; /* of a constant */
    int64_t inversion_cycles;

    /* The first cycle in which the next command could start. */
    int64_t sequencer_free;
    /* How many pairs of factors the cores have taken. */
    size_t pairs;
    /* When they took the latest ones: pair n is at n modulo the length. A new pair finds room in
     * the queue once the oldest of these has been taken. */
    int64_t taken[FFM2_FACTOR_QUEUE];
    /* By core: bit i is set if it can take no pair i cycles after the latest that any core took,
     * since pairs at some distances would collide in its multiplier. */
    uint64_t closed[FFM2_WIDE_CORES];
    /* The cycles in which a product has the adders. Cycle t is one of them if the entry at t modulo
     * the length equals t, so old entries need no clearing. */
    int64_t borrowed[FFM2_FORECAST_HORIZON];
} ffm2_forecast;

/* Starts with an idle coprocessor of 1 to FFM2_WIDE_CORES cores, for a prime of so many bits. */
void ffm2_forecast_start(ffm2_forecast *forecast, size_t field_bits, unsigned cores);

/*
 * How long a multiplication that could start in `cycle` may be put off at no cost: returns the last
 * cycle in which it can start and still have its first pair taken by a core as early. After the
 * first MUL above, another could start in cycle 7. But the core takes no new pair until cycle 31,
 * and a pair needs 6 cycles to get there, so the deadline is 25.
 */
int64_t ffm2_forecast_deadline(const ffm2_forecast *forecast, int64_t cycle);

/*
 * Adds the next command to the forecast, and returns the cycle from which its result can be read.
 * The forecast knows no registers: the caller keeps these results, and passes as `ready` the cycle
 * from which none of the command's registers awaits a write.
 */
int64_t ffm2_forecast_run(ffm2_forecast *forecast, ffm2_command command, int64_t ready);

static inline int64_t ffm2_later(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

#endif
