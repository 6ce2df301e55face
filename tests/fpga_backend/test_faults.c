/* Each fault on each link gives the right answer or a clear error, and never a wrong answer. */
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "tests/fpga_backend/rig.h"

enum {
    /* Enough to carry every fault's usual position, and any after the self-test. */
    PRODUCTS = 24
};

typedef struct fault_case {
    int link;
    ffm2_status status;
    const char *fault;
    const char *words;
    const char *verify;
} fault_case;

/* On mmio, byte 700 lies in an operand, and byte 500 out in a product. */
static const fault_case cases[] = {
    {SERIAL, FFM2_OK, "--fault=flip-in", NULL, "no"},
    {SERIAL, FFM2_OK, "--fault=flip-out", NULL, "no"},
    {SERIAL, FFM2_OK, "--fault=drop-in", NULL, "no"},
    {SERIAL, FFM2_OK, "--fault=drop-out", NULL, "no"},
    {SERIAL, FFM2_OK, "--fault=stall", NULL, "no"},
    {SERIAL, FFM2_ERR_DEVICE, "--fault=reset", "was reset", "no"},
    {SERIAL, FFM2_ERR_DEVICE, "--fault=wrong-product@1", "failed its self-test", "no"},
    {SERIAL, FFM2_ERR_VERIFY, "--fault=wrong-product", "differs from software", "yes"},
    {MMIO, FFM2_ERR_DEVICE, "--fault=flip-in@700", "commands were damaged", "no"},
    {MMIO, FFM2_ERR_DEVICE, "--fault=flip-out", "replies were damaged", "no"},
    {MMIO, FFM2_ERR_DEVICE, "--fault=drop-in@700", "commands were damaged", "no"},
    {MMIO, FFM2_ERR_DEVICE, "--fault=drop-out", "replies were damaged", "no"},
    {MMIO, FFM2_OK, "--fault=stall", NULL, "no"},
    {MMIO, FFM2_ERR_DEVICE, "--fault=reset", "was reset", "no"},
    {MMIO, FFM2_ERR_DEVICE, "--fault=wrong-product@1", "failed its self-test", "no"},
    {MMIO, FFM2_ERR_VERIFY, "--fault=wrong-product", "differs from software", "yes"},
};

START_TEST(one_fault_is_mended_or_named_and_the_board_serves_on)
{
    const fault_case *test = &cases[_i];
    ffm2_context *client = CLIENT(devices[test->link], "verify", test->verify);

    START_BOARD(test->link, test->fault, "--stall-ms=300");

    outcome first = multiply(client, PRODUCTS, 1);

    await_board("injected");
    if (test->status == FFM2_OK) {
        assert_right(first);
    } else {
        assert_failure(&first, test->status, devices[test->link], test->words);
    }
    assert_right(multiply(client, PRODUCTS, 2));
    ffm2_context_free(client);
}
END_TEST

START_TEST(the_fallback_covers_one_fault_and_the_device_is_used_again)
{
    const fault_case *test = &cases[_i];
    ffm2_context *client =
        CLIENT(devices[test->link], "verify", "yes", "fallback", "yes", "stats", "yes");
    size_t failures = test->status != FFM2_OK;

    START_BOARD(test->link, test->fault, "--stall-ms=300");
    capture_stderr();
    assert_right(multiply(client, PRODUCTS, 1));
    assert_right(multiply(client, PRODUCTS, 2));
    ck_assert_uint_eq(stderr_lines("warning"), failures);
    ck_assert_uint_eq(stderr_lines("backend=soft"), failures);
    ck_assert_uint_eq(stderr_lines("backend=fpga"), 2 - failures);
    ffm2_context_free(client);
}
END_TEST

/* Were it caught by anything else, the cases above would not show what verify is for. */
START_TEST(only_verify_sees_a_wrong_product)
{
    ffm2_context *client = new_client(devices[_i], NULL);

    START_BOARD(_i, "--fault=wrong-product");

    outcome got = multiply(client, PRODUCTS, 1);

    ck_assert(got.error.status == FFM2_OK && !got.is_right);
    ffm2_context_free(client);
}
END_TEST

/* A period near one operation's bytes walks the fault through all of its phases. */
static const char *const walking[] = {"--fault=flip-in@1+701", "--fault=drop-in@2+701",
                                      "--fault=flip-out@1+601", "--fault=drop-out@2+601",
                                      "--fault=reset@1+701"};

START_TEST(a_fault_may_strike_anywhere)
{
    int link = _i % LINKS;
    const char *fault = walking[_i / LINKS];
    bool mends = link == SERIAL && strstr(fault, "reset") == NULL;
    ffm2_context *client = CLIENT(devices[link], "timeout_ms", mends ? PATIENT : "300");

    START_BOARD(link, fault);
    for (unsigned long seed = 0; seed < 20; seed++) {
        outcome attempt = multiply(client, 2, seed);

        if (mends || attempt.error.status == FFM2_OK) {
            assert_right(attempt);
        } else {
            bool late = attempt.error.status == FFM2_ERR_TIMEOUT;

            assert_failure(&attempt, late ? FFM2_ERR_TIMEOUT : FFM2_ERR_DEVICE, devices[link], "");
        }
    }
    await_board("injected");
    ffm2_context_free(client);
}
END_TEST

/* No frame of full length could pass this line, in either direction. */
START_TEST(a_noisy_line_still_carries_a_long_batch)
{
    ffm2_context *client = new_client(devices[SERIAL], NULL);

    START_BOARD(SERIAL, "--fault=flip-in@100+997", "--fault=drop-in@300+5003",
                "--fault=flip-out@50+991", "--fault=drop-out@700+4001");
    assert_right(multiply(client, 150, 1));
    ffm2_context_free(client);
}
END_TEST

START_TEST(a_long_stall_is_a_timeout)
{
    ffm2_context *client = CLIENT(devices[_i], "timeout_ms", HASTY);

    START_BOARD(_i, "--fault=stall", "--stall-ms=3600000");

    outcome got = multiply(client, PRODUCTS, 1);

    assert_failure(&got, FFM2_ERR_TIMEOUT, devices[_i], "made no progress for " HASTY " ms");
    ffm2_context_free(client);
}
END_TEST

/* The stall only marks the moment. */
static pid_t start_doomed_board(int link, int signal_number)
{
    pid_t board = START_BOARD(link, "--fault=stall@5000", "--stall-ms=3600000");

    if (start_child() == 0) {
        await_board("injected");
        _exit(kill(board, signal_number));
    }
    return board;
}

static const struct {
    int link;
    int signal_number;
    ffm2_status status;
    const char *timeout;
    const char *words;
} endings[] = {
    {SERIAL, SIGKILL, FFM2_ERR_DEVICE, PATIENT, "was disconnected"},
    {SERIAL, SIGTERM, FFM2_ERR_DEVICE, PATIENT, "was disconnected"},
    {MMIO, SIGKILL, FFM2_ERR_TIMEOUT, HASTY, "made no progress"},
    {MMIO, SIGTERM, FFM2_ERR_DEVICE, PATIENT, "was disconnected"},
};

START_TEST(a_board_killed_in_mid_operation_is_named_and_its_successor_used)
{
    int link = endings[_i].link;
    ffm2_context *client = CLIENT(devices[link], "timeout_ms", endings[_i].timeout);
    pid_t board = start_doomed_board(link, endings[_i].signal_number);
    outcome cut_short = multiply(client, 200, 1);

    assert_failure(&cut_short, endings[_i].status, devices[link], endings[_i].words);
    end_child(board, 0);
    start_board(link, NULL);
    assert_right(multiply(client, PRODUCTS, 2));
    ffm2_context_free(client);
}
END_TEST

START_TEST(a_key_generation_outlives_its_board_with_the_same_seed)
{
    const ffm2_algorithm *algorithm = ffm2_algorithm_by_name("SIKEp434");
    const uint8_t seed[FFM2_MAX_SEED_BYTES] = "any seed will do, if it is the same for both";
    ffm2_context *contexts[] = {ffm2_context_new(NULL),
                                CLIENT(devices[_i], "fallback", "yes", "timeout_ms", HASTY)};
    uint8_t keys[2][FFM2_MAX_PRIVATE_KEY_BYTES] = {{0}};
    uint8_t public_key[FFM2_MAX_PUBLIC_KEY_BYTES];

    start_doomed_board(_i, SIGKILL);
    capture_stderr();
    for (size_t k = 0; k < 2; k++) {
        ck_assert_int_eq(ffm2_keygen(contexts[k], algorithm, public_key, sizeof public_key, keys[k],
                                     sizeof keys[k], seed, ffm2_seed_bytes(algorithm), NULL),
                         FFM2_OK);
        ffm2_context_free(contexts[k]);
    }
    ck_assert_mem_eq(keys[0], keys[1], sizeof keys[0]);
    ck_assert_uint_eq(stderr_lines(devices[_i]), 1);
}
END_TEST

#define COUNT(array) (int)(sizeof(array) / sizeof *(array))

Suite *test_suite(int argument_count, char **arguments)
{
    TCase *tests = NULL;
    Suite *suite = rig_suite("faults", argument_count, arguments, &tests);

    tcase_add_loop_test(tests, one_fault_is_mended_or_named_and_the_board_serves_on, 0,
                        COUNT(cases));
    tcase_add_loop_test(tests, the_fallback_covers_one_fault_and_the_device_is_used_again, 0,
                        COUNT(cases));
    tcase_add_loop_test(tests, only_verify_sees_a_wrong_product, 0, LINKS);
    tcase_add_loop_test(tests, a_fault_may_strike_anywhere, 0, LINKS * COUNT(walking));
    tcase_add_test(tests, a_noisy_line_still_carries_a_long_batch);
    tcase_add_loop_test(tests, a_long_stall_is_a_timeout, 0, LINKS);
    tcase_add_loop_test(tests, a_board_killed_in_mid_operation_is_named_and_its_successor_used, 0,
                        COUNT(endings));
    tcase_add_loop_test(tests, a_key_generation_outlives_its_board_with_the_same_seed, 0, LINKS);
    return suite;
}
