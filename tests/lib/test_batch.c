/* A batch gives each entry what the single function would. */
#include <pthread.h>

#include "tests/lib/batch.h"

enum {
    /* Fills eight lanes, and leaves one over. */
    SHORT_BATCH = 9,
    THREADS = 3
};

static ffm2_context *context;
static batch state;
static batch alone;

static void make_context(void)
{
    context = new_context(NULL, NULL);
}

static void free_context(void)
{
    ffm2_context_free(context);
}

static void *take_all_steps(void *of_batch)
{
    for (exchange_step step = 0; step <= DECAPSULATE; step++) {
        if (take_batch_step(of_batch, context, step) != FFM2_OK) {
            return NULL;
        }
    }
    return of_batch;
}

static void assert_right_with(size_t set, size_t count)
{
    start_batch(&state, set, count, KEYGEN);
    ck_assert_msg(take_all_steps(&state) != NULL, "%s", state.errors[0].message);
    assert_same_entries(&state, &alone);
}

START_TEST(counts_around_lanes_chunks_and_groups)
{
    static const size_t counts[] = {1, 3, 4, 5, 7, 8, 15, 16, 17, LONG_BATCH - 1, LONG_BATCH};

    start_batch(&alone, 0, LONG_BATCH, MULTIPLY);
    for (size_t k = 0; k < sizeof counts / sizeof *counts; k++) {
        assert_right_with(0, counts[k]);
    }
}

START_TEST(every_set)
{
    start_batch(&alone, _i, SHORT_BATCH, MULTIPLY);
    assert_right_with(_i, SHORT_BATCH);
}

static const struct {
    size_t index;
    ffm2_status status[BATCH_STEPS];
} faults[] = {{1, {FFM2_ERR_LENGTH, FFM2_ERR_LENGTH, FFM2_ERR_LENGTH}},
              {2, {FFM2_ERR_BUFFER, FFM2_ERR_BUFFER, FFM2_ERR_BUFFER}},
              {8, {FFM2_ERR_ARGUMENT, FFM2_ERR_ARGUMENT, FFM2_ERR_ARGUMENT}},
              {12, {FFM2_OK, FFM2_ERR_RANGE, FFM2_ERR_RANGE}}};

static void start_with_faults(batch *b, exchange_step step)
{
    start_batch(b, 0, 13, step);
    b->keygen[1].seed_length++;
    b->encapsulate[1].public_key_length--;
    b->decapsulate[1].private_key_length = 0;
    b->keygen[2].private_key_capacity = 373;
    b->encapsulate[2].secret_capacity = b->decapsulate[2].secret_capacity = 15;
    b->keygen[8].public_key = NULL;
    b->encapsulate[8].public_key = b->decapsulate[8].ciphertext = NULL;
    b->results[12].public_key[329] = b->results[12].private_key[373] = 0xFF;
}

START_TEST(a_bad_entry_fails_alone)
{
    start_with_faults(&state, _i);
    start_with_faults(&alone, _i);
    for (size_t k = 0; k < state.count; k++) {
        state.errors[k] = (ffm2_error){FFM2_ERR_IO, "stale"};
    }
    ck_assert_int_eq(take_batch_step(&state, context, _i), FFM2_ERR_LENGTH);
    for (size_t k = 0; k < state.count; k++) {
        ck_assert_int_eq(state.errors[k].status, take_step_alone(&alone, k, context, _i));
        ck_assert_str_eq(state.errors[k].message, alone.errors[k].message);
    }
    assert_same_entries(&state, &alone);

    start_with_faults(&alone, _i);
    for (size_t k = 0; k < sizeof faults / sizeof *faults; k++) {
        ck_assert_int_eq(state.errors[faults[k].index].status, faults[k].status[_i]);
        if (faults[k].status[_i] != FFM2_OK) {
            assert_same_entry(&state, &alone, faults[k].index);
        }
    }
}

static void start_with_forgeries(batch *b)
{
    start_batch(b, 0, SHORT_BATCH, DECAPSULATE);
    b->results[1].ciphertext[0] ^= 1;
    b->results[3].ciphertext[345] ^= 1;
    memset(b->results[5].ciphertext, 0, FFM2_MAX_CIPHERTEXT_BYTES); /* leads to inverting 0 */
    memset(b->results[7].ciphertext, 0xFF, FFM2_MAX_CIPHERTEXT_BYTES);
}

START_TEST(a_forgery_is_rejected_alone)
{
    start_with_forgeries(&state);
    start_with_forgeries(&alone);
    ck_assert_int_eq(take_batch_step(&state, context, DECAPSULATE), FFM2_OK);
    for (size_t k = 0; k < state.count; k++) {
        const exchange_results *got = &state.results[k];

        assert_ok(take_step_alone(&alone, k, context, DECAPSULATE), alone.errors[k]);
        ck_assert_int_eq(memcmp(got->sent, got->received, sizeof got->sent) != 0, k % 2);
    }
    assert_same_entries(&state, &alone);
}

START_TEST(outputs_may_replace_their_own_inputs)
{
    start_batch(&alone, 0, SHORT_BATCH, MULTIPLY);
    start_batch(&state, 0, SHORT_BATCH, KEYGEN);
    for (size_t k = 0; k < state.count; k++) {
        exchange_results *out = &state.results[k];

        state.keygen[k].seed = memcpy(out->ciphertext, state.seeds[k], sizeof state.seeds[k]);
        state.keygen[k].public_key = out->ciphertext;
        state.encapsulate[k].public_key = out->ciphertext;
        state.decapsulate[k].secret = out->private_key;
    }
    ck_assert_ptr_nonnull(take_all_steps(&state));
    for (size_t k = 0; k < state.count; k++) {
        ck_assert_mem_eq(state.results[k].ciphertext, alone.results[k].ciphertext, 346);
        ck_assert_mem_eq(state.results[k].private_key, alone.results[k].sent, 16);
    }
}

START_TEST(entries_may_share_a_key)
{
    start_batch(&state, 0, SHORT_BATCH, KEYGEN);
    for (size_t k = 0; k < state.count; k++) {
        state.encapsulate[k].public_key = state.results[0].public_key;
        state.encapsulate[k].message = NULL;
        state.decapsulate[k].private_key = state.results[0].private_key;
    }
    ck_assert_ptr_nonnull(take_all_steps(&state));
    for (size_t k = 0; k < state.count; k++) {
        ck_assert_mem_eq(state.results[k].sent, state.results[k].received, 16);
        ck_assert_mem_ne(state.results[k].sent, state.results[(k + 1) % state.count].sent, 16);
    }
}

START_TEST(a_fault_of_the_call_fails_every_entry)
{
    static const char *const causes[] = {"the context is NULL", "the algorithm is NULL",
                                         "the array of entries is NULL"};

    start_batch(&state, 0, 2, KEYGEN);
    start_batch(&alone, 0, 2, KEYGEN);
    assert_fails(ffm2_keygen_batch(_i == 0 ? NULL : context, _i == 1 ? NULL : state.algorithm,
                                   _i == 2 ? NULL : state.keygen, 2, state.errors),
                 state.errors[1], FFM2_ERR_ARGUMENT, causes[_i]);
    ck_assert_str_eq(state.errors[0].message, causes[_i]);
    assert_same_entries(&state, &alone);
}

START_TEST(errors_and_entries_may_be_absent)
{
    ck_assert_int_eq(ffm2_keygen_batch(NULL, NULL, NULL, 0, NULL), FFM2_OK);
    ck_assert_int_eq(ffm2_encapsulate_batch(NULL, NULL, NULL, 0, NULL), FFM2_OK);
    ck_assert_int_eq(ffm2_decapsulate_batch(NULL, NULL, NULL, 0, NULL), FFM2_OK);

    start_batch(&alone, 0, 2, ENCAPSULATE);
    start_batch(&state, 0, 2, KEYGEN);
    state.keygen[0].public_key_capacity = 0;
    ck_assert_int_eq(ffm2_keygen_batch(context, state.algorithm, state.keygen, 2, NULL),
                     FFM2_ERR_BUFFER);
    assert_same_entry(&state, &alone, 1);
}

START_TEST(a_single_success_leaves_the_error_alone)
{
    start_batch(&state, 0, 1, _i);
    state.errors[0] = (ffm2_error){FFM2_ERR_IO, "earlier"};
    ck_assert_int_eq(take_step_alone(&state, 0, context, _i), FFM2_OK);
    ck_assert_str_eq(state.errors[0].message, "earlier");
}

START_TEST(threads_share_a_context)
{
    static batch states[THREADS];
    pthread_t threads[THREADS];

    start_batch(&alone, 0, SHORT_BATCH, MULTIPLY);
    for (size_t k = 0; k < THREADS; k++) {
        start_batch(&states[k], 0, SHORT_BATCH, KEYGEN);
        ck_assert_int_eq(pthread_create(&threads[k], NULL, take_all_steps, &states[k]), 0);
    }
    for (size_t k = 0; k < THREADS; k++) {
        pthread_join(threads[k], NULL);
        assert_same_entries(&states[k], &alone);
    }
}

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("batch");
    TCase *tests = tcase_create("batch");

    (void)argument_count, (void)arguments;
    tcase_add_checked_fixture(tests, make_context, free_context);
    tcase_add_test(tests, counts_around_lanes_chunks_and_groups);
    tcase_add_loop_test(tests, every_set, 0, EVERY_SET);
    tcase_add_loop_test(tests, a_bad_entry_fails_alone, 0, BATCH_STEPS);
    tcase_add_test(tests, a_forgery_is_rejected_alone);
    tcase_add_test(tests, outputs_may_replace_their_own_inputs);
    tcase_add_test(tests, entries_may_share_a_key);
    tcase_add_loop_test(tests, a_fault_of_the_call_fails_every_entry, 0, 3);
    tcase_add_test(tests, errors_and_entries_may_be_absent);
    tcase_add_loop_test(tests, a_single_success_leaves_the_error_alone, 0, BATCH_STEPS);
    tcase_add_test(tests, threads_share_a_context);
    suite_add_tcase(suite, tests);
    return suite;
}
