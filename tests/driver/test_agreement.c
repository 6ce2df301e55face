/* Usage: test_driver_agreement fast|wide|paper|small|played [ENTRIES]
 * Damaged keys and ciphertexts of each family, at p434, on that core or from that image. */
#include <stdlib.h>

#include "driver/driver.h"
#include "lib/context.h"
#include "tests/driver/wire.h"
#include "tests/sim_backend/support.h"
#include "tests/support/agreement.h"

static const char *target;
static size_t entries;

static ffm2_status open_wire(ffm2_backend *backend, const ffm2_algorithm *algorithm,
                             ffm2_session **session, ffm2_error *error)
{
    (void)backend;
    return ffm2_driver_open(&the_wire.link, algorithm, session, error);
}

static void destroy_wire(ffm2_backend *backend)
{
    (void)backend;
    disconnect_wire();
}

/* The simulator always has room for a fast image, so the others need a device that seems small. */
static ffm2_context *new_target(void)
{
    static ffm2_backend on_wire = {"wire", open_wire, destroy_wire};
    bool is_played = strcmp(target, "played") == 0;
    const ffm2_runtime *runtime = NULL;

    if (!is_played && strcmp(target, "small") != 0) {
        return new_simulator("core", target);
    }

    ffm2_context *context = new_simulator("backend", "soft");

    connect_wire();
    the_wire.capacity = is_played ? 1 : SMALL_WORDS;
    assert_ok(ffm2_context_runtime(context, &runtime, &error));
    context->runtime->hardware = &on_wire;
    return context;
}

START_TEST(damaged_input_gets_softwares_answer)
{
    ffm2_context *context = new_target();

    damage_entries(first_of_family(_i));
    expect_agreement(context, entries, false);
    ffm2_context_free(context);
}

START_TEST(the_check_of_a_key_runs_there_too)
{
    const ffm2_algorithm *set = set_at(first_of_family(_i));
    ffm2_context *context = new_target();
    ffm2_context *software = ffm2_context_new(NULL);
    uint8_t key[FFM2_MAX_PUBLIC_KEY_BYTES], private_key[FFM2_MAX_PRIVATE_KEY_BYTES];

    assert_ok(ffm2_keygen(_i == 0 ? context : software, set, key, sizeof key, private_key,
                          sizeof private_key, NULL, 0, &error));
    assert_ok(ffm2_validate_public_key(context, set, key, set->public_key_bytes, &error));
    key[set->public_key_bytes - 8] ^= 1;
    assert_fails(ffm2_validate_public_key(context, set, key, set->public_key_bytes, &error),
                 FFM2_ERR_RANGE, "not supersingular");
    ffm2_context_free(software);
    ffm2_context_free(context);
}

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("agreement");
    TCase *tests = tcase_create("damage");

    target = argument_count > 0 ? arguments[0] : "fast";
    entries = argument_count > 1 ? strtoul(arguments[1], NULL, 10) : DAMAGED_ENTRIES;
    tcase_add_loop_test(tests, damaged_input_gets_softwares_answer, 0, FAMILIES);
    if (strcmp(target, "fast") == 0) {
        tcase_add_loop_test(tests, the_check_of_a_key_runs_there_too, 0, FAMILIES);
    }
    suite_add_tcase(suite, tests);
    return suite;
}
