/* Throughout, a point (X : Z) has u = X + Z and v = X - Z, and the forward step's kernel has x = k,
 * which is U / V. */
#include "sike/formulas/compressed/dual.h"

#include "sike/compressed/compression.h"

static unsigned port_of(unsigned prime, unsigned step)
{
    return FFM2_PORT_TRAIL + step * (prime == 2 ? FFM2_TRAIL_PER_STEP_2 : FFM2_TRAIL_PER_STEP_3);
}

unsigned trail_length(const side *walker)
{
    return port_of(walker->prime, step_count(walker->prime, walker->exponent)) - FFM2_PORT_TRAIL;
}

static void output_point(unsigned port, point p)
{
    output(port, p.x);
    output(port + 1, p.z);
}

/* For degree 4: 4U^2, 4V^2 and 32 UV (U^2 + V^2). */
void leave_trail_2(const walk_step *step)
{
    const isogeny *phi = step->phi;
    unsigned port = port_of(2, step->number);

    if (phi->degree == 2) {
        output_point(port, phi->kernel);
        return;
    }

    value four_uv = mul(twice(phi->kernel.x), twice(phi->kernel.z));

    output(port, phi->four_xx);
    output(port + 1, phi->four_zz);
    output(port + 2, mul(twice(four_uv), add(phi->four_xx, phi->four_zz)));
}

void leave_trail_3(const walk_step *step)
{
    output_point(port_of(3, step->number), step->image);
}

/* The dual of degree 2 has the kernel (0, 0): x' = (x + 1)^2 / (4kx).
 * That of degree 4 has the kernel x = 1: with s = (x - 1)^2 / (4x),
 * x' = -(s - k^2)^2 / (2k (k^2 + 1) s). */
static point dual_of_even_step(const value trail[FFM2_TRAIL_PER_STEP_2], unsigned degree, point p)
{
    value uu = sqr(add(p.x, p.z));
    value vv = sqr(sub(p.x, p.z));

    if (degree == 2) {
        return (point){mul(trail[1], uu), mul(trail[0], sub(uu, vv))};
    }

    value minus_four_xz = sub(vv, uu);
    value x = sqr(add(mul(trail[1], vv), mul(trail[0], minus_four_xz)));

    return (point){x, mul(trail[2], mul(vv, minus_four_xz))};
}

void pull_back(const side *walker, point *points, unsigned count)
{
    graph *g = points->x.graph;
    point_place homes[3] = {0};

    for (unsigned step = step_count(walker->prime, walker->exponent); step-- > 0;) {
        unsigned degree = step_degree(walker->prime, walker->exponent, step);
        unsigned port = port_of(walker->prime, step);
        /* A value that no step reads is not loaded. */
        value trail[FFM2_TRAIL_PER_STEP_2] = {input(g, port), input(g, port + 1),
                                              input(g, port + 2)};
        isogeny phi = isogeny_with_kernel((point){trail[0], trail[1]}, 3);

        for (point *p = points; p < points + count; p++) {
            *p = degree == 3 ? isogeny_evaluate(&phi, *p) : dual_of_even_step(trail, degree, *p);
            carry_point(&homes[p - points], *p);
        }
        end_turn(g);
    }
}
