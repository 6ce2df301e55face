/*
 * Broken cores. The module beside this program has the core with a planted fault for SIKEp751, one
 * that never answers for SIKEp434, one that calls $stop for SIKEp503, and none for SIKEp610.
 */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <gmp.h>

#include "lib/vectors/vectors.h"
#include "sike/algorithm.h"
#include "sim_backend/trace.h"
#include "tests/sim_backend/support.h"

static const ffm2_algorithm *p751;

static ffm2_status answer(ffm2_context *context, ffm2_vector *vector, ffm2_error *error)
{
    ffm2_status status = ffm2_vectors_official(vector, 1, p751, error);

    return status == FFM2_OK ? ffm2_vector_answer(vector, context, error) : status;
}

START_TEST(without_verify_the_fault_reaches_the_caller)
{
    ffm2_context *context = new_simulator("verify", "no");

    assert_fails(multiply_some(context, p751, 2000, 1, &error), FFM2_ERR_RANGE,
                 "reached the caller");
    ffm2_context_free(context);
}
END_TEST

START_TEST(verify_gives_the_cycle_the_operands_and_both_products)
{
    ffm2_context *context = new_simulator("verify", "yes");
    ffm2_vector vector;
    ffm2_error error;
    unsigned long cycle = 0;
    mpz_t p, a, b, expected, actual;

    ck_assert_int_eq(answer(context, &vector, &error), FFM2_ERR_VERIFY);
    (void)fprintf(stderr, "%s\n", error.message);
    mpz_inits(p, a, b, expected, actual, NULL);
    ck_assert_int_eq(gmp_sscanf(error.message,
                                "wrong product in cycle %lu: a=%Zi b=%Zi expected=%Zi actual=%Zi",
                                &cycle, a, b, expected, actual),
                     5);
    ck_assert_uint_gt(cycle, 0);

    mpz_import(p, p751->field_bytes, -1, 1, 0, 0, p751->prime);
    mpz_mul(a, a, b);
    mpz_mod(a, a, p);
    ck_assert(mpz_cmp(a, expected) == 0);
    mpz_combit(actual, 8); /* the planted fault */
    ck_assert(mpz_cmp(actual, expected) == 0);
    mpz_clears(p, a, b, expected, actual, NULL);
    ffm2_context_free(context);
}
END_TEST

START_TEST(fallback_gives_the_official_answer_and_one_warning)
{
    ffm2_context *context = new_simulator("verify", "yes", "fallback", "yes", "stats", "yes");
    ffm2_vector vector;
    char digest[FFM2_DIGEST_TEXT_BYTES];

    start_capture();
    assert_ok(answer(context, &vector, &error));

    const char *text = end_capture();
    const char *warning = strstr(text, "wrong product in cycle");

    ck_assert_ptr_nonnull(warning);
    ck_assert_ptr_null(strstr(warning + 1, "wrong product"));
    ck_assert_ptr_nonnull(strstr(text, "op=decaps alg=SIKEp751 backend=soft"));
    ck_assert_ptr_null(strstr(text, "backend=sim"));
    assert_ok(ffm2_vectors_digest(&vector, 1, digest, &error));
    ck_assert_str_eq(digest, p751->kat_digest_first);
    ffm2_context_free(context);
}
END_TEST

static const struct {
    const char *set;
    ffm2_status status;
    const char *message;
} failures[] = {
    {"SIKEp434", FFM2_ERR_TIMEOUT, "the simulator made no progress for 100000 cycles"},
    {"SIKEp434", FFM2_ERR_TIMEOUT, "the core owes a product and keeps out_valid_o low"},
    {"SIKEp503", FFM2_ERR_DEVICE, "the simulator stopped in cycle"},
    {"SIKEp610", FFM2_ERR_UNSUPPORTED, "the simulator has no fast core for SIKEp610"},
};

START_TEST(a_core_that_does_not_answer_is_an_error)
{
    ffm2_context *context = new_simulator("verify", "no");

    assert_fails(multiply_some(context, ffm2_algorithm_by_name(failures[_i].set), 1, 1, &error),
                 failures[_i].status, failures[_i].message);
    ffm2_context_free(context);
}
END_TEST

/* The values of a that the faulty core takes badly. */
static const struct {
    uint16_t a;
    ffm2_status status;
    const char *message;
} upsets[] = {
    {0xdeaf, FFM2_ERR_TIMEOUT, "operands are offered and the core keeps in_ready_o low"},
    {0x100b, FFM2_ERR_DEVICE, "a combinational loop does not settle"},
    {0xdead, FFM2_ERR_DEVICE, "ran $error, $stop or $finish"},
    {0x01a5, FFM2_ERR_VERIFY, "wrong product in cycle"},
};

/* Multiplies 1 by 1 for far longer than a waveform lasts, and then `a` by 1. Returns the cycle that
 * the error names. */
static unsigned long upset_late(size_t upset, const char *path, const char *trace_from)
{
    enum {
        COUNT = 1001
    };
    ffm2_context *context = new_simulator("verify", "yes", "trace", path, "trace_from", trace_from);
    size_t length = p751->field_bytes;
    uint8_t *a = calloc((size_t)2 * COUNT, length);
    ffm2_error error;

    ck_assert_ptr_nonnull(a);
    for (size_t i = 0; i < (size_t)2 * COUNT; i++) {
        a[i * length] = 1;
    }
    a[(COUNT - 1) * length] = (uint8_t)upsets[upset].a;
    a[(COUNT - 1) * length + 1] = (uint8_t)(upsets[upset].a >> 8);
    ck_assert_int_eq(ffm2_fp_mul(context, p751, a, a, a + COUNT * length, COUNT, &error),
                     upsets[upset].status);
    ck_assert_msg(strstr(error.message, upsets[upset].message) != NULL, "%s", error.message);
    free(a);
    ffm2_context_free(context);
    return strtoul(strstr(error.message, " cycle ") + strlen(" cycle "), NULL, 10);
}

START_TEST(a_late_failure_is_an_error_with_its_waveform)
{
    unsigned long cycle = upset_late((size_t)_i, "late.vcd", "auto");
    waveform shown = read_waveform("late.vcd");

    ck_assert_uint_gt(cycle, 10UL * FFM2_TRACE_CYCLES);
    ck_assert_uint_eq(shown.first, cycle - FFM2_TRACE_LEAD_IN);
    ck_assert_uint_ge(shown.first + shown.cycles, cycle);
    ck_assert_uint_le(shown.cycles, FFM2_TRACE_LEAD_IN + FFM2_TRACE_CYCLES);
    ck_assert_int_eq(remove("late.vcd"), 0);
}
END_TEST

/* Verilator would print the place on standard output, which is the host's. */
START_TEST(a_stop_is_placed_in_the_error_and_prints_nothing)
{
    ffm2_context *context = new_simulator("verify", "no");
    FILE *output = tmpfile();

    ck_assert(output != NULL && fflush(stdout) == 0 && dup2(fileno(output), STDOUT_FILENO) >= 0);
    assert_fails(multiply_some(context, ffm2_algorithm_by_name("SIKEp503"), 1, 1, &error),
                 FFM2_ERR_DEVICE, "ffm2_custom_core.sv:21: ");
    (void)upset_late(2, "", "auto");
    ck_assert(fflush(stdout) == 0 && lseek(STDOUT_FILENO, 0, SEEK_END) == 0);
    ffm2_context_free(context);
}
END_TEST

START_TEST(trace_from_wins_unless_it_is_after_the_failure)
{
    unsigned long cycle = upset_late(3, "from.vcd", "5000");

    ck_assert_uint_eq(read_waveform("from.vcd").first, 5000);
    ck_assert_uint_eq(upset_late(3, "from.vcd", "4000000"), cycle);
    ck_assert_uint_eq(read_waveform("from.vcd").first, cycle - FFM2_TRACE_LEAD_IN);
    ck_assert_int_eq(remove("from.vcd"), 0);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("simulator");
    TCase *tests = tcase_create("faulty");

    (void)argument_count;
    (void)arguments;
    p751 = ffm2_algorithm_by_name("SIKEp751");
    tcase_add_test(tests, without_verify_the_fault_reaches_the_caller);
    tcase_add_test(tests, verify_gives_the_cycle_the_operands_and_both_products);
    tcase_add_test(tests, fallback_gives_the_official_answer_and_one_warning);
    tcase_add_loop_test(tests, a_core_that_does_not_answer_is_an_error, 0, 4);
    tcase_add_loop_test(tests, a_late_failure_is_an_error_with_its_waveform, 0, 4);
    tcase_add_test(tests, a_stop_is_placed_in_the_error_and_prints_nothing);
    tcase_add_test(tests, trace_from_wins_unless_it_is_after_the_failure);
    suite_add_tcase(suite, tests);
    return suite;
}
