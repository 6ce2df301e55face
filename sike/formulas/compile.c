#include "sike/formulas/compile.h"

#include <stdlib.h>

#include "compiler/prepare.h"
#include "compiler/support.h"

enum {
    STRATEGIES = 6,
    /* In cycles of the coprocessor around fast cores (docs/coprocessor.md): from one GF(p) product
     * to the next, for a sum, and for a product on its way through a core and back. */
    PERIOD = 7,
    SUM = 6,
    PRODUCT = SUM + 52 + 7,
    /* The wide core's are counted in thirds, as it has three. Its sums often wait for the adders.
     */
    WIDE_SUM = 3 * (SUM + 4),
    WIDE_PRODUCT = 3 * PRODUCT,
    /* The compact coprocessor waits for a sum unless another product comes between. */
    SMALL_SUM = 3 * PERIOD + 1
};

#define DEVICE(PRODUCT_TIME, SUM_TIME)                                                             \
    {                                                                                              \
        .width = 1, .short_round = 2 * PERIOD, .long_round = 3 * PERIOD,                           \
        .latency = (PRODUCT_TIME)-PERIOD, .sum_latency = (SUM_TIME), .slots = FFM2_SLOTS           \
    }

typedef struct target_facts {
    machine m;
    bool overlaps;
    tuning first;
    unsigned descent_step; /* from each strategy that is tried to the next, or 0 to try no other */
} target_facts;

/* The grouped times are those of eight lanes with IFMA, which are four pairs; AVX2 has two pairs.
 * On a device, blocks would cost more in copies than they gain. */
static const target_facts facts[FFM2_TARGET_COUNT] = {
    [FFM2_TARGET_SERIAL] =
        {{.width = 1, .short_round = 2, .long_round = 3, .slots = FFM2_SERIAL_SLOTS},
         false,
         {100, 0, 1},
         0},
    [FFM2_TARGET_GROUPED] = {{.width = FFM2_GROUP_WIDTH,
                              .other_width = 2,
                              .short_round = 80,
                              .long_round = 100,
                              .slots = FFM2_SLOTS},
                             true,
                             {100, 75, 12},
                             15},
    [FFM2_TARGET_WIDE] = {DEVICE(WIDE_PRODUCT, WIDE_SUM), true, {150, 20, 1}, 60},
    [FFM2_TARGET_FAST] = {DEVICE(PRODUCT, SUM), true, {125, 40, 1}, 25},
    [FFM2_TARGET_SMALL] = {DEVICE(PRODUCT, SMALL_SUM), false, {100, 0, 1}, 0}};

const machine *machine_of(ffm2_target target)
{
    return &facts[target].m;
}

static listing compile_with(formulas f, unsigned id, const target_facts *t, tuning choice)
{
    graph g;

    graph_init(&g, f.pool, t->overlaps);
    f.record(&g, f.subject, id, choice);

    listing program = assemble(&g, &t->m);

    graph_clear(&g);
    return program;
}

/* How well a strategy keeps the machine busy shows only in its schedule. */
static tuning best_tuning(formulas f, unsigned id, const target_facts *t)
{
    unsigned constants = f.pool->count;
    uint64_t least_time = UINT64_MAX;
    tuning best = t->first;
    tuning choice = t->first;

    for (unsigned k = 0; k < STRATEGIES && t->descent_step > 0; k++) {
        listing trial = compile_with(f, id, t, choice);

        best = trial.time < least_time ? choice : best;
        least_time = trial.time < least_time ? trial.time : least_time;
        choice.descent_percent += t->descent_step;
        free(trial.instructions);
        f.pool->count = constants; /* no image needs what only a trial took */
    }
    return best;
}

ffm2_image compile_image(formulas f, ffm2_target target)
{
    listing *programs = allocate(f.count, sizeof(listing));

    for (unsigned id = 0; id < f.count; id++) {
        programs[id] = compile_with(f, id, &facts[target], best_tuning(f, id, &facts[target]));
        if (target == FFM2_TARGET_SERIAL) {
            prepare_factors(&programs[id]);
        }
    }

    ffm2_image image = link_image(programs, f.count, f.pool);

    for (unsigned id = 0; id < f.count; id++) {
        free(programs[id].instructions);
    }
    free(programs);
    return image;
}
