#include "soft_backend/kernels/ifma_lanes.h"

#include "compiler/support.h"
#include "soft_backend/kernels/reduction.h"

#define RADIX 0x1p52

enum {
    LIMB_BITS = 52,
    MAX_TERMS = 2 * FFM2_MAX_LIMBS,
    /* In a reduction, where everything waits for each column. */
    LONGEST_CHAIN = 4
};

static vector_id with_bound(kernel *k, vector_id id, double bound)
{
    k->nodes[id].bound = bound;
    return id;
}

/* Each is within the radix of 0. */
static vector_id constant(kernel *k, uint64_t even_lanes, uint64_t odd_lanes)
{
    return with_bound(k, kernel_constant(k, even_lanes, odd_lanes), RADIX);
}

static number constant_number(kernel *k, const uint64_t *limbs, int count)
{
    number x = {.count = count};

    for (int n = 0; n < count; n++) {
        x.limbs[n] = constant(k, limbs[n], limbs[n]);
    }
    return x;
}

static vector_id shifted(kernel *k, vector_opcode direction, vector_id a, unsigned bits)
{
    return kernel_apply(k, direction, a, 0, bits);
}

static void pass_carries(kernel *k, number *x, int first, int end)
{
    for (int n = first + 1; n < end; n++) {
        vector_id below = x->limbs[n - 1];
        vector_id carry = shifted(k, VECTOR_SHIFT_RIGHT, below, LIMB_BITS);

        x->limbs[n] =
            kernel_add(k, x->limbs[n], with_bound(k, carry, bound_of(k, below) / RADIX + 1));
    }
}

/* Drops the carries that have been passed on. */
static void mask(kernel *k, number *x, int first, int end)
{
    const uint64_t low_bits = (UINT64_C(1) << LIMB_BITS) - 1;

    for (int n = first; n < end; n++) {
        vector_id limb =
            kernel_apply(k, VECTOR_AND, x->limbs[n], constant(k, low_bits, low_bits), 0);

        x->limbs[n] = with_bound(k, limb, RADIX);
    }
}

static unsigned term_ready(const kernel *k, const vector_node *term)
{
    unsigned a = k->nodes[term->sources[0]].ready;
    unsigned b = k->nodes[term->sources[1]].ready;

    return a > b ? a : b;
}

/* The halves of products that belong to a column, in the order in which their factors arrive. */
static int list_terms(const kernel *k, vector_node *terms, const number *a, const number *b,
                      int column)
{
    int count = 0;

    for (int i = 0; i < a->count; i++) {
        for (int is_high = 0; is_high <= 1; is_high++) {
            int j = column - i - is_high;

            if (j < 0 || j >= b->count) {
                continue;
            }

            vector_node term = {is_high ? VECTOR_MULTIPLY_HIGH : VECTOR_MULTIPLY_LOW,
                                .sources = {a->limbs[i], b->limbs[j]}};
            int place = count++;

            for (; place > 0 && term_ready(k, &terms[place - 1]) > term_ready(k, &term); place--) {
                terms[place] = terms[place - 1];
            }
            terms[place] = term;
        }
    }
    return count;
}

/* Adds a column of a b to `start`. A long one is summed in two chains, which run side by side. */
static vector_id add_column(kernel *k, vector_id start, const number *a, const number *b,
                            int column, int longest_chain)
{
    vector_node terms[MAX_TERMS];
    int count = list_terms(k, terms, a, b, column);
    int chains = count > longest_chain ? 2 : 1;
    vector_id sums[2] = {start, 0};

    for (int n = 0; n < count; n++) {
        terms[n].sources[2] = sums[n % chains];
        terms[n].bound = bound_of(k, sums[n % chains]) + RADIX;
        kernel_check(k, terms[n].bound, EXACT_IN_INTEGER);
        sums[n % chains] = kernel_record(k, terms[n]);
    }
    return kernel_add(k, sums[0], sums[1]);
}

/* A bias makes the numbers at least p. */
static number factor(kernel *k, const arithmetic *self, number x, factor_size size)
{
    const uint64_t *even_bias = size.even == 1 ? self->layout.bias : self->layout.double_bias;
    const uint64_t *odd_bias = size.odd == 1 ? self->layout.bias : self->layout.double_bias;

    for (int n = 0; n < x.count; n++) {
        if ((even_bias[n] | odd_bias[n]) != 0) {
            x.limbs[n] = kernel_add(k, x.limbs[n], constant(k, even_bias[n], odd_bias[n]));
        }
    }
    pass_carries(k, &x, 0, x.count);
    return x;
}

static number schoolbook(kernel *k, number a, number b, number addend)
{
    number x = {.count = a.count + b.count};

    for (int column = 0; column < x.count; column++) {
        x.limbs[column] = add_column(k, addend.limbs[column], &a, &b, column, MAX_TERMS);
    }
    return x;
}

/* A factor is below 3/4 of what its limbs hold, and the low part is the shorter. So their sum has
 * no more limbs than the high part. */
static number sum_of_parts(kernel *k, number x, int low_limbs)
{
    mask(k, &x, 0, x.count - 1);

    number sum =
        lanes_add(k, part_of(x, low_limbs, x.count - low_limbs), part_of(x, 0, low_limbs), 0);

    pass_carries(k, &sum, 0, sum.count);
    return sum;
}

/* The middle product comes last, as its factors do, and is summed straight onto the rest. */
static number product(kernel *k, const arithmetic *self, number a, number b, number addend)
{
    if (a.count != b.count || a.count < self->karatsuba_limbs) {
        return schoolbook(k, a, b, addend);
    }

    int half = (a.count - 1) / 2;
    int rest = a.count - half;
    number low = schoolbook(k, part_of(a, 0, half), part_of(b, 0, half), (number){0});
    number high = schoolbook(k, part_of(a, half, rest), part_of(b, half, rest), (number){0});
    number x = lanes_karatsuba(k, low, high, part_of(addend, half, a.count + rest), half);
    number a_sum = sum_of_parts(k, a, half);
    number b_sum = sum_of_parts(k, b, half);
    number middle = schoolbook(k, a_sum, b_sum, part_of(x, half, 2 * rest));

    for (int n = 0; n < middle.count; n++) {
        x.limbs[half + n] = middle.limbs[n];
    }
    return lanes_add(k, x, part_of(addend, 0, half), 0);
}

/* FFM2, lines 2 to 7 of the paper's Algorithm 3, as in soft_backend/ffm2.c. The source limbs have
 * passed their carries on. The remainder's top limb comes out right only modulo 2^52. */
static void reduction_step(kernel *k, const ffm2_layout *layout, const ffm2_reduction_step *step,
                           number source, number *x)
{
    number reciprocal = constant_number(k, step->reciprocal, step->reciprocal_limbs);
    number divisor = constant_number(k, layout->negated_divisor, layout->limbs - layout->shift);
    number estimate = {.count = step->quotient_column + step->quotient_limbs};
    vector_id *remainder = &x->limbs[step->position];

    for (int column = step->first_column; column < estimate.count; column++) {
        estimate.limbs[column] = add_column(k, 0, &source, &reciprocal, column, LONGEST_CHAIN);
    }
    pass_carries(k, &estimate, step->first_column, step->quotient_column + 1);

    number columns = part_of(estimate, step->quotient_column, step->quotient_limbs);
    number quotient = columns;

    pass_carries(k, &quotient, 0, quotient.count);
    for (int n = 0; n < divisor.count; n++) {
        vector_id *limb = &remainder[layout->shift + n];

        *limb = add_column(k, *limb, &quotient, &divisor, n, LONGEST_CHAIN);
    }
    for (int n = 0; n < columns.count; n++) {
        remainder[n] = kernel_add(k, remainder[n], columns.limbs[n]);
    }
}

/*
 * Passes the carries through limbs `first` to `end` - 1, and returns the step's source. The columns
 * below `first` may add up to less than 0, and then a quotient could be too large. So the source is
 * read with a loan taken out that covers them. It stays positive, as x is at least p^2 before the
 * first step, which leaves a unit of its limb `first`. The estimate's other errors nearly always
 * cover those columns too, so the bounds need the loan but no test does.
 */
static number settle(kernel *k, const ffm2_reduction_step *step, number *x, int first, int end,
                     int masked_end)
{
    uint64_t loan = (uint64_t)(bound_of(k, x->limbs[first - 1]) / RADIX) + 2;

    kernel_check(k, 2 * (double)loan, IFMA_COLUMN_LOAD);
    x->limbs[first] = kernel_subtract(k, x->limbs[first], constant(k, loan, loan));
    pass_carries(k, x, first, end);
    mask(k, x, first, masked_end);

    number source = part_of(*x, step->source, step->source_limbs);

    x->limbs[first] = kernel_add(k, x->limbs[first], constant(k, loan, loan));
    return source;
}

static number reduce(kernel *k, const arithmetic *self, number x)
{
    const ffm2_layout *layout = &self->layout;
    const ffm2_reduction_step *first = &layout->steps[0];
    const ffm2_reduction_step *second = &layout->steps[1];
    int top = layout->limbs - 1;
    int changed = first->position + layout->shift;
    int start = changed < second->source ? changed : second->source;
    number source = settle(k, first, &x, first->source, first->source + first->source_limbs, 0);

    require(start + 1 < first->source && first->source < 2 * top, "a loan is not covered");
    reduction_step(k, layout, first, source, &x);

    /* The subtraction cancels only once the carries have gone through all that it changed. */
    source = settle(k, second, &x, start, first->position + layout->limbs, top);
    reduction_step(k, layout, second, source, &x);

    /* The top limb is below 2^50, less the few carries that are still in the limbs under it. */
    x.limbs[top] = shifted(k, VECTOR_SHIFT_LEFT, x.limbs[top], 64 - LIMB_BITS);
    x.limbs[top] = shifted(k, VECTOR_SHIFT_RIGHT, x.limbs[top], 64 - LIMB_BITS);
    with_bound(k, x.limbs[top], RADIX);
    return part_of(x, 0, layout->limbs);
}

arithmetic ifma_arithmetic(const parameter_set *set, int karatsuba_limbs)
{
    arithmetic a = {layout_for(set, LIMB_BITS), false,           karatsuba_limbs, .factor = factor,
                    .product = product,         .reduce = reduce};

    /* A factor is the sum of two of them and a bias. */
    for (int n = 0; n < a.layout.limbs; n++) {
        a.slot_bounds[n] = EXACT_IN_INTEGER / 2 - RADIX;
    }
    return a;
}
