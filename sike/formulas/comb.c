#include "sike/formulas/comb.h"

#include <stdlib.h>

#include "compiler/support.h"
#include "sike/scalar.h"

_Static_assert((int)FFM2_COMB_RADIX_2 <= FFM2_MAX_RADIX && (int)FFM2_COMB_RADIX_3 <= FFM2_MAX_RADIX,
               "a backend can look up any digit");

/* A window's table has these rows, each with an entry for every magnitude of a digit. To negate
 * a point is to exchange the first two and to negate the third. */
enum {
    ROW_DIFFERENCE, /* (y - x) / 2 */
    ROW_SUM,        /* (y + x) / 2 */
    ROW_PRODUCT,    /* d x y */
    ROW_COUNT
};

/* For u = sign * (Montgomery x) and A = 6 sign: y = (u - 1) / (u + 1) and d = (2 - A) / (2 + A). */
typedef struct edwards_model {
    const field *f;
    element sign;
    element d;
} edwards_model;

static edwards_model model_with_sign(const field *f, long sign)
{
    element d = element_div(f, element_integer(f, 2 - 6 * sign), element_integer(f, 2 + 6 * sign));

    return (edwards_model){f, element_integer(f, sign), d};
}

static element edwards_y(const edwards_model *m, const char *const montgomery_x[2])
{
    element unit = element_integer(m->f, 1);
    element u = element_mul(m->f, m->sign, element_parse(m->f, montgomery_x));

    return element_div(m->f, element_sub(m->f, u, unit), element_add(m->f, u, unit));
}

/* x^2 = (y^2 - 1) / (d y^2 + 1) */
static edwards_point lift(const edwards_model *m, const char *const montgomery_x[2])
{
    const field *f = m->f;
    element unit = element_integer(f, 1);
    element y = edwards_y(m, montgomery_x);
    element yy = element_mul(f, y, y);
    element xx =
        element_div(f, element_sub(f, yy, unit), element_add(f, element_mul(f, m->d, yy), unit));

    return (edwards_point){element_sqrt(f, xx), y};
}

static edwards_point edwards_add(const edwards_model *m, edwards_point a, edwards_point b)
{
    const field *f = m->f;
    element unit = element_integer(f, 1);
    element xx = element_mul(f, a.x, b.x);
    element yy = element_mul(f, a.y, b.y);
    element cross = element_add(f, element_mul(f, a.x, b.y), element_mul(f, a.y, b.x));
    element t = element_mul(f, m->d, element_mul(f, xx, yy));

    return (edwards_point){element_div(f, cross, element_add(f, unit, t)),
                           element_div(f, element_add(f, yy, xx), element_sub(f, unit, t))};
}

static edwards_point edwards_negate(const field *f, edwards_point a)
{
    return (edwards_point){element_negate(f, a.x), a.y};
}

/* The model's points at infinity are two of order 2, and those of order 4 with u = -1. The sign
 * keeps the multiples of Q, which lie above (0, 0), clear of them. Once P has joined, every sum has
 * a part of order 4 or more outside <Q>. So no addition meets one, whatever the secret. */
static long sign_for(const field *f, const torsion_basis *basis, unsigned prime, unsigned exponent)
{
    element unit = element_integer(f, 1);
    element x = element_parse(f, basis->q);

    if (prime != 2) {
        return 1;
    }
    for (unsigned order = exponent; order > 2; order--) {
        /* x([2]Q) = (x^2 - 1)^2 / (4x (x^2 + 6x + 1)) */
        element root = element_sub(f, element_mul(f, x, x), unit);
        element quadratic =
            element_add(f, element_mul(f, x, element_add(f, x, element_integer(f, 6))), unit);

        x = element_div(f, element_mul(f, root, root),
                        element_mul(f, element_mul(f, element_integer(f, 4), x), quadratic));
    }
    require(element_equal(element_mul(f, x, x), unit), "Q does not lie above (0, 0)");
    return element_equal(x, unit) ? 1 : -1;
}

static element entry_of(const field *f, element d, edwards_point a, unsigned row)
{
    element half = element_div(f, element_integer(f, 1), element_integer(f, 2));

    if (row == ROW_PRODUCT) {
        return element_mul(f, d, element_mul(f, a.x, a.y));
    }
    return element_mul(f, half, (row == ROW_SUM ? element_add : element_sub)(f, a.y, a.x));
}

static unsigned magnitudes(unsigned radix)
{
    return radix / 2 + 1;
}

/* Appends the rows for the digits' multiples of q. */
static void append_window(constant_pool *pool, const edwards_model *m, edwards_point q,
                          unsigned radix)
{
    edwards_point multiples[FFM2_MAX_RADIX] = {
        {element_integer(m->f, 0), element_integer(m->f, 1)}};

    for (unsigned digit = 1; digit < magnitudes(radix); digit++) {
        multiples[digit] = edwards_add(m, multiples[digit - 1], q);
    }
    for (unsigned row = 0; row < ROW_COUNT; row++) {
        for (unsigned digit = 0; digit < magnitudes(radix); digit++) {
            constants_append(pool, entry_of(m->f, m->d, multiples[digit], row));
        }
    }
}

/* radix = prime^power */
static unsigned power_for(unsigned prime)
{
    return prime == 2 ? 4 : 2;
}

/* The radix is 16 or 8 + 1. */
static edwards_point known_times_radix(const edwards_model *m, edwards_point a, unsigned radix)
{
    edwards_point multiple = a;

    for (unsigned factor = 2; factor <= radix; factor *= 2) {
        multiple = edwards_add(m, multiple, multiple);
    }
    return radix % 2 == 1 ? edwards_add(m, multiple, a) : multiple;
}

unsigned comb_digits(unsigned prime, unsigned exponent)
{
    return (exponent + power_for(prime) - 1) / power_for(prime);
}

static edwards_point *multiples_of(const edwards_model *m, edwards_point a, unsigned radix,
                                   unsigned count)
{
    edwards_point *multiples = allocate(count, sizeof a);

    multiples[0] = a;
    for (unsigned n = 1; n < count; n++) {
        multiples[n] = known_times_radix(m, multiples[n - 1], radix);
    }
    return multiples;
}

void comb_init(comb *c, const field *f, const torsion_basis *basis, unsigned prime,
               unsigned exponent)
{
    long sign = sign_for(f, basis, prime, exponent);
    edwards_model m = model_with_sign(f, sign);
    edwards_point p = lift(&m, basis->p);
    edwards_point q = lift(&m, basis->q);
    unsigned power = power_for(prime);
    unsigned least_order = prime == 2 ? 2 : 1;

    /* Of Q and -Q, x(P - Q) tells which is meant. */
    if (element_equal(edwards_add(&m, p, q).y, edwards_y(&m, basis->difference))) {
        q = edwards_negate(f, q);
    }
    require(
        element_equal(edwards_add(&m, p, edwards_negate(f, q)).y, edwards_y(&m, basis->difference)),
        "the third point of a basis is not P - Q");

    *c = (comb){.radix = prime == 2 ? FFM2_COMB_RADIX_2 : FFM2_COMB_RADIX_3,
                .windows = comb_digits(prime, exponent),
                .d = m.d,
                .negates_x = sign < 0,
                .shifts = (exponent - least_order) / power + 1};
    c->q_multiples = multiples_of(&m, q, c->radix, c->windows);
    c->p_multiples = multiples_of(&m, p, c->radix, c->shifts);
    c->tables = allocate(c->windows, sizeof *c->tables);
}

void comb_clear(comb *c)
{
    free(c->q_multiples);
    free(c->p_multiples);
    free(c->tables);
}

void comb_tabulate(comb *c, constant_pool *pool, unsigned spacing)
{
    edwards_model m = model_with_sign(pool->field, c->negates_x ? -1 : 1);

    for (unsigned window = 0; window < c->windows; window += spacing) {
        if (c->spacing == 0 || window % c->spacing != 0) {
            c->tables[window] = pool->count;
            append_window(pool, &m, c->q_multiples[window], c->radix);
        }
    }
    c->spacing = spacing;
}

/* (X : Y : Z : T) with XY = ZT. The formulas are those of Hisil, Wong, Carter and Dawson, "Twisted
 * Edwards Curves Revisited". */
typedef struct running_sum {
    value x;
    value y;
    value z;
    value t;
    place homes[4];
} running_sum;

/* To (x[0] / x[1], y[0] / y[1]), which ends the turn. */
static void set_sum(running_sum *s, const value x[2], const value y[2])
{
    s->x = carry(&s->homes[0], mul(x[0], y[1]));
    s->y = carry(&s->homes[1], mul(y[0], x[1]));
    s->z = carry(&s->homes[2], mul(x[1], y[1]));
    s->t = carry(&s->homes[3], mul(x[0], y[0]));
    end_turn(s->x.graph);
}

/* The point is an entry of each row, all times z. `sign` is NULL, or says whether to negate it. */
static void add_to_sum(running_sum *s, value entry[ROW_COUNT], value z, const secret_digit *sign)
{
    if (sign != NULL) {
        swap(&entry[ROW_DIFFERENCE], &entry[ROW_SUM], *sign);
    }

    value a = mul(sub(s->y, s->x), entry[ROW_DIFFERENCE]);
    value b = mul(add(s->y, s->x), entry[ROW_SUM]);
    value dt = mul(s->t, entry[ROW_PRODUCT]);
    value zz = mul(s->z, z);
    value x[2] = {sub(b, a)};
    value y[2] = {add(b, a)};

    x[1] = add(zz, dt);
    y[1] = sub(zz, dt);
    if (sign != NULL) {
        swap(&x[1], &y[1], *sign);
    }
    set_sum(s, x, y);
}

static void double_sum(running_sum *s)
{
    value xx = sqr(s->x);
    value yy = sqr(s->y);
    value y[2] = {add(yy, xx)};
    value x[2] = {sub(sqr(add(s->x, s->y)), y[0])};

    x[1] = sub(yy, xx);
    y[1] = sub(twice(sqr(s->z)), x[1]);
    set_sum(s, x, y);
}

static void multiply_by_radix(const comb *c, running_sum *s, value twice_d)
{
    value entry[ROW_COUNT] = {sub(s->y, s->x)};

    entry[ROW_SUM] = add(s->y, s->x);
    entry[ROW_PRODUCT] = mul(s->t, twice_d);

    value z = twice(s->z);

    for (unsigned factor = 2; factor <= c->radix; factor *= 2) {
        double_sum(s);
    }
    if (c->radix % 2 == 1) {
        add_to_sum(s, entry, z, NULL);
    }
}

static void add_known(const comb *c, running_sum *s, edwards_point a)
{
    graph *g = s->x.graph;
    value entry[ROW_COUNT];

    for (unsigned row = 0; row < ROW_COUNT; row++) {
        entry[row] = constant(g, entry_of(g->pool->field, c->d, a, row));
    }
    add_to_sum(s, entry, one(g), NULL);
}

static void add_digit(const comb *c, running_sum *s, unsigned table, unsigned number)
{
    graph *g = s->x.graph;
    secret_digit magnitude = {FFM2_FIRST_COMB_DIGIT + 2 * number, magnitudes(c->radix)};
    value entry[ROW_COUNT];

    for (unsigned row = 0; row < ROW_COUNT; row++) {
        entry[row] = look_up(g, table + row * magnitude.radix, magnitude);
    }
    add_to_sum(s, entry, one(g), &(secret_digit){magnitude.position + 1, 2});
}

/* P joins as early as the passes behind it let it: at best it is what the sum starts from. */
point comb_multiple(const comb *c, graph *g, unsigned shift)
{
    const field *f = g->pool->field;
    unsigned first_pass = c->spacing - 1;
    edwards_point start = shift >= first_pass
                              ? c->p_multiples[shift - first_pass]
                              : (edwards_point){element_integer(f, 0), element_integer(f, 1)};
    value twice_d = constant(g, element_add(f, c->d, c->d));
    running_sum s = {.x = constant(g, start.x), .z = one(g)};

    s.y = constant(g, start.y);
    s.t = mul(s.x, s.y);
    for (unsigned pass = c->spacing; pass-- > 0;) {
        if (pass < first_pass) {
            multiply_by_radix(c, &s, twice_d);
        }
        if (pass < first_pass && pass == shift) {
            add_known(c, &s, c->p_multiples[0]);
        }
        for (unsigned window = pass; window < c->windows; window += c->spacing) {
            if (window >= shift) {
                add_digit(c, &s, c->tables[window - pass], window - shift);
            }
        }
    }

    /* u = (1 + y) / (1 - y) */
    value x = add(s.z, s.y);

    return (point){x, c->negates_x ? sub(s.y, s.z) : sub(s.z, s.y)};
}

/* An addition is seven products in GF(p^2) and about one for reading the table, and a
 * multiplication by the radix costs about three and a half of those. */
unsigned comb_cost(const comb *c, unsigned shift)
{
    return 8 * 3 * (c->windows - shift) + 28 * 3 * (c->spacing - 1);
}
