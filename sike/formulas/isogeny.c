/*
 * The numbered algorithms are those of the SIKE specification, round 3. Throughout, a point (X : Z)
 * has u = X + Z and v = X - Z, and the kernel's generator has x = k.
 */
#include "sike/formulas/isogeny.h"

static curve from_plus_and_four_c(value plus, value four_c)
{
    return (curve){.plus = plus, .minus = sub(plus, four_c), .four_c = four_c};
}

/* Algorithm 11, 2_iso_curve: (A + 2C : 4C) = (Z^2 - X^2 : Z^2). */
static curve codomain_2(point kernel)
{
    value zz = sqr(kernel.z);

    return from_plus_and_four_c(sub(zz, sqr(kernel.x)), zz);
}

/* Algorithm 15, 3_iso_curve: (A + 2C : A - 2C) = (v (v + 2u)^3 : u (u + 2v)^3). */
static curve codomain_3(point kernel, value u, value v)
{
    value uu = sqr(u);
    value vv = sqr(v);
    value ww = sqr(twice(kernel.x)); /* (u + v)^2 */
    value plus = mul(sub(ww, uu), sub(twice(add(ww, uu)), vv));
    value minus = mul(sub(ww, vv), sub(twice(add(ww, vv)), uu));

    return (curve){.plus = plus, .minus = minus, .four_c = sub(plus, minus)};
}

/* Algorithm 13, 4_iso_curve: (A + 2C : 4C) = (X^4 : Z^4). */
static curve codomain_4(isogeny *phi)
{
    phi->four_zz = sqr(twice(phi->kernel.z));

    value four_c = sqr(phi->four_zz);

    phi->four_xx = sqr(twice(phi->kernel.x));
    return from_plus_and_four_c(sqr(phi->four_xx), four_c);
}

isogeny isogeny_with_kernel(point kernel, unsigned degree)
{
    isogeny phi = {.degree = degree,
                   .kernel = kernel,
                   .sum = add(kernel.x, kernel.z),
                   .difference = sub(kernel.x, kernel.z)};

    if (degree == 2) {
        phi.codomain = codomain_2(kernel);
    } else if (degree == 3) {
        phi.codomain = codomain_3(kernel, phi.sum, phi.difference);
    } else {
        phi.codomain = codomain_4(&phi);
    }
    return phi;
}

point isogeny_evaluate(const isogeny *phi, point p)
{
    value u = add(p.x, p.z);
    value v = sub(p.x, p.z);
    /* (a + b) / (a - b) = (xk - 1) / (x - k) */
    value a = mul(v, phi->sum);
    value b = mul(u, phi->difference);

    /* Algorithm 12, 2_iso_eval, evaluates a 2-isogeny: x' = x (xk - 1) / (x - k). */
    if (phi->degree == 2) {
        return (point){mul(p.x, add(a, b)), mul(p.z, sub(a, b))};
    }

    value s = sqr(add(a, b));
    value t = sqr(sub(a, b));

    /* Algorithm 16, 3_iso_eval, evaluates a 3-isogeny: x' = x (xk - 1)^2 / (x - k)^2. */
    if (phi->degree == 3) {
        return (point){mul(p.x, s), mul(p.z, t)};
    }

    /* Algorithm 14, 4_iso_eval, evaluates a 4-isogeny:
     * X' = s (s + w), Z' = t (t - w), with w = 4 Z_k^2 (X^2 - Z^2). */
    value w = mul(mul(u, v), phi->four_zz);

    return (point){mul(s, add(s, w)), mul(t, sub(t, w))};
}
