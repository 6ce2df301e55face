#include "compiler/device/forecast.h"

enum {
    SUM_LATENCY = 6, /* from a step to the first use of its result, by a step or by a core */
    FIRST_STEP = 4,  /* the first command is taken, decoded, looked up and offered */
    /* From the cycle in which a core takes a pair to the one in which it gives the product. */
    CORE_LATENCY = 52,
    LONGEST_COLLIDING_GAP = 34
};

/* Bit i: a core takes no pair i cycles after another. These are ClosedGaps of
 * ffm2_fast_pipeline.sv: all up to the longest but 7, 14, 21 and 28. */
static const uint64_t COLLIDING_GAPS = 0x7EFDFBF7F;

static int64_t parts(int64_t whole, int64_t part)
{
    return (whole + part - 1) / part;
}

/* The laps of ffm2_inverter.sv, one of which unloads it, and the way there and back. */
static int64_t inversion_cycles(int64_t bits)
{
    int64_t steps = parts(9437 * bits + 1, 4096);
    int64_t growth = 64 - __builtin_clzll((uint64_t)(2 * steps + 2));
    int64_t stages = ffm2_later(parts(bits + growth + 1, 32) / 2, 2);
    int64_t laps = parts(steps, stages) + parts(growth, stages) + 2;

    return laps * (2 * stages + 1) + SUM_LATENCY + 1;
}

void ffm2_forecast_start(ffm2_forecast *forecast, size_t field_bits, unsigned cores)
{
    *forecast = (ffm2_forecast){
        .cores = cores,
        .transfer_cycles = 2 * (((int64_t)field_bits + 31) / 32 + 1),
        .inversion_cycles = inversion_cycles((int64_t)field_bits),
        .sequencer_free = FIRST_STEP,
    };
}

static int64_t last_taken(const ffm2_forecast *forecast)
{
    return forecast->taken[(forecast->pairs - 1) % FFM2_FACTOR_QUEUE];
}

static uint64_t after(uint64_t cycles, int64_t gap)
{
    return gap > LONGEST_COLLIDING_GAP ? 0 : cycles >> gap;
}

/* When a core would take a pair that is there from `cycle` on. Only one goes in a cycle. */
static int64_t next_opening(const ffm2_forecast *forecast, int64_t cycle)
{
    int64_t gap = ffm2_later(cycle - last_taken(forecast), 1);
    uint64_t all_closed = UINT64_MAX;

    for (unsigned core = 0; core < forecast->cores; core++) {
        all_closed &= forecast->closed[core];
    }
    return last_taken(forecast) + gap + __builtin_ctzll(~after(all_closed, gap));
}

int64_t ffm2_forecast_deadline(const ffm2_forecast *forecast, int64_t cycle)
{
    return next_opening(forecast, cycle + SUM_LATENCY) - SUM_LATENCY;
}

/* Starts a step in the next cycle in which no product has the adders. Returns when its result can
 * be used. */
static int64_t run_step(ffm2_forecast *forecast)
{
    int64_t cycle = forecast->sequencer_free;

    while (forecast->borrowed[cycle % FFM2_FORECAST_HORIZON] == cycle) {
        cycle++;
    }
    forecast->sequencer_free = cycle + 1;
    return cycle + SUM_LATENCY;
}

/* Waits for room in the queue, and runs the step of two factors. They go to the first core that is
 * open. Returns when their product leaves it. */
static int64_t run_product(ffm2_forecast *forecast)
{
    int64_t *oldest = &forecast->taken[forecast->pairs % FFM2_FACTOR_QUEUE];
    unsigned chosen = 0;

    forecast->sequencer_free = ffm2_later(forecast->sequencer_free, *oldest + 1);

    int64_t taken = next_opening(forecast, run_step(forecast));

    for (unsigned core = forecast->cores; core-- > 0;) {
        forecast->closed[core] = after(forecast->closed[core], taken - last_taken(forecast));
        chosen = forecast->closed[core] & 1 ? chosen : core;
    }
    forecast->closed[chosen] |= COLLIDING_GAPS;
    forecast->pairs++;
    *oldest = taken;
    return taken + CORE_LATENCY;
}

static int64_t run_multiplication(ffm2_forecast *forecast, ffm2_command command)
{
    int64_t given = 0;

    for (unsigned i = 0; i < ffm2_command_products(command); i++) {
        given = run_product(forecast);
    }

    int64_t step = given + 1;

    forecast->borrowed[step % FFM2_FORECAST_HORIZON] = step;
    return step + SUM_LATENCY;
}

int64_t ffm2_forecast_run(ffm2_forecast *forecast, ffm2_command command, int64_t ready)
{
    forecast->sequencer_free = ffm2_later(forecast->sequencer_free, ready);
    if (ffm2_command_products(command) > 0) {
        return run_multiplication(forecast, command);
    }
    /* Of a transfer's cycles, one is the step below. */
    if (command == FFM2_CMD_CONSTANT || command == FFM2_CMD_LOOKUP) {
        forecast->sequencer_free += forecast->transfer_cycles - 1;
    }
    if (command == FFM2_CMD_INVERT) {
        run_step(forecast);
        forecast->sequencer_free += forecast->inversion_cycles;
    }
    if (command == FFM2_CMD_SWAP) {
        run_step(forecast);
    }
    return run_step(forecast);
}
