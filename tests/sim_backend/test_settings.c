/* Batches of products, and the settings stats, cpu and trace. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/context.h"
#include "sim_backend/trace.h"
#include "tests/sim_backend/support.h"

static const ffm2_algorithm *algorithm;
static char path[32];
static int file;

static void make_file(void)
{
    (void)snprintf(path, sizeof path, "trace-XXXXXX");
    file = mkstemp(path);
    ck_assert_int_ge(file, 0);
    ck_assert_int_eq(write(file, "earlier", 7), 7);
}

static void remove_file(void)
{
    ck_assert_int_eq(close(file), 0);
    ck_assert_int_eq(unlink(path), 0);
}

static struct stat status_of_file(void)
{
    struct stat status;

    ck_assert_int_eq(stat(path, &status), 0);
    return status;
}

static ffm2_status multiply_traced(const char *trace, size_t count, ffm2_error *error)
{
    ffm2_context *context = new_simulator("trace", trace);
    ffm2_status status = multiply_some(context, algorithm, count, 1, error);

    ffm2_context_free(context);
    return status;
}

START_TEST(batches_of_any_length_are_right_and_counted)
{
    static const size_t counts[] = {1, 2, 63, 64, 65, 131};
    ffm2_context *context = new_simulator("core", _i % 2 ? "paper" : "fast", "stats", "yes");

    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        char counted[64];

        start_capture();
        assert_ok(multiply_some(context, ffm2_algorithm_by_index((size_t)_i / 2), counts[i],
                                (unsigned)i, &error));
        (void)snprintf(counted, sizeof counted, " backend=sim fp_mul=%zu cycles=", counts[i]);
        ck_assert_ptr_nonnull(strstr(end_capture(), counted));
    }
    ffm2_context_free(context);
}
END_TEST

static ffm2_backend real_software;
static unsigned software_sessions;

static ffm2_status open_counted(ffm2_backend *backend, const ffm2_algorithm *set,
                                ffm2_session **session, ffm2_error *error)
{
    software_sessions++;
    return real_software.open(backend, set, session, error);
}

/* One session checks each product, and the other repeats the operation. */
START_TEST(verify_uses_only_the_path_that_cpu_names)
{
    ffm2_context *context = new_simulator("verify", "yes", "cpu", "portable");
    const ffm2_runtime *runtime = NULL;

    assert_ok(ffm2_context_runtime(context, &runtime, &error));
    real_software = *runtime->software;
    runtime->software->open = open_counted;
    assert_ok(multiply_some(context, algorithm, 3, 1, &error));
    ck_assert_uint_eq(software_sessions, 2);
    ffm2_context_free(context);
}
END_TEST

START_TEST(a_trace_is_bounded_private_and_of_the_last_operation)
{
    ck_assert_int_eq(fchmod(file, 0644), 0);
    assert_ok(multiply_traced(path, 500, &error));
    ck_assert_uint_eq(read_waveform(path).cycles, FFM2_TRACE_CYCLES);
    ck_assert_int_eq(status_of_file().st_mode & 0777, 0600);

    assert_ok(multiply_traced(path, 1, &error));
    ck_assert_uint_lt(read_waveform(path).cycles, FFM2_TRACE_CYCLES / 2);
}
END_TEST

static waveform trace_from(const char *cycle)
{
    ffm2_context *context = new_simulator("trace", path, "trace_from", cycle);

    assert_ok(multiply_some(context, algorithm, 200, 1, &error));
    ffm2_context_free(context);
    return read_waveform(path);
}

START_TEST(trace_from_picks_the_start_or_else_the_last_cycles)
{
    waveform middle = trace_from("6000");
    waveform last = trace_from("4294967295");

    ck_assert_uint_eq(middle.first, 6000);
    ck_assert_uint_eq(middle.cycles, FFM2_TRACE_CYCLES);
    ck_assert_uint_gt(last.first, middle.first + middle.cycles);
    ck_assert_uint_eq(last.cycles, FFM2_TRACE_LEAD_IN);
}
END_TEST

START_TEST(an_operation_leaves_a_trace_in_progress_alone)
{
    ck_assert_int_eq(flock(file, LOCK_EX), 0);
    assert_ok(multiply_traced(path, 1, &error));
    ck_assert_int_eq(status_of_file().st_size, 7);
}
END_TEST

START_TEST(a_trace_that_cannot_be_written_is_an_error)
{
    assert_fails(multiply_traced("no-such-folder/trace.vcd", 1, &error), FFM2_ERR_IO,
                 "cannot write the trace to no-such-folder/trace.vcd: No such file");
    assert_fails(multiply_traced("/dev/full", 1, &error), FFM2_ERR_IO, "No space left");
}
END_TEST

static void turn_file_into_pipe(void)
{
    ck_assert(unlink(path) == 0 && mkfifo(path, 0600) == 0);
}

START_TEST(a_pipe_that_nobody_reads_is_an_error)
{
    turn_file_into_pipe();
    assert_fails(multiply_traced(path, 1, &error), FFM2_ERR_IO, "nothing is there to read it");
}
END_TEST

/* The waveform is far longer than a pipe holds. */
START_TEST(a_pipe_gets_the_whole_trace)
{
    int ending = 0;

    turn_file_into_pipe();

    int early_reader = open(path, O_RDONLY | O_NONBLOCK);
    pid_t writer = fork();

    if (writer == 0) {
        close(early_reader);
        _exit(multiply_traced(path, 500, NULL) != FFM2_OK);
    }
    ck_assert(early_reader >= 0 && writer > 0);
    ck_assert_uint_eq(read_waveform(path).cycles, FFM2_TRACE_CYCLES);
    ck_assert(waitpid(writer, &ending, 0) == writer && ending == 0);
    close(early_reader);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("simulator");
    TCase *batches = tcase_create("batches");
    TCase *traces = tcase_create("trace");

    (void)argument_count;
    (void)arguments;
    algorithm = ffm2_algorithm_by_name("SIKEp751");
    tcase_add_loop_test(batches, batches_of_any_length_are_right_and_counted, 0, 8);
    tcase_add_test(batches, verify_uses_only_the_path_that_cpu_names);
    tcase_add_checked_fixture(traces, make_file, remove_file);
    tcase_add_test(traces, a_trace_is_bounded_private_and_of_the_last_operation);
    tcase_add_test(traces, trace_from_picks_the_start_or_else_the_last_cycles);
    tcase_add_test(traces, an_operation_leaves_a_trace_in_progress_alone);
    tcase_add_test(traces, a_trace_that_cannot_be_written_is_an_error);
    tcase_add_test(traces, a_pipe_that_nobody_reads_is_an_error);
    tcase_add_test(traces, a_pipe_gets_the_whole_trace);
    suite_add_tcase(suite, batches);
    suite_add_tcase(suite, traces);
    return suite;
}
