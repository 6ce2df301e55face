#include "sike/formulas/protocol.h"

#include <stdlib.h>

/* Of the combs: the closest that leave the images within a device's memory and the module's size.
 */
enum {
    DEVICE_SPACING = 8,
    SOFTWARE_SPACING = 2
};

typedef struct protocol {
    const parameter_set *set;
    side two;
    side three;
} protocol;

/* The specification's Algorithms 21 and 22, isogen2 and isogen3. Outputs 0 to 2 are the images of
 * the other side's basis. */
static void record_public_key(graph *g, const side *own, const side *other, walk w)
{
    point kernel = kernel_from_comb(g, own);
    point basis[3];
    value x[3];

    basis_points(g, basis, other);
    walk_isogeny(&w, starting_curve(g), kernel, basis, 3);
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
static void record_shared_j(graph *g, const side *own, walk w, unsigned first, bool tests_q)
{
    point q = {input(g, 1), one(g)};
    curve e = curve_of_inputs(g, q);
    value divisor = divisor_of_inputs(g); /* now, or a device would wait for inputs at the end */
    point p = {input(g, 0), integer(g, 1)};
    point difference = {input(g, 2), integer(g, 1)};
    point kernel = three_point_ladder(e, p, &q, difference, (secret_scalar){own->scalar_bits, 0});
    value q_error = norm(q.x);
    condition is_sound;

    w.has_kernel = &is_sound;
    output(first, j_invariant(walk_isogeny(&w, e, kernel, NULL, 0)));
    if (tests_q) {
        is_sound = both(is_sound, (condition){q_error, divisor});
    }
    output(first + 1, verdict(is_sound));
}

/* The two walks overlap step by step, and the comb's turns end where the steps begin. A trial whose
 * results go unused counts those turns. They start after the ladder's, whose digits are on another
 * page. */
static void record_encapsulation(graph *g, const protocol *p, tuning choice)
{
    unsigned comb_turns = 0;
    unsigned meeting = 0;

    choice.block = 1;

    walk shared = plain_walk(&p->two, choice);
    walk public = walk_from_comb(&p->two, choice);

    if (g->overlaps) {
        point kernel = kernel_from_comb(g, &p->two);

        public.meeting = &comb_turns;
        walk_isogeny(&public, starting_curve(g), kernel, NULL, 0);
        public.meeting = shared.meeting = &meeting;
        meeting = p->two.scalar_bits + 2 + comb_turns;
        go_back(g, 0);
    }
    record_shared_j(g, &p->two, shared, 3, true);
    go_back(g, meeting - comb_turns);
    record_public_key(g, &p->two, &p->three, public);
}

static void record_key_check(graph *g, const protocol *p, const side *torsion)
{
    basis_claim claim = {.prime = torsion->prime, .exponent = torsion->exponent};

    claim.p = (point){input(g, 0), one(g)};
    claim.q = (point){input(g, 1), one(g)};
    claim.curve = curve_of_inputs(g, claim.q);
    claim.divisor = mul(claim.q.x, divisor_of_inputs(g));
    record_check(&claim, p->set);
}

static void record(graph *g, const void *subject, unsigned id, tuning choice)
{
    const protocol *p = subject;
    bool is_3 =
        id == FFM2_PROGRAM_PUBLIC_3 || id == FFM2_PROGRAM_SHARED_3 || id == FFM2_PROGRAM_CHECK_3;
    const side *own = is_3 ? &p->three : &p->two;

    if (id == FFM2_PROGRAM_ENCAPSULATE) {
        record_encapsulation(g, p, choice);
    } else if (id == FFM2_PROGRAM_PUBLIC_2 || id == FFM2_PROGRAM_PUBLIC_3) {
        record_public_key(g, own, is_3 ? &p->two : &p->three, walk_from_comb(own, choice));
    } else if (id == FFM2_PROGRAM_SHARED_2 || id == FFM2_PROGRAM_SHARED_3) {
        record_shared_j(g, own, plain_walk(own, choice), 0, false);
    } else {
        record_key_check(g, p, own);
    }
}

void compile_protocol(ffm2_image images[FFM2_TARGET_COUNT], const parameter_set *set)
{
    protocol p = {.set = set};
    field f;
    constant_pool pool = {.field = &f};
    const formulas all = {record, &p, FFM2_PROGRAM_COUNT, &pool};

    field_init(&f, set->e2, set->e3);
    side_init(&p.two, &f, set->name, set, 2, &set->basis_2);
    side_init(&p.three, &f, set->name, set, 3, &set->basis_3);
    for (ffm2_target target = FFM2_TARGET_COUNT; target-- > 0;) {
        if (target != FFM2_TARGET_SMALL) {
            unsigned spacing = target >= FFM2_TARGET_WIDE ? DEVICE_SPACING : SOFTWARE_SPACING;

            comb_tabulate(&p.two.comb, &pool, spacing);
            comb_tabulate(&p.three.comb, &pool, spacing);
        }
        images[target] = compile_image(all, target);
    }
    side_clear(&p.two);
    side_clear(&p.three);
    free(pool.elements);
    field_clear(&f);
}
