/* Usage: test_driver_images SET fast|small|played
 * The first official vector on the fast core, with room for that image or for none. It prints each
 * operation's cost. */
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
    MOST_LINK_BYTES = 8192
};

static ffm2_kem kem;
static const char *target;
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
    expect_cost(kem.algorithm->name, target, operation,
                (cost){spent.fp_mul, spent.cycles, spent.link_bytes});
}

/* Software answers it too, since SIDH has no published digest. */
START_TEST(the_first_official_vector_is_right)
{
    const ffm2_algorithm *algorithm = kem.algorithm;
    ffm2_context *software = ffm2_context_new(NULL);
    uint8_t secret[FFM2_MAX_SECRET_BYTES];
    char digest[FFM2_DIGEST_TEXT_BYTES];
    ffm2_vector v = {0};

    connect_wire_to(algorithm, "fast");
    the_wire.capacity = is_played ? 1 : strcmp(target, "small") == 0 ? SMALL_WORDS : 0;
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
    ck_assert(the_wire.capacity != SMALL_WORDS || the_wire.commands < 2 * SMALL_WORDS);
    disconnect_wire();
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("driver");
    TCase *tests = tcase_create("images");

    kem.algorithm = ffm2_algorithm_by_name(argument_count > 0 ? arguments[0] : "SIKEp434");
    target = argument_count > 1 ? arguments[1] : "small";
    is_played = strcmp(target, "played") == 0;
    tcase_add_test(tests, the_first_official_vector_is_right);
    suite_add_tcase(suite, tests);
    return suite;
}
