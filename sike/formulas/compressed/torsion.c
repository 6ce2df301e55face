#include "sike/formulas/compressed/torsion.h"

#include "compiler/support.h"

/* A wider window saves a few hundred products, and doubles or triples the table. */
unsigned window_of(unsigned prime)
{
    return prime == 2 ? 4 : 3;
}

static unsigned small_power(unsigned base, unsigned exponent)
{
    return exponent == 0 ? 1 : base * small_power(base, exponent - 1);
}

static void export_words(uint32_t *words, size_t count, const mpz_t number)
{
    require(mpz_sizeinbase(number, 2) < 32 * count,
            "an order is too large for sike/compressed/ring.h");
    mpz_export(words, NULL, -1, sizeof *words, 0, 0, number);
}

static void set_ring(ffm2_torsion *group, const side *own)
{
    mpz_t order;
    mpz_t number;

    mpz_inits(order, number, NULL);
    mpz_ui_pow_ui(order, own->prime, own->exponent);
    export_words(group->ring.modulus.words, FFM2_RING_WORDS, order);
    mpz_setbit(number, 32UL * FFM2_PRODUCT_WORDS);
    mpz_fdiv_q(number, number, order);
    export_words(group->ring.reciprocal, FFM2_PRODUCT_WORDS, number);
    mpz_sub_ui(number, order, 1);
    group->bytes = (mpz_sizeinbase(number, 2) + 7) / 8;
    mpz_clears(order, number, NULL);
}

/* In the lowest row, a digit that is no multiple of the shortfall never occurs. */
static void append_table(constant_pool *pool, const ffm2_torsion *group, element generator)
{
    const field *f = pool->field;
    element base = element_conjugate(f, generator);

    for (unsigned row = 0; row < group->digits; row++) {
        element power = element_integer(f, 1);

        for (unsigned digit = 1; digit <= group->radix; digit++) {
            if (digit <= group->radix / 2 + 1) {
                constants_append(pool, power);
            }
            if (row > 0 || digit % group->shortfall == 0) {
                power = element_mul(f, power, base);
            }
        }
        base = power;
    }
    require(element_equal(base, element_integer(f, 1)), "a pairing has the wrong order");
}

/* The most powers that wait while n digits are found, the one in hand included. */
static unsigned depth_of(const ffm2_torsion *group, unsigned n)
{
    if (n == 1) {
        return 1;
    }

    unsigned first = 1 + depth_of(group, group->split[n]);
    unsigned rest = depth_of(group, n - group->split[n]);

    return first > rest ? first : rest;
}

/* Pohlig and Hellman's method has the shape of a walk: to descend is to raise to the radix, and an
 * image is a product with an entry of the table. */
static void set_strategy(ffm2_torsion *group)
{
    strategy plan;

    require(group->digits <= FFM2_MAX_LOG_DIGITS, "a logarithm has too many digits");
    strategy_optimize(&plan, group->digits, (step_costs){.descent = 4, .image = 1, .block = 1},
                      NULL);
    for (unsigned n = 2; n <= group->digits; n++) {
        group->split[n] = plan.later[n];
    }
    require(depth_of(group, group->digits) <= FFM2_MAX_LOG_DEPTH,
            "a logarithm keeps too many powers");
}

ffm2_torsion torsion_of(constant_pool *pool, const pairing *t)
{
    const side *own = t->own;
    unsigned window = window_of(own->prime);
    unsigned digits = (own->exponent + window - 1) / window;
    ffm2_torsion group = {.prime = own->prime,
                          .radix = small_power(own->prime, window),
                          .digits = digits,
                          .shortfall = small_power(own->prime, digits * window - own->exponent),
                          .table = pool->count};

    set_ring(&group, own);
    set_strategy(&group);
    append_table(pool, &group, t->generator);
    return group;
}
