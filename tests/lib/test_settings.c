#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/lib/exchange.h"

#define COUNT(array) (sizeof(array) / sizeof(array)[0])

static ffm2_context *context;
static ffm2_error error;

static void set_up(void)
{
    ck_assert_int_eq(clearenv(), 0);
    context = new_context(NULL, NULL);
}

static void tear_down(void)
{
    ffm2_context_free(context);
}

START_TEST(names_and_defaults)
{
    static const char *const defaults[][2] = {
        {"backend", "soft"}, {"cpu", "auto"},        {"core", "fast"},       {"device", ""},
        {"fallback", "yes"}, {"verify", "yes"},      {"timeout_ms", "2000"}, {"trace", ""},
        {"stats", "no"},     {"trace_from", "auto"}, {"log", "stderr"}};

    for (size_t k = 0; k < COUNT(defaults); k++) {
        ck_assert_str_eq(ffm2_setting_name(k), defaults[k][0]);
        ck_assert_str_eq(ffm2_context_get(context, defaults[k][0]), defaults[k][1]);
    }
    ck_assert_ptr_null(ffm2_setting_name(COUNT(defaults)));
    ck_assert_ptr_null(ffm2_context_get(context, "backends"));
}

/* The name and the value as given, and the value in force. */
static const char *const spellings[][3] = {
    {" Backend\t", " SIM\r\n", "sim"},
    {"cpu", "Portable", "portable"},
    {"core", "PAPER", "paper"},
    {"device", " serial:/Some Folder/Tty@115200 ", "serial:/Some Folder/Tty@115200"},
    {"stats", "On", "yes"},
    {"stats", "TRUE", "yes"},
    {"stats", "1", "yes"},
    {"verify", "off", "no"},
    {"verify", "False", "no"},
    {"fallback", "0", "no"},
    {"TIMEOUT_MS", " 86400000", "86400000"},
    {"trace", "Wave.vcd", "Wave.vcd"},
    {"log", " None", "none"},
    {"trace_from", "Auto", "auto"},
    {"trace_from", " 4294967295", "4294967295"},
};

START_TEST(other_spellings)
{
    assert_ok(ffm2_context_set(context, spellings[_i][0], spellings[_i][1], &error), error);
    ck_assert_str_eq(ffm2_context_get(context, spellings[_i][0]), spellings[_i][2]);
}

/* The name, the value, and what the message must say. */
static const char *const refusals[][3] = {
    {"backend", "gpu", "\"gpu\" for backend; valid values: soft, sim, fpga"},
    {"backend", "", "valid values: soft, sim, fpga"},
    {"cpu", "avx2", "valid values: auto, portable, aarch64, mulx, fma256, fma, ifma"},
    {"core", "fas", "valid values: fast, wide, paper"},
    {"verify", "maybe", "valid values: yes, no"},
    {"device", "/dev/ttyUSB0", "serial:"},
    {"timeout_ms", "0", "from 1 to 86400000"},
    {"timeout_ms", "-1", "from 1 to 86400000"},
    {"timeout_ms", "2s", "from 1 to 86400000"},
    {"timeout_ms", "86400001", "from 1 to 86400000"},
    {"timeout_ms", "18446744073709551617", "from 1 to 86400000"},
    {"log", " ", "give stderr, syslog, none or a file's path"},
    {"trace_from", "-1", "give auto, or a cycle from 0 to 4294967295"},
    {"trace_from", "4294967296", "give auto, or a cycle from 0 to 4294967295"},
};

START_TEST(bad_values_change_nothing)
{
    const char *before = ffm2_context_get(context, refusals[_i][0]);

    assert_fails(ffm2_context_set(context, refusals[_i][0], refusals[_i][1], &error), error,
                 FFM2_ERR_SETTING, refusals[_i][2]);
    ck_assert_str_eq(ffm2_context_get(context, refusals[_i][0]), before);
}

START_TEST(unknown_name)
{
    assert_fails(ffm2_context_set(context, "bakend", "sim", &error), error, FFM2_ERR_SETTING,
                 "unknown setting \"bakend\"; valid settings: backend, cpu, core, device, "
                 "fallback, verify, timeout_ms, trace, stats, trace_from, log");
}

START_TEST(path_over_the_limit)
{
    char path[PATH_MAX + 1] = "";

    memset(path, 'a', PATH_MAX);
    assert_fails(ffm2_context_set(context, "trace", path, &error), error, FFM2_ERR_SETTING,
                 "the limit is 4095");
    assert_ok(ffm2_context_set(context, "trace", path + 1, &error), error);
}

START_TEST(environment)
{
    assert_ok(ffm2_context_set(context, "core", "paper", &error), error);
    assert_ok(ffm2_context_set(context, "stats", "yes", &error), error);
    setenv("FFM2_CORE", "", 1);
    setenv("FFM2_STATS", "Off", 1);
    assert_ok(ffm2_context_read_environment(context, &error), error);
    ck_assert_str_eq(ffm2_context_get(context, "core"), "paper");
    ck_assert_str_eq(ffm2_context_get(context, "stats"), "no");
}

START_TEST(a_bad_environment_changes_nothing)
{
    setenv("FFM2_CORE", "paper", 1);
    setenv("FFM2_TIMEOUT_MS", "soon", 1);
    setenv("FFM2_STATS", "yes", 1);
    assert_fails(ffm2_context_read_environment(context, &error), error, FFM2_ERR_SETTING,
                 "FFM2_TIMEOUT_MS: invalid value \"soon\"");
    ck_assert_str_eq(ffm2_context_get(context, "core"), "fast");
    ck_assert_str_eq(ffm2_context_get(context, "stats"), "no");
}

typedef struct heard {
    unsigned lines[FFM2_LOG_STATS + 1];
    char last[FFM2_LOG_STATS + 1][512];
} heard;

static void listen_to(ffm2_log_kind kind, const char *line, void *argument)
{
    heard *log = argument;

    log->lines[kind]++;
    (void)snprintf(log->last[kind], sizeof log->last[kind], "%s", line);
}

static const char *const misspellings[] = {"FFM2_FALLBAK",  "FFM2_FALLLBACK", "FFM2_FALLBECK",
                                           "FFM2_FALLBAKC", "FFM2_FALLBACKS", "FFM2_fallback"};

START_TEST(a_misspelt_variable_only_warns)
{
    exchange state = exchange_until(0, KEYGEN);
    heard log = {0};

    setenv("FFM2_FALLBACK_NOTES", "not ours", 1);
    setenv("FFM3_FALLBACK", "not ours", 1);
    setenv(misspellings[_i], "no", 1);
    assert_ok(ffm2_context_set_log(context, listen_to, &log, &error), error);
    assert_ok(ffm2_context_read_environment(context, &error), error);
    assert_ok(take_step(&state, context, KEYGEN), state.error);
    ck_assert_str_eq(ffm2_context_get(context, "fallback"), "yes");
    ck_assert_uint_eq(log.lines[FFM2_LOG_WARNING], 1);
    ck_assert_ptr_nonnull(strstr(log.last[FFM2_LOG_WARNING], misspellings[_i]));
    ck_assert_ptr_nonnull(strstr(log.last[FFM2_LOG_WARNING], "did you mean FFM2_FALLBACK?"));
}

/* With the callback, and after it has been taken back. */
START_TEST(a_log_callback_takes_the_place_of_stderr)
{
    exchange state = exchange_until(0, KEYGEN);
    bool has_callback = _i == 0;
    FILE *errors = tmpfile();
    heard log = {0};

    ck_assert(errors != NULL && dup2(fileno(errors), STDERR_FILENO) >= 0);
    setenv("FFM2_BACKEND", "fpga", 1);
    setenv("FFM2_DEVICE", "serial:/proc/self/no-such-device", 1);
    setenv("FFM2_STATS", "yes", 1);
    assert_ok(ffm2_context_set_log(context, listen_to, &log, &error), error);
    assert_ok(ffm2_context_set_log(context, has_callback ? listen_to : NULL, &log, &error), error);
    assert_ok(ffm2_context_read_environment(context, &error), error);
    assert_ok(take_step(&state, context, KEYGEN), state.error);

    ck_assert_int_eq(lseek(STDERR_FILENO, 0, SEEK_CUR) > 0, !has_callback);
    ck_assert_uint_eq(log.lines[FFM2_LOG_WARNING], has_callback);
    ck_assert_uint_eq(log.lines[FFM2_LOG_STATS], has_callback);
    if (has_callback) {
        ck_assert_ptr_nonnull(strstr(log.last[FFM2_LOG_WARNING], "no-such-device"));
        ck_assert_mem_eq(log.last[FFM2_LOG_STATS], "op=keygen ", strlen("op=keygen "));
        ck_assert_ptr_null(strchr(log.last[FFM2_LOG_STATS], '\n'));
    }
    assert_fails(ffm2_context_set_log(context, NULL, NULL, &error), error, FFM2_ERR_ARGUMENT,
                 "fixed from the first operation");
    ck_assert_int_eq(fclose(errors), 0);
}

START_TEST(settings_belong_to_one_context)
{
    setenv("FFM2_BACKEND", "sim", 1);

    ffm2_context *other = CONTEXT("core", "paper");

    ck_assert_str_eq(ffm2_context_get(context, "core"), "fast");
    ck_assert_str_eq(ffm2_context_get(other, "backend"), "soft");
    ffm2_context_free(other);
}

START_TEST(fixed_once_an_operation_has_started)
{
    exchange state = exchange_until(0, KEYGEN);

    assert_ok(ffm2_context_set(context, "backend", "fpga", &error), error);
    assert_fails(take_step(&state, context, KEYGEN), state.error, FFM2_ERR_SETTING,
                 "backend=fpga needs the device setting");
    assert_ok(ffm2_context_set(context, "backend", "soft", &error), error);
    assert_ok(take_step(&state, context, KEYGEN), state.error);
    assert_fails(ffm2_context_set(context, "stats", "yes", &error), error, FFM2_ERR_ARGUMENT,
                 "fixed from the first operation");
}

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("settings");
    TCase *tests = tcase_create("settings");

    (void)argument_count, (void)arguments;
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, names_and_defaults);
    tcase_add_loop_test(tests, other_spellings, 0, COUNT(spellings));
    tcase_add_loop_test(tests, bad_values_change_nothing, 0, COUNT(refusals));
    tcase_add_test(tests, unknown_name);
    tcase_add_test(tests, path_over_the_limit);
    tcase_add_test(tests, environment);
    tcase_add_test(tests, a_bad_environment_changes_nothing);
    tcase_add_loop_test(tests, a_misspelt_variable_only_warns, 0, COUNT(misspellings));
    tcase_add_loop_test(tests, a_log_callback_takes_the_place_of_stderr, 0, 2);
    tcase_add_test(tests, settings_belong_to_one_context);
    tcase_add_test(tests, fixed_once_an_operation_has_started);
    suite_add_tcase(suite, tests);
    return suite;
}
