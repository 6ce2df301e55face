#include "sike/formulas/compressed/powers.h"

#include "compiler/support.h"

enum {
    MOST = 4,
    /* A turn has so many products in a row, about as a turn that it overlaps does. */
    DEPTH = 4
};

value raise_once(value a, unsigned prime)
{
    return prime == 2 ? sqr(a) : mul(sqr(a), a);
}

void raise_all(value *values, unsigned count, unsigned prime, unsigned exponent)
{
    place homes[MOST] = {{0}};

    require(count <= MOST, "too many values to raise");
    for (unsigned step = 0; step < exponent; step++) {
        if (step % (DEPTH / (prime - 1)) == 0) {
            for (unsigned k = 0; k < count; k++) {
                carry(&homes[k], values[k]);
            }
            end_turn(values->graph);
        }
        for (unsigned k = 0; k < count; k++) {
            values[k] = raise_once(values[k], prime);
        }
    }
}

/* a^((p + 1) / 4): for a real a, the root of a or of -a that is itself a residue. */
static value real_root(value a, const parameter_set *set)
{
    raise_all(&a, 1, 2, set->e2 - 2);
    raise_all(&a, 1, 3, set->e3);
    return a;
}

/* For a = g + hi, let delta = (g + real_root(g^2 + h^2)) / 2, rho = real_root(delta) and
 * q = rho + hi / (2 rho). The root is q if rho^2 = delta, and -i conj(q) if rho^2 = -delta. With
 * sign = delta / rho^2, one formula gives both. */
value square_root(value a, const parameter_set *set)
{
    graph *g = a.graph;
    value mirrored = conjugate(a);
    value nu = real_root(mul(a, mirrored), set);
    value delta = mul(add(add(a, mirrored), twice(nu)), fraction(g, 1, 4));
    value rho = real_root(delta, set);
    value inverse = invert(rho);
    value q = add(rho, mul(mul(sub(a, mirrored), fraction(g, 1, 4)), inverse));
    value turned = mul(conjugate(q), imaginary_unit(g));
    value sign = mul(delta, sqr(inverse));

    return mul(add(sub(q, turned), mul(sign, add(q, turned))), fraction(g, 1, 2));
}

void invert_all(value *values, unsigned count)
{
    value before[MOST + 1] = {one(values->graph)}; /* the product of the earlier values */

    require(count <= MOST, "too many values to invert");
    for (unsigned k = 0; k < count; k++) {
        before[k + 1] = mul(before[k], values[k]);
    }

    value inverse = invert(before[count]);

    for (unsigned k = count; k-- > 0;) {
        value rest = mul(inverse, values[k]);

        values[k] = mul(inverse, before[k]);
        inverse = rest;
    }
}
