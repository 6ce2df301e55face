#include "sike/formulas/compressed/pairing.h"

#include <stdlib.h>

#include "compiler/evaluate.h"
#include "compiler/support.h"

/* The monomials 1, x, y and x^2, by the order of their pole. h_R has l + 1 of them, and one fewer
 * in the last step, where [l]R is O. A row of the table has the coefficients but for the last. */
enum {
    MONOMIALS = 4
};

static unsigned row_length(const side *own, unsigned step)
{
    return step + 1 < own->exponent ? own->prime : own->prime - 1;
}

static element known_cubic(const field *f, element x)
{
    element quadratic = element_mul(f, x, element_add(f, x, element_integer(f, STARTING_A)));

    return element_mul(f, x, element_add(f, quadratic, element_integer(f, 1)));
}

static known_point negated(const field *f, known_point a)
{
    return (known_point){a.x, element_negate(f, a.y)};
}

/* Of the line through a and b; of the tangent, (3x^2 + 2Ax + 1) / (2y). */
static element slope(const field *f, known_point a, known_point b)
{
    if (!element_equal(a.x, b.x)) {
        return element_div(f, element_sub(f, b.y, a.y), element_sub(f, b.x, a.x));
    }

    element linear = element_add(f, element_mul(f, element_integer(f, 3), a.x),
                                 element_integer(f, 2L * STARTING_A));

    return element_div(f, element_add(f, element_mul(f, linear, a.x), element_integer(f, 1)),
                       element_add(f, a.y, a.y));
}

static known_point known_sum(const field *f, known_point a, known_point b)
{
    element m = slope(f, a, b);
    element others = element_add(f, element_add(f, a.x, b.x), element_integer(f, STARTING_A));
    element x = element_sub(f, element_mul(f, m, m), others);

    return (known_point){x, element_sub(f, element_mul(f, m, element_sub(f, a.x, x)), a.y)};
}

/* The coefficients of h_R, with R = (x1, y1) and [2]R = (x2, y2). With the slopes m of the tangent
 * and n from R to [2]R, the parabola is (x - x1)(x + x1 + x2 + A + mn) - (m + n)(y - y1), after
 * Eisentraeger, Lauter and Montgomery. */
static void fill_row(const field *f, element row[MONOMIALS], unsigned length, known_point r)
{
    if (length == 1) {
        row[0] = element_negate(f, r.x);
        return;
    }

    element m = slope(f, r, r);

    if (length == 2) {
        row[0] = element_sub(f, element_mul(f, m, r.x), r.y);
        row[1] = element_negate(f, m);
        return;
    }

    known_point doubled = known_sum(f, r, r);
    element n = slope(f, r, doubled);

    row[2] = element_negate(f, element_add(f, m, n));
    row[1] = element_add(f, element_add(f, doubled.x, element_integer(f, STARTING_A)),
                         element_mul(f, m, n));
    row[0] = element_negate(f, element_add(f, element_mul(f, r.x, element_add(f, r.x, row[1])),
                                           element_mul(f, row[2], r.y)));
}

/* Returns [N / l]R. The rows of odd steps are stored as their conjugates. */
static known_point append_table(constant_pool *pool, const side *own, known_point r)
{
    const field *f = pool->field;

    for (unsigned step = 0;; step++) {
        element row[MONOMIALS];

        fill_row(f, row, row_length(own, step), step % 2 == 0 ? r : negated(f, r));
        for (unsigned k = 0; k < row_length(own, step); k++) {
            constants_append(pool, step % 2 == 0 ? row[k] : element_conjugate(f, row[k]));
        }
        if (step + 1 == own->exponent) {
            return r;
        }

        known_point doubled = known_sum(f, r, r);

        r = own->prime == 2 ? doubled : known_sum(f, doubled, r);
    }
}

/* Of a point, for the even steps and, conjugated, for the odd ones. */
typedef struct monomials {
    value of[2][MONOMIALS];
} monomials;

static monomials monomials_of(affine_point at)
{
    monomials m = {{{one(at.x.graph), at.x, at.y, sqr(at.x)}, {one(at.x.graph)}}};

    for (unsigned k = 1; k < MONOMIALS; k++) {
        m.of[1][k] = conjugate(m.of[0][k]);
    }
    return m;
}

static value miller_step(const side *own, unsigned step, const value *row, const value *terms,
                         value f)
{
    unsigned length = row_length(own, step);
    value h = add(row[0], terms[length]);

    for (unsigned k = 1; k < length; k++) {
        h = add(h, mul(row[k], terms[k]));
    }
    return step == 0 ? h : mul(raise_once(f, own->prime), h);
}

/* The final power is (p - 1)(p + 1) / N, and f^p is the conjugate of f. */
void reduce_pairings(const pairing *t, value *results, unsigned count)
{
    value inverses[4] = {{0}};

    for (unsigned k = 0; k < count; k++) {
        inverses[k] = results[k];
    }
    invert_all(inverses, count);
    for (unsigned k = 0; k < count; k++) {
        results[k] = mul(conjugate(results[k]), inverses[k]);
    }
    raise_all(results, count, t->other->prime, t->other->exponent);
}

/* Result `bases` n + b is the pairing of base b with point n. */
static void pair(const pairing *t, value *results, unsigned bases, const affine_point *points,
                 unsigned count)
{
    graph *g = points->x.graph;
    const side *own = t->own;
    monomials at[2];
    value row[MONOMIALS] = {{0}};
    place homes[4] = {{0}};

    for (unsigned n = 0; n < count; n++) {
        at[n] = monomials_of(points[n]);
    }
    for (unsigned step = 0; step < own->exponent; step++) {
        if (step % 2 == 0) {
            end_turn(g);
        }
        for (unsigned b = 0; b < bases; b++) {
            bool mirrors = b == 1 && t->is_mirrored;

            for (unsigned k = 0; k < row_length(own, step) && !mirrors; k++) {
                row[k] = constant_at(g, t->tables[b] + step * own->prime + k);
            }
            for (unsigned n = 0; n < count; n++) {
                const value *terms = at[n].of[(step + mirrors) % 2];
                unsigned k = bases * n + b;

                results[k] = carry(&homes[k], miller_step(own, step, row, terms, results[k]));
            }
        }
    }
    end_turn(g);
    /* The pairing of -Q is the conjugate of that of Q. */
    if (t->is_mirrored &&
        element_equal(t->basis[1].y, element_conjugate(g->pool->field, t->basis[0].y))) {
        for (unsigned k = 1; k < bases * count; k += 2) {
            results[k] = conjugate(results[k]);
        }
    }
    reduce_pairings(t, results, bases * count);
}

void pair_with_basis(const pairing *t, value results[4], const affine_point points[2])
{
    for (unsigned k = 0; k < 4; k++) {
        results[k] = one(points->x.graph);
    }
    pair(t, results, 2, points, 2);
}

static known_point lift(const field *f, const char *const x[2], const char *const y[2])
{
    known_point r = {element_parse(f, x), element_integer(f, 0)};
    element yy = known_cubic(f, r.x);

    r.y = y != NULL ? element_parse(f, y) : element_sqrt(f, yy);
    require(element_equal(element_mul(f, r.y, r.y), yy), "a basis point is not on the curve");
    return r;
}

static element pairing_of_p_with(const pairing *t, constant_pool *pool, known_point q)
{
    graph g;

    graph_init(&g, pool, false);

    value x = constant(&g, q.x);
    affine_point at = {x, constant(&g, q.y)};
    value result = one(&g);

    pair(t, &result, 1, &at, 1);

    element known = evaluate(result);

    graph_clear(&g);
    return known;
}

void pairing_tabulate(pairing *t, constant_pool *pool)
{
    for (unsigned b = 0; b < (t->is_mirrored ? 1 : 2); b++) {
        t->tables[b] = pool->count;
        append_table(pool, t->own, t->basis[b]);
    }
}

void pairing_init(pairing *t, const field *f, const side *own, const side *other,
                  const char *const y_of_p[2])
{
    constant_pool scratch = {.field = f};
    known_point p = lift(f, own->basis->p, y_of_p);
    known_point q = lift(f, own->basis->q, NULL);

    /* Of Q and -Q, x(P - Q) tells which is meant. */
    if (element_equal(known_sum(f, p, q).x, element_parse(f, own->basis->difference))) {
        q = negated(f, q);
    }
    *t = (pairing){.own = own, .other = other, .basis = {p, q}};
    t->is_mirrored = element_equal(q.x, element_conjugate(f, p.x));
    append_table(&scratch, own, p);
    t->x_of_small_q = append_table(&scratch, own, q).x;
    t->generator = pairing_of_p_with(t, &scratch, q);
    free(scratch.elements);
}
