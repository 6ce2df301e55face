/* libssl with the provider: both ends in one process. */
#include <stdlib.h>
#include <string.h>

#include <openssl/rand.h>

#include "tests/provider/expect.h"
#include "tests/provider/subject.h"
#include "tests/tls/hello.h"
#include "tools/benchmark/tls_pair.h"

enum {
    NO_ALERT = -1,
    DEBIAN_SECURITY_LEVEL = 2
};

static library opened;
static tls_ends ends;
static tls_pair pair;
static int first_alert;
static int client_hellos;

static void watch(int is_written, int version, int type, const void *message, size_t length,
                  SSL *ssl, void *unused)
{
    const uint8_t *data = message;

    (void)version;
    (void)length;
    (void)ssl;
    (void)unused;
    if (is_written && type == SSL3_RT_ALERT && first_alert == NO_ALERT) {
        first_alert = data[1];
    }
    client_hellos += is_written && type == SSL3_RT_HANDSHAKE && data[0] == SSL3_MT_CLIENT_HELLO;
}

/* Replaces the connection with a new one between the same ends. */
static void reconnect(void)
{
    tls_pair_close(&pair);
    ck_assert(tls_pair_open(&pair, &ends));
    SSL_set_security_level(pair.client, DEBIAN_SECURITY_LEVEL);
    SSL_set_security_level(pair.server, DEBIAN_SECURITY_LEVEL);
    SSL_set_msg_callback(pair.client, watch);
    SSL_set_msg_callback(pair.server, watch);
    first_alert = NO_ALERT;
    client_hellos = 0;
}

static void start_with(unsigned providers, const char *client_groups, const char *server_groups)
{
    ck_assert(library_open(&opened, providers));
    ck_assert(tls_ends_open(&ends, opened.context, client_groups, server_groups));
    reconnect();
}

static void start(const char *client_groups, const char *server_groups)
{
    start_with(WITH_FFM2 | WITH_DEFAULT, client_groups, server_groups);
}

static void stop(void)
{
    tls_pair_close(&pair);
    pair = (tls_pair){0};
    tls_ends_close(&ends);
    library_close(&opened);
}

static void expect_delivery(SSL *writer, SSL *reader)
{
    char received[8] = "";

    ck_assert_int_eq(SSL_write(writer, "isogeny", 7), 7);
    ck_assert_int_eq(SSL_read(reader, received, 7), 7);
    ck_assert_str_eq(received, "isogeny");
}

static void expect_connection(int group)
{
    ck_assert(tls_pair_shake_hands(&pair));
    ck_assert_int_eq(SSL_get_negotiated_group(pair.client), group);
    ck_assert_int_eq(SSL_get_negotiated_group(pair.server), group);
    expect_delivery(pair.client, pair.server);
    expect_delivery(pair.server, pair.client);
}

static void expect_connection_on(const subject *group)
{
    expect_connection((int)(TLSEXT_nid_unknown | group->code_point));
    ck_assert_int_eq(SSL_version(pair.client), TLS1_3_VERSION);
}

static void expect_to_wait(SSL *side)
{
    ck_assert_int_eq(SSL_get_error(side, SSL_do_handshake(side)), SSL_ERROR_WANT_READ);
}

START_TEST(each_group_connects)
{
    const subject *group = &subjects[_i];

    start(group->group, group->group);
    expect_to_wait(pair.client);
    ck_assert_uint_eq(hello_group(pair.client), group->code_point);
    ck_assert_uint_eq(hello_share(pair.client).length, group->public_key);
    expect_to_wait(pair.server);
    ck_assert_uint_eq(hello_group(pair.server), group->code_point);
    ck_assert_uint_eq(hello_share(pair.server).length, group->ciphertext);
    expect_connection_on(group);
    ck_assert_int_eq(client_hellos, 1);
}
END_TEST

START_TEST(a_retry_reaches_each_group)
{
    char offered[64];

    (void)snprintf(offered, sizeof offered, "X25519:%s", subjects[_i].group);
    start(offered, subjects[_i].group);
    expect_connection_on(&subjects[_i]);
    ck_assert_int_eq(client_hellos, 2);
}
END_TEST

START_TEST(a_server_with_the_usual_groups_asks_for_another)
{
    start("p521_sikep751:X25519", NULL);
    expect_connection(NID_X25519);
    ck_assert_int_eq(client_hellos, 2);
}
END_TEST

START_TEST(a_session_is_resumed_with_a_new_exchange)
{
    const subject *group = &subjects[_i];

    start(group->group, group->group);
    expect_connection_on(group);

    SSL_SESSION *session = SSL_get1_session(pair.client);

    ck_assert_int_ge(SSL_shutdown(pair.client), 0);
    reconnect();
    ck_assert(SSL_set_session(pair.client, session));
    SSL_SESSION_free(session);
    expect_to_wait(pair.client);
    expect_to_wait(pair.server);
    ck_assert_uint_eq(hello_share(pair.server).length, group->ciphertext);
    expect_connection_on(group);
    ck_assert(SSL_session_reused(pair.client) && SSL_session_reused(pair.server));
}
END_TEST

typedef enum damage {
    TOO_SHORT,
    TOO_LONG,
    BEYOND_P,
    BAD_POINT,
    DAMAGES
} damage;

/* Returns the reason that the provider gives for such a public key. */
static const char *spoil_share(SSL *writer, const subject *group, damage kind)
{
    const subject *sike = subject_by_name(group->sike);
    size_t point_bytes = group->public_key - sike->public_key;
    bytes share = hello_share(writer);
    const char *reason = "wrong length";

    if (kind == BEYOND_P) {
        memset(share.data + point_bytes, 0xFF, sike->public_key / 6);
        reason = "value out of range";
    } else if (kind == BAD_POINT) {
        /* Off a NIST curve, and of small order on X25519 and X448. */
        size_t form = point_bytes % 2;

        memset(share.data + form, 0, point_bytes - form);
        reason = "invalid curve point";
    } else {
        share.length += kind == TOO_LONG ? 1 : -1;
    }
    hello_set_share(writer, &share);
    return reason;
}

static damage damages_for(const subject *group)
{
    return group->curve != NULL ? DAMAGES : BAD_POINT;
}

START_TEST(a_bad_client_share_gets_an_alert_and_the_server_goes_on)
{
    const subject *group = &subjects[_i];

    start(group->group, group->group);
    for (damage kind = 0; kind < damages_for(group); kind++) {
        expect_to_wait(pair.client);

        const char *reason = spoil_share(pair.client, group, kind);

        ck_assert_int_le(SSL_do_handshake(pair.server), 0);
        EXPECT_ERROR(reason, "");
        ck_assert_int_le(SSL_do_handshake(pair.client), 0);
        ck_assert_int_eq(ERR_GET_REASON(ERR_get_error()), SSL_AD_REASON_OFFSET + first_alert);

        /* A point of small order shows only in the exchange, whose alert libssl chooses. */
        if (kind != BAD_POINT || group->curve[0] == 'P') {
            ck_assert_int_eq(first_alert, SSL_AD_ILLEGAL_PARAMETER);
        }
        reconnect();
    }
    expect_connection_on(group);
}
END_TEST

START_TEST(a_bad_server_share_gets_an_alert)
{
    const subject *group = &subjects[_i];

    start(group->group, group->group);
    for (damage kind = 0; kind < damages_for(group); kind++) {
        expect_to_wait(pair.client);
        expect_to_wait(pair.server);

        const char *reason = spoil_share(pair.server, group, kind);

        ck_assert_int_eq(SSL_get_error(pair.client, SSL_do_handshake(pair.client)), SSL_ERROR_SSL);
        ck_assert_int_ne(first_alert, NO_ALERT);

        /* SIKE rejects a ciphertext implicitly, so that shows in the first encrypted record. */
        bool is_implicit = kind == BEYOND_P && group->family != SIDH;

        EXPECT_ERROR(is_implicit ? "decryption failed or bad record mac" : reason, "");
        reconnect();
    }
}
END_TEST

START_TEST(a_server_takes_no_sike_group_unless_asked)
{
    start(subjects[_i].group, NULL);
    ck_assert(!tls_pair_shake_hands(&pair));
    ck_assert_int_eq(first_alert, SSL_AD_HANDSHAKE_FAILURE);
    ERR_clear_error();
}
END_TEST

START_TEST(a_compressed_set_is_no_group)
{
    start(NULL, NULL);
    ck_assert(!SSL_set1_groups_list(pair.client, subjects[_i].group));
    ERR_clear_error();
}
END_TEST

/* An SIDH key must not be used twice. */
START_TEST(each_connection_has_new_shares)
{
    bytes shares[2][2];

    start("sidhp434", "sidhp434");
    for (size_t i = 0; i < 2; i++) {
        expect_to_wait(pair.client);
        shares[i][0] = hello_share(pair.client);
        expect_to_wait(pair.server);
        shares[i][1] = hello_share(pair.server);
        expect_connection_on(subject_by_name("SIDHp434"));
        reconnect();
    }
    ck_assert(!bytes_equal(&shares[0][0], &shares[1][0]));
    ck_assert(!bytes_equal(&shares[0][1], &shares[1][1]));
}
END_TEST

/* Not even a wrong setting may disturb it. */
START_TEST(ordinary_tls_is_unchanged)
{
    bytes offered[2];
    int chosen[2];

    setenv("FFM2_BACKEND", "asic", 1);
    for (int with_ffm2 = 0; with_ffm2 < 2; with_ffm2++) {
        if (with_ffm2) {
            stop();
        }
        start_with(WITH_DEFAULT | (with_ffm2 ? WITH_FFM2 : 0), NULL, NULL);
        ck_assert(
            SSL_set_max_proto_version(pair.client, _i == 0 ? TLS1_2_VERSION : TLS1_3_VERSION));
        expect_to_wait(pair.client);
        offered[with_ffm2] = hello_groups(pair.client);
        ck_assert(tls_pair_shake_hands(&pair));
        chosen[with_ffm2] = SSL_get_negotiated_group(pair.server);
        expect_connection(chosen[0]);
    }
    ck_assert_uint_gt(offered[0].length, 0);
    EXPECT_EQUAL(offered[0], offered[1]);
    unsetenv("FFM2_BACKEND");
}
END_TEST

/* The last message is a MAC of all the others, under the shared secret. */
static bytes scripted_handshake(const subject *group, unsigned seed)
{
    bytes finished;

    ck_assert(script_generators(opened.context, seed));
    reconnect();
    expect_connection_on(group);
    finished.length = SSL_get_finished(pair.client, finished.data, sizeof finished.data);
    return finished;
}

START_TEST(the_applications_generator_replays_a_handshake)
{
    const subject *group = &subjects[_i];

    ck_assert(library_open(&opened, WITH_FFM2 | WITH_DEFAULT) &&
              RAND_set_DRBG_type(opened.context, "TEST-RAND", NULL, NULL, NULL) &&
              script_generators(opened.context, 1) &&
              tls_ends_open(&ends, opened.context, group->group, group->group));

    bytes first = scripted_handshake(group, 2);
    bytes other = scripted_handshake(group, 3);

    ck_assert(!bytes_equal(&first, &other));
    EXPECT_EQUAL(scripted_handshake(group, 2), first);
}
END_TEST

START_TEST(tls_1_2_passes_over_a_sike_group)
{
    start("p521_sikep751:P-256", "p521_sikep751:P-256");
    ck_assert(SSL_set_max_proto_version(pair.server, TLS1_2_VERSION));
    expect_connection(NID_X9_62_prime256v1);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("tls");
    TCase *tests = add_case(suite, "handshakes");

    (void)argument_count;
    (void)arguments;
    tcase_add_checked_fixture(tests, NULL, stop);
    tcase_add_loop_test(tests, each_group_connects, FIRST_PLAIN_SUBJECT, FFM2_SUBJECTS);
    tcase_add_loop_test(tests, a_retry_reaches_each_group, FIRST_PLAIN_SUBJECT, FFM2_SUBJECTS);
    tcase_add_test(tests, a_server_with_the_usual_groups_asks_for_another);
    tcase_add_loop_test(tests, a_session_is_resumed_with_a_new_exchange, FIRST_PLAIN_SUBJECT,
                        FFM2_SUBJECTS);
    tcase_add_loop_test(tests, a_bad_client_share_gets_an_alert_and_the_server_goes_on,
                        FIRST_PLAIN_SUBJECT, FFM2_SUBJECTS);
    tcase_add_loop_test(tests, a_bad_server_share_gets_an_alert, FIRST_PLAIN_SUBJECT,
                        FFM2_SUBJECTS);
    tcase_add_loop_test(tests, a_server_takes_no_sike_group_unless_asked, FIRST_PLAIN_SUBJECT,
                        FFM2_SUBJECTS);
    tcase_add_loop_test(tests, a_compressed_set_is_no_group, 0, FIRST_PLAIN_SUBJECT);
    tcase_add_test(tests, each_connection_has_new_shares);
    if (generators_can_be_scripted()) {
        tcase_add_loop_test(tests, the_applications_generator_replays_a_handshake,
                            FIRST_PLAIN_SUBJECT, FFM2_SUBJECTS);
    }
    tcase_add_loop_test(tests, ordinary_tls_is_unchanged, 0, 2);
    tcase_add_test(tests, tls_1_2_passes_over_a_sike_group);
    return suite;
}
