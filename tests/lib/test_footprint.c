/* Usage: test_lib_footprint SET|all [NAME=VALUE]...
 * With those settings, an operation on that set or on each takes at most 16 KiB of stack,
 * and 1 MiB of heap beside a simulator's model. In software, so does a batch of any length. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#include <openssl/crypto.h>

#include "tests/lib/batch.h"
#include "tests/support/allocations.h"

enum {
    STACK_LIMIT = 16 * 1024,
    HEAP_LIMIT = 1024 * 1024,
    THREAD_STACK_BYTES = 1024 * 1024,
    PAINT = 0xA5,
    /* Only the first entries of a batch are valid, which keeps the test short. */
    VALID_ENTRIES = 9,
    ENTRIES = 4000
};

typedef struct footprint {
    size_t stack;
    ptrdiff_t heap;
} footprint;

static char **settings;
static const uint8_t *callers_frame;
static exchange state = {.is_random = true};
static batch valid;
static bool is_batch;
static exchange_step step;
static ffm2_status status;

static footprint measure(void *(*work)(void *))
{
    uint8_t *stack = mmap(NULL, THREAD_STACK_BYTES, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
    pthread_attr_t attributes;
    pthread_t thread;
    size_t untouched = 0;

    ck_assert(stack != MAP_FAILED);
    memset(stack, PAINT, THREAD_STACK_BYTES);
    pthread_attr_init(&attributes);
    ck_assert_int_eq(pthread_attr_setstack(&attributes, stack, THREAD_STACK_BYTES), 0);
    allocations_peak_bytes();
    ck_assert_int_eq(pthread_create(&thread, &attributes, work, NULL), 0);
    pthread_join(thread, NULL);
    while (stack[untouched] == PAINT) {
        untouched++;
    }
    munmap(stack, THREAD_STACK_BYTES);
    return (footprint){(size_t)(callers_frame - stack) - untouched, allocations_peak_bytes()};
}

static ffm2_status apply_settings(ffm2_context *context)
{
    ffm2_status outcome = ffm2_context_read_environment(context, &state.error);

    for (char **setting = settings; *setting != NULL && outcome == FFM2_OK; setting++) {
        char name[16] = "";
        size_t length = strcspn(*setting, "=");

        memcpy(name, *setting, length % sizeof name);
        outcome = ffm2_context_set(context, name, *setting + length + 1, &state.error);
    }
    return outcome;
}

static ffm2_status take_long_batch_step(ffm2_context *context)
{
    static ffm2_keygen_entry keygen[ENTRIES];
    static ffm2_encapsulate_entry encapsulate[ENTRIES];
    static ffm2_decapsulate_entry decapsulate[ENTRIES];
    static ffm2_error errors[ENTRIES];
    const ffm2_algorithm *set = valid.algorithm;

    memcpy(keygen, valid.keygen, sizeof valid.keygen);
    memcpy(encapsulate, valid.encapsulate, sizeof valid.encapsulate);
    memcpy(decapsulate, valid.decapsulate, sizeof valid.decapsulate);

    ffm2_status of_call = step == KEYGEN ? ffm2_keygen_batch(context, set, keygen, ENTRIES, errors)
                          : step == ENCAPSULATE
                              ? ffm2_encapsulate_batch(context, set, encapsulate, ENTRIES, errors)
                              : ffm2_decapsulate_batch(context, set, decapsulate, ENTRIES, errors);

    state.error = errors[0];
    return of_call == FFM2_ERR_ARGUMENT ? errors[0].status : FFM2_ERR_ARGUMENT;
}

/* From a new context, so that what its first operation sets up is counted. */
static void *operate(void *unused)
{
    ffm2_context *context = ffm2_context_new(NULL);

    callers_frame = __builtin_frame_address(0);
    status = apply_settings(context);
    if (status == FFM2_OK) {
        status = is_batch ? take_long_batch_step(context) : take_step(&state, context, step);
    }
    ffm2_context_free(context);
    return unused;
}

static void assert_within_the_limits(size_t set, exchange_step end)
{
    footprint most = {0};

    state.algorithm = set_at(set);
    for (step = 0; step < end; step++) {
        footprint used = measure(operate);

        assert_ok(status, state.error);
        most.stack = used.stack > most.stack ? used.stack : most.stack;
        most.heap = used.heap > most.heap ? used.heap : most.heap;
    }
    printf("%s%s: %zu bytes of stack, %td of heap\n", ffm2_algorithm_name(state.algorithm),
           is_batch ? ", a batch" : "", most.stack, most.heap);
    ck_assert_uint_le(most.stack, STACK_LIMIT);
    ck_assert_int_le(most.heap, HEAP_LIMIT);
}

START_TEST(operations_stay_within_the_limits)
{
    is_batch = false;
    assert_within_the_limits(_i, STEPS);
}

START_TEST(batches_stay_within_the_limits)
{
    is_batch = true;
    start_batch(&valid, _i, VALID_ENTRIES, KEYGEN);
    assert_within_the_limits(_i, DECAPSULATE + 1);
}

static void *exceed_the_limits(void *unused)
{
    uint8_t large[STACK_LIMIT];

    callers_frame = __builtin_frame_address(0);
    OPENSSL_cleanse(large, sizeof large);
    OPENSSL_free(OPENSSL_malloc(HEAP_LIMIT + 1));
    return unused;
}

START_TEST(the_measure_notices_an_excess)
{
    footprint used = measure(exceed_the_limits);

    ck_assert_uint_gt(used.stack, STACK_LIMIT);
    ck_assert_int_gt(used.heap, HEAP_LIMIT);
}

Suite *test_suite(int argument_count, char **arguments)
{
    ffm2_context *context = ffm2_context_new(NULL);

    if (argument_count == 0) {
        (void)fputs("Usage: test_lib_footprint SET|all [NAME=VALUE]...\n", stderr);
        exit(EXIT_FAILURE);
    }
    settings = arguments + 1;
    if (apply_settings(context) == FFM2_ERR_UNSUPPORTED) {
        skip_suite(state.error.message);
    }

    bool is_software = strcmp(ffm2_context_get(context, "backend"), "soft") == 0;
    int first = 0;
    int end = EVERY_SET;

    for (int set = 0; set < EVERY_SET; set++) {
        if (set_at((size_t)set) == ffm2_algorithm_by_name(arguments[0])) {
            first = set;
            end = set + 1;
        }
    }
    ffm2_context_free(context);

    Suite *suite = suite_create("footprint");
    TCase *tests = tcase_create("footprint");

    tcase_add_loop_test(tests, operations_stay_within_the_limits, first, end);
    if (is_software) {
        tcase_add_loop_test(tests, batches_stay_within_the_limits, first, end);
    }
    tcase_add_test(tests, the_measure_notices_an_excess);
    suite_add_tcase(suite, tests);
    return suite;
}
