/*
 * Takes the place of fpga_backend/clock.c, so that the real host code meets the real RTL at a real
 * device's speed. Time is simulated: it passes only while the host waits, and then the virtual
 * board runs, in this thread, for as many cycles. So host and device never overlap, as they would
 * in life.
 */
#ifndef FFM2_CLI_PREDICT_BOARD_CLOCK_H
#define FFM2_CLI_PREDICT_BOARD_CLOCK_H

#include "cli/virtual_board/board.h"

enum {
    CYCLE_NS = 10,
    /* From the end of a sleep until the thread runs: Linux's timer slack, and a little more. */
    WAKING_NS = 60000
};

/* In nanoseconds. */
typedef struct time_spent {
    uint64_t working;  /* measured: the host's own time, outside its waits */
    uint64_t waiting;  /* simulated */
    uint64_t spinning; /* the part of that in which the host watches the clock */
    unsigned sleeps;
} time_spent;

void board_clock_start(ffm2_board *board);
time_spent board_clock_stop(void);

#endif
