/* Compressed SIKE and SIDH on the virtual board, with nothing in software to mend them. */
#include "lib/vectors/vectors.h"
#include "sike/algorithm.h"
#include "tests/fpga_backend/rig.h"

static ffm2_vector first_vector(const ffm2_algorithm *set, ffm2_context *context)
{
    ffm2_vector vector = {0};
    ffm2_error error;

    ck_assert_int_eq(ffm2_vectors_official(&vector, 1, set, NULL), FFM2_OK);
    ck_assert_msg(ffm2_vector_answer(&vector, context, &error) == FFM2_OK, "%s", error.message);
    ffm2_context_free(context);
    return vector;
}

START_TEST(the_first_compressed_vector_is_right)
{
    const ffm2_algorithm *set = &ffm2_compressed_algorithms[0];
    char digest[FFM2_DIGEST_TEXT_BYTES];

    START_BOARD(_i, NULL);

    ffm2_vector vector = first_vector(set, CLIENT(devices[_i], "stats", "yes"));

    ck_assert_int_eq(ffm2_vectors_digest(&vector, 1, digest, NULL), FFM2_OK);
    ck_assert_str_eq(digest, set->kat_digest_first);
}
END_TEST

START_TEST(sike_and_sidh_take_turns)
{
    const ffm2_algorithm *const sets[] = {ffm2_sidh_algorithms, ffm2_algorithms};

    START_BOARD(MMIO, NULL);
    for (size_t turn = 0; turn < 3; turn++) {
        ffm2_context *client = new_client(devices[MMIO], NULL);
        ffm2_vector expected = first_vector(sets[turn % 2], ffm2_context_new(NULL));
        ffm2_vector vector = expected;
        ffm2_error error;

        memset(vector.public_key, 0, sizeof vector.public_key);
        ck_assert_msg(ffm2_vector_take_step(&vector, FFM2_VECTOR_KEYGEN, client, &error) == FFM2_OK,
                      "%s", error.message);
        ck_assert_mem_eq(&vector, &expected, sizeof vector);
        ffm2_context_free(client);
    }
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    TCase *tests = NULL;
    Suite *suite = rig_suite("families", argument_count, arguments, &tests);

    tcase_add_loop_test(tests, the_first_compressed_vector_is_right, 0, LINKS);
    tcase_add_test(tests, sike_and_sidh_take_turns);
    return suite;
}
