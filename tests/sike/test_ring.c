/* The integers modulo 2^e2 and 3^e3, against GMP. */
#include <gmp.h>

#include "sike/compressed/compression.h"
#include "tests/support/main.h"

enum {
    ROUNDS = 3000
};

static ffm2_coefficient from_gmp(const mpz_t n)
{
    ffm2_coefficient x = {{0}};

    mpz_export(x.words, NULL, -1, sizeof x.words[0], 0, 0, n);
    return x;
}

static bool is_congruent_and_reduced(ffm2_coefficient x, mpz_t n, const mpz_t modulus)
{
    mpz_mod(n, n, modulus);
    return memcmp(x.words, from_gmp(n).words, sizeof x.words) == 0;
}

/* Long runs of equal bits, of any length, or else a neighbour of a multiple of the modulus. */
static void draw(mpz_t n, gmp_randstate_t random, const mpz_t modulus)
{
    mpz_rrandomb(n, random, 1 + gmp_urandomm_ui(random, 32 * FFM2_RING_WORDS));
    if (gmp_urandomm_ui(random, 4) == 0) {
        mpz_mul_ui(n, modulus, 1 + gmp_urandomm_ui(random, 2));
        mpz_sub_ui(n, n, gmp_urandomm_ui(random, 3));
    }
}

START_TEST(it_computes_as_gmp_does)
{
    const ffm2_algorithm *algorithm = &ffm2_compressed_algorithms[_i / 2];
    const ffm2_torsion *group =
        _i % 2 ? &algorithm->compression->three : &algorithm->compression->two;
    const ffm2_ring *ring = &group->ring;
    unsigned wrong = 0;
    gmp_randstate_t random;
    mpz_t modulus, a, b, c;

    gmp_randinit_default(random);
    mpz_inits(modulus, a, b, c, NULL);
    mpz_ui_pow_ui(modulus, 2 + _i % 2, _i % 2 ? algorithm->e3 : algorithm->e2);
    for (int round = 0; round < ROUNDS; round++) {
        draw(a, random, modulus);
        draw(b, random, modulus);
        draw(c, random, modulus);

        ffm2_coefficient sum = ffm2_ring_add_product(ring, from_gmp(a), from_gmp(b), from_gmp(c));
        ffm2_coefficient negated = ffm2_ring_negate(ring, from_gmp(b));
        ffm2_coefficient inverse = ffm2_ring_invert(ring, from_gmp(c));

        mpz_addmul(a, b, c);
        mpz_neg(b, b);
        wrong += !is_congruent_and_reduced(sum, a, modulus);
        wrong += !is_congruent_and_reduced(negated, b, modulus);
        wrong += mpz_invert(c, c, modulus) && !is_congruent_and_reduced(inverse, c, modulus);
    }
    ck_assert_uint_eq(wrong, 0);
    mpz_clears(modulus, a, b, c, NULL);
    gmp_randclear(random);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("ring");
    TCase *tests = tcase_create("ring");

    (void)argument_count, (void)arguments;
    tcase_add_loop_test(tests, it_computes_as_gmp_does, 0, 2 * FFM2_COMPRESSED_COUNT);
    suite_add_tcase(suite, tests);
    return suite;
}
