#include "sike/formulas/side.h"

#include "compiler/support.h"
#include "sike/formulas/limits.h"

void side_init(side *own, const field *f, const char *name, const parameter_set *set,
               unsigned prime, const torsion_basis *basis)
{
    short_text subject = format("%s, basis_%u", name, prime);

    *own = (side){.prime = prime,
                  .exponent = prime == 2 ? set->e2 : set->e3,
                  .scalar_bits = prime == 2 ? set->e2 : sk3_bits_of(set),
                  .basis = basis};
    set_subject(subject.text);
    comb_init(&own->comb, f, basis, prime, own->exponent);
    set_subject(name);
}

void side_clear(side *own)
{
    comb_clear(&own->comb);
}

static point basis_point(graph *g, const char *const x[2], value z)
{
    return (point){constant(g, element_parse(g->pool->field, x)), z};
}

void basis_points(graph *g, point points[3], const side *own)
{
    points[0] = basis_point(g, own->basis->p, one(g));
    points[1] = basis_point(g, own->basis->q, one(g));
    points[2] = basis_point(g, own->basis->difference, one(g));
}

point ladder_from_basis(graph *g, const side *own)
{
    point p = basis_point(g, own->basis->p, integer(g, 1));
    point q = basis_point(g, own->basis->q, one(g));
    point difference = basis_point(g, own->basis->difference, integer(g, 1));

    return three_point_ladder(starting_curve(g), p, &q, difference,
                              (secret_scalar){own->scalar_bits, 0});
}

walk plain_walk(const side *own, tuning choice)
{
    return (walk){.prime = own->prime, .exponent = own->exponent, .choice = choice};
}

point kernel_from_comb(graph *g, const side *own)
{
    return own->comb.spacing > 0 ? comb_multiple(&own->comb, g, 0) : ladder_from_basis(g, own);
}

walk walk_from_comb(const side *own, tuning choice)
{
    walk w = plain_walk(own, choice);

    w.comb = own->comb.spacing > 0 ? &own->comb : NULL;
    return w;
}
