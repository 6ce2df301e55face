/* A replay sends the very words of the session, or a waveform would show another operation. */
#include <openssl/evp.h>

#include "driver/driver.h"
#include "lib/vectors/vectors.h"
#include "sike/key_check.h"
#include "sim_backend/journal.h"
#include "tests/driver/wire.h"
#include "tests/sim_backend/support.h"
#include "tests/support/single_kem.h"

static ffm2_journal journal;
static ffm2_session *driver;
static uint32_t checksum;

static ffm2_status reset(ffm2_link *link, ffm2_error *error)
{
    (void)link;
    return the_wire.link.reset(&the_wire.link, error);
}

static ffm2_status exchange(ffm2_link *link, const uint32_t *commands, size_t command_count,
                            uint32_t *replies, size_t reply_count, ffm2_error *error)
{
    (void)link;
    for (size_t k = 0; k < command_count; k++) {
        checksum = checksum * 0x9E3779B1U + commands[k];
    }
    return the_wire.link.exchange(&the_wire.link, commands, command_count, replies, reply_count,
                                  error);
}

static ffm2_status run(ffm2_session *session, const ffm2_job *jobs, size_t count, ffm2_error *error)
{
    (void)session;
    return ffm2_journal_run(&journal, driver, jobs, count, error);
}

/* The second has many jobs, which read what earlier ones wrote. */
START_TEST(a_replay_sends_the_same_words)
{
    const ffm2_algorithm *set =
        ffm2_algorithm_by_name(_i == 0 ? "SIKEp434" : "SIKEp434_compressed");
    ffm2_link link = {.name = "the tap", .reset = reset, .exchange = exchange};
    ffm2_kem kem = {.algorithm = set,
                    .session = &(ffm2_session){.run = run, .is_device = true},
                    .shake256 = EVP_shake256()};
    ffm2_context *software = ffm2_context_new(NULL);
    uint8_t product[FFM2_MAX_FIELD_BYTES];
    uint8_t factors[2 * FFM2_MAX_FIELD_BYTES];
    ffm2_vector v = {0};

    assert_ok(ffm2_vectors_official(&v, 1, set, &error));
    assert_ok(ffm2_vector_answer(&v, software, &error));
    ffm2_context_free(software);
    fill_numbers(set, factors, 2, 1);

    journal.algorithm = set;
    checksum = 0;
    connect_wire();
    assert_ok(ffm2_driver_open(&link, set, &driver, &error));
    assert_ok(ffm2_kem_encapsulate(&kem, v.ciphertext, v.secret, v.public_key, v.message, &error));
    assert_ok(_i > 0 ? FFM2_OK
                     : ffm2_kem_check_key(&kem, FFM2_SIDE_2, v.public_key, product, &error));
    assert_ok(ffm2_journal_multiply(&journal, driver, product, factors, factors + set->field_bytes,
                                    1, &error));
    assert_ok(driver->close(driver, NULL, &error));
    disconnect_wire();

    uint32_t original = checksum;

    checksum = 0;
    connect_wire();
    assert_ok(ffm2_journal_replay(&journal, &link, &error));
    ck_assert_uint_gt(the_wire.commands, 10000);
    ck_assert_uint_eq(checksum, original);
    disconnect_wire();
    ffm2_journal_clear(&journal);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("simulator");
    TCase *tests = tcase_create("journal");

    (void)argument_count;
    (void)arguments;
    tcase_add_loop_test(tests, a_replay_sends_the_same_words, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
