#include "soft_backend/kernels/division.h"

#include <limits.h>

#include "base/program.h"
#include "compiler/field.h"
#include "compiler/support.h"

/* For slots within s of 0, the formulas of emit_mulx.c have factors of at most 6 s. The parts of a
 * product come to (a0 + s)(b0 + s) + (a1 + s)(3 s - b1) and (a1 + s)(b0 + s) + (a0 + s)(3 s + b1),
 * and a square's larger one to 2 (a0 + 2 s)(a1 + s). None exceeds 12 s^2. */
enum {
    LARGEST_FACTOR = 6,
    LARGEST_SUM = 12,
    LARGEST_PRODUCT_BOUND = 64
};

static mp_bitcnt_t bits_in(int words)
{
    return 64 * (mp_bitcnt_t)words;
}

static void write_words(uint64_t *words, mpz_srcptr x)
{
    mpz_export(words, NULL, -1, sizeof *words, 0, 0, x);
}

/* X - q p, which is p times what q lacks, is below this many p. The source is at most `source`. */
static unsigned long bound_result(const estimate *shape, mpz_srcptr p, mpz_srcptr source)
{
    mpz_t bound;
    mpz_t lost;
    mpz_t word;

    mpz_inits(bound, lost, word, NULL);
    /* q lacks the fractions, or the fraction of their sum, */
    mpz_mul_ui(bound, p, shape->adds_fractions ? 1 : (unsigned long)shape->rows);
    /* the bits of X below the source, */
    mpz_ui_pow_ui(lost, 2, (unsigned long)shape->source_bit);
    mpz_add(bound, bound, lost);
    /* and, in each row, the source's word times what the reciprocal loses by rounding down. */
    for (int row = 0; row < shape->rows; row++) {
        mpz_ui_pow_ui(lost, 2, (unsigned long)shape->source_bit + bits_in(row + 1));
        mpz_mod(lost, lost, p);
        if (row + 1 == shape->rows) {
            mpz_fdiv_q_2exp(word, source, bits_in(row));
            mpz_mul(lost, lost, word);
            mpz_cdiv_q_2exp(lost, lost, bits_in(1));
        }
        mpz_add(bound, bound, lost);
    }
    mpz_cdiv_q(bound, bound, p);

    unsigned long multiple = mpz_fits_ulong_p(bound) ? mpz_get_ui(bound) : ULONG_MAX;

    mpz_clears(bound, lost, word, NULL);
    return multiple;
}

/* Whether products below product_bound p lead to such products again, with all numbers in range. */
static bool bounds_close(const division *d, mpz_srcptr p)
{
    mpz_t factor;
    mpz_t source;

    mpz_inits(factor, source, NULL);
    mpz_mul_ui(factor, p, d->slot_bound);
    mpz_mul(source, factor, factor);
    mpz_mul_ui(source, source, LARGEST_SUM);
    mpz_fdiv_q_2exp(source, source, (mp_bitcnt_t)d->full.source_bit);
    mpz_mul_ui(factor, factor, LARGEST_FACTOR);

    bool close = mpz_sizeinbase(factor, 2) <= bits_in(d->words) &&
                 mpz_sizeinbase(source, 2) <= bits_in(d->full.rows) &&
                 bound_result(&d->full, p, source) <= d->product_bound;

    mpz_clears(factor, source, NULL);
    return close;
}

/* From the cheapest. A source that starts at the top bit of p must be shifted into place, but has
 * one row fewer, the longest, than one that starts at its top word. */
static void choose_shape(division *d, mpz_srcptr p)
{
    for (int shape = 0; shape < 4; shape++) {
        bool is_shifted = shape < 2;

        d->full.source_bit = is_shifted ? (int)mpz_sizeinbase(p, 2) - 1 : 64 * (d->words - 1);
        d->full.rows = is_shifted ? d->words : d->words + 1;
        d->full.adds_fractions = shape % 2 == 1;
        for (d->product_bound = 2; d->product_bound <= LARGEST_PRODUCT_BOUND; d->product_bound++) {
            d->slot_bound = FFM2_MAX_WEIGHT * d->product_bound;
            if (bounds_close(d, p)) {
                return;
            }
        }
    }
    stop("no division fits this prime");
}

/* In slots' bounds s and reduced numbers' bounds r, a table's first row holds numbers of at most
 * 2 s, 4 s and 6 s, and the others r, r and 3 r. A part of a product uses the first and one more.
 */
static bool tables_fit(const division *d, mpz_srcptr p)
{
    mpz_t x;

    mpz_init(x);
    mpz_setbit(x, bits_in(d->brief.rows));

    unsigned long reduced = bound_result(&d->brief, p, x);

    mpz_mul_ui(x, p, 8UL * d->slot_bound + 4 * reduced * (unsigned long)(d->words - 1));

    bool fit = reduced <= d->product_bound && mpz_sizeinbase(x, 2) <= bits_in(d->words);

    mpz_clear(x);
    return fit;
}

static void derive_reciprocal(estimate *shape, mpz_srcptr p)
{
    mpz_t x;

    mpz_init(x);
    mpz_setbit(x, (mp_bitcnt_t)shape->source_bit + bits_in(shape->rows));
    mpz_fdiv_q(x, x, p);
    write_words(shape->reciprocal, x);
    mpz_clear(x);
}

static void derive_constants(division *d, mpz_srcptr p)
{
    mpz_t x;

    derive_reciprocal(&d->full, p);
    derive_reciprocal(&d->brief, p);
    mpz_init(x);
    mpz_com(x, p); /* -T */
    mpz_fdiv_r_2exp(x, x, bits_in(d->words));
    mpz_fdiv_q_2exp(x, x, bits_in(d->shift));
    write_words(d->negated_divisor, x);
    mpz_mul_ui(x, p, d->slot_bound);
    write_words(d->bias, x);
    mpz_add(x, x, x);
    write_words(d->double_bias, x);
    mpz_clear(x);
}

division division_for(const parameter_set *set)
{
    field f;

    set_subject(set->name);
    field_init(&f, set->e2, set->e3);

    division d = {
        .bytes = (int)f.bytes, .words = ((int)f.bytes + 7) / 8, .shift = (int)set->e2 / 64};

    choose_shape(&d, f.p);
    d.brief = (estimate){.source_bit = 64 * (d.words - 1), .rows = 2};
    d.allows_tables = tables_fit(&d, f.p);
    derive_constants(&d, f.p);
    field_clear(&f);
    return d;
}
