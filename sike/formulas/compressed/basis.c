#include "sike/formulas/compressed/basis.h"

value cubic(value a, value x)
{
    return mul(x, add(mul(x, add(x, a)), one(x.graph)));
}

/* x(S - T) (x(S) - x(T))^2 = this + 2 y(S) y(T) */
static value symmetric_part(value a, value s, value t)
{
    value product = mul(s, t);

    return add(mul(add(product, one(s.graph)), add(s, t)), mul(twice(a), product));
}

value square_of_root(value a, value s, value t)
{
    value four_f_of_s = twice(twice(cubic(a, s)));

    return mul(four_f_of_s, twice(twice(cubic(a, t))));
}

point difference_by_root(value a, value s, value t, value w)
{
    value two_yy = mul(w, fraction(w.graph, 1, 2));
    value x = add(symmetric_part(a, s, t), two_yy);

    return (point){x, sqr(sub(s, t))};
}

point difference_by_factor(value a, value s, value factor)
{
    value f_of_s = cubic(a, s);
    value x = mul(f_of_s, sqr(factor));

    return (point){x, sqr(add(twice(s), a))};
}

/* Z^4 f(x) = XZ ((X - Z)^2 + (A + 2) XZ) */
value scaled_y(value a, point s, const parameter_set *set)
{
    value xz = mul(s.x, s.z);
    value middle = mul(add(a, twice(one(a.graph))), xz);

    return square_root(mul(xz, add(sqr(sub(s.x, s.z)), middle)), set);
}

void lift_basis(affine_point lifted[2], value a, const point basis[3], value scaled_y_of_s)
{
    value inverses[4] = {basis[0].z, basis[1].z, basis[2].z, twice(scaled_y_of_s)};
    value x[3];

    invert_all(inverses, 4);
    for (unsigned k = 0; k < 3; k++) {
        x[k] = mul(basis[k].x, inverses[k]);
    }

    value rest = symmetric_part(a, x[0], x[1]);
    value two_yy = sub(mul(x[2], sqr(sub(x[0], x[1]))), rest);
    value inverse_of_two_y = mul(inverses[3], sqr(basis[0].z));

    lifted[0] = (affine_point){x[0], mul(scaled_y_of_s, sqr(inverses[0]))};
    lifted[1] = (affine_point){x[1], mul(two_yy, inverse_of_two_y)};
}
