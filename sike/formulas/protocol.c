#include "sike/formulas/protocol.h"

#include <stdlib.h>

#include "compiler/device/forecast.h"

/* The specification's Algorithms 21 and 22, isogen2 and isogen3. With tables, a comb takes the
 * place of their ladder. Outputs 0 to 2 are the images of the other side's basis. */
static void record_public_key(graph *g, const side *own, const side *other, tuning choice)
{
    walk w = choice.has_tables ? walk_from_comb(own, choice) : plain_walk(own, choice);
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

static curve curve_of_inputs(graph *g, point q)
{
    value p = input(g, 0);

    return curve_through(p, q.x, input(g, 2));
}

/* With x(Q), this is what curve_through() divides by. */
static value divisor_of_inputs(graph *g)
{
    value p = input(g, 0);

    return mul(p, input(g, 2));
}

/*
 * Algorithms 23 and 24, isoex2 and isoex3. Inputs 0 to 2 are the other side's public key. The
 * outputs from `first` on are j, and a verdict on whether P + [k]Q is a kernel.
 *
 * With `tests_q` the verdict also asks that Q has order 2^e2 and lies above (0, 0), which the
 * ladder shows for nothing. Then P + [k]Q is a kernel just if P is, so k has no part in it.
 */
static void record_shared_j(graph *g, const side *own, tuning choice, unsigned first, bool tests_q)
{
    walk w = plain_walk(own, choice);
    point q = {input(g, 1), one(g)};
    curve e = curve_of_inputs(g, q);
    point p = {input(g, 0), integer(g, 1)};
    point difference = {input(g, 2), integer(g, 1)};
    point kernel = three_point_ladder(e, p, &q, difference, (secret_scalar){own->scalar_bits, 0});
    value q_error = norm(q.x); /* a folded walk needs the register of q.x */
    condition is_sound;

    w.has_kernel = &is_sound;
    output(first, j_invariant(walk_isogeny(&w, e, kernel, NULL, 0)));
    if (tests_q) {
        is_sound = both(is_sound, (condition){q_error, divisor_of_inputs(g)});
    }
    output(first + 1, verdict(is_sound));
}

typedef struct wanted_check {
    const parameter_set *set;
    const side *torsion;
} wanted_check;

static void record_key_check(graph *g, const void *subject, tuning choice)
{
    const wanted_check *wanted = subject;
    basis_claim claim = {.prime = wanted->torsion->prime, .exponent = wanted->torsion->exponent};

    (void)choice;
    claim.p = (point){input(g, 0), one(g)};
    claim.q = (point){input(g, 1), one(g)};
    claim.curve = curve_of_inputs(g, claim.q);
    claim.divisor = mul(claim.q.x, divisor_of_inputs(g));
    record_check(&claim, wanted->set);
}

typedef struct wanted_program {
    const protocol *protocol;
    ffm2_program_id id;
} wanted_program;

static void record(graph *g, const void *subject, tuning choice)
{
    const protocol *p = ((const wanted_program *)subject)->protocol;
    ffm2_program_id id = ((const wanted_program *)subject)->id;

    if (id == FFM2_PROGRAM_PUBLIC_3) {
        record_public_key(g, &p->three, &p->two, choice);
    } else if (id == FFM2_PROGRAM_SHARED_2 || id == FFM2_PROGRAM_SHARED_3) {
        record_shared_j(g, id == FFM2_PROGRAM_SHARED_2 ? &p->two : &p->three, choice, 0, false);
    } else {
        record_public_key(g, &p->two, &p->three, choice);
        if (id == FFM2_PROGRAM_ENCAPSULATE) {
            record_shared_j(g, &p->two, choice, 3, true);
        }
    }
}

static void compile_programs(protocol *p)
{
    device_program compiled[FFM2_IMAGE_COUNT][FFM2_PROGRAM_COUNT];
    constant_pool without_tables = {.field = &p->field};

    for (ffm2_program_id id = 0; id < FFM2_PROGRAM_COUNT; id++) {
        const wanted_program wanted = {p, id};
        const formula f = {record, &wanted, &p->pool};

        p->programs[id] = compile_for_software(f);
        compiled[FFM2_IMAGE_WIDE][id] = compile_unrolled(f, FFM2_WIDE_CORES);
        compiled[FFM2_IMAGE_UNROLLED][id] = compile_unrolled(f, 1);
        compiled[FFM2_IMAGE_FOLDED][id] =
            compile_folded((formula){record, &wanted, &without_tables});
    }
    for (size_t k = 0; k < FFM2_SIDES; k++) {
        const wanted_check wanted = {p->set, k == 0 ? &p->two : &p->three};

        p->checks[k].grouped = compile_grouped((formula){record_key_check, &wanted, &p->pool});
    }
    for (ffm2_image_id image = 0; image < FFM2_IMAGE_COUNT; image++) {
        const constant_pool *pool = image == FFM2_IMAGE_FOLDED ? &without_tables : &p->pool;

        p->sidh_images[image] =
            link_image(compiled[image] + FFM2_FIRST_SIDH_PROGRAM, FFM2_IMAGE_ENTRIES, pool);
        /* SIKE's re-encryption rejects any c0 that gives no kernel, so its host reads only j. */
        compiled[image][FFM2_PROGRAM_SHARED_3].outputs = 1;
        p->sike_images[image] =
            link_image(compiled[image] + FFM2_FIRST_SIKE_PROGRAM, FFM2_IMAGE_ENTRIES, pool);
        for (ffm2_program_id id = 0; id < FFM2_PROGRAM_COUNT; id++) {
            device_program_clear(&compiled[image][id]);
        }
    }
    free(without_tables.elements);
}

void protocol_init(protocol *p, const parameter_set *set)
{
    *p = (protocol){.set = set};
    field_init(&p->field, set->e2, set->e3);
    p->pool.field = &p->field;
    side_init(&p->two, &p->pool, set->name, set, 2, &set->basis_2);
    side_init(&p->three, &p->pool, set->name, set, 3, &set->basis_3);
    compile_programs(p);
}

void protocol_clear(protocol *p)
{
    for (ffm2_program_id id = 0; id < FFM2_PROGRAM_COUNT; id++) {
        software_program_clear(&p->programs[id]);
    }
    for (size_t k = 0; k < FFM2_SIDES; k++) {
        software_program_clear(&p->checks[k]);
    }
    for (ffm2_image_id id = 0; id < FFM2_IMAGE_COUNT; id++) {
        image_clear(&p->sike_images[id]);
        image_clear(&p->sidh_images[id]);
    }
    side_clear(&p->two);
    side_clear(&p->three);
    free(p->pool.elements);
    field_clear(&p->field);
}
