/* The setting `log`, and hosts that close or replace descriptors. Each test has its own process. */
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <syslog.h>
#include <unistd.h>

#include "lib/descriptor.h"
#include "tests/lib/exchange.h"

#define LINE "ffm2: op=mul alg=SIKEp434 backend=soft link_bytes=0\n"

static const struct sockaddr_un mock_logger = {AF_UNIX, "logger"};
static char folder[] = "/tmp/ffm2-log-XXXXXX";
static ffm2_context *context;
static ffm2_error error;

int __real_connect(int file, const struct sockaddr *address, socklen_t length);
int __wrap_connect(int file, const struct sockaddr *address, socklen_t length);

/* The machine's own logger is never reached. */
int __wrap_connect(int file, const struct sockaddr *address, socklen_t length)
{
    ck_assert_str_eq(((const struct sockaddr_un *)address)->sun_path, "/dev/log");
    return __real_connect(file, (const struct sockaddr *)&mock_logger, length);
}

static void enter_folder(void)
{
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *place)
{
    (void)file;
    (void)kind;
    (void)place;
    return remove(path);
}

static void leave_folder(void)
{
    ffm2_context_free(context);
    ck_assert_int_eq(nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS), 0);
}

static ffm2_status multiply(void)
{
    uint8_t number[FFM2_MAX_FIELD_BYTES] = {0};

    return ffm2_fp_mul(context, ffm2_algorithm_by_index(0), number, number, number, 1, &error);
}

/* What waits in a file, pipe or socket. */
static const char *drain(int file)
{
    static char text[1024];

    ck_assert_int_eq(fcntl(file, F_SETFL, O_NONBLOCK), 0);

    ssize_t length = read(file, text, sizeof text - 1);

    ck_assert(length >= 0 || errno == EAGAIN);
    text[length > 0 ? length : 0] = '\0';
    return text;
}

static void expect_file(const char *path, const char *expected)
{
    int file = open(path, O_RDONLY);
    const char *text = drain(file);

    ck_assert_str_eq(text, expected);
    close(file);
}

static int create(const char *path, int flags)
{
    return open(path, O_WRONLY | O_CREAT | flags, 0600);
}

static int next_descriptor(void)
{
    int file = fcntl(STDOUT_FILENO, F_DUPFD, STDERR_FILENO + 1);

    close(file);
    return file;
}

/* Before the context is made and after, with each way of opening a file. */
START_TEST(a_file_in_stderrs_place_gets_nothing)
{
    static const int flags[] = {0, O_APPEND, O_CLOEXEC};

    context = _i < 3 ? CONTEXT("stats", "yes", "log", "/dev/stderr") : NULL;
    close(STDERR_FILENO);
    ck_assert_int_eq(create("key", flags[_i % 3]), STDERR_FILENO);
    ck_assert_int_ge(create("key", flags[_i % 3]), 0); /* which is no duplicate */
    context = context != NULL ? context : CONTEXT("stats", "yes");
    assert_ok(multiply(), error);
    expect_file("key", "");
}

START_TEST(nor_does_a_connection_or_a_pipe)
{
    int ends[2];

    context = CONTEXT("stats", "yes");
    ck_assert_int_eq(_i == 0 ? socketpair(AF_UNIX, SOCK_STREAM, 0, ends) : pipe(ends), 0);
    ck_assert_int_eq(dup2(ends[1], STDERR_FILENO), STDERR_FILENO);
    ck_assert(_i == 0 || close(ends[1]) == 0);
    assert_ok(multiply(), error);
    ck_assert_str_eq(drain(ends[0]), "");
}

START_TEST(a_duplicate_of_the_hosts_log_gets_the_lines)
{
    context = CONTEXT("stats", "yes", "log", _i == 0 ? "stderr" : "none");
    ck_assert_int_eq(dup2(create("errors", O_APPEND), STDERR_FILENO), STDERR_FILENO);
    assert_ok(multiply(), error);
    expect_file("errors", _i == 0 ? LINE : "");
    ck_assert_int_ne(access("none", F_OK), 0);
}

START_TEST(a_pipe_without_a_reader_does_not_end_the_host)
{
    int ends[2];

    context = CONTEXT("stats", "yes");
    ck_assert(pipe(ends) == 0 && dup2(ends[1], STDERR_FILENO) >= 0 && close(ends[0]) == 0);
    assert_ok(multiply(), error);
}

START_TEST(stderr_may_change_its_flags)
{
    ck_assert(ffm2_stderr_is_usable());
    ck_assert_int_eq(fcntl(STDERR_FILENO, F_SETFD, FD_CLOEXEC), 0);
    ck_assert(ffm2_stderr_is_usable());
}

START_TEST(a_file_is_private_and_shared_with_children)
{
    struct stat file;
    int status = 0;

    context = CONTEXT("stats", "yes", "log", "Log");
    ck_assert(mkdir("elsewhere", 0700) == 0 && chdir("elsewhere") == 0);
    if (fork() == 0) {
        _exit(multiply() != FFM2_OK);
    }
    assert_ok(multiply(), error);
    ck_assert(wait(&status) > 0 && status == 0);
    expect_file("../Log", LINE LINE);
    ck_assert(stat("../Log", &file) == 0 && (file.st_mode & 077) == 0);
}

START_TEST(a_file_is_kept_until_its_name_leads_to_another)
{
    context = CONTEXT("stats", "yes", "log", "log");
    ck_assert_int_eq(rename("log", "log.1"), 0);
    assert_ok(multiply(), error);
    ck_assert_int_ge(create("log", 0), 0);
    assert_ok(multiply(), error);
    expect_file("log.1", LINE);
    expect_file("log", LINE);
}

START_TEST(the_logs_descriptor_may_be_reused)
{
    int number = next_descriptor();

    context = CONTEXT("stats", "yes", "log", "log");
    ck_assert(close(number) == 0 && remove("log") == 0);
    ck_assert_int_eq(create("key", O_APPEND | O_NONBLOCK | O_CLOEXEC), number);
    assert_ok(multiply(), error);
    expect_file("key", "");
    expect_file("log", LINE);
    ffm2_context_free(context);
    context = NULL;
    ck_assert_int_eq(close(number), 0);
}

START_TEST(the_log_takes_no_standard_stream_and_is_closed_at_the_end)
{
    int number = next_descriptor();

    close(STDERR_FILENO);
    context = CONTEXT("log", "first", "log", "second");
    ck_assert_int_lt(fcntl(STDERR_FILENO, F_GETFD), 0);
    ck_assert_int_eq(next_descriptor(), number + 1);
    ffm2_context_free(context);
    context = NULL;
    ck_assert_int_eq(next_descriptor(), number);
}

START_TEST(a_file_that_cannot_be_opened_fails_each_operation)
{
    context = CONTEXT("log", "absent/log");
    for (int use = 0; use < 2; use++) {
        assert_fails(multiply(), error, FFM2_ERR_IO,
                     "cannot open the log absent/log: No such file");
    }
}

static void count_line(ffm2_log_kind kind, const char *line, void *count)
{
    *(int *)count += kind == FFM2_LOG_STATS && strncmp(line, "op=mul ", strlen("op=mul ")) == 0;
}

START_TEST(a_callback_wins)
{
    int count = 0;

    context = CONTEXT("stats", "yes", "log", "log");
    assert_ok(ffm2_context_set_log(context, count_line, &count, &error), error);
    assert_ok(multiply(), error);
    ck_assert_int_eq(count, 1);
    expect_file("log", "");
}

static int start_logger(int type)
{
    int logger = socket(AF_UNIX, type, 0);

    ck_assert_int_eq(bind(logger, (const struct sockaddr *)&mock_logger, sizeof mock_logger), 0);
    ck_assert(type == SOCK_DGRAM || listen(logger, 4) == 0);
    return logger;
}

static void expect_entry(int logger, int priority, const char *text)
{
    char expected[256];
    const char *entry = drain(logger);

    (void)snprintf(expected, sizeof expected, "<%d>test_lib_log[%d]: %s", LOG_USER | priority,
                   (int)getpid(), text);
    ck_assert_str_eq(entry, expected);
}

START_TEST(syslog_gets_both_kinds_even_once_its_name_is_gone)
{
    int logger = start_logger(SOCK_DGRAM);

    context = CONTEXT("stats", "yes");
    setenv("FFM2_LOG", " SysLog", 1);
    setenv("FFM2_STAT", "yes", 1);
    assert_ok(ffm2_context_read_environment(context, &error), error);
    expect_entry(logger, LOG_WARNING,
                 "ffm2: warning: FFM2_STAT in the environment is not a setting; "
                 "did you mean FFM2_STATS?\n");
    ck_assert_int_eq(remove("logger"), 0);
    assert_ok(multiply(), error);
    expect_entry(logger, LOG_INFO, LINE);
}

START_TEST(the_logger_may_start_late_and_take_streams)
{
    context = CONTEXT("stats", "yes", "log", "syslog");
    assert_ok(multiply(), error);

    int logger = start_logger(SOCK_STREAM | SOCK_NONBLOCK);

    assert_ok(multiply(), error);
    expect_entry(accept(logger, NULL, NULL), LOG_INFO, LINE);
}

START_TEST(the_loggers_descriptor_may_be_reused)
{
    int logger = start_logger(SOCK_DGRAM);
    int number = next_descriptor();
    int ends[2];

    context = CONTEXT("stats", "yes", "log", "syslog");
    ck_assert(close(number) == 0 && remove("logger") == 0);
    ck_assert(socketpair(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK, 0, ends) == 0 && ends[0] == number);
    assert_ok(multiply(), error);
    ck_assert_str_eq(drain(ends[1]), "");
    ck_assert_str_eq(drain(logger), "");
}

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("log");
    TCase *tests = tcase_create("log");

    (void)argument_count;
    (void)arguments;
    tcase_add_checked_fixture(tests, enter_folder, leave_folder);
    tcase_add_loop_test(tests, a_file_in_stderrs_place_gets_nothing, 0, 6);
    tcase_add_loop_test(tests, nor_does_a_connection_or_a_pipe, 0, 2);
    tcase_add_loop_test(tests, a_duplicate_of_the_hosts_log_gets_the_lines, 0, 2);
    tcase_add_test(tests, stderr_may_change_its_flags);
    tcase_add_test(tests, a_pipe_without_a_reader_does_not_end_the_host);
    tcase_add_test(tests, a_file_is_private_and_shared_with_children);
    tcase_add_test(tests, a_file_is_kept_until_its_name_leads_to_another);
    tcase_add_test(tests, the_logs_descriptor_may_be_reused);
    tcase_add_test(tests, the_log_takes_no_standard_stream_and_is_closed_at_the_end);
    tcase_add_test(tests, a_file_that_cannot_be_opened_fails_each_operation);
    tcase_add_test(tests, a_callback_wins);
    tcase_add_test(tests, syslog_gets_both_kinds_even_once_its_name_is_gone);
    tcase_add_test(tests, the_logger_may_start_late_and_take_streams);
    tcase_add_test(tests, the_loggers_descriptor_may_be_reused);
    suite_add_tcase(suite, tests);
    return suite;
}
