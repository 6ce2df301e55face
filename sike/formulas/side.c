#include "sike/formulas/side.h"

#include "compiler/support.h"
#include "sike/formulas/limits.h"

void side_init(side *own, constant_pool *pool, const char *name, const parameter_set *set,
               unsigned prime, const torsion_basis *basis)
{
    short_text subject = format("%s, basis_%u", name, prime);

    *own = (side){.prime = prime,
                  .exponent = prime == 2 ? set->e2 : set->e3,
                  .scalar_bits = prime == 2 ? set->e2 : sk3_bits_of(set),
                  .basis = basis};
    set_subject(subject.text);
    comb_init(&own->comb, pool, basis, prime, own->exponent);
    set_subject(name);
}

void side_clear(side *own)
{
    comb_clear(&own->comb);
}

point basis_point(graph *g, const char *const x[2], value z)
{
    return (point){constant(g, element_parse(g->pool->field, x)), z};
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
    return (walk){
        .prime = own->prime, .exponent = own->exponent, .descent_percent = choice.descent_percent};
}

walk walk_from_comb(const side *own, tuning choice)
{
    walk w = plain_walk(own, choice);

    w.comb = &own->comb;
    return w;
}
