#include "compiler/device/forecast.h"

enum {
    SUM_LATENCY = 3, /* from a step to the first use of its result */
    /* From the cycle in which the core takes a pair to the one in which it gives the product. */
    CORE_LATENCY = 35,
    /* Bit i: the core takes no pair i cycles after another. These are CollidingGaps of
     * ffm2_fast_core.sv: 0 to 6, 9 to 13 and 22 to 24. */
    COLLIDING_GAPS = 0x1C03E7F,
    LONGEST_COLLIDING_GAP = 24
};

void ffm2_forecast_start(ffm2_forecast *forecast, size_t field_bits)
{
    *forecast = (ffm2_forecast){
        .transfer_cycles = 2 * (((int64_t)field_bits + 31) / 32 + 1),
        .inversion_cycles = 4 * (int64_t)field_bits,
        .sequencer_free = 1,
    };
}

static int64_t last_taken(const ffm2_forecast *forecast)
{
    return forecast->taken[(forecast->pairs - 1) % FFM2_FACTOR_QUEUE];
}

/* When the core would take a pair that is there from `cycle` on: at the first distance from the
 * latest pair at which it collides with none in flight. */
static int64_t next_opening(const ffm2_forecast *forecast, int64_t cycle)
{
    int64_t gap = ffm2_later(cycle - last_taken(forecast), 0);

    while (gap <= LONGEST_COLLIDING_GAP &&
           (forecast->recently_taken << gap & COLLIDING_GAPS) != 0) {
        gap++;
    }
    return last_taken(forecast) + gap;
}

int64_t ffm2_forecast_deadline(const ffm2_forecast *forecast, int64_t cycle)
{
    enum {
        TO_CORE = 1 + SUM_LATENCY /* the second factor is a step behind the first */
    };

    return next_opening(forecast, cycle + TO_CORE) - TO_CORE;
}

/* Starts a step in each cycle in which no product has the adder. Returns when the last step's
 * result can be used. */
static int64_t run_steps(ffm2_forecast *forecast, unsigned steps)
{
    for (; steps > 0; forecast->sequencer_free++) {
        int64_t cycle = forecast->sequencer_free;

        steps -= forecast->borrowed[cycle % FFM2_FORECAST_HORIZON] != cycle;
    }
    return forecast->sequencer_free - 1 + SUM_LATENCY;
}

/* Waits for room in the queue, and runs the steps of two factors. Returns when their product leaves
 * the core. */
static int64_t run_product(ffm2_forecast *forecast)
{
    int64_t *oldest = &forecast->taken[forecast->pairs % FFM2_FACTOR_QUEUE];

    forecast->sequencer_free = ffm2_later(forecast->sequencer_free, *oldest + 1);

    int64_t taken = next_opening(forecast, run_steps(forecast, 2));
    int64_t gap = taken - last_taken(forecast);

    forecast->recently_taken =
        gap > LONGEST_COLLIDING_GAP ? 1 : forecast->recently_taken << gap | 1;
    forecast->pairs++;
    *oldest = taken;
    return taken + CORE_LATENCY;
}

static int64_t run_multiplication(ffm2_forecast *forecast, ffm2_command command)
{
    int64_t given = 0;

    for (unsigned i = 0; i < ffm2_command_products(command); i++) {
        given = run_product(forecast);
        if (command != FFM2_CMD_MUL || i > 0) { /* a MUL's first product waits for the others */
            forecast->borrowed[given % FFM2_FORECAST_HORIZON] = given;
        }
    }
    return given + SUM_LATENCY;
}

int64_t ffm2_forecast_run(ffm2_forecast *forecast, ffm2_command command, int64_t ready)
{
    forecast->sequencer_free = ffm2_later(forecast->sequencer_free, ready);
    if (ffm2_command_products(command) > 0) {
        return run_multiplication(forecast, command);
    }
    /* Of a transfer's cycles, two are the steps below. */
    if (command == FFM2_CMD_CONSTANT || command == FFM2_CMD_LOOKUP) {
        forecast->sequencer_free += forecast->transfer_cycles - 2;
    }
    if (command == FFM2_CMD_INVERT) {
        forecast->sequencer_free += forecast->inversion_cycles;
    }
    return run_steps(forecast, command == FFM2_CMD_SWAP ? 4 : 2);
}
