#include "sike/formulas/strategy.h"

#include <limits.h>

#include "compiler/support.h"

static unsigned cost_from(const comb *c, unsigned height, step_costs costs, unsigned n, unsigned m,
                          unsigned start)
{
    unsigned by_comb = start == n ? 0 : 100 * comb_cost(c, (height - start) / HEIGHTS_PER_WINDOW);

    return by_comb + (start - m) * costs.descent;
}

unsigned descent_start(const comb *c, unsigned height, step_costs costs, unsigned n, unsigned m)
{
    if (c == NULL) {
        return n;
    }

    unsigned shift = (height - m) / HEIGHTS_PER_WINDOW;
    unsigned start = height - HEIGHTS_PER_WINDOW * (shift < c->shifts ? shift : c->shifts - 1);

    return cost_from(c, height, costs, n, m, start) < (n - m) * costs.descent ? start : n;
}

static void consider(uint16_t *best, unsigned *best_cost, unsigned m, unsigned cost)
{
    if (cost < *best_cost) {
        *best = (uint16_t)m;
        *best_cost = cost;
    }
}

/* The specification's Algorithm 60, compute_strategy, with the comb as a further choice. */
void strategy_optimize(strategy *s, unsigned height, step_costs costs, const comb *c)
{
    unsigned at_start[MAX_HEIGHT] = {0};
    unsigned later[MAX_HEIGHT] = {0};

    require(height < MAX_HEIGHT, "the walk is too long");
    for (unsigned n = 2; n <= height; n++) {
        at_start[n] = UINT_MAX;
        later[n] = UINT_MAX;
        unsigned stride = n > costs.block ? costs.block : 1;

        for (unsigned m = (n - 1) % stride + 1; m < n; m += stride) {
            unsigned rest = m * costs.image + later[n - m];
            unsigned first =
                cost_from(c, height, costs, n, m, descent_start(c, height, costs, n, m));

            consider(&s->later[n], &later[n], m, (n - m) * costs.descent + later[m] + rest);
            consider(&s->at_start[n], &at_start[n], m, first + at_start[m] + rest);
        }
    }
}
