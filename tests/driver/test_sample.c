/* Usage: test_driver_sample FILE
 * The file holds every word that the host of release f43ed27 sent for the key generation of
 * SIKEp434's first official vector, its image included. No code of today's host has a part
 * in what the device gets. */
#include <stdio.h>

#include "lib/vectors/vectors.h"
#include "tests/driver/wire.h"
#include "tests/sim_backend/support.h"

enum {
    COMMAND_WORDS = 11078,
    NUMBER_WORDS = 14,
    NUMBER_BYTES = 55,
    KEY_NUMBERS = 6
};

/* What that host expects back, in order. */
typedef struct replies {
    uint32_t identity[8];
    uint32_t self_test[2 * NUMBER_WORDS + 2];
    uint32_t before_load[8];
    uint32_t after_load[8];
    uint32_t key[KEY_NUMBERS][NUMBER_WORDS];
    uint32_t cycles, products;
    uint32_t after_wipe[2];
} replies;

static const char *path;

START_TEST(a_released_hosts_words_give_the_official_key)
{
    static const uint32_t digest[] = {0xA87B78D8, 0x35430954, 0x8C79D4E1, 0xE6ECBFE8};
    static uint32_t commands[COMMAND_WORDS + 1];
    ffm2_link *device = &the_wire.device.link;
    ffm2_context *software = ffm2_context_new(NULL);
    FILE *file = fopen(path, "rb");
    ffm2_vector official = {0};
    union {
        replies parts;
        uint32_t words[sizeof(replies) / sizeof(uint32_t)];
    } got;

    ck_assert_ptr_nonnull(file);
    ck_assert_uint_eq(fread(commands, sizeof *commands, COMMAND_WORDS + 1, file), COMMAND_WORDS);
    ck_assert_int_eq(fclose(file), 0);
    assert_ok(device->reset(device, &error));
    assert_ok(device->exchange(device, commands, COMMAND_WORDS, got.words,
                               sizeof got.words / sizeof *got.words, &error));

    ck_assert_mem_eq(got.parts.identity, "FFM2\1\0\0\0", 8);
    ck_assert_mem_eq(got.parts.after_load, "FFMR\1\0\0\0", 8);
    ck_assert_uint_eq(got.parts.after_load[3], 10908);
    ck_assert_mem_eq(got.parts.after_load + 4, digest, sizeof digest);
    ck_assert_uint_eq(got.parts.products - got.parts.self_test[2 * NUMBER_WORDS + 1], 35277);

    assert_ok(ffm2_vectors_official(&official, 1, ffm2_algorithm_by_name("SIKEp434"), &error));
    assert_ok(ffm2_vector_answer(&official, software, &error));
    ffm2_context_free(software);
    for (size_t k = 0; k < KEY_NUMBERS; k++) {
        ck_assert_mem_eq(got.parts.key[k], official.public_key + k * NUMBER_BYTES, NUMBER_BYTES);
    }
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("driver");
    TCase *tests = tcase_create("sample");

    path = argument_count == 1 ? arguments[0] : "";
    tcase_add_checked_fixture(tests, connect_wire, disconnect_wire);
    tcase_add_test(tests, a_released_hosts_words_give_the_official_key);
    suite_add_tcase(suite, tests);
    return suite;
}
