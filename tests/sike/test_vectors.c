/* The official vectors of each set, made again from NIST's DRBG. */
#include <string.h>

#include <openssl/crypto.h>
#include <openssl/evp.h>

#include "lib/vectors/vectors.h"
#include "sike/hash.h"
#include "tests/soft_backend/fixture.h"

static ffm2_vector vectors[FFM2_OFFICIAL_VECTORS];
static char digest[FFM2_DIGEST_TEXT_BYTES];

static ffm2_context *context_for(ffm2_cpu cpu)
{
    ffm2_context *context = ffm2_context_new(NULL);

    ck_assert_int_eq(ffm2_context_set(context, "cpu", ffm2_cpu_name(cpu), NULL), FFM2_OK);
    return context;
}

/* Answers the first `count` vectors, `together` at a time, and sets their digest. */
static void answer(ffm2_cpu cpu, size_t count, size_t together)
{
    ffm2_context *context = context_for(cpu);
    ffm2_error error = {0};

    for (size_t k = 0; k < count; k += together) {
        ffm2_status status = ffm2_vectors_answer(&vectors[k], together, context, &error);

        ck_assert_msg(status == FFM2_OK, "from vector %zu: %s", k, error.message);
    }
    ck_assert_int_eq(ffm2_vectors_digest(vectors, count, digest, NULL), FFM2_OK);
    ffm2_context_free(context);
}

static void answer_official(const ffm2_algorithm *set, ffm2_cpu cpu, size_t count, size_t together)
{
    memset(vectors, 0, sizeof vectors);
    ck_assert_int_eq(ffm2_vectors_official(vectors, count, set, NULL), FFM2_OK);
    answer(cpu, count, together);
}

static void expect_published_digest(const ffm2_algorithm *set, size_t count, size_t together)
{
    answer_official(set, cpu_under_test, count, together);
    ck_assert_str_eq(digest, count == 1 ? set->kat_digest_first : set->kat_digest_all);
}

START_TEST(official_vectors_have_the_published_digest)
{
    expect_published_digest(&ffm2_algorithms[_i], FFM2_OFFICIAL_VECTORS, 1);
}
END_TEST

START_TEST(so_they_have_in_batches)
{
    expect_published_digest(&ffm2_algorithms[_i], FFM2_OFFICIAL_VECTORS, FFM2_OFFICIAL_VECTORS);
}
END_TEST

START_TEST(so_have_the_compressed_ones)
{
    expect_published_digest(compressed_set_for(_i), FFM2_OFFICIAL_VECTORS, 1);
}
END_TEST

static void read_hex(uint8_t *bytes, size_t length, const char *hex)
{
    size_t read = 0;

    ck_assert(OPENSSL_hexstr2buf_ex(bytes, length, &read, hex, '\0') == 1 && read == length);
}

/* About one ciphertext in 2^17 has such an index, and no official vector. These digests are of what
 * PQCrypto-SIDH 3.5.1 gives. */
START_TEST(an_index_beyond_the_listed_ones_counts_every_integer)
{
    static const struct {
        const char *seed;
        const char *message;
        unsigned index;
        const char *digest;
    } cases[] = {
        {"5245258a6134e4121d090f6ea5e3304a97d6f88ff23617987ff0b5aae0d3f639cf5c5604b72b49b6f978a1",
         "67eee5949986622d76ccd5aed8551f74", 24,
         "a35f27f9e419ea6ac6446fc45fde0c52320d8986f4f62cb19a430f44b71a46bd"},
        {"7c9935a0b07694aa0c6d10e4db6b1add2fd81a25ccb14803"
         "8626ed79d451140800e03b59b956f8210e556067407d13dc90fa9e8b872bfb8f",
         "e15f01000000000000000000000000000000000000000000", 21,
         "cf0ebe08906ce199f7556307504d742b70adf8e9c5b3fc976da66e7bf2f87b5f"}};
    const ffm2_algorithm *set = compressed_set_for(_i);

    vectors[0] = (ffm2_vector){.algorithm = set};
    read_hex(vectors[0].seed, set->seed_bytes, cases[_i].seed);
    read_hex(vectors[0].message, set->message_bytes, cases[_i].message);
    answer(cpu_under_test, 1, 1);
    ck_assert_uint_eq(vectors[0].ciphertext[set->ciphertext_bytes - set->message_bytes - 1],
                      cases[_i].index);
    ck_assert_str_eq(digest, cases[_i].digest);
}
END_TEST

/* SIDH has no vectors, but each of SIKE's holds both its public keys and a hash of its j. */
START_TEST(sidh_gives_the_parts_of_sikes_first_vector)
{
    const ffm2_algorithm *sike = &ffm2_algorithms[_i];
    const ffm2_algorithm *sidh = &ffm2_sidh_algorithms[_i];
    const ffm2_kem hashes = {sike, NULL, EVP_shake256()};
    const ffm2_vector *v = vectors;
    const uint8_t *keys[] = {v->ciphertext, v->public_key};
    size_t key_bytes = sidh->public_key_bytes;
    uint8_t scalars[2][FFM2_MAX_SIDH_SCALAR_BYTES];
    ffm2_context *context = context_for(cpu_under_test);

    expect_published_digest(sike, 1, 1);
    ck_assert_int_eq(
        ffm2_derive_scalar(&hashes, scalars[0], sike->e2, v->message, v->public_key, NULL),
        FFM2_OK);
    memcpy(scalars[1], v->seed + sike->message_bytes, sidh->message_bytes);
    for (size_t k = 0; k < 2; k++) {
        ffm2_side side = k == 0 ? FFM2_SIDE_2 : FFM2_SIDE_3;
        size_t length = ffm2_sidh_scalar_bytes(sidh, side);
        uint8_t result[FFM2_MAX_PUBLIC_KEY_BYTES], masked[FFM2_MAX_MESSAGE_BYTES];

        ck_assert_int_eq(ffm2_sidh_keygen(context, sidh, side, result, sizeof result, scalars[k],
                                          length, scalars[k], length, NULL),
                         FFM2_OK);
        ck_assert_mem_eq(result, keys[k], key_bytes);
        ck_assert_int_eq(ffm2_sidh_derive(context, sidh, side, result, sizeof result, keys[!k],
                                          key_bytes, scalars[k], length, NULL),
                         FFM2_OK);
        ck_assert_int_eq(ffm2_xor_with_hash_of_j(&hashes, masked, v->message, result, NULL),
                         FFM2_OK);
        ck_assert_mem_eq(masked, v->ciphertext + key_bytes, sike->message_bytes);
    }
    ffm2_context_free(context);
}
END_TEST

/* For an emulation that is too slow for them all: one in each lane, and one on its own. */
START_TEST(the_first_vectors_are_as_in_portable_c)
{
    size_t count = ffm2_cpu_path(cpu_under_test, &ffm2_algorithms[_i])->lanes + 1;
    char expected[FFM2_DIGEST_TEXT_BYTES];

    answer_official(&ffm2_algorithms[_i], FFM2_CPU_portable, count, 1);
    memcpy(expected, digest, sizeof digest);
    answer_official(&ffm2_algorithms[_i], cpu_under_test, count, count);
    ck_assert_str_eq(digest, expected);
}
END_TEST

START_TEST(the_first_compressed_vector_has_the_published_digest)
{
    expect_published_digest(compressed_set_for(_i), 1, 1);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    const TTest *tests[] = {official_vectors_have_the_published_digest, so_have_the_compressed_ones,
                            sidh_gives_the_parts_of_sikes_first_vector, so_they_have_in_batches,
                            NULL};
    const TTest *few[] = {the_first_vectors_are_as_in_portable_c,
                          the_first_compressed_vector_has_the_published_digest, NULL};

    /* Without lanes, a batch is the same work again. */
    if (argument_count > 0 && strstr(arguments[0], "fma") == NULL) {
        tests[3] = NULL;
    }
    /* Any second argument asks for few. */
    Suite *suite = suite_for_path(argument_count, arguments, argument_count > 1 ? few : tests);
    TCase *overflows = tcase_create("overflows");

    tcase_add_loop_test(overflows, an_index_beyond_the_listed_ones_counts_every_integer, 0, 2);
    suite_add_tcase(suite, overflows);
    return suite;
}
