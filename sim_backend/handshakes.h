/* The two handshakes of a core in one cycle, and what they tell of a hang. */
#ifndef FFM2_SIM_BACKEND_HANDSHAKES_H
#define FFM2_SIM_BACKEND_HANDSHAKES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct ffm2_handshakes {
    bool in_valid;
    bool in_ready;
    bool out_valid;
    bool out_ready;
} ffm2_handshakes;

static inline bool ffm2_core_takes(ffm2_handshakes core)
{
    return core.in_valid && core.in_ready;
}

static inline bool ffm2_core_gives(ffm2_handshakes core)
{
    return core.out_valid && core.out_ready;
}

/* Which side of which handshake is stuck, or NULL if nothing is asked of the core. */
static inline const char *ffm2_stuck_side(ffm2_handshakes core, bool owes_product)
{
    if (core.out_valid && !core.out_ready) {
        return "the core offers a product that nothing waits for, so out_ready_i stays low";
    }
    if (owes_product) {
        return "the core owes a product and keeps out_valid_o low";
    }
    return core.in_valid ? "operands are offered and the core keeps in_ready_o low" : NULL;
}

#endif
