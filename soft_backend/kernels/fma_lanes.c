#include "soft_backend/kernels/fma_lanes.h"

#include <string.h>

/* Doubles from 2^52 to 2^53 are the integers. So adding this rounds to an integer whatever is
 * within ROUNDING_RANGE of 0, and adding W times this rounds to a multiple of W. */
#define ROUNDER 0x1.8p52
#define ROUNDING_RANGE 0x1p51

/* A sum of products, as low - negated_high. The second is a multiple of W. */
typedef struct column {
    vector_id low;
    vector_id negated_high;
} column;

static double radix_of(const arithmetic *self)
{
    return (double)(UINT64_C(1) << self->layout.limb_bits);
}

static double magnitude(double x)
{
    return x < 0 ? -x : x;
}

static vector_id constant(kernel *k, double value)
{
    uint64_t bits = 0;

    memcpy(&bits, &value, sizeof bits);

    vector_id id = kernel_constant(k, bits, bits);

    k->nodes[id].bound = magnitude(value);
    return id;
}

/* These two check nothing: the caller knows why the result is what it wants, and how large. */

static vector_id unchecked(kernel *k, vector_opcode opcode, vector_id a, vector_id b, double bound)
{
    return kernel_record(k, (vector_node){opcode, {a, b}, .bound = bound});
}

static vector_id fused(kernel *k, vector_id a, vector_id b, vector_id c, double bound)
{
    return kernel_record(k, (vector_node){VECTOR_MULTIPLY_ADD, {a, b, c}, .bound = bound});
}

/* c + a scale, where a scale is an integer. */
static vector_id add_scaled(kernel *k, vector_id c, vector_id a, double scale)
{
    double bound = bound_of(k, c) + bound_of(k, a) * magnitude(scale);

    if (a == 0) {
        return c;
    }
    kernel_check(k, bound, EXACT_IN_DOUBLE);
    return fused(k, a, constant(k, scale), c != 0 ? c : constant(k, 0), bound);
}

/* Each limb above `limit`, but for the top one, keeps what is within W/2 of 0 and gives the rest to
 * the next. None waits for another, so a limb ends up a few units larger than that. */
static number pass_carries(kernel *k, const arithmetic *self, number x, double limit)
{
    const double radix = radix_of(self);
    vector_id rounder = constant(k, ROUNDER * radix);
    vector_id carry = 0;

    for (int n = 0; n < x.count; n++) {
        vector_id limb = x.limbs[n];
        vector_id excess = 0;

        if (n + 1 < x.count && bound_of(k, limb) > limit) {
            excess = unchecked(k, VECTOR_ADD_DOUBLES, limb, rounder, 0);
            excess = unchecked(k, VECTOR_SUBTRACT_DOUBLES, excess, rounder,
                               bound_of(k, limb) + radix / 2);
            limb = unchecked(k, VECTOR_SUBTRACT_DOUBLES, limb, excess, radix / 2);
        }
        x.limbs[n] = add_scaled(k, limb, carry, 1 / radix);
        carry = excess;
    }
    return x;
}

static number factor(kernel *k, const arithmetic *self, number x, factor_size size)
{
    (void)size;
    return pass_carries(k, self, x, 0);
}

/* One column of a b. The running sum h stays where doubles are W apart, so h' = h + a b takes up
 * the product but for a rest within W/2 of 0, and a b + (h - h') is exactly that rest.
 * A product so takes two multiply-adds and two additions, which suits processors whose adders are
 * separate from their multipliers. docs/software.md works an example. */
static column sum_column(kernel *k, const arithmetic *self, const number *a, const number *b,
                         int index)
{
    const double radix = radix_of(self);
    vector_id start = constant(k, ROUNDER * radix);
    vector_id sum = start;
    column result = {0};
    double bound = 0;
    int terms = 0;

    for (int i = a->count - 1; i >= 0; i--) {
        if (index - i < 0 || index - i >= b->count) {
            continue;
        }

        vector_id x = a->limbs[i];
        vector_id y = b->limbs[index - i];
        vector_id next = fused(k, x, y, sum, 0);

        bound += bound_of(k, x) * bound_of(k, y) + radix / 2;
        result.negated_high = unchecked(k, VECTOR_SUBTRACT_DOUBLES, sum, next, bound);
        result.low = kernel_add(k, result.low, fused(k, x, y, result.negated_high, radix / 2));
        sum = next;
        terms++;
    }
    kernel_check(k, bound, ROUNDING_RANGE * radix);
    if (terms > 1) {
        result.negated_high = unchecked(k, VECTOR_SUBTRACT_DOUBLES, start, sum, bound);
        k->nodes[result.negated_high].companion = result.low;
    }
    return result;
}

static vector_id add_high(kernel *k, const arithmetic *self, vector_id limb, column below)
{
    return add_scaled(k, limb, below.negated_high, -1 / radix_of(self));
}

static number schoolbook(kernel *k, const arithmetic *self, number a, number b)
{
    number x = {.count = a.count + b.count};
    column below = {0};

    for (int n = 0; n < x.count; n++) {
        column here = sum_column(k, self, &a, &b, n);

        x.limbs[n] = add_high(k, self, here.low, below);
        below = here;
    }
    return x;
}

static number multiply(kernel *k, const arithmetic *self, number a, number b)
{
    if (a.count != b.count || a.count < self->karatsuba_limbs) {
        return schoolbook(k, self, a, b);
    }

    int half = (a.count + 1) / 2;
    number a_low = part_of(a, 0, half);
    number a_high = part_of(a, half, a.count - half);
    number b_low = part_of(b, 0, half);
    number b_high = part_of(b, half, b.count - half);
    number a_sum = lanes_add(k, a_low, a_high, 0);
    number b_sum = lanes_add(k, b_low, b_high, 0);
    number low = multiply(k, self, a_low, b_low);
    number high = multiply(k, self, a_high, b_high);

    return lanes_karatsuba(k, low, high, multiply(k, self, a_sum, b_sum), half);
}

/* A product's columns stay below 0.39 of what a double holds. Two of them then leave 0.22 to the
 * division. */
static number product(kernel *k, const arithmetic *self, number a, number b, number addend)
{
    number x = pass_carries(k, self, multiply(k, self, a, b), 0.39 * EXACT_IN_DOUBLE);

    return lanes_add(k, x, addend, 0);
}

static double divisor_limb(const arithmetic *self, int index)
{
    return -(double)(int64_t)self->layout.negated_divisor[index];
}

/*
 * One digit q of a long division, which clears the column `top` and returns the new top column.
 * With v = top W + next, at most `largest`, and d the divisor's top two limbs as one number with a
 * fraction, q is v / d rounded. Four roundings of 2^-53 go into that estimate. What is left, v - q
 * d, is small, so its first part, top W - q floor(d), is exact in a single multiply-add.
 */
static vector_id divide_top(kernel *k, const arithmetic *self, vector_id top, vector_id next,
                            double largest, vector_id *digit, vector_id *low)
{
    const double radix = radix_of(self);
    int last = self->layout.limbs - self->layout.shift - 1;
    double d = divisor_limb(self, last) + divisor_limb(self, last - 1) / radix;
    double error = 0.5 + 4 * 0x1p-53 * largest / d;
    double left = d * error + 1;
    vector_id v = fused(k, top, constant(k, radix), next, 0);
    vector_id rounded = fused(k, v, constant(k, 1 / d), constant(k, ROUNDER), 0);

    *digit =
        unchecked(k, VECTOR_SUBTRACT_DOUBLES, rounded, constant(k, ROUNDER), largest / d + error);
    kernel_check(k, bound_of(k, *digit), ROUNDING_RANGE);

    number q = {{*digit}, 1};
    number second_limb = {{constant(k, -divisor_limb(self, last - 1))}, 1};
    column second = sum_column(k, self, &q, &second_limb, 0);
    double high = bound_of(k, second.negated_high) / radix;
    vector_id first = fused(k, *digit, constant(k, -divisor_limb(self, last) / radix), top, 0);

    kernel_check(k, left + high + bound_of(k, next), EXACT_IN_DOUBLE);
    *low = second.low;
    return fused(k, second.negated_high, constant(k, -1 / radix),
                 fused(k, first, constant(k, radix), next, 0), left);
}

/* No sum of products exceeds the square of twice a slot's bound. This is what that leaves in the
 * top two columns, when those below them are as large as doubles allow. */
static double largest_top(const arithmetic *self)
{
    double top = 2 * (self->slot_bounds[self->layout.limbs - 1] + REDUCED_PER_SLOT);

    return top * top + 2 * EXACT_IN_DOUBLE / radix_of(self);
}

/*
 * FFM2, lines 2 to 7 of the paper's Algorithm 3, by long division: x = q T + r becomes r + q. It
 * goes down the columns, and each takes its products of q and the divisor only when it is next.
 * So q's digit n is known just before column n + limbs - 2 needs it.
 */
static number reduce(kernel *k, const arithmetic *self, number x)
{
    const ffm2_layout *layout = &self->layout;
    const int top = layout->limbs - 1;
    number q = {.count = layout->limbs};
    number divisor = {.count = layout->limbs - layout->shift - 2}; /* negated, less two limbs */
    double largest = largest_top(self);
    vector_id low = 0;

    for (int n = 0; n < divisor.count; n++) {
        divisor.limbs[n] = constant(k, -divisor_limb(self, n));
    }
    for (int n = 2 * top; n >= 0; n--) {
        column below = sum_column(k, self, &q, &divisor, n - 1 - layout->shift);

        /* What depends on the newest digit comes last. */
        x.limbs[n] = kernel_add(k, x.limbs[n], n < q.count ? q.limbs[n] : 0);
        x.limbs[n] = kernel_add(k, add_high(k, self, x.limbs[n], below), low);
        low = 0;
        if (n >= top) {
            if (n < 2 * top) {
                largest = bound_of(k, x.limbs[n + 1]) * radix_of(self) + bound_of(k, x.limbs[n]);
            }
            x.limbs[n] =
                divide_top(k, self, x.limbs[n + 1], x.limbs[n], largest, &q.limbs[n - top], &low);
            kernel_milestone(k, x.limbs[n], 2 * top - n);
            kernel_milestone(k, low, 2 * top - n);
            kernel_milestone(k, n > top ? x.limbs[n - top - 1] : 0, 2 * top - n);
        }
        if (n > 0) {
            x.limbs[n - 1] = kernel_add(k, x.limbs[n - 1], below.low);
        }
    }
    x = pass_carries(k, self, part_of(x, 0, layout->limbs), 0);
    /* The result is within p of 0. */
    kernel_check(k, bound_of(k, x.limbs[top]) + 2, divisor_limb(self, top - layout->shift));
    return x;
}

bool fma_arithmetic(arithmetic *result, const field *f, int limb_bits, int karatsuba_limbs)
{
    const mp_bitcnt_t bits = (mp_bitcnt_t)limb_bits;
    const int64_t half = INT64_C(1) << (limb_bits - 1);
    ffm2_layout layout = {.bytes = (int)f->bytes,
                          .limb_bits = limb_bits,
                          .limbs = (int)(mpz_sizeinbase(f->p, 2) / bits + 1),
                          .shift = (int)(mpz_scan0(f->p, 0) / bits),
                          .product_bound = 1,
                          .slot_bound = REDUCED_PER_SLOT};
    int last = layout.limbs - layout.shift - 1;
    mpz_t rest;
    mpz_t limb;

    if (layout.limbs > FFM2_MAX_LIMBS || last < 1) {
        return false;
    }
    mpz_inits(rest, limb, NULL);
    mpz_add_ui(rest, f->p, 1);
    mpz_fdiv_q_2exp(rest, rest, bits * (mp_bitcnt_t)layout.shift);
    for (int n = 0; n <= last; n++) {
        mpz_fdiv_r_2exp(limb, rest, bits);
        mpz_fdiv_q_2exp(rest, rest, bits);

        int64_t value = (int64_t)mpz_get_d(limb);

        if (value >= half && n < last) {
            value -= 2 * half;
            mpz_add_ui(rest, rest, 1);
        }
        layout.negated_divisor[n] = (uint64_t)-value;
    }
    mpz_clears(rest, limb, NULL);
    *result = (arithmetic){
        layout, true, karatsuba_limbs, .factor = factor, .product = product, .reduce = reduce};
    /* A carry is at most 2^53 / W and a half. The top limb of a loaded number is about p's. */
    for (int n = 0; n < layout.limbs; n++) {
        double rounded = (double)half * (1 + 0x1p-20);

        result->slot_bounds[n] =
            REDUCED_PER_SLOT * (n + 1 < layout.limbs ? rounded : divisor_limb(result, last) + 1);
    }
    return divisor_limb(result, last) >= 2;
}
