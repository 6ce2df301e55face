#include "soft_backend/kernels/vector_kernels.h"

const char *const kernel_names[KERNELS] = {"parts",         "elements",     "finish_round",
                                           "begin_product", "begin_square", "finish_part"};

enum {
    MAX_PAIRS = FFM2_GROUP_WIDTH,
    /* A round has these pointers once for each pair, and a batch uses the first of each. */
    RESULTS = 0,
    LEFT = MAX_PAIRS,
    RIGHT = 2 * MAX_PAIRS,
    /* What one kernel hands on to the next. */
    SHARED = 3 * MAX_PAIRS,
    FACTORS,
    EXCHANGE_LANES = 0x4e
};

static const number nothing;
static const factor_size single = {1, 1};
static const factor_size twofold = {2, 2};

static vector_id load(kernel *k, int pointer, int index, double bound)
{
    return kernel_record(k, (vector_node){VECTOR_LOAD, .immediate = (unsigned)index,
                                          .pointer = (unsigned)pointer, .bound = bound});
}

static void store(kernel *k, vector_id source, int pointer, int index)
{
    kernel_record(
        k, (vector_node){
               VECTOR_STORE, {source}, .immediate = (unsigned)index, .pointer = (unsigned)pointer});
}

static int pairs_of(const kernel *k)
{
    return (int)k->lanes / 2;
}

/* As many vectors as one has pairs. */
static void transpose(kernel *k, vector_id *v)
{
    if (k->lanes == AVX2_LANES) {
        vector_id low = kernel_apply(k, VECTOR_SHUFFLE_TWO_PAIRS, v[0], v[1], 0x20);

        v[1] = kernel_apply(k, VECTOR_SHUFFLE_TWO_PAIRS, v[0], v[1], 0x31);
        v[0] = low;
        return;
    }

    vector_id low_01 = kernel_apply(k, VECTOR_SHUFFLE_FOUR_PAIRS, v[0], v[1], 0x44);
    vector_id low_23 = kernel_apply(k, VECTOR_SHUFFLE_FOUR_PAIRS, v[2], v[3], 0x44);
    vector_id high_01 = kernel_apply(k, VECTOR_SHUFFLE_FOUR_PAIRS, v[0], v[1], 0xee);
    vector_id high_23 = kernel_apply(k, VECTOR_SHUFFLE_FOUR_PAIRS, v[2], v[3], 0xee);

    v[0] = kernel_apply(k, VECTOR_SHUFFLE_FOUR_PAIRS, low_01, low_23, 0x88);
    v[1] = kernel_apply(k, VECTOR_SHUFFLE_FOUR_PAIRS, low_01, low_23, 0xdd);
    v[2] = kernel_apply(k, VECTOR_SHUFFLE_FOUR_PAIRS, high_01, high_23, 0x88);
    v[3] = kernel_apply(k, VECTOR_SHUFFLE_FOUR_PAIRS, high_01, high_23, 0xdd);
}

/* The elements are up to `size` times what a slot holds. */
static number gather(kernel *k, const arithmetic *a, int pointers, int size)
{
    number x = {.count = a->layout.limbs};

    for (int first = 0; first < x.count; first += pairs_of(k)) {
        for (int n = 0; n < pairs_of(k); n++) {
            x.limbs[first + n] = load(k, pointers + n, first / pairs_of(k), 0);
        }
        transpose(k, &x.limbs[first]);
    }
    for (int n = 0; n < x.count; n++) {
        k->nodes[x.limbs[n]].bound = size * a->slot_bounds[n];
    }
    return part_of(x, 0, x.count);
}

/* Each limb depends on the same limb of both operands, so a result may overwrite an operand. */
static void scatter(kernel *k, number x)
{
    for (int n = x.count; n % pairs_of(k) != 0; n++) {
        x.limbs[n] = kernel_constant(k, 0, 0);
    }
    for (int first = 0; first < x.count; first += pairs_of(k)) {
        transpose(k, &x.limbs[first]);
        for (int n = 0; n < pairs_of(k); n++) {
            store(k, x.limbs[first + n], RESULTS + n, first / pairs_of(k));
        }
    }
}

static vector_id real_parts(kernel *k, vector_id a, vector_id b)
{
    return kernel_apply(k, VECTOR_EVEN_LANES, a, b, 0);
}

static vector_id imaginary_parts(kernel *k, vector_id a, vector_id b)
{
    return kernel_apply(k, VECTOR_ODD_LANES, a, b, 0);
}

/* The largest bound of each limb that has been handed on. */
typedef struct handover {
    double factor[FFM2_MAX_LIMBS];
    double shared[2 * FFM2_MAX_LIMBS];
} handover;

static void hand_on(kernel *k, number x, int pointer, int first, double *bounds)
{
    for (int n = 0; n < x.count; n++) {
        store(k, x.limbs[n], pointer, first + n);
        bounds[n] = bound_of(k, x.limbs[n]) > bounds[n] ? bound_of(k, x.limbs[n]) : bounds[n];
    }
}

static number take_over(kernel *k, int pointer, int first, int count, const double *bounds)
{
    number x = {.count = count};

    for (int n = 0; n < count; n++) {
        x.limbs[n] = load(k, pointer, first + n, bounds[n]);
    }
    return x;
}

/* x y + shared, reduced. A slot must hold the sum of `per_slot` of these. */
static number multiply(kernel *k, const arithmetic *a, number x, number y, number shared,
                       int per_slot)
{
    number result = a->reduce(k, a, a->product(k, a, x, y, shared));

    for (int n = 0; n < result.count; n++) {
        kernel_check(k, per_slot * bound_of(k, result.limbs[n]), a->slot_bounds[n]);
    }
    return result;
}

/* The end of a round: x y + shared, reduced. On doubles that is a kernel of its own, as two copies
 * of it would outgrow a processor's cache of decoded instructions. */
static void end_round(kernel *k, const arithmetic *a, handover *h, number x, number y,
                      number shared)
{
    if (a->has_doubles) {
        hand_on(k, x, FACTORS, 0, h->factor);
        hand_on(k, y, FACTORS, x.count, h->factor);
        hand_on(k, shared, SHARED, 0, h->shared);
    } else {
        int per_slot = shared.count > 0 ? FFM2_MAX_WEIGHT : REDUCED_PER_SLOT;

        scatter(k, multiply(k, a, x, y, shared, per_slot));
    }
}

/* A product in each lane, of operands up to twice what a slot holds. */
static void record_parts(kernel *k, const arithmetic *a, handover *h)
{
    number x = a->factor(k, a, gather(k, a, LEFT, 2), twofold);
    number y = a->factor(k, a, gather(k, a, RIGHT, 2), twofold);

    end_round(k, a, h, x, y, nothing);
}

/* u v in both lanes of each pair (u, v). Each lane multiplies u by one half of v. */
static number product_within_pairs(kernel *k, const arithmetic *a, number z)
{
    number u = {.count = z.count};
    number v = {.count = (z.count + 1) / 2};
    number x = {.count = 2 * z.count};

    for (int n = 0; n < u.count; n++) {
        u.limbs[n] = real_parts(k, z.limbs[n], z.limbs[n]);
    }
    for (int n = 0; n < v.count; n++) {
        vector_id upper = n + v.count < z.count ? z.limbs[n + v.count] : kernel_constant(k, 0, 0);

        v.limbs[n] = imaginary_parts(k, z.limbs[n], upper);
    }

    number halves = a->product(k, a, u, v, nothing);

    for (int n = 0; n < x.count; n++) {
        vector_id lower = n < halves.count ? halves.limbs[n] : 0;
        vector_id upper = n >= v.count ? halves.limbs[n - v.count] : 0;

        lower = lower != 0 ? real_parts(k, lower, lower) : 0;
        upper = upper != 0 ? imaginary_parts(k, upper, upper) : 0;
        x.limbs[n] = kernel_add(k, lower, upper);
    }
    return x;
}

/* A product in each pair. With s = (x0 + x1) y0, it is s - x1 (y0 + y1) + (s + x0 (y1 - y0)) i. */
static void record_elements(kernel *k, const arithmetic *a, handover *h)
{
    vector_id zero = kernel_constant(k, 0, 0);
    number x = gather(k, a, LEFT, 1);
    number y = gather(k, a, RIGHT, 1);
    number shared = {.count = x.count};

    for (int n = 0; n < x.count; n++) {
        vector_id x0_y0 = real_parts(k, x.limbs[n], y.limbs[n]);
        vector_id negated = kernel_subtract(k, 0, y.limbs[n]);
        vector_id signed_y1 = imaginary_parts(k, negated, y.limbs[n]);

        shared.limbs[n] = kernel_add(k, x0_y0, imaginary_parts(k, x.limbs[n], zero));
        x.limbs[n] = kernel_apply(k, VECTOR_SHUFFLE_WITHIN_PAIRS, x.limbs[n], 0, EXCHANGE_LANES);
        y.limbs[n] = kernel_subtract(k, signed_y1, real_parts(k, y.limbs[n], y.limbs[n]));
    }
    shared = product_within_pairs(k, a, a->factor(k, a, shared, (factor_size){2, 1}));
    x = a->factor(k, a, x, single);
    y = a->factor(k, a, y, twofold);
    end_round(k, a, h, x, y, shared);
}

/* In a batch's slot, the two parts of each limb follow each other. */
static number load_part(kernel *k, const arithmetic *a, int pointer, int part)
{
    number x = {.count = a->layout.limbs};

    for (int n = 0; n < x.count; n++) {
        x.limbs[n] = load(k, pointer, 2 * n + part, a->slot_bounds[n]);
    }
    return x;
}

/* Factors 0 and 1 are those of the real part, and 2 and 3 those of the imaginary part. */
static void hand_on_factor(kernel *k, const arithmetic *a, handover *h, int index, number x,
                           factor_size size)
{
    hand_on(k, a->factor(k, a, x, size), FACTORS, index * x.count, h->factor);
}

/* The formula of record_elements(), up to its last two products. */
static void record_begin_product(kernel *k, const arithmetic *a, handover *h)
{
    number x0 = load_part(k, a, LEFT, 0);
    number x1 = load_part(k, a, LEFT, 1);
    number y0 = load_part(k, a, RIGHT, 0);
    number y1 = load_part(k, a, RIGHT, 1);
    number x_sum = a->factor(k, a, lanes_add(k, x0, x1, 0), twofold);

    hand_on(k, a->product(k, a, x_sum, a->factor(k, a, y0, single), nothing), SHARED, 0, h->shared);
    hand_on_factor(k, a, h, 0, x1, single);
    hand_on_factor(k, a, h, 1, lanes_subtract(k, nothing, lanes_add(k, y0, y1, 0)), twofold);
    hand_on_factor(k, a, h, 2, x0, single);
    hand_on_factor(k, a, h, 3, lanes_subtract(k, y1, y0), twofold);
}

/* (x0 + x1)(x0 - x1) + 2 x0 x1 i */
static void record_begin_square(kernel *k, const arithmetic *a, handover *h)
{
    number x0 = load_part(k, a, LEFT, 0);
    number x1 = load_part(k, a, LEFT, 1);

    hand_on_factor(k, a, h, 0, lanes_add(k, x0, x1, 0), twofold);
    hand_on_factor(k, a, h, 1, lanes_subtract(k, x0, x1), twofold);
    hand_on_factor(k, a, h, 2, lanes_add(k, x0, x0, 0), twofold);
    hand_on_factor(k, a, h, 3, x1, single);
}

static number finish(kernel *k, const arithmetic *a, const handover *h, int per_slot)
{
    int limbs = a->layout.limbs;
    number x = take_over(k, FACTORS, 0, limbs, h->factor);
    number y = take_over(k, FACTORS, limbs, limbs, h->factor);
    number shared = take_over(k, SHARED, 0, 2 * limbs, h->shared);

    return multiply(k, a, x, y, shared, per_slot);
}

static void record_finish_part(kernel *k, const arithmetic *a, const handover *h)
{
    number part = finish(k, a, h, FFM2_MAX_WEIGHT);

    for (int n = 0; n < part.count; n++) {
        store(k, part.limbs[n], RESULTS, 2 * n);
    }
}

void record_kernels(kernel kernels[KERNELS], const arithmetic *a, unsigned lanes)
{
    handover round = {{0}, {0}};
    handover batch = {{0}, {0}};

    for (kernel_id id = 0; id < KERNELS; id++) {
        kernel_init(&kernels[id], lanes, a->has_doubles);
    }
    record_parts(&kernels[KERNEL_PARTS], a, &round);
    record_elements(&kernels[KERNEL_ELEMENTS], a, &round);
    if (a->has_doubles) {
        scatter(&kernels[KERNEL_FINISH_ROUND],
                finish(&kernels[KERNEL_FINISH_ROUND], a, &round, REDUCED_PER_SLOT));
    }
    record_begin_product(&kernels[KERNEL_BEGIN_PRODUCT], a, &batch);
    record_begin_square(&kernels[KERNEL_BEGIN_SQUARE], a, &batch);
    record_finish_part(&kernels[KERNEL_FINISH_PART], a, &batch);
}
