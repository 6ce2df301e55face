/* The numbered algorithms are those of the SIKE specification, round 3. */
#include "sike/formulas/curve.h"

point carry_point(point_place *home, point p)
{
    carry(&home->x, p.x);
    carry(&home->z, p.z);
    return p;
}

/* Section 1.3.2: A = 6 and C = 1, so (A + 2C : A - 2C : 4C) = (2 : 1 : 1). */
curve starting_curve(graph *g)
{
    return (curve){.plus = twice(one(g)), .minus = one(g), .four_c = one(g)};
}

/* C = 1/4 saves a product in every doubling. */
static curve curve_with_quarter(value a, value quarter)
{
    graph *g = a.graph;
    value plus = mul(add(a, twice(one(g))), quarter);

    return (curve){.plus = plus, .minus = sub(plus, one(g)), .four_c = one(g)};
}

curve curve_with(value a)
{
    return curve_with_quarter(a, fraction(a.graph, 1, 4));
}

value coefficient_of(curve e)
{
    value quarter_of_sum = mul(e.plus, invert(e.four_c)); /* (A + 2) / 4 */

    return twice(sub(twice(quarter_of_sum), one(e.plus.graph)));
}

/* Algorithm 10, get_A: A = (1 - pq - pr - qr)^2 / (4pqr) - p - q - r, with r = x(P - Q).
 * An affine A is worth the inversion. */
curve curve_through(value p, value q, value difference)
{
    graph *g = p.graph;
    value quarter = fraction(g, 1, 4);
    value sum = add(p, q);
    value product = mul(p, q);
    value numerator = sqr(sub(sub(one(g), product), mul(sum, difference)));
    value denominator = twice(twice(mul(product, difference)));

    return curve_with_quarter(sub(sub(mul(numerator, invert(denominator)), sum), difference),
                              quarter);
}

/* Algorithm 9, jInvariant:
 * j = 256 (A^2 - 3C^2)^3 / (C^4 (A^2 - 4C^2)) = 16 (16m + c^2)^3 / (m c^4),
 * with m = (A + 2C)(A - 2C) and c = 4C. */
value j_invariant(curve e)
{
    value sixteen = integer(e.plus.graph, 16);
    value m = mul(e.plus, e.minus);
    value c_squared = sqr(e.four_c);
    value base = add(mul(sixteen, m), c_squared);

    return mul(mul(sqr(base), mul(sixteen, base)), invert(mul(m, sqr(c_squared))));
}

/* Algorithm 3, xDBL.
 * With u = X + Z and v = X - Z: X' = 4C u^2 v^2, Z' = 4XZ (4C v^2 + (A + 2C) 4XZ). */
static point double_from(curve e, value u, value v)
{
    value uu = sqr(u);
    value vv = sqr(v);
    value four_xz = sub(uu, vv);
    value scaled_vv = mul(e.four_c, vv);

    return (point){mul(scaled_vv, uu), mul(four_xz, add(scaled_vv, mul(e.plus, four_xz)))};
}

point point_double(curve e, point p)
{
    return double_from(e, add(p.x, p.z), sub(p.x, p.z));
}

/* Algorithm 6, xTPL.
 * With s = (A - 2C) v^4 - (A + 2C) u^4 and t = 2uv ((A + 2C) u^2 - (A - 2C) v^2):
 * X' = X (s + t)^2, Z' = Z (s - t)^2. */
point point_triple(curve e, point p)
{
    value uu = sqr(add(p.x, p.z));
    value vv = sqr(sub(p.x, p.z));
    value two_uv = sub(sub(sqr(twice(p.x)), uu), vv);
    value plus_uu = mul(e.plus, uu);
    value minus_vv = mul(e.minus, vv);
    value s = sub(mul(minus_vv, vv), mul(plus_uu, uu));
    value t = mul(two_uv, sub(plus_uu, minus_vv));

    return (point){mul(p.x, sqr(add(s, t))), mul(p.z, sqr(sub(s, t)))};
}

point point_multiple(curve e, point p, unsigned prime, unsigned exponent)
{
    point_place home = {0};

    for (unsigned step = 0; step < exponent; step++) {
        if (step > 0) {
            carry_point(&home, p);
            end_turn(p.x.graph);
        }
        p = prime == 2 ? point_double(e, p) : point_triple(e, p);
    }
    return p;
}

/* Algorithm 8, Ladder3pt, each step of which is Algorithm 5, xDBLADD.
 * Before step i, q = [2^i]Q, and {p, difference} = {S, S - q} for S = P + [k mod 2^i]Q. A 1 bit
 * adds q to S, whose difference from q is the other; a 0 bit subtracts q from the other, and
 * their sum is S. On the x-line those are one formula. */
point three_point_ladder(curve e, point p, point *last_q, point difference, secret_scalar k)
{
    point_place homes[3] = {0};
    point q = *last_q;

    for (unsigned bit = 0;; bit++) {
        secret_digit digit = {k.first_digit + bit, 2};

        carry_point(&homes[0], p);
        carry_point(&homes[1], q);
        carry_point(&homes[2], difference);
        end_turn(p.x.graph);
        swap(&p.x, &difference.x, digit);
        swap(&p.z, &difference.z, digit);
        if (bit == k.bits) {
            return p;
        }

        value u = add(q.x, q.z);
        value v = sub(q.x, q.z);
        value s = mul(u, sub(difference.x, difference.z));
        value t = mul(v, add(difference.x, difference.z));

        difference = (point){mul(p.z, sqr(add(s, t))), mul(p.x, sqr(sub(s, t)))};
        *last_q = q;
        q = double_from(e, u, v);
    }
}

/* Montgomery's simultaneous inversion, for the last step of Algorithms 21 and 22. */
void normalize_three(value x[3], const point points[3])
{
    value z01 = mul(points[0].z, points[1].z);
    value inverse = invert(mul(z01, points[2].z));
    value inverse_01 = mul(inverse, points[2].z);

    x[0] = mul(mul(points[0].x, points[1].z), inverse_01);
    x[1] = mul(mul(points[1].x, points[0].z), inverse_01);
    x[2] = mul(mul(points[2].x, z01), inverse);
}
