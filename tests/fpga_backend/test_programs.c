/* Stored programs on the virtual board: loads that go wrong, and long silences. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/fpga_backend/rig.h"

enum {
    /* Between the bytes of an operation and those of a load, which are 130,000. */
    LOAD_BYTES = 60000
};

#define IN_THE_LOAD "@50001"
/* Past the self-test's four multiplying commands, and well before a key generation's last. */
#define IN_THE_PROGRAM "--fault=wrong-product@1000"

static unsigned long link_bytes;

static void read_stats(ffm2_log_kind kind, const char *line, void *argument)
{
    (void)argument;
    ck_assert_int_eq(kind, FFM2_LOG_STATS);
    link_bytes = strtoul(strrchr(line, '=') + 1, NULL, 10);
}

static ffm2_context *counting_client(int link, const char *timeout)
{
    ffm2_context *client = CLIENT(devices[link], "stats", "yes", "timeout_ms", timeout);

    ck_assert_int_eq(ffm2_context_set_log(client, read_stats, NULL, NULL), FFM2_OK);
    return client;
}

/* Makes a key and, if asked, a ciphertext for it. */
static outcome operate(ffm2_context *client, bool encapsulates)
{
    const ffm2_algorithm *set = ffm2_algorithm_by_name("SIKEp434");
    const uint8_t seed[FFM2_MAX_SEED_BYTES] = "any seed will do, if it is the same for both";
    ffm2_context *contexts[] = {ffm2_context_new(NULL), client};
    uint8_t results[2][FFM2_MAX_PRIVATE_KEY_BYTES] = {{0}};
    uint8_t public_key[FFM2_MAX_PUBLIC_KEY_BYTES];
    uint8_t secret[FFM2_MAX_SECRET_BYTES];
    outcome got = {.error = {FFM2_OK, ""}};

    for (size_t k = 0; k < 2 && got.error.status == FFM2_OK; k++) {
        got.error.status = ffm2_keygen(contexts[k], set, public_key, sizeof public_key, results[k],
                                       sizeof results[k], seed, ffm2_seed_bytes(set), &got.error);
        if (encapsulates && got.error.status == FFM2_OK) {
            got.error.status = ffm2_encapsulate(
                contexts[k], set, results[k], sizeof results[k], secret, sizeof secret, public_key,
                ffm2_public_key_bytes(set), seed, ffm2_message_bytes(set), &got.error);
        }
    }
    got.is_right = memcmp(results[0], results[1], sizeof results[0]) == 0;
    ffm2_context_free(contexts[0]);
    return got;
}

static const struct {
    int link;
    const char *fault;
    const char *words; /* of the error, or NULL if the link mends it */
} bad_loads[] = {
    {SERIAL, "--fault=flip-in" IN_THE_LOAD, NULL},
    {SERIAL, "--fault=drop-in" IN_THE_LOAD, NULL},
    {SERIAL, "--fault=reset" IN_THE_LOAD, "was reset"},
    {MMIO, "--fault=flip-in" IN_THE_LOAD, "commands were damaged"},
    {MMIO, "--fault=flip-in@175", "commands were damaged"}, /* the length, which grows */
    {MMIO, "--fault=drop-in" IN_THE_LOAD, "commands were damaged"},
    {MMIO, "--fault=reset" IN_THE_LOAD, "was reset"},
};

START_TEST(a_bad_load_is_mended_or_else_named_and_repeated)
{
    int link = bad_loads[_i].link;
    ffm2_context *client = counting_client(link, link == MMIO ? "3000" : PATIENT);

    START_BOARD(link, bad_loads[_i].fault);

    outcome first = operate(client, false);

    await_board("injected");
    if (bad_loads[_i].words == NULL) {
        assert_right(first);
    } else {
        assert_failure(&first, FFM2_ERR_DEVICE, devices[link], bad_loads[_i].words);
    }
    assert_right(operate(client, false));
    ck_assert((link_bytes > LOAD_BYTES) == (bad_loads[_i].words != NULL));
    ffm2_context_free(client);
}
END_TEST

/* The client dies in the load, which must be repeated, or in the program, when it need not be. */
START_TEST(a_killed_client_leaves_a_whole_image_or_none)
{
    int link = _i % LINKS;
    bool in_the_load = _i < LINKS;
    ffm2_context *client = counting_client(link, PATIENT);

    START_BOARD(link, in_the_load ? "--fault=stall" IN_THE_LOAD : IN_THE_PROGRAM, "--stall-ms=500");

    pid_t doomed = start_child();

    if (doomed == 0) {
        operate(new_client(devices[link], NULL), false);
        pause();
    }
    await_board("injected");
    end_child(doomed, SIGKILL);
    assert_right(operate(client, false));
    ck_assert((link_bytes > LOAD_BYTES) == in_the_load);
    ffm2_context_free(client);
}
END_TEST

/* An encapsulation on the paper's core is over a million cycles, which take the board seconds. A
 * second client waits through them. At 9600 baud the first looks for progress less often than the
 * second's timeout. */
START_TEST(a_long_program_is_no_timeout_for_its_client_or_the_next)
{
    int link = _i % LINKS;
    ffm2_context *client =
        CLIENT(_i < LINKS ? devices[link] : "serial:" BOARD_PATH "@9600", "timeout_ms", HASTY);

    START_BOARD(link, "--core=paper");

    pid_t other = start_child();

    if (other == 0) {
        ffm2_context *waiting = CLIENT(devices[link], "timeout_ms", HASTY);

        for (unsigned long seed = 0; access("done", F_OK) != 0; seed++) {
            if (!multiply(waiting, 1, seed).is_right) {
                _exit(EXIT_FAILURE);
            }
        }
        _exit(EXIT_SUCCESS);
    }
    assert_right(operate(client, true));
    ck_assert_int_eq(symlink(".", "done"), 0);
    assert_child_succeeds(other);
    ffm2_context_free(client);
}
END_TEST

/* The wrong product only marks the moment. */
START_TEST(a_board_that_stops_in_a_program_is_a_timeout)
{
    ffm2_context *client = counting_client(_i, HASTY);
    pid_t board = START_BOARD(_i, IN_THE_PROGRAM);

    if (start_child() == 0) {
        await_board("injected");
        _exit(kill(board, SIGSTOP));
    }

    outcome got = operate(client, false);

    assert_failure(&got, FFM2_ERR_TIMEOUT, devices[_i], "made no progress for " HASTY " ms");
    ck_assert_int_eq(kill(board, SIGCONT), 0);
    assert_right(operate(client, false));
    ffm2_context_free(client);
}
END_TEST

START_TEST(verify_sees_a_wrong_product_in_a_stored_program)
{
    ffm2_context *client = CLIENT(devices[MMIO], "verify", "yes");

    START_BOARD(MMIO, IN_THE_PROGRAM);

    outcome got = operate(client, false);

    assert_failure(&got, FFM2_ERR_VERIFY, devices[MMIO], "differs from software");
    ffm2_context_free(client);
}
END_TEST

START_TEST(a_wrong_product_fails_one_entry_of_a_batch)
{
    const ffm2_algorithm *set = ffm2_algorithm_by_name("SIKEp434");
    /* With some keys, the spoilt product would not reach the result. */
    const uint8_t seed[FFM2_MAX_SEED_BYTES] = "any seed will do, if it is the same for both";
    uint8_t public_keys[2][330] = {{0}};
    uint8_t private_keys[2][374] = {{0}};
    const uint8_t untouched[sizeof private_keys[0]] = {0};
    ffm2_keygen_entry entries[2];
    ffm2_error errors[2];

    START_BOARD(MMIO, IN_THE_PROGRAM);

    ffm2_context *client = CLIENT(devices[MMIO], "verify", "yes");
    ffm2_context *software = ffm2_context_new(NULL);

    for (size_t k = 0; k < 2; k++) {
        entries[k] = (ffm2_keygen_entry){
            public_keys[k], sizeof public_keys[k], private_keys[k], sizeof private_keys[k],
            seed,           ffm2_seed_bytes(set)};
    }
    ck_assert_int_eq(ffm2_keygen_batch(client, set, entries, 2, errors), FFM2_ERR_VERIFY);
    assert_failure(&(outcome){errors[0], false}, FFM2_ERR_VERIFY, devices[MMIO],
                   "differs from software");
    ck_assert_mem_eq(private_keys[0], untouched, sizeof untouched);
    ck_assert_int_eq(errors[1].status, FFM2_OK);
    ck_assert_int_eq(
        ffm2_check_key_pair(software, set, private_keys[1], sizeof private_keys[1], NULL), FFM2_OK);
    ffm2_context_free(software);
    ffm2_context_free(client);
}
END_TEST

START_TEST(a_batch_shares_a_session)
{
    const ffm2_algorithm *set = ffm2_algorithm_by_name("SIKEp434");
    uint8_t keys[4][FFM2_MAX_PRIVATE_KEY_BYTES];
    const ffm2_keygen_entry entries[] = {
        {keys[0], sizeof keys[0], keys[1], sizeof keys[1], NULL, 0},
        {keys[2], sizeof keys[2], keys[3], sizeof keys[3], NULL, 0}};

    START_BOARD(SERIAL, NULL);

    ffm2_context *client = CLIENT(devices[SERIAL], "verify", "yes", "stats", "yes");

    capture_stderr();
    ck_assert_int_eq(ffm2_keygen_batch(client, set, entries, 2, NULL), FFM2_OK);
    ck_assert_uint_eq(stderr_lines("backend=fpga"), 1);
    ck_assert_uint_eq(stderr_lines(" count=2"), 1);
    ffm2_context_free(client);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    TCase *tests = NULL;
    Suite *suite = rig_suite("programs", argument_count, arguments, &tests);

    tcase_add_loop_test(tests, a_bad_load_is_mended_or_else_named_and_repeated, 0,
                        sizeof bad_loads / sizeof *bad_loads);
    tcase_add_loop_test(tests, a_killed_client_leaves_a_whole_image_or_none, 0, 2 * LINKS);
    tcase_add_loop_test(tests, a_long_program_is_no_timeout_for_its_client_or_the_next, 0,
                        LINKS + 1);
    tcase_add_loop_test(tests, a_board_that_stops_in_a_program_is_a_timeout, 0, LINKS);
    tcase_add_test(tests, verify_sees_a_wrong_product_in_a_stored_program);
    tcase_add_test(tests, a_wrong_product_fails_one_entry_of_a_batch);
    tcase_add_test(tests, a_batch_shares_a_session);
    return suite;
}
