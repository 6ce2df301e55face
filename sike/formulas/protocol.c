#include "sike/formulas/protocol.h"

#include <stdlib.h>

#include "compiler/device/forecast.h"
#include "compiler/serial.h"
#include "compiler/support.h"
#include "sike/formulas/limits.h"
#include "sike/formulas/walk.h"

/* The choices that the formulas leave open. */
typedef struct tuning {
    bool has_tables;
    unsigned descent_percent; /* as in walk.h */
} tuning;

static point basis_point(graph *g, const char *const x[2], value z)
{
    return (point){constant(g, element_parse(g->pool->field, x)), z};
}

static point ladder_from_basis(graph *g, const side *own)
{
    point p = basis_point(g, own->basis->p, integer(g, 1));
    point q = basis_point(g, own->basis->q, one(g));
    point difference = basis_point(g, own->basis->difference, integer(g, 1));

    return three_point_ladder(starting_curve(g), p, q, difference, own->scalar_bits);
}

/* The specification's Algorithms 21 and 22, isogen2 and isogen3. With tables, a comb takes the
 * place of their ladder. Outputs 0 to 2 are the images of the other side's basis. */
static void record_public_key(graph *g, const side *own, const side *other, tuning choice)
{
    walk w = {own->prime, own->exponent, choice.descent_percent,
              choice.has_tables ? &own->comb : NULL};
    point basis[3] = {basis_point(g, other->basis->p, one(g)),
                      basis_point(g, other->basis->q, one(g)),
                      basis_point(g, other->basis->difference, one(g))};
    curve start = starting_curve(g);
    point kernel = choice.has_tables ? comb_multiple(&own->comb, g, 0) : ladder_from_basis(g, own);
    value x[3];

    walk_isogeny(&w, start, kernel, basis, 3);
    normalize_three(x, basis);
    for (unsigned k = 0; k < 3; k++) {
        output(k, x[k]);
    }
}

/* Algorithms 23 and 24, isoex2 and isoex3. Inputs 0 to 2 are the other side's public key. */
static value record_shared_j(graph *g, const side *own, tuning choice)
{
    walk w = {own->prime, own->exponent, choice.descent_percent, NULL};
    point q = {input(g, 1), one(g)};
    curve e = curve_through(input(g, 0), q.x, input(g, 2));
    point p = {input(g, 0), integer(g, 1)};
    point difference = {input(g, 2), integer(g, 1)};
    point kernel = three_point_ladder(e, p, q, difference, own->scalar_bits);

    return j_invariant(walk_isogeny(&w, e, kernel, NULL, 0));
}

static void record(graph *g, const protocol *p, ffm2_program_id id, tuning choice)
{
    if (id == FFM2_PROGRAM_PUBLIC_3) {
        record_public_key(g, &p->three, &p->two, choice);
    } else if (id == FFM2_PROGRAM_SHARED_3) {
        output(0, record_shared_j(g, &p->three, choice));
    } else {
        record_public_key(g, &p->two, &p->three, choice);
        if (id == FFM2_PROGRAM_ENCAPSULATE) {
            output(3, record_shared_j(g, &p->two, choice));
        }
    }
}

/* How well the lanes fill, or a device's pipeline, shows only in the schedule. So these two try
 * several strategies, and keep the best. */
static schedule compile_for_software(protocol *p, ffm2_program_id id)
{
    schedule best = {0};

    for (unsigned percent = 100; percent <= 160; percent += 15) {
        graph g;

        graph_init(&g, &p->pool);
        record(&g, p, id, (tuning){true, percent});

        schedule candidate = schedule_graph(&g);

        graph_clear(&g);
        if (best.length == 0 || candidate.cost < best.cost) {
            schedule_clear(&best);
            best = candidate;
        } else {
            schedule_clear(&candidate);
        }
    }
    return best;
}

/* A descent is one chain of products, so the more cores it leaves idle, the more it costs. */
static device_program compile_unrolled(protocol *p, ffm2_program_id id, unsigned cores)
{
    unsigned step = cores == 1 ? 15 : 50;
    device_program best = {0};

    for (unsigned percent = 100; percent <= 100 + 5 * step; percent += step) {
        graph g;

        graph_init(&g, &p->pool);
        record(&g, p, id, (tuning){true, percent});

        device_program candidate = lower_unrolled(&g, cores);

        graph_clear(&g);
        if (best.count == 0 || (candidate.count > 0 && candidate.cycles < best.cycles)) {
            device_program_clear(&best);
            best = candidate;
        } else {
            device_program_clear(&candidate);
        }
    }
    require(best.count > 0, "a program needs more registers than a device has");
    return best;
}

/* With no lanes to fill, the strategy with the fewest products is best. */
static schedule compile_serial(protocol *p, ffm2_program_id id)
{
    graph g;

    graph_init(&g, &p->pool);
    record(&g, p, id, (tuning){true, 100});

    schedule serial = schedule_serially(&g);

    graph_clear(&g);
    return serial;
}

/* A small device computes one product at a time, so the strategy with the fewest is best. */
static device_program compile_folded(const protocol *p, ffm2_program_id id, constant_pool *pool)
{
    graph g;

    graph_init(&g, pool);
    record(&g, p, id, (tuning){false, 100});

    device_program folded = lower_by_turns(&g);

    graph_clear(&g);
    return folded;
}

static void compile_programs(protocol *p)
{
    device_program compiled[FFM2_IMAGE_COUNT][FFM2_PROGRAM_COUNT];
    constant_pool without_tables = {.field = &p->field};

    for (ffm2_program_id id = 0; id < FFM2_PROGRAM_COUNT; id++) {
        p->programs[id] = compile_for_software(p, id);
        p->serial_programs[id] = compile_serial(p, id);
        compiled[FFM2_IMAGE_WIDE][id] = compile_unrolled(p, id, FFM2_WIDE_CORES);
        compiled[FFM2_IMAGE_UNROLLED][id] = compile_unrolled(p, id, 1);
        compiled[FFM2_IMAGE_FOLDED][id] = compile_folded(p, id, &without_tables);
    }
    for (ffm2_image_id image = 0; image < FFM2_IMAGE_COUNT; image++) {
        p->images[image] = link_image(compiled[image], FFM2_PROGRAM_COUNT,
                                      image == FFM2_IMAGE_FOLDED ? &without_tables : &p->pool);
        for (ffm2_program_id id = 0; id < FFM2_PROGRAM_COUNT; id++) {
            device_program_clear(&compiled[image][id]);
        }
    }
    free(without_tables.elements);
}

static void init_comb(protocol *p, side *own)
{
    short_text subject = format("%s, basis_%u", p->set->name, own->prime);

    set_subject(subject.text);
    comb_init(&own->comb, &p->pool, own->basis, own->prime, own->exponent);
    set_subject(p->set->name);
}

void protocol_init(protocol *p, const parameter_set *set)
{
    *p = (protocol){.set = set};
    field_init(&p->field, set->e2, set->e3);
    p->pool.field = &p->field;
    p->two = (side){2, set->e2, set->e2, &set->basis_2, {0}};
    p->three = (side){3, set->e3, sk3_bits_of(set), &set->basis_3, {0}};
    init_comb(p, &p->two);
    init_comb(p, &p->three);
    compile_programs(p);
}

void protocol_clear(protocol *p)
{
    for (ffm2_program_id id = 0; id < FFM2_PROGRAM_COUNT; id++) {
        schedule_clear(&p->programs[id]);
        schedule_clear(&p->serial_programs[id]);
    }
    for (ffm2_image_id id = 0; id < FFM2_IMAGE_COUNT; id++) {
        image_clear(&p->images[id]);
    }
    comb_clear(&p->two.comb);
    comb_clear(&p->three.comb);
    free(p->pool.elements);
    field_clear(&p->field);
}
