#include "cli/predict/board_clock.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "fpga_backend/clock.h"

enum {
    /* The kernel takes a moment of real time to pass bytes through a pseudo-terminal. */
    TERMINAL_MS = 20
};

static struct {
    ffm2_board *board;
    uint64_t now;
    uint64_t resumed_at; /* in real time */
    time_spent spent;
    bool is_serving;
    bool has_rested; /* the board, on the file below or -1 */
    int board_fd;
} world = {.now = FFM2_SECOND};

static uint64_t real_time(void)
{
    struct timespec now = {0};

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * FFM2_SECOND + (uint64_t)now.tv_nsec;
}

uint64_t ffm2_now(void)
{
    return world.now;
}

/* Returns how long the board ran until the host had something to do, or else at least `duration`.
 */
static uint64_t serve(struct pollfd host, uint64_t duration)
{
    uint64_t start = ffm2_board_cycles(world.board);
    uint64_t passed = 0;
    ffm2_error error;

    while (passed < duration && poll(&host, 1, 0) == 0) {
        world.has_rested = false;
        if (ffm2_board_serve(world.board, &error) != FFM2_OK) {
            (void)fprintf(stderr, "%s\n", error.message);
            exit(EXIT_FAILURE);
        }
        passed = (ffm2_board_cycles(world.board) - start) * CYCLE_NS;

        struct pollfd either[] = {host, {.fd = world.board_fd, .events = POLLIN}};

        if (world.has_rested && (host.fd < 0 || poll(either, 2, TERMINAL_MS) == 0)) {
            return passed > duration ? passed : duration;
        }
    }
    return passed;
}

void ffm2_wait(int fd, short events, uint64_t duration)
{
    if (world.is_serving) {
        world.has_rested = true;
        world.board_fd = fd;
        return;
    }
    world.spent.working += real_time() - world.resumed_at;
    world.is_serving = true;

    bool spins = ffm2_wait_spins(fd, duration);
    uint64_t passed = serve((struct pollfd){.fd = fd, .events = events}, duration);

    passed += spins ? 0 : serve((struct pollfd){.fd = -1}, WAKING_NS);
    world.now += passed;
    world.spent.waiting += passed;
    world.spent.spinning += spins ? passed : 0;
    world.spent.sleeps += !spins;
    world.is_serving = false;
    world.resumed_at = real_time();
}

void board_clock_start(ffm2_board *board)
{
    world.board = board;
    world.spent = (time_spent){0};
    world.resumed_at = real_time();
}

time_spent board_clock_stop(void)
{
    world.spent.working += real_time() - world.resumed_at;
    return world.spent;
}
