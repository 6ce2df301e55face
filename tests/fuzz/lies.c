/*
 * A device that computes SIDH or compressed SIKE, and lies about some results. Its numbers are
 * below p, since the driver lets no other through. The host searches and solves with them.
 *
 * The input has a byte each for the set, the operation and the setting verify, and then the lies.
 */
#include <string.h>

#include "base/lookup.h"
#include "lib/context.h"
#include "sike/compressed/encoding.h"
#include "sike/kem.h"
#include "soft_backend/cpu.h"
#include "tests/fuzz/honest.h"

enum {
    MOST_LIES = 8,
    /* A search has at most one pairing for each value of its two counters. */
    MOST_PAIRINGS = FFM2_MAX_FIRST_COUNTER + UINT8_MAX,
    /* Each of those takes two candidates and the lowest digits, and a few programs run once. */
    MOST_RUNS = 4 * MOST_PAIRINGS + 8
};

typedef enum lie_kind {
    SMALL,    /* a real number below 256 */
    FLIP,     /* in the lowest byte */
    CONSTANT, /* one of the set's last, which are roots of unity */
    KINDS
} lie_kind;

/* About some outputs of one program, on some of its runs. */
typedef struct lie {
    unsigned program;
    unsigned first_run;
    unsigned period;  /* or 0 for that run only */
    unsigned outputs; /* bit k % 8 is for the program's output k */
    lie_kind kind;
    unsigned value;
} lie;

static struct {
    const ffm2_algorithm *set;
    ffm2_algorithm as_run; /* with the image for devices in place of software's */
    ffm2_backend *software;
    ffm2_session *real;
    lie lies[MOST_LIES];
    size_t lie_count;
    unsigned runs[FFM2_COMPRESSED_PROGRAM_COUNT];
    unsigned all_runs;
    bool has_lied;
} device;

static void falsify(uint8_t *element, const lie *told)
{
    const ffm2_constants *constants = &device.set->images[FFM2_TARGET_SERIAL]->constants;

    if (told->kind == SMALL) {
        memset(element, 0, constants->element_bytes);
        element[0] = (uint8_t)told->value;
    } else if (told->kind == FLIP) {
        element[0] ^= (uint8_t)told->value;
        element[0] ^= !ffm2_is_reduced(device.set, element); /* it can only have become p */
    } else {
        size_t from_the_end = told->value % constants->count;

        memcpy(element, ffm2_constant(constants, constants->count - 1 - from_the_end),
               constants->element_bytes);
    }
    device.has_lied = true;
}

static ffm2_cursor start_of(const ffm2_job *job)
{
    return ffm2_start_program(device.as_run.images[FFM2_TARGET_SERIAL], job->program);
}

static void tell(const lie *told, const ffm2_job *job)
{
    for (ffm2_cursor cursor = start_of(job); ffm2_follow(&cursor); cursor.next++) {
        ffm2_instruction instruction = *cursor.next;
        size_t index = ffm2_instruction_index(instruction);

        if (instruction.opcode == FFM2_OP_OUTPUT && (told->outputs >> index % 8 & 1) != 0) {
            falsify(job->outputs + index * 2 * device.set->field_bytes, told);
        }
    }
}

/* Whatever it was told, the host must keep its side of base/backend.h. */
static void check_job(const ffm2_job *job)
{
    size_t length = device.set->field_bytes;

    for (ffm2_cursor cursor = start_of(job); ffm2_follow(&cursor); cursor.next++) {
        ffm2_instruction instruction = *cursor.next;
        size_t index = ffm2_instruction_index(instruction);

        if (instruction.opcode == FFM2_OP_INPUT) {
            REQUIRE(ffm2_is_reduced(device.set, job->inputs + 2 * index * length) &&
                    ffm2_is_reduced(device.set, job->inputs + (2 * index + 1) * length));
        }
        if (instruction.opcode == FFM2_OP_SWAP || instruction.opcode == FFM2_OP_LOOKUP) {
            REQUIRE(ffm2_read_digit(job, &cursor).value < cursor.radix);
        }
    }
}

static ffm2_status run(ffm2_session *session, const ffm2_job *job, size_t count, ffm2_error *error)
{
    unsigned program = job->program;

    (void)session;
    REQUIRE(count == 1 && program < FFM2_COMPRESSED_PROGRAM_COUNT);
    check_job(job);
    REQUIRE(device.real->run(device.real, job, count, error) == FFM2_OK);

    unsigned number = device.runs[program]++;

    for (const lie *next = device.lies; next < device.lies + device.lie_count; next++) {
        if (next->program == program && number >= next->first_run &&
            (next->period == 0 ? number == next->first_run
                               : (number - next->first_run) % next->period == 0)) {
            tell(next, job);
        }
    }
    REQUIRE(++device.all_runs <= MOST_RUNS);
    REQUIRE(device.runs[FFM2_PROGRAM_KEY_PAIRINGS] <= MOST_PAIRINGS);
    return FFM2_OK;
}

static ffm2_status close_session(ffm2_session *session, ffm2_counters *counters, ffm2_error *error)
{
    (void)session;
    return device.real->close(device.real, counters, error);
}

static ffm2_status open_session(ffm2_backend *backend, const ffm2_algorithm *algorithm,
                                ffm2_session **session, ffm2_error *error)
{
    static ffm2_session lying = {.run = run, .close = close_session, .is_device = true};

    (void)backend;
    *session = &lying;
    device.as_run = *algorithm;
    device.as_run.images[FFM2_TARGET_SERIAL] = algorithm->images[FFM2_TARGET_FAST];
    return device.software->open(device.software, &device.as_run, &device.real, error);
}

static void destroy(ffm2_backend *backend)
{
    (void)backend;
}

/* Only those can run a program that has no groups. */
static const char *serial_path(void)
{
    return ffm2_cpu_is_available(FFM2_CPU_mulx) ? "mulx" : "portable";
}

static ffm2_context *new_context(bool verifies)
{
    static ffm2_backend liar = {"liar", open_session, destroy};
    ffm2_context *context = ffm2_context_new(NULL);
    const ffm2_runtime *runtime = NULL;

    REQUIRE(ffm2_context_set(context, "cpu", serial_path(), NULL) == FFM2_OK);
    REQUIRE(ffm2_context_set(context, "fallback", "no", NULL) == FFM2_OK);
    REQUIRE(ffm2_context_set(context, "verify", verifies ? "yes" : "no", NULL) == FFM2_OK);
    REQUIRE(ffm2_context_runtime(context, &runtime, NULL) == FFM2_OK);
    device.software = runtime->software;
    context->runtime->hardware = &liar;
    return context;
}

static void read_lies(void)
{
    while (device.lie_count < MOST_LIES && !input_has_ended()) {
        lie *next = &device.lies[device.lie_count++];

        next->program = input_number(1) % FFM2_COMPRESSED_PROGRAM_COUNT;
        next->first_run = input_number(1);
        next->period = input_number(1);
        next->outputs = input_number(1);
        next->kind = (lie_kind)(input_number(1) % KINDS);
        next->value = input_number(2);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    input_start(data, size);
    memset(&device, 0, sizeof device);

    const ffm2_vector *honest = honest_vector();
    ffm2_vector_step step = (ffm2_vector_step)(input_number(1) % FFM2_VECTOR_STEPS);
    bool verifies = input_number(1) % 2 == 1;
    ffm2_context *context = new_context(verifies);
    ffm2_vector result = *honest;

    device.set = honest->algorithm;
    read_lies();

    ffm2_status status = take_step(&result, step, context);

    REQUIRE(device.all_runs > 0);
    if (status == FFM2_OK) {
        REQUIRE(have_same_answers(&result, honest) || (device.has_lied && !verifies));
    } else {
        /* Only software can tell a lie from a bad public key. */
        REQUIRE(device.has_lied &&
                (status == FFM2_ERR_VERIFY ||
                 (status == FFM2_ERR_RANGE && step == FFM2_VECTOR_ENCAPS && !verifies)));
    }
    ffm2_context_free(context);
    return 0;
}
