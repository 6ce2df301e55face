#include "tests/support/bad_keys.h"

#include <string.h>

#include "compiler/field.h"
#include "sike/algorithm.h"

static field f;

static element small(long n)
{
    return element_integer(&f, n);
}

static element times(element a, element b)
{
    return element_mul(&f, a, b);
}

static element square(element a)
{
    return times(a, a);
}

/* x(P + Q) x(P - Q) (x(P) - x(Q))^2 = (x(P) x(Q) - 1)^2 */
static element sum(element p, element q, element difference)
{
    return element_div(&f, square(element_sub(&f, times(p, q), small(1))),
                       times(difference, square(element_sub(&f, p, q))));
}

/* x([2]P) = (x^2 - 1)^2 / (4x (x^2 + Ax + 1)) */
static element multiple(element a, element x, unsigned l)
{
    element quadratic = element_add(&f, times(x, element_add(&f, x, a)), small(1));
    element doubled = element_div(&f, square(element_sub(&f, square(x), small(1))),
                                  times(times(small(4), x), quadratic));

    return l == 2 ? doubled : sum(doubled, x, x);
}

/* (x(P + Q) + x(P - Q)) (x(P) - x(Q))^2 = 2 (x(P) x(Q) + 1) (x(P) + x(Q)) + 4A x(P) x(Q) */
static element coefficient(element p, element q, element r)
{
    element left = times(element_add(&f, sum(p, q, r), r), square(element_sub(&f, p, q)));
    element rest = times(element_add(&f, times(p, q), small(1)), element_add(&f, p, q));

    return element_div(&f, element_sub(&f, left, times(small(2), rest)),
                       times(small(4), times(p, q)));
}

static element read_x(const uint8_t *key, size_t index)
{
    element x = small(0);

    memcpy(x.part[0], key + 2 * index * f.bytes, f.bytes);
    memcpy(x.part[1], key + (2 * index + 1) * f.bytes, f.bytes);
    return x;
}

static void write_key(uint8_t *key, element p, element q, element difference)
{
    const element x[3] = {p, q, difference};

    for (size_t k = 0; k < 6; k++) {
        memcpy(key + k * f.bytes, x[k / 2].part[k % 2], f.bytes);
    }
}

void spoil_key(const ffm2_algorithm *set, uint8_t *key, unsigned l, key_fault fault)
{
    field_init(&f, set->e2, set->e3);

    element p = read_x(key, 0), q = read_x(key, 1), r = read_x(key, 2);
    element a = coefficient(p, q, r);
    element p_2q = sum(sum(p, q, r), q, p);
    element p_lq = l == 2 ? p_2q : sum(p_2q, q, sum(p, q, r));
    element any = element_add(&f, p, small(1));

    switch (fault) {
    case KEY_ORDINARY:
        key[0] ^= 1;
        break;
    case KEY_DEPENDENT:
        write_key(key, p, p_lq, multiple(a, q, l));
        break;
    case KEY_ZEROS:
        write_key(key, small(0), small(0), small(0));
        break;
    case KEY_SHORT:
        write_key(key, multiple(a, p, l), multiple(a, q, l), multiple(a, r, l));
        break;
    case KEY_SWAPPED:
        write_key(key, q, p, r);
        break;
    case KEY_SHORT_SECOND:
        write_key(key, p_lq, multiple(a, q, l), p);
        break;
    default:
        write_key(key, any, multiple(fault == KEY_SINGULAR ? small(2) : a, any, 2), any);
    }
    field_clear(&f);
}
