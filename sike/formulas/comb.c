#include "sike/formulas/comb.h"

#include <stdlib.h>

#include "compiler/support.h"
#include "sike/scalar.h"

_Static_assert((int)FFM2_COMB_RADIX_2 <= FFM2_MAX_RADIX && (int)FFM2_COMB_RADIX_3 <= FFM2_MAX_RADIX,
               "a backend can look up any digit");

/* A window's table has these rows, each with an entry for every digit. */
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
 * keeps the multiples of Q, which lie above (0, 0), clear of them. Every partial sum has a part of
 * order 4 or more outside <Q>, so no addition meets one, whatever the secret. */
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

/* Appends the rows for the digits' multiples of q, and returns [radix]q. */
static edwards_point append_window(constant_pool *pool, const edwards_model *m, edwards_point q,
                                   unsigned radix)
{
    const field *f = m->f;
    element half = element_div(f, element_integer(f, 1), element_integer(f, 2));
    element rows[ROW_COUNT][FFM2_MAX_RADIX];
    edwards_point multiple = {element_integer(f, 0), element_integer(f, 1)};

    for (unsigned digit = 0; digit < radix; digit++) {
        rows[ROW_DIFFERENCE][digit] = element_mul(f, half, element_sub(f, multiple.y, multiple.x));
        rows[ROW_SUM][digit] = element_mul(f, half, element_add(f, multiple.y, multiple.x));
        rows[ROW_PRODUCT][digit] = element_mul(f, m->d, element_mul(f, multiple.x, multiple.y));
        multiple = edwards_add(m, multiple, q);
    }
    for (unsigned row = 0; row < ROW_COUNT; row++) {
        for (unsigned digit = 0; digit < radix; digit++) {
            constants_append(pool, rows[row][digit]);
        }
    }
    return multiple;
}

/* radix = prime^power */
static unsigned power_for(unsigned prime)
{
    return prime == 2 ? 4 : 2;
}

unsigned comb_digits(unsigned prime, unsigned exponent)
{
    return (exponent + power_for(prime) - 1) / power_for(prime);
}

void comb_init(comb *c, constant_pool *pool, const torsion_basis *basis, unsigned prime,
               unsigned exponent)
{
    const field *f = pool->field;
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
                .first_constant = pool->count,
                .negates_x = sign < 0,
                .shifts = (exponent - least_order) / power + 1};
    for (unsigned window = 0; window < c->windows; window++) {
        q = append_window(pool, &m, q, c->radix);
    }
    c->p_multiples = allocate(c->shifts, sizeof p);
    c->p_multiples[0] = p;
    for (unsigned shift = 1; shift < c->shifts; shift++) {
        for (unsigned k = 0; k < power; k++) {
            edwards_point doubled = edwards_add(&m, p, p);

            p = prime == 2 ? doubled : edwards_add(&m, doubled, p);
        }
        c->p_multiples[shift] = p;
    }
}

void comb_clear(comb *c)
{
    free(c->p_multiples);
}

/* The sum is (X : Y : Z : T) with XY = ZT, and an addition takes seven products (Hisil, Wong,
 * Carter and Dawson, "Twisted Edwards Curves Revisited"). */
point comb_multiple(const comb *c, graph *g, unsigned shift)
{
    edwards_point start = c->p_multiples[shift];
    value x = constant(g, start.x);
    value y = constant(g, start.y);
    value z = one(g);
    value t = mul(x, y);

    for (unsigned window = shift; window < c->windows; window++) {
        secret_digit digit = {FFM2_FIRST_COMB_DIGIT + window - shift, c->radix};
        unsigned table = c->first_constant + window * ROW_COUNT * c->radix;
        value a = mul(sub(y, x), look_up(g, table + ROW_DIFFERENCE * c->radix, digit));
        value b = mul(add(y, x), look_up(g, table + ROW_SUM * c->radix, digit));
        value dt = mul(t, look_up(g, table + ROW_PRODUCT * c->radix, digit));
        value x_numerator = sub(b, a);
        value y_numerator = add(b, a);
        value x_denominator = add(z, dt);
        value y_denominator = sub(z, dt);

        x = mul(x_numerator, y_denominator);
        y = mul(y_numerator, x_denominator);
        z = mul(x_denominator, y_denominator);
        t = mul(x_numerator, y_numerator);
    }

    /* u = (1 + y) / (1 - y) */
    return (point){add(z, y), c->negates_x ? sub(y, z) : sub(z, y)};
}
