#include "sike/formulas/walk.h"

#include "compiler/support.h"

typedef struct kept_point {
    point point;
    unsigned height;
} kept_point;

/* In hundredths of a GF(p) product: a GF(p^2) product takes three, and a square two. */
static step_costs costs_of(const walk *w)
{
    unsigned descent = w->prime == 2 ? 8 * 3 + 4 * 2 : 7 * 3 + 5 * 2;
    unsigned image = w->prime == 2 ? 6 * 3 + 2 * 2 : 4 * 3 + 2 * 2;
    unsigned window = 8 * 3; /* seven products, and about one for reading the table */

    return (step_costs){descent * w->descent_percent, image * 100, window * 100};
}

/* The specification's Algorithms 4 and 7, xDBLe and xTPLe. The multiples are point `number`. */
static point descend(const walk *w, curve e, point p, unsigned steps, unsigned number)
{
    for (unsigned step = 0; step < steps; step++) {
        p = w->prime == 2 ? point_double(e, point_double(e, p)) : point_triple(e, p);
        carry_point(p, number);
        end_turn(p.x.graph);
    }
    return p;
}

unsigned step_count(unsigned prime, unsigned exponent)
{
    return prime == 2 ? (exponent + 1) / 2 : exponent;
}

unsigned step_degree(unsigned prime, unsigned exponent, unsigned step)
{
    if (prime == 3) {
        return 3;
    }
    return step == 0 && exponent % 2 == 1 ? 2 : 4;
}

static void end_step(curve e, const point *points, unsigned point_count, const kept_point *kept,
                     unsigned kept_count)
{
    carry_curve(e);
    for (unsigned k = 0; k < point_count + kept_count; k++) {
        carry_point(k < point_count ? points[k] : kept[k - point_count].point, k);
    }
    end_turn(e.plus.graph);
}

/* The specification's Algorithms 19 and 20, 2_e_iso and 3_e_iso. `kept` is their deque. */
curve walk_isogeny(const walk *w, curve domain, point kernel, point *points, unsigned point_count)
{
    unsigned steps = step_count(w->prime, w->exponent);
    kept_point kept[MAX_HEIGHT] = {{kernel, steps}};
    unsigned kept_count = 1;
    const uint8_t *descent = w->descents;
    curve e = domain;
    strategy plan;

    strategy_optimize(&plan, steps, costs_of(w), w->comb);
    for (unsigned step = 0; step < steps; step++) {
        while (kept[kept_count - 1].height > 1) {
            kept_point top = kept[kept_count - 1];
            split next = step == 0 ? plan.at_start[top.height] : plan.later[top.height];

            if (descent != NULL) {
                require(*descent > 0 && *descent < top.height, "a strategy does not fit its walk");
                next = (split){.height = top.height - *descent++};
            }

            point multiple =
                next.by_comb
                    ? comb_multiple(w->comb, kernel.x.graph,
                                    (steps - next.height) / HEIGHTS_PER_WINDOW)
                    : descend(w, e, top.point, top.height - next.height, point_count + kept_count);

            kept[kept_count++] = (kept_point){multiple, next.height};
        }

        isogeny phi =
            isogeny_with_kernel(kept[--kept_count].point, step_degree(w->prime, w->exponent, step));

        if (step == 0 && w->has_kernel != NULL) {
            *w->has_kernel = is_kernel(e, phi.kernel, phi.degree);
        }
        for (unsigned k = 0; k < kept_count; k++) {
            kept[k] = (kept_point){isogeny_evaluate(&phi, kept[k].point), kept[k].height - 1};
        }
        for (unsigned k = 0; k < point_count; k++) {
            points[k] = isogeny_evaluate(&phi, points[k]);
        }
        if (w->visit != NULL) {
            w->visit(&(walk_step){step, e, &phi, points});
        }
        e = phi.codomain;
        end_step(e, points, point_count, kept, kept_count);
    }
    return e;
}
