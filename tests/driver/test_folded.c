/* The first official vector of the set that is named, on a device with room for the folded image
 * alone, or with a second argument for none. It prints the images' sizes and each operation's cost.
 */
#include <inttypes.h>
#include <stdio.h>

#include <openssl/evp.h>

#include "driver/driver.h"
#include "lib/vectors/vectors.h"
#include "tests/driver/wire.h"
#include "tests/sim_backend/support.h"
#include "tests/support/figures.h"
#include "tests/support/single_kem.h"

enum {
    /* The memory that docs/programs.md says will do. */
    UNROLLED_WORDS = 589824,
    MOST_LINK_BYTES = 8192
};

/* By prime and ffm2_image_id. */
static const size_t sike_words[FFM2_ALGORITHM_COUNT][FFM2_IMAGE_COUNT] = {{226666, 220518, 11011},
                                                                          {288012, 279597, 12261},
                                                                          {404945, 392869, 13062},
                                                                          {560505, 550334, 14491}};
static const size_t sidh_words[FFM2_ALGORITHM_COUNT][FFM2_IMAGE_COUNT] = {{208345, 203245, 8916},
                                                                          {265329, 259210, 9976},
                                                                          {376609, 367634, 10590},
                                                                          {528062, 518186, 11862}};

static ffm2_kem kem;
static bool is_played;

static void open_session(void)
{
    assert_ok(ffm2_driver_open(&the_wire.link, kem.algorithm, &kem.session, &error));
}

static void close_session(size_t operation)
{
    static const char *const names[] = {"keygen", "encaps", "decaps"};
    ffm2_counters spent;

    assert_ok(kem.session->close(kem.session, &spent, &error));
    (void)fprintf(stderr, "%s: %" PRIu64 " products, %" PRIu64 " cycles, %" PRIu64 " bytes\n",
                  names[operation], spent.fp_mul, spent.cycles, spent.link_bytes);
    ck_assert((spent.link_bytes > MOST_LINK_BYTES) == is_played);
    expect_cost(kem.algorithm->name, is_played ? "played" : "folded", operation,
                (cost){spent.fp_mul, spent.cycles, spent.link_bytes});
}

static void check_sizes(const ffm2_algorithm *algorithm, const size_t *figures)
{
    size_t wide = ffm2_image_length(&algorithm->images[FFM2_IMAGE_WIDE]);
    size_t unrolled = ffm2_image_length(&algorithm->images[FFM2_IMAGE_UNROLLED]);
    size_t folded = ffm2_image_length(&algorithm->images[FFM2_IMAGE_FOLDED]);

    (void)fprintf(stderr, "%s: %zu words wide, %zu unrolled, %zu folded\n", algorithm->name, wide,
                  unrolled, folded);
    ck_assert_uint_le(wide, UNROLLED_WORDS);
    ck_assert(unrolled <= UNROLLED_WORDS && unrolled > FOLDED_WORDS && folded <= FOLDED_WORDS);
    for (size_t k = 0; k < FFM2_IMAGE_COUNT; k++) {
        expect_figure("words", ffm2_image_length(&algorithm->images[k]), figures[k]);
    }
}

START_TEST(the_images_fit)
{
    size_t prime = kem.algorithm->index;

    check_sizes(&ffm2_algorithms[prime], sike_words[prime]);
    check_sizes(&ffm2_sidh_algorithms[prime], sidh_words[prime]);
}
END_TEST

/* Software answers it too, since SIDH has no published digest. */
START_TEST(the_first_official_vector_is_right)
{
    const ffm2_algorithm *algorithm = kem.algorithm;
    ffm2_context *software = ffm2_context_new(NULL);
    uint8_t secret[FFM2_MAX_SECRET_BYTES];
    char digest[FFM2_DIGEST_TEXT_BYTES];
    ffm2_vector v = {0};

    connect_wire_to(algorithm, "fast");
    the_wire.capacity = is_played ? 1 : FOLDED_WORDS;
    kem.shake256 = EVP_shake256();
    assert_ok(ffm2_vectors_official(&v, 1, algorithm, &error));

    ffm2_vector expected = v;

    assert_ok(ffm2_vector_answer(&expected, software, &error));
    ffm2_context_free(software);

    open_session();
    assert_ok(ffm2_kem_keygen(&kem, v.private_key, v.seed, &error));
    close_session(0);
    memcpy(v.public_key, v.private_key + ffm2_seed_bytes(algorithm),
           ffm2_public_key_bytes(algorithm));
    open_session();
    assert_ok(ffm2_kem_encapsulate(&kem, v.ciphertext, v.secret, v.public_key, v.message, &error));
    close_session(1);
    open_session();
    assert_ok(ffm2_kem_decapsulate(&kem, secret, v.ciphertext, v.private_key, &error));
    close_session(2);

    assert_ok(ffm2_vectors_digest(&v, 1, digest, &error));
    ck_assert(algorithm->family == FFM2_FAMILY_SIDH ||
              strcmp(digest, algorithm->kat_digest_first) == 0);
    ck_assert_mem_eq(&v, &expected, sizeof v);
    ck_assert_mem_eq(secret, v.secret, algorithm->secret_bytes);
    ck_assert(is_played || the_wire.commands < 2 * FOLDED_WORDS);
    disconnect_wire();
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("driver");
    TCase *tests = tcase_create("folded");

    kem.algorithm = ffm2_algorithm_by_name(argument_count > 0 ? arguments[0] : "SIKEp434");
    is_played = argument_count > 1;
    tcase_add_test(tests, the_images_fit);
    tcase_add_test(tests, the_first_official_vector_is_right);
    suite_add_tcase(suite, tests);
    return suite;
}
