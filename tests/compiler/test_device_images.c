/* Usage: test_device_images COUNT
 * The images for devices have formulas of their own. A model is too slow for many vectors of each
 * set, so software runs those images here. */
#include <stdlib.h>
#include <string.h>

#include "lib/context.h"
#include "lib/vectors/vectors.h"
#include "sike/compressed/compression.h"
#include "soft_backend/soft.h"
#include "tests/support/main.h"

static size_t count;
static ffm2_target target;

/* If not negative, the real number that takes the place of a key's second pairing. */
static int false_pairing = -1;
static ffm2_status (*run_honestly)(ffm2_session *, const ffm2_job *, size_t, ffm2_error *);

static ffm2_status run(ffm2_session *session, const ffm2_job *jobs, size_t job_count,
                       ffm2_error *error)
{
    size_t element_bytes = 2 * ffm2_compressed_algorithms->field_bytes;
    ffm2_status status = run_honestly(session, jobs, job_count, error);

    if (false_pairing >= 0 && jobs->program == FFM2_PROGRAM_KEY_PAIRINGS) {
        uint8_t *second = jobs->outputs + (FFM2_PORT_RESULTS + 1) * element_bytes;

        memset(second, 0, element_bytes);
        second[0] = (uint8_t)false_pairing;
    }
    return status;
}

static ffm2_status open_as_device(ffm2_backend *backend, const ffm2_algorithm *algorithm,
                                  ffm2_session **session, ffm2_error *error)
{
    static ffm2_algorithm as_run;
    static ffm2_backend *software;
    ffm2_cpu serial = ffm2_cpu_is_available(FFM2_CPU_mulx) ? FFM2_CPU_mulx : FFM2_CPU_portable;

    (void)backend;
    as_run = *algorithm;
    as_run.images[FFM2_TARGET_SERIAL] = algorithm->images[target];
    ck_assert(software != NULL || ffm2_soft_backend_new(serial, &software, error) == FFM2_OK);
    ck_assert_int_eq(software->open(software, &as_run, session, error), FFM2_OK);
    (*session)->is_device = target != FFM2_TARGET_SERIAL;
    run_honestly = (*session)->run;
    (*session)->run = run;
    return FFM2_OK;
}

static void destroy(ffm2_backend *backend)
{
    (void)backend;
}

static ffm2_context *new_device(const char *verify)
{
    static ffm2_backend device = {"device", open_as_device, destroy};
    ffm2_context *context = ffm2_context_new(NULL);
    const ffm2_runtime *runtime = NULL;

    ck_assert_int_eq(ffm2_context_set(context, "fallback", "no", NULL), FFM2_OK);
    ck_assert_int_eq(ffm2_context_set(context, "verify", verify, NULL), FFM2_OK);
    ck_assert_int_eq(ffm2_context_runtime(context, &runtime, NULL), FFM2_OK);
    context->runtime->hardware = &device;
    return context;
}

/* The setting verify has the usual software repeat each operation. After the official vectors come
 * scalars that give a comb its extreme digits; SIDH takes both from these bytes. */
START_TEST(vectors_get_softwares_answers)
{
    static const uint8_t extremes[] = {0x00, 0x88, 0xff};
    const ffm2_algorithm *set = ffm2_set_at((size_t)_i);
    size_t all = count + (set->family == FFM2_FAMILY_SIKE ? 0 : sizeof extremes);
    ffm2_vector *vectors = calloc(all, sizeof *vectors);
    ffm2_context *context = new_device("yes");
    ffm2_error error;

    ck_assert_int_eq(ffm2_vectors_official(vectors, all, set, NULL), FFM2_OK);
    for (size_t k = count; k < all; k++) {
        memset(vectors[k].seed, extremes[k - count], set->seed_bytes);
        memset(vectors[k].message, extremes[k - count], set->message_bytes);
    }
    for (target = FFM2_TARGET_WIDE; target < FFM2_TARGET_COUNT; target++) {
        for (size_t k = 0; k < all && set->images[target] != NULL; k++) {
            ffm2_vector answered = vectors[k];

            ck_assert_msg(ffm2_vector_answer(&answered, context, &error) == FFM2_OK,
                          "%s, vector %zu, target %d: %s", set->name, k, target, error.message);
        }
    }
    ffm2_context_free(context);
    free(vectors);
}
END_TEST

/* By either way of taking logarithms, with nothing to compare the key with. */
START_TEST(a_pairing_that_is_no_root_of_unity_is_refused)
{
    ffm2_context *context = new_device("no");
    ffm2_vector vector = {0};
    ffm2_error error;

    target = _i % 2 ? FFM2_TARGET_FAST : FFM2_TARGET_SERIAL;
    false_pairing = _i / 2 * 2;
    ck_assert_int_eq(ffm2_vectors_official(&vector, 1, ffm2_compressed_algorithms, NULL), FFM2_OK);
    ck_assert_int_eq(ffm2_vector_take_step(&vector, FFM2_VECTOR_KEYGEN, context, &error),
                     FFM2_ERR_VERIFY);
    ck_assert_ptr_nonnull(strstr(error.message, "has no logarithm"));
    ffm2_context_free(context);
    false_pairing = -1;
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("images");
    TCase *all = tcase_create("all");

    count = argument_count > 0 ? strtoul(arguments[0], NULL, 10) : 100;
    tcase_set_timeout(all, 600);
    tcase_add_loop_test(all, vectors_get_softwares_answers, 0, FFM2_SET_COUNT);
    tcase_add_loop_test(all, a_pairing_that_is_no_root_of_unity_is_refused, 0, 4);
    suite_add_tcase(suite, all);
    return suite;
}
