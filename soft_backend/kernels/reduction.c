#include "soft_backend/kernels/reduction.h"

#include <limits.h>

#include "compiler/field.h"
#include "compiler/support.h"

enum {
    LARGEST_PRODUCT_BOUND = 64
};

/* Errors are fractions, held as multiples of B^-FRACTION_LIMBS and rounded up. */
enum {
    FRACTION_LIMBS = 2
};

typedef struct search {
    ffm2_layout layout;
    mpz_srcptr p;
    mpz_t t;
    bool is_ifma;
} search;

static mp_bitcnt_t bits_in(const search *s, int limbs)
{
    return (mp_bitcnt_t)limbs * (mp_bitcnt_t)s->layout.limb_bits;
}

static int limbs_in(const search *s, mpz_srcptr x)
{
    return ((int)mpz_sizeinbase(x, 2) + s->layout.limb_bits - 1) / s->layout.limb_bits;
}

static void write_limbs(const search *s, uint64_t *limbs, mpz_srcptr x)
{
    mpz_export(limbs, NULL, -1, sizeof *limbs, 0, (size_t)(64 - s->layout.limb_bits), x);
}

/* error += x B^exponent */
static void add_scaled(const search *s, mpz_t error, mpz_srcptr x, int exponent)
{
    mpz_t term;

    mpz_init(term);
    if (exponent + FRACTION_LIMBS >= 0) {
        mpz_mul_2exp(term, x, bits_in(s, exponent + FRACTION_LIMBS));
    } else {
        mpz_cdiv_q_2exp(term, x, bits_in(s, -exponent - FRACTION_LIMBS));
    }
    mpz_add(error, error, term);
    mpz_clear(term);
}

/* Adds what the left-out columns could be worth, and counts the halves of products that remain. The
 * column just below the first keeps its high halves. */
static unsigned add_dropped_columns(const search *s, const ffm2_reduction_step *step, mpz_t error)
{
    unsigned cost = 0;
    mpz_t largest;

    mpz_init(largest);
    for (int j = 0; j < step->reciprocal_limbs; j++) {
        for (int column = j; column < j + step->source_limbs; column++) {
            if (column >= step->first_column) {
                cost += 2;
                continue;
            }
            mpz_import(largest, 1, -1, sizeof(uint64_t), 0, 0, &step->reciprocal[j]);
            if (column + 1 == step->first_column) {
                mpz_set_ui(largest, 1);
                cost++;
            }
            add_scaled(s, error, largest, column + 1 - step->quotient_column);
        }
    }
    mpz_clear(largest);
    return cost;
}

static unsigned remainder_cost(const search *s, const ffm2_reduction_step *step)
{
    int window = s->layout.limbs - s->layout.shift;
    int cost = 0;

    for (int i = 0; i < step->quotient_limbs && i < window; i++) {
        cost += 2 * (window - i) - 1;
    }
    return (unsigned)cost;
}

/* Completes a step from its position, source and columns, for an X of at most `largest`, and
 * replaces that with the most it can leave. Returns its cost, or 0 if its result may not fit. */
static unsigned complete_step(const search *s, ffm2_reduction_step *step, mpz_t largest)
{
    int scale = step->source - step->position;
    mpz_t reciprocal;
    mpz_t error;
    mpz_t quotient;
    mpz_t term;
    unsigned cost = 0;

    mpz_inits(reciprocal, error, quotient, term, NULL);
    mpz_setbit(reciprocal, bits_in(s, scale + step->quotient_column));
    mpz_fdiv_q(reciprocal, reciprocal, s->t);
    mpz_fdiv_q(quotient, largest, s->t);
    mpz_fdiv_q_2exp(quotient, quotient, bits_in(s, step->position));
    step->source_limbs = limbs_in(s, largest) - step->source;
    step->reciprocal_limbs = limbs_in(s, reciprocal);
    step->quotient_limbs = limbs_in(s, quotient);
    if (step->source_limbs > 0 && step->reciprocal_limbs <= FFM2_MAX_LIMBS) {
        write_limbs(s, step->reciprocal, reciprocal);

        /* The estimate falls short by the limbs of X below the source, */
        mpz_set_ui(term, s->is_ifma ? IFMA_COLUMN_LOAD : 1);
        mpz_mul_2exp(term, term, bits_in(s, scale + FRACTION_LIMBS));
        mpz_cdiv_q(error, term, s->t);
        /* by rounding the reciprocal down, */
        add_scaled(s, error, largest, -step->source - step->quotient_column);
        /* by rounding itself down, and by the columns left out. */
        mpz_set_ui(term, 1);
        add_scaled(s, error, term, 0);
        cost = add_dropped_columns(s, step, error) + remainder_cost(s, step);

        mpz_mul(largest, error, s->t);
        mpz_cdiv_q_2exp(largest, largest, bits_in(s, FRACTION_LIMBS));
        mpz_add(largest, largest, quotient);
        mpz_mul_2exp(largest, largest, bits_in(s, step->position));
        /* The remainder is known only modulo B^(limbs + position); two bits are left for signs. */
        if (mpz_sizeinbase(largest, 2) + 2 > bits_in(s, s->layout.limbs + step->position)) {
            cost = 0;
        }
    }
    mpz_clears(reciprocal, error, quotient, term, NULL);
    return cost;
}

/* Tries every shape of step `index` and those after it, and keeps the cheapest layout in `best`. */
static void search_steps(search *s, int index, int position, mpz_srcptr largest, unsigned cost,
                         ffm2_layout *best, unsigned *best_cost)
{
    int limbs = s->layout.limbs;
    mpz_t left;

    mpz_init(left);
    if (index == FFM2_REDUCTION_STEPS) {
        mpz_mul_ui(left, s->p, s->layout.product_bound);
        if (mpz_cmp(largest, left) < 0 && cost < *best_cost) {
            *best = s->layout;
            *best_cost = cost;
        }
        mpz_clear(left);
        return;
    }
    for (int source = limbs + position - 1; source <= limbs + position; source++) {
        int source_limbs = limbs_in(s, largest) - source;

        for (int column = source_limbs - 1; column <= source_limbs + 1; column++) {
            for (int guard = 0; guard <= 1 && column >= guard; guard++) {
                ffm2_reduction_step *step = &s->layout.steps[index];

                *step = (ffm2_reduction_step){.position = position,
                                              .source = source,
                                              .first_column = column - guard,
                                              .quotient_column = column};
                mpz_set(left, largest);

                unsigned step_cost = complete_step(s, step, left);

                if (step_cost > 0) {
                    search_steps(s, index + 1, 0, left, cost + step_cost, best, best_cost);
                }
            }
        }
    }
    mpz_clear(left);
}

static void write_multiple_of_p(const search *s, uint64_t *limbs, unsigned multiple)
{
    mpz_t x;

    mpz_init(x);
    mpz_mul_ui(x, s->is_ifma ? s->t : s->p, multiple);
    write_limbs(s, limbs, x);
    limbs[0] -= s->is_ifma ? multiple : 0;
    mpz_clear(x);
}

static void derive_constants(const search *s, ffm2_layout *layout)
{
    mpz_t x;

    write_multiple_of_p(s, layout->bias, layout->slot_bound + s->is_ifma);
    write_multiple_of_p(s, layout->double_bias, 2 * layout->slot_bound + s->is_ifma);
    mpz_init(x);
    mpz_fdiv_q_2exp(x, s->t, bits_in(s, layout->shift));
    mpz_neg(x, x);
    mpz_fdiv_r_2exp(x, x, bits_in(s, layout->limbs - layout->shift));
    write_limbs(s, layout->negated_divisor, x);
    mpz_clear(x);
}

static ffm2_layout search_layout(const field *f, unsigned limb_bits)
{
    search s = {.layout.limb_bits = (int)limb_bits, .p = f->p, .is_ifma = limb_bits == 52};
    ffm2_layout best = {0};
    unsigned best_cost = UINT_MAX;
    mpz_t largest;

    mpz_inits(s.t, largest, NULL);
    mpz_add_ui(s.t, f->p, 1);
    s.layout.bytes = (int)f->bytes;
    s.layout.limbs = limbs_in(&s, f->p);
    s.layout.shift = (int)(mpz_scan1(s.t, 0) / limb_bits);
    for (unsigned bound = 2; bound <= LARGEST_PRODUCT_BOUND; bound++) {
        /* IFMA may build a GF(p^2) product as the sum of two reduced ones. */
        s.layout.product_bound = bound;
        s.layout.slot_bound = FFM2_MAX_WEIGHT * bound * (s.is_ifma ? 2 : 1);

        /* No factor exceeds 6 times a slot's bound, and no sum of products the square of 4 times.
         */
        mpz_mul_ui(largest, f->p, 6UL * s.layout.slot_bound);
        if (limbs_in(&s, largest) > s.layout.limbs) {
            break;
        }
        mpz_mul_ui(largest, f->p, 4UL * s.layout.slot_bound);
        mpz_mul(largest, largest, largest);
        for (int position = 1; position < s.layout.limbs; position++) {
            search_steps(&s, 0, position, largest, 0, &best, &best_cost);
        }
    }
    require(best_cost < UINT_MAX, "no reduction fits this prime");
    derive_constants(&s, &best);
    mpz_clears(s.t, largest, NULL);
    return best;
}

ffm2_layout layout_for(const parameter_set *set, unsigned limb_bits)
{
    field f;

    set_subject(set->name);
    field_init(&f, set->e2, set->e3);

    ffm2_layout layout = search_layout(&f, limb_bits);

    field_clear(&f);
    return layout;
}
