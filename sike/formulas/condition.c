#include "sike/formulas/condition.h"

#include "sike/key_check.h"

/* Each part is 0 just if its value is. */
static value norms(value real, value imaginary)
{
    value first = norm(real);
    value second = norm(imaginary);

    return add(first, mul(second, imaginary_unit(real.graph)));
}

condition both(condition a, condition b)
{
    value zero = norms(a.zero, b.zero);

    return (condition){zero, mul(a.nonzero, b.nonzero)};
}

value verdict(condition c)
{
    return norms(c.zero, c.nonzero);
}

static condition is_zero(value a)
{
    return (condition){a, one(a.graph)};
}

static condition is_nonzero(value a)
{
    return (condition){integer(a.graph, 0), a};
}

/* 0 if they have the same x. */
static value cross(point p, point q)
{
    value left = mul(p.x, q.z);

    return sub(left, mul(p.z, q.x));
}

static value discriminant(curve e)
{
    return mul(e.plus, e.minus);
}

static condition has_order(curve e, point p, unsigned prime)
{
    return (condition){point_multiple(e, p, prime, 1).z, p.z};
}

condition is_kernel(curve e, point p, unsigned degree)
{
    point lowest = degree == 4 ? point_double(e, p) : p;
    condition order = has_order(e, lowest, degree == 3 ? 3 : 2);
    value others = mul(lowest.x, discriminant(e));

    return (condition){order.zero, mul(order.nonzero, others)};
}

/* A supersingular Montgomery curve and its twist have the exponents p + 1 and p - 1, so that
 * [p + 1]R is 0 or [2]R. The points of an ordinary curve that p + 1, p - 1 or p + 3 kills are a
 * group whose order divides both that number's square and the curve's order. Those differ by
 * at most 8p + 8, so under 32p of the p^2 values of x(R) pass. */
static condition is_supersingular(curve e, point r, const parameter_set *set)
{
    point doubled = point_double(e, r);
    point multiple = point_multiple(e, point_multiple(e, doubled, 2, set->e2 - 1), 3, set->e3);

    return is_zero(mul(multiple.z, cross(multiple, doubled)));
}

static void output_verdict(ffm2_refusal if_false, condition c)
{
    output(if_false - FFM2_FIRST_CHECKED, verdict(c));
}

static point lowest_multiple(const basis_claim *claim, point p, const parameter_set *set)
{
    p = point_multiple(claim->curve, p, 2, claim->is_from_hints ? set->e2 : 0);
    return point_multiple(claim->curve, p, claim->prime, claim->exponent - 1);
}

void record_check(const basis_claim *claim, const parameter_set *set)
{
    curve e = claim->curve;
    graph *g = e.plus.graph;
    point r = {input(g, FFM2_CHECK_PROBE), one(g)};
    unsigned first_turn = g->turn;
    condition is_right_curve = is_supersingular(e, r, set);

    go_back(g, first_turn);

    point p = lowest_multiple(claim, claim->p, set);

    go_back(g, first_turn);

    point q = lowest_multiple(claim, claim->q, set);

    go_on(g);

    condition p_order = has_order(e, p, claim->prime);
    condition q_order = has_order(e, q, claim->prime);
    condition on_curve = is_zero(norms(p_order.zero, q_order.zero));
    condition always = is_zero(integer(g, 0));

    output_verdict(FFM2_REFUSED_CURVE, is_nonzero(mul(claim->divisor, discriminant(e))));
    output_verdict(FFM2_REFUSED_ORDINARY, is_right_curve);
    output_verdict(FFM2_REFUSED_HINTS, claim->is_from_hints ? on_curve : always);
    output_verdict(FFM2_REFUSED_FIRST_ORDER, p_order);
    output_verdict(FFM2_REFUSED_SECOND_ORDER, q_order);
    output_verdict(FFM2_REFUSED_DEPENDENT, is_nonzero(cross(p, q)));
    output_verdict(FFM2_REFUSED_POSITION, claim->prime == 2 ? is_zero(q.x) : always);
}
