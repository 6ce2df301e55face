#include "sike/formulas/compressed/ladder_pairing.h"

/* For a base P: [n]P, [n + 1]P, and [n]P + S for each point S. */
enum {
    LOW,
    HIGH,
    FIRST_SUM,
    RUNGS = FIRST_SUM + 2
};

typedef struct ladder {
    point rungs[RUNGS];
    point_place homes[RUNGS];
    value inverse_of_base;           /* 1 / x(P) */
    value inverse_of_differences[2]; /* 1 / x(P - S) */
} ladder;

/* The factor 1/4 that it lacks is in GF(p), which the final power removes. */
static point differential_sum(point p, point q, value inverse_of_difference)
{
    value u = sub(p.x, p.z);
    value s = mul(u, add(q.x, q.z));
    value v = add(p.x, p.z);
    value t = mul(v, sub(q.x, q.z));

    return (point){mul(sqr(add(s, t)), inverse_of_difference), sqr(sub(s, t))};
}

static ladder start_ladder(value a, affine_point base, const affine_point points[2])
{
    graph *g = a.graph;
    ladder l = {.rungs = {{one(g), integer(g, 0)}, {base.x, one(g)}}};
    value inverses[3] = {base.x};
    value scales[2];

    /* x(P - S) is the square of the slope from P to -S, less A, x(P) and x(S). */
    for (unsigned n = 0; n < 2; n++) {
        scales[n] = sqr(sub(base.x, points[n].x));

        value others = mul(add(add(a, base.x), points[n].x), scales[n]);

        inverses[1 + n] = sub(sqr(add(base.y, points[n].y)), others);
        l.rungs[FIRST_SUM + n] = (point){points[n].x, one(g)};
    }
    invert_all(inverses, 3);
    l.inverse_of_base = inverses[0];
    for (unsigned n = 0; n < 2; n++) {
        l.inverse_of_differences[n] = mul(scales[n], inverses[1 + n]);
    }
    return l;
}

/* From n to 2n + bit. */
static void climb(ladder *l, curve e, const value inverse_of_points[2], unsigned bit)
{
    point *rungs = l->rungs;

    for (unsigned n = 0; n < 2; n++) {
        rungs[FIRST_SUM + n] =
            differential_sum(rungs[FIRST_SUM + n], rungs[bit],
                             bit ? l->inverse_of_differences[n] : inverse_of_points[n]);
    }
    rungs[!bit] = differential_sum(rungs[LOW], rungs[HIGH], l->inverse_of_base);
    rungs[bit] = point_double(e, rungs[bit]);
    for (unsigned k = 0; k < RUNGS; k++) {
        carry_point(&l->homes[k], rungs[k]);
    }
}

/* For an even N the ladder stops at [N / 2]P, which has order 2. Adding that is a linear map, and
 * gives Miller's function itself. To divide is to multiply by the conjugate. */
static value millers_value(const ladder *l, unsigned n, unsigned prime)
{
    point r = l->rungs[LOW];
    point sum = l->rungs[FIRST_SUM + n];

    if (prime == 2) {
        value first = mul(r.z, sum.x);
        value xx = sqr(r.x);

        sum.z = sub(first, mul(r.x, sum.z));
        r.x = sub(xx, sqr(r.z));
    }
    return mul(sum.z, conjugate(r.x));
}

void pair_by_ladders(const pairing *t, value results[4], value a, const affine_point bases[2],
                     const affine_point points[2])
{
    unsigned prime = t->own->prime;
    curve e = curve_with(a);
    value inverse_of_points[2] = {points[0].x, points[1].x};
    ladder ladders[2];
    mpz_t last;

    invert_all(inverse_of_points, 2);
    for (unsigned b = 0; b < 2; b++) {
        ladders[b] = start_ladder(a, bases[b], points);
    }
    mpz_init(last);
    mpz_ui_pow_ui(last, prime, t->own->exponent - (prime == 2));
    for (size_t place_of_bit = mpz_sizeinbase(last, 2); place_of_bit-- > 0;) {
        end_turn(a.graph);
        for (unsigned b = 0; b < 2; b++) {
            climb(&ladders[b], e, inverse_of_points, (unsigned)mpz_tstbit(last, place_of_bit));
        }
    }
    mpz_clear(last);
    end_turn(a.graph);
    for (unsigned k = 0; k < 4; k++) {
        results[k] = millers_value(&ladders[k % 2], k / 2, prime);
    }
    reduce_pairings(t, results, 4);
}
