/*
 * The key holder walks phi, of degree 2^e2, and the sender psi, of degree 3^e3. Where two chains of
 * products do not depend on each other they share a program, so that one fills the other's idle
 * lanes. The inputs and outputs are named as in sike/compressed/compression.h.
 *
 * A device has no room for the tables of the pairings and logarithms, and its link is slow. So it
 * finds the same values by more products, and where it can without a trail.
 */
#include "sike/formulas/compressed/programs.h"

#include "sike/formulas/compressed/dual.h"
#include "sike/formulas/compressed/ladder_pairing.h"
#include "sike/formulas/compressed/logarithm.h"
#include "sike/scalar.h"

static point affine_input(graph *g, ffm2_port port)
{
    value x = input(g, port);

    return (point){x, one(g)};
}

/* The ladder swaps two of its points in place, so each needs a Z of its own. */
static point swappable_input(graph *g, ffm2_port port)
{
    value x = input(g, port);

    return (point){x, integer(g, 1)};
}

/* [cofactor](S + [k]T), where T's port follows that of S. */
static point kernel_from_basis(curve e, ffm2_port s, point difference, secret_scalar k,
                               const side *cofactor)
{
    graph *g = e.plus.graph;
    point p = swappable_input(g, s);
    point q = affine_input(g, s + 1);

    return point_multiple(e, three_point_ladder(e, p, &q, difference, k), cofactor->prime,
                          cofactor->exponent);
}

static void output_results(const value results[FFM2_PAIRINGS])
{
    for (unsigned k = 0; k < FFM2_PAIRINGS; k++) {
        output(FFM2_PORT_RESULTS + k, results[k]);
    }
}

/* The basis is on the starting curve. */
static void output_pairings(const compressed_protocol *p, const pairing *t, const point basis[3],
                            value scaled_y_of_s)
{
    graph *g = scaled_y_of_s.graph;
    value a = integer(g, STARTING_A);
    affine_point lifted[2];
    affine_point fixed[2];
    value results[FFM2_PAIRINGS];

    lift_basis(lifted, a, basis, scaled_y_of_s);
    if (p->is_for_device) {
        for (unsigned k = 0; k < 2; k++) {
            fixed[k].x = constant(g, t->basis[k].x);
            fixed[k].y = constant(g, t->basis[k].y);
        }
        pair_by_ladders(t, results, a, fixed, lifted);
    } else {
        pair_with_basis(t, results, lifted);
    }
    output_results(results);
}

/* The public key's curve and basis. */
typedef struct key_basis {
    value a;
    value s;
    value t;
} key_basis;

static key_basis input_key_basis(graph *g)
{
    value a = input(g, FFM2_PORT_KEY_A);
    value s = input(g, FFM2_PORT_KEY_S);

    return (key_basis){a, s, input(g, FFM2_PORT_KEY_T)};
}

/* k -> KERNEL, KEY_A and the trail of phi. On a device the trail is just the images of P3, Q3 and
 * their difference. */
static void record_key_walk(graph *g, const compressed_protocol *p, tuning choice)
{
    walk w = walk_from_comb(&p->two, choice);
    unsigned count = p->is_for_device ? 3 : 0;
    point kernel = kernel_from_comb(g, &p->two);
    point images[3];

    output(FFM2_PORT_KERNEL, mul(kernel.x, invert(kernel.z)));
    basis_points(g, images, &p->three);
    w.visit = p->is_for_device ? NULL : leave_trail_2;
    output(FFM2_PORT_KEY_A,
           coefficient_of(walk_isogeny(&w, starting_curve(g), kernel, images, count)));
    for (unsigned k = 0; k < count; k++) {
        output(FFM2_PORT_TRAIL + 2 * k, images[k].x);
        output(FFM2_PORT_TRAIL + 2 * k + 1, images[k].z);
    }
}

/* The pairing of phi(P) with S is that of P with the image of S under the dual. */
static void pair_on_key_curve(const compressed_protocol *p, value a, const point basis[3])
{
    graph *g = a.graph;
    point images[3];
    affine_point lifted[2][2];
    value results[FFM2_PAIRINGS];

    for (unsigned k = 0; k < 3; k++) {
        images[k].x = input(g, FFM2_PORT_TRAIL + 2 * k);
        images[k].z = input(g, FFM2_PORT_TRAIL + 2 * k + 1);
    }
    go_back(g, 0);

    value y_of_image = scaled_y(a, images[0], p->plain);

    go_back(g, 0);

    value y_of_s = scaled_y(a, basis[0], p->plain);

    go_on(g);
    lift_basis(lifted[0], a, images, y_of_image);
    lift_basis(lifted[1], a, basis, y_of_s);
    pair_by_ladders(&p->pairing_3, results, a, lifted[0], lifted[1]);
    output_results(results);
}

/* KEY_A, KEY_S, KEY_T and the trail -> ROOT, of either sign, and the RESULTS that go with it.
 * The difference goes back on its own, as it must wait for that root. */
static void record_key_pairings(graph *g, const compressed_protocol *p)
{
    key_basis key = input_key_basis(g);
    value w = square_root(square_of_root(key.a, key.s, key.t), p->plain);
    point basis[3] = {{key.s, one(g)}, {key.t, one(g)}, difference_by_root(key.a, key.s, key.t, w)};

    output(FFM2_PORT_ROOT, w);
    if (p->is_for_device) {
        pair_on_key_curve(p, key.a, basis);
        return;
    }
    pull_back(&p->two, basis + 2, 1);
    go_back(g, 0);
    pull_back(&p->two, basis, 2);

    value y_of_s = scaled_y(integer(g, STARTING_A), basis[0], p->plain);

    go_on(g);
    output_pairings(p, &p->pairing_3, basis, y_of_s);
}

/* e -> SENT_A, its NORM and the trail of psi. The ciphertext's sign depends on how each point here
 * is scaled, so the ladder and the strategy are prescribed.
 * KEY_A, KEY_S and KEY_T -> ROOT, of either sign, and ROOT_ERROR. */
static void record_send_walk(graph *g, const compressed_protocol *p, tuning choice)
{
    key_basis key = input_key_basis(g);
    value square = square_of_root(key.a, key.s, key.t);
    value root = square_root(square, p->plain);
    walk w = plain_walk(&p->three, choice);

    output(FFM2_PORT_ROOT, root);
    output(FFM2_PORT_ROOT_ERROR, sub(sqr(root), square));
    go_back(g, 0);
    w.choice.block = 1;
    w.descents = p->set->descents_3;
    w.visit = leave_trail_3;

    point kernel = ladder_from_basis(g, &p->three);
    point outside = {constant(g, p->pairing_3.x_of_small_q), one(g)};
    value a = coefficient_of(walk_isogeny(&w, starting_curve(g), kernel, &outside, 1));

    output(FFM2_PORT_SENT_A, a);
    output(FFM2_PORT_NORM, norm(a));
}

/* -> J, and a VERDICT on the kernel */
static void walk_to_shared_j(curve e, point kernel, const side *own, tuning choice)
{
    walk w = plain_walk(own, choice);
    condition has_kernel;

    w.has_kernel = &has_kernel;
    output(FFM2_PORT_J, j_invariant(walk_isogeny(&w, e, kernel, NULL, 0)));
    output(FFM2_PORT_VERDICT, verdict(has_kernel));
}

/* SENT_A, SENT_S, SENT_T, SENT_FACTOR and the trail -> RESULTS
 * t, KEY_A, KEY_S, KEY_T and ROOT -> J and VERDICT */
static void record_send_pairings(graph *g, const compressed_protocol *p, tuning choice)
{
    value a = input(g, FFM2_PORT_SENT_A);
    point basis[3] = {affine_input(g, FFM2_PORT_SENT_S)};

    basis[1] = affine_input(g, FFM2_PORT_SENT_T);
    basis[2] = difference_by_factor(a, basis[0].x, input(g, FFM2_PORT_SENT_FACTOR));
    pull_back(&p->three, basis, 3);
    output_pairings(p, &p->pairing_2, basis, scaled_y(integer(g, STARTING_A), basis[0], p->plain));
    go_back(g, 0);

    key_basis key = input_key_basis(g);
    curve e = curve_with(key.a);
    point difference = difference_by_root(key.a, key.s, key.t, input(g, FFM2_PORT_ROOT));
    secret_scalar t = {.bits = p->three.scalar_bits + 1};
    point kernel = kernel_from_basis(e, FFM2_PORT_KEY_S, difference, t, &p->two);

    walk_to_shared_j(e, kernel, &p->three, choice);
}

/* The kernel's scalar, SENT_A, SENT_S, SENT_T, the CANDIDATE among those two and SENT_FACTOR
 *   -> K_X, K_Z, J and VERDICT
 * (w - 1) / 2 as the second scalar, and KERNEL -> L_X and L_Z. An isogeny commutes with w, so the
 * multiple can be taken on the starting curve, before psi is known. */
static void record_receive(graph *g, const compressed_protocol *p, tuning choice)
{
    value a = input(g, FFM2_PORT_SENT_A);
    value candidate = input(g, FFM2_PORT_CANDIDATE);
    curve e = curve_with(a);
    point difference = difference_by_factor(a, candidate, input(g, FFM2_PORT_SENT_FACTOR));
    point kernel = kernel_from_basis(e, FFM2_PORT_SENT_S, difference,
                                     (secret_scalar){p->two.exponent, 0}, &p->three);

    output(FFM2_PORT_K_X, kernel.x);
    output(FFM2_PORT_K_Z, kernel.z);
    walk_to_shared_j(e, kernel, &p->two, choice);
    /* A device holds one page of digits, so this ladder starts when the other has ended. */
    go_back(g, p->two.exponent + 1);

    point own = swappable_input(g, FFM2_PORT_KERNEL);
    curve start = starting_curve(g);
    point doubled = point_double(start, affine_input(g, FFM2_PORT_KERNEL));
    point multiple = three_point_ladder(start, own, &doubled, swappable_input(g, FFM2_PORT_KERNEL),
                                        (secret_scalar){p->two.exponent - 1, FFM2_SCALAR_DIGITS});

    output(FFM2_PORT_L_X, multiple.x);
    output(FFM2_PORT_L_Z, multiple.z);
}

/* e, SENT_A, K_X, K_Z, L_X and L_Z -> CURVE_ERROR and POINT_ERROR */
static void record_confirm(graph *g, const compressed_protocol *p, tuning choice)
{
    walk w = walk_from_comb(&p->three, choice);
    point kernel = kernel_from_comb(g, &p->three);
    value x = input(g, FFM2_PORT_L_X);
    point l = {x, input(g, FFM2_PORT_L_Z)};
    curve e = walk_isogeny(&w, starting_curve(g), kernel, &l, 1);
    curve sent = curve_with(input(g, FFM2_PORT_SENT_A));
    value cross = mul(l.x, input(g, FFM2_PORT_K_Z));

    output(FFM2_PORT_CURVE_ERROR, sub(mul(sent.plus, e.four_c), e.plus));
    output(FFM2_PORT_POINT_ERROR, sub(cross, mul(l.z, input(g, FFM2_PORT_K_X))));
}

/* SEARCH_A and DIVISOR -> CANDIDATE, FLIPPED and the NORM of f(CANDIDATE) */
static void record_candidate(graph *g)
{
    value a = input(g, FFM2_PORT_SEARCH_A);
    value quotient = mul(a, invert(input(g, FFM2_PORT_DIVISOR)));
    value x = sub(integer(g, 0), quotient);

    output(FFM2_PORT_CANDIDATE, x);
    output(FFM2_PORT_FLIPPED, sub(quotient, a));
    output(FFM2_PORT_NORM, norm(cubic(a, x)));
}

/* OPERANDS -> RESULTS, each to the power of the radix */
static void record_raise(graph *g, unsigned prime)
{
    for (unsigned k = 0; k < FFM2_PAIRINGS; k++) {
        value power = input(g, FFM2_PORT_OPERANDS + k);

        for (unsigned step = 0; step < window_of(prime); step++) {
            power = raise_once(power, prime);
        }
        output(FFM2_PORT_RESULTS + k, power);
    }
}

/* OPERANDS and rows of as many FACTORS -> RESULTS */
static void record_scale(graph *g)
{
    for (unsigned k = 0; k < FFM2_PAIRINGS; k++) {
        value product = input(g, FFM2_PORT_OPERANDS + k);

        for (unsigned row = 0; row < FFM2_FACTORS; row++) {
            product = mul(product, input(g, FFM2_PORT_FACTORS + row * FFM2_PAIRINGS + k));
        }
        output(FFM2_PORT_RESULTS + k, product);
    }
}

/* The check of sike/key_check.h, whose first inputs are those of the first ports. */
static void record_key_check(graph *g, const compressed_protocol *p)
{
    key_basis key = input_key_basis(g);
    basis_claim claim = {3,
                         p->three.exponent,
                         curve_with(key.a),
                         one(g),
                         {key.s, one(g)},
                         {key.t, one(g)},
                         .is_from_hints = true};

    record_check(&claim, p->plain);
}

/* OPERANDS -> RESULTS, their logarithms modulo prime^digits */
static void record_logarithms(graph *g, const pairing *t, unsigned digits)
{
    value powers[FFM2_PAIRINGS];

    for (unsigned k = 0; k < FFM2_PAIRINGS; k++) {
        powers[k] = input(g, FFM2_PORT_OPERANDS + k);
    }
    take_logarithms(t, powers, digits);
    output_results(powers);
}

static void record_steps_of_logarithms(graph *g, unsigned id)
{
    if (id == FFM2_PROGRAM_SCALE) {
        record_scale(g);
    } else if (id == FFM2_PROGRAM_RAISE_2 || id == FFM2_PROGRAM_RAISE_3) {
        record_raise(g, id == FFM2_PROGRAM_RAISE_2 ? 2 : 3);
    }
}

static void record_whole_logarithms(graph *g, const compressed_protocol *p, unsigned id)
{
    if (id == FFM2_PROGRAM_LOGARITHMS_2) {
        record_logarithms(g, &p->pairing_2, p->two.exponent);
    } else if (id == FFM2_PROGRAM_LOGARITHMS_3) {
        record_logarithms(g, &p->pairing_3, p->three.exponent);
    } else if (id == FFM2_PROGRAM_LOWEST_DIGITS_3) {
        record_logarithms(g, &p->pairing_3, 1);
    }
}

void record_compressed(graph *g, const void *subject, unsigned id, tuning choice)
{
    const compressed_protocol *p = subject;

    switch (id) {
    case FFM2_PROGRAM_KEY_WALK:
        record_key_walk(g, p, choice);
        break;
    case FFM2_PROGRAM_KEY_PAIRINGS:
        record_key_pairings(g, p);
        break;
    case FFM2_PROGRAM_SEND_WALK:
        record_send_walk(g, p, choice);
        break;
    case FFM2_PROGRAM_SEND_PAIRINGS:
        record_send_pairings(g, p, choice);
        break;
    case FFM2_PROGRAM_RECEIVE:
        record_receive(g, p, choice);
        break;
    case FFM2_PROGRAM_CONFIRM:
        record_confirm(g, p, choice);
        break;
    case FFM2_PROGRAM_CANDIDATE:
        record_candidate(g);
        break;
    case FFM2_PROGRAM_KEY_CHECK:
        record_key_check(g, p);
        break;
    default:
        if (p->is_for_device) {
            record_whole_logarithms(g, p, id);
        } else {
            record_steps_of_logarithms(g, id);
        }
        break;
    }
}
