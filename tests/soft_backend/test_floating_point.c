/* The FMA path and its caller's floating-point state, which is the register MXCSR. */
#include <string.h>
#include <xmmintrin.h>

#include "sike/scalar.h"
#include "soft_backend/interpreter.h"
#include "tests/soft_backend/fixture.h"

enum {
    USUAL = _MM_MASK_MASK,
    DENORMALS_ARE_ZERO = 0x40,
    OUTPUT_BYTES = 10 * FFM2_MAX_FIELD_BYTES
};

static uint8_t digits[FFM2_SCALAR_DIGITS];
static ffm2_job jobs[FFM2_MAX_LANES + 1];

typedef struct results {
    uint8_t outputs[FFM2_MAX_LANES + 1][OUTPUT_BYTES];
    uint8_t products[6 * FFM2_MAX_FIELD_BYTES];
} results;

/* Any elements serve as inputs. */
static void make_jobs(const ffm2_algorithm *algorithm, ffm2_program_id id, results *r)
{
    uint8_t scalar[FFM2_MAX_SIKE_SCALAR_BYTES];

    memset(scalar, 0x6d, sizeof scalar);
    ffm2_recode_scalar(digits, scalar, algorithm->sk3_bits, FFM2_COMB_RADIX_3);
    for (size_t k = 0; k <= FFM2_MAX_LANES; k++) {
        jobs[k] = (ffm2_job){
            id, digits, ffm2_constant(&algorithm->images[FFM2_TARGET_SERIAL]->constants, 100 + k),
            r->outputs[k]};
    }
}

/* A batch, a job on its own, and products. Returns the mode that they leave. */
static unsigned compute_in_mode(const ffm2_algorithm *algorithm, unsigned mode, results *r)
{
    ffm2_session *session = open_session(algorithm);
    size_t count = ffm2_cpu_path(cpu_under_test, algorithm)->lanes + 1;

    memset(r, 0, sizeof *r);
    make_jobs(algorithm, FFM2_PROGRAM_PUBLIC_3, r);
    _mm_setcsr(mode);
    session->run(session, jobs, count, NULL);
    session->multiply(session, r->products, r->outputs[0], r->outputs[1], 6, NULL);
    mode = _mm_getcsr();
    _mm_setcsr(USUAL);
    close_session();
    return mode;
}

START_TEST(the_mode_neither_matters_nor_changes)
{
    /* A mode without its masks traps at the first rounding. */
    static const unsigned modes[] = {_MM_ROUND_UP, _MM_ROUND_DOWN | USUAL | _MM_EXCEPT_MASK,
                                     _MM_ROUND_TOWARD_ZERO | USUAL | _MM_FLUSH_ZERO_ON |
                                         DENORMALS_ARE_ZERO};
    static results expected, actual;

    ck_assert_uint_eq(compute_in_mode(&ffm2_algorithms[_i], USUAL, &expected), USUAL);
    for (size_t k = 0; k < sizeof modes / sizeof *modes; k++) {
        ck_assert_uint_eq(compute_in_mode(&ffm2_algorithms[_i], modes[k], &actual), modes[k]);
        ck_assert_mem_eq(&actual, &expected, sizeof actual);
    }
}
END_TEST

/* Below the session, the flags stay to be seen. A subnormal would take longer, and so could leak.
 * The memory starts full of them. */
START_TEST(no_subnormal_arises)
{
    static ffm2_interpreter interpreter;
    static _Alignas(FFM2_ELEMENT_ALIGNMENT)
        uint64_t slots[FFM2_SERIAL_SLOTS * FFM2_MAX_ELEMENT_SIZE];
    static results unused;
    const ffm2_algorithm *algorithm = &ffm2_algorithms[_i];

    for (size_t k = 0; k < sizeof slots / sizeof *slots; k++) {
        slots[k] = 1;
    }
    memcpy(&interpreter.memory, slots, sizeof interpreter.memory);
    ffm2_interpreter_init(&interpreter, algorithm, ffm2_cpu_path(cpu_under_test, algorithm));
    make_jobs(algorithm, FFM2_PROGRAM_ENCAPSULATE, &unused);
    _mm_setcsr(USUAL);
    ffm2_interpret(&interpreter, jobs);
    ffm2_interpret_batch(&interpreter, slots, jobs);

    unsigned flags = _mm_getcsr() & _MM_EXCEPT_MASK;

    ck_assert_uint_eq(flags, _MM_EXCEPT_INEXACT);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    return suite_for_path(
        argument_count, arguments,
        (const TTest *[]){the_mode_neither_matters_nor_changes, no_subnormal_arises, NULL});
}
