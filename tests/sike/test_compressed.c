/* What compressed SIKE's official vectors leave out: forged ciphertexts and extreme scalars. */
#include <gmp.h>
#include <openssl/evp.h>

#include "sike/compressed/basis.h"
#include "sike/compressed/logarithm.h"
#include "sike/hash.h"
#include "sike/scalar.h"
#include "tests/soft_backend/fixture.h"
#include "tests/support/forgeries.h"
#include "tests/support/single_kem.h"

enum {
    A,
    B,
    C,
    D
};

static ffm2_kem kem;
static uint8_t seed[FFM2_MAX_SEED_BYTES];
static uint8_t message[FFM2_MAX_MESSAGE_BYTES] = "not s, which rejection hashes";
static uint8_t private_key[FFM2_MAX_PRIVATE_KEY_BYTES];
static uint8_t honest[FFM2_MAX_CIPHERTEXT_BYTES];
static uint8_t ciphertext[FFM2_MAX_CIPHERTEXT_BYTES];

/* Parts of that ciphertext. */
static size_t coefficient_bytes;
static uint8_t *curve;
static uint8_t *hints; /* the flag and the index, and then the masked message */

static bool comes_from(const uint8_t *prefix, const uint8_t *secret)
{
    return is_hash_of(secret, prefix, kem.algorithm->message_bytes, ciphertext,
                      kem.algorithm->ciphertext_bytes);
}

/* The secret must be H(m || ciphertext), or else H(s || ciphertext). Restores the ciphertext. */
static bool is_accepted(void)
{
    uint8_t secret[FFM2_MAX_SECRET_BYTES];

    ck_assert_int_eq(ffm2_kem_decapsulate(&kem, secret, ciphertext, private_key, NULL), FFM2_OK);

    bool has_message = comes_from(message, secret);

    ck_assert(has_message != comes_from(private_key, secret));
    memcpy(ciphertext, honest, sizeof honest);
    return has_message;
}

static bool forgery_is_accepted(void)
{
    ck_assert_mem_ne(ciphertext, honest, sizeof honest);
    return is_accepted();
}

/* The scalar k has this lowest byte, and the filler in its others. */
static void exchange(uint8_t lowest, uint8_t filler)
{
    uint8_t secret[FFM2_MAX_SECRET_BYTES];

    memset(seed, filler, sizeof seed);
    seed[kem.algorithm->message_bytes] = lowest;
    ck_assert_int_eq(ffm2_kem_keygen(&kem, private_key, seed, NULL), FFM2_OK);
    ck_assert_int_eq(ffm2_kem_encapsulate(&kem, honest, secret,
                                          private_key + kem.algorithm->seed_bytes, message, NULL),
                     FFM2_OK);
    memcpy(ciphertext, honest, sizeof honest);
    ck_assert(comes_from(message, secret) && is_accepted());
}

static void start(int index)
{
    const ffm2_algorithm *algorithm = compressed_set_for(index);

    kem = (ffm2_kem){algorithm, open_session(algorithm), EVP_shake256()};
    coefficient_bytes = ffm2_bytes_for(algorithm->e2);
    curve = ciphertext + 4 * coefficient_bytes;
    hints = curve + 2 * algorithm->field_bytes;
    exchange(0x5a, 0x5a);
}

/* Adds `factor` times the number at `addend` to a coefficient, modulo 2^e2. */
static void add_to(size_t coefficient, long factor, const uint8_t *addend)
{
    uint8_t *bytes = ciphertext + coefficient * coefficient_bytes;
    mpz_t sum, term;

    mpz_inits(sum, term, NULL);
    mpz_import(sum, coefficient_bytes, -1, 1, 0, 0, bytes);
    mpz_import(term, coefficient_bytes, -1, 1, 0, 0, addend);
    mpz_mul_si(term, term, factor);
    mpz_add(sum, sum, term);
    mpz_fdiv_r_2exp(sum, sum, kem.algorithm->e2);
    memset(bytes, 0, coefficient_bytes);
    mpz_export(bytes, NULL, -1, 1, 0, 0, sum);
    mpz_clears(sum, term, NULL);
}

static void add_power_of_2(size_t coefficient, unsigned exponent)
{
    uint8_t power[FFM2_MAX_SIKE_SCALAR_BYTES] = {0};

    power[exponent / 8] = (uint8_t)(1 << exponent % 8);
    add_to(coefficient, 1, power);
}

static void scale_all_four(long factor)
{
    for (size_t k = A; k <= D; k++) {
        add_to(k, factor - 1, honest + k * coefficient_bytes);
    }
}

START_TEST(another_encoding_of_the_same_points_is_accepted)
{
    start(_i);
    scale_all_four(-1);
    ck_assert(forgery_is_accepted());
    hints[0] |= 0xFE;
    for (size_t k = A; k <= D; k++) {
        ciphertext[(k + 1) * coefficient_bytes - 1] |= (uint8_t) ~(0xFF >> -kem.algorithm->e2 % 8);
    }
    ck_assert(forgery_is_accepted());
    for (uint8_t *part = curve; part < hints; part += kem.algorithm->field_bytes) {
        ck_assert_uint_eq(add_prime(part, kem.algorithm->prime, kem.algorithm->field_bytes), 0);
        ck_assert(forgery_is_accepted());
    }
}
END_TEST

/* Anyone could rewrite the coefficients by pairings on the ciphertext's curve. Our programs pair on
 * the starting curve, so this walks the sender's isogeny again. */
START_TEST(the_same_points_in_a_later_basis_are_accepted)
{
    start(_i);

    const ffm2_algorithm *algorithm = kem.algorithm;
    ffm2_workspace *w = ffm2_workspace_new(&kem, NULL);
    uint8_t scalar[FFM2_MAX_SIKE_SCALAR_BYTES] = {0};
    ffm2_compressed_points points;

    ck_assert_int_eq(ffm2_derive_scalar(&kem, scalar, algorithm->compression->ephemeral_bits,
                                        message, private_key + algorithm->seed_bytes, NULL),
                     FFM2_OK);

    ffm2_coefficient e = ffm2_read_coefficient(scalar, sizeof scalar);

    ffm2_append_digit(&e, 3, 0);
    ffm2_write_coefficient(scalar, sizeof scalar, e);
    ffm2_recode_scalar(w->digits, scalar, algorithm->sk3_bits, FFM2_COMB_RADIX_3);
    ffm2_run_program(w, FFM2_PROGRAM_SEND_WALK);
    ffm2_read_compressed_points(algorithm, &points, honest);
    do {
        ck_assert_uint_lt(++points.hints.index, FFM2_LISTED_INDICES);
        ffm2_rebuild_sent_basis(w, points.hints, false);
    } while (!ffm2_is_norm_of_square_vartime(w));
    ffm2_run_program(w, FFM2_PROGRAM_SEND_PAIRINGS);
    ffm2_solve_vartime(w, &algorithm->compression->two, points.matrix);
    ck_assert(ffm2_is_going_well(w));
    ffm2_workspace_free(w);
    ffm2_write_compressed_points(algorithm, ciphertext, &points);
    ck_assert(forgery_is_accepted());
}
END_TEST

START_TEST(acceptance_of_other_points_depends_on_the_key)
{
    start(_i);
    for (size_t k = A; k <= B; k++) {
        add_to(k, -1, private_key + kem.algorithm->message_bytes);
        add_power_of_2(k + C, 0);
        ck_assert(forgery_is_accepted()); /* a + kc and b + kd are as before */
    }
    add_power_of_2(C, kem.algorithm->e2 - 2);
    ck_assert(!forgery_is_accepted()); /* k is 2 modulo 4 */
    exchange(0x5c, 0x5a);
    add_power_of_2(C, kem.algorithm->e2 - 2);
    ck_assert(forgery_is_accepted());
}
END_TEST

START_TEST(a_changed_bit_is_rejected)
{
    start(_i);

    /* The last is in the masked message. */
    uint8_t *const places[] = {ciphertext + A * coefficient_bytes + 1,
                               ciphertext + B * coefficient_bytes + 1,
                               ciphertext + C * coefficient_bytes + 1,
                               ciphertext + D * coefficient_bytes + 1,
                               curve,
                               hints,
                               hints + 1,
                               hints + 2};

    for (size_t k = 0; k < sizeof places / sizeof *places; k++) {
        *places[k] ^= 1;
        ck_assert_msg(!forgery_is_accepted(), "place %zu", k);
    }
    scale_all_four(3); /* the same kernel, and so the same m */
    ck_assert(!forgery_is_accepted());
    hints[1] = UINT8_MAX;
    ck_assert(!forgery_is_accepted());
}
END_TEST

/* A = 0 gives K = (0 : 0), which passes a comparison of cross products. */
START_TEST(degenerate_ciphertexts_are_rejected)
{
    start(_i);
    for (uint8_t small = 0; small <= 2; small += 2) {
        memset(curve, 0, (size_t)(hints - curve));
        curve[0] = small;
        ck_assert(!forgery_is_accepted());
    }
    scale_all_four(2); /* both a and b are even */
    ck_assert(!forgery_is_accepted());
    scale_all_four(0);
    ck_assert(!forgery_is_accepted());
    memset(ciphertext, 0, sizeof ciphertext);
    ck_assert(!forgery_is_accepted());
    memset(ciphertext, 0xFF, sizeof ciphertext);
    ck_assert(!forgery_is_accepted());
}
END_TEST

START_TEST(extreme_scalars_give_working_keys)
{
    start(_i);
    exchange(0, 0);
    exchange(2, 0);
    exchange(0xFF, 0xFF);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    return suite_for_path(argument_count, arguments,
                          (const TTest *[]){another_encoding_of_the_same_points_is_accepted,
                                            the_same_points_in_a_later_basis_are_accepted,
                                            acceptance_of_other_points_depends_on_the_key,
                                            a_changed_bit_is_rejected,
                                            degenerate_ciphertexts_are_rejected,
                                            extreme_scalars_give_working_keys, NULL});
}
