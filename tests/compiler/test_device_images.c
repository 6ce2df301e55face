/* Usage: test_device_images COUNT
 * The images for devices have formulas of their own. A model is too slow for many vectors of each
 * set, so software runs those images here. */
#include <stdlib.h>

#include "lib/context.h"
#include "lib/vectors/vectors.h"
#include "soft_backend/soft.h"
#include "tests/support/main.h"

static size_t count;
static ffm2_target target;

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
    (*session)->is_device = true;
    return FFM2_OK;
}

static void destroy(ffm2_backend *backend)
{
    (void)backend;
}

/* The setting verify has the usual software repeat each operation. */
START_TEST(official_vectors_get_softwares_answers)
{
    static ffm2_backend device = {"device", open_as_device, destroy};
    const ffm2_algorithm *set = ffm2_set_at((size_t)_i);
    ffm2_vector *vectors = calloc(count, sizeof *vectors);
    ffm2_context *context = ffm2_context_new(NULL);
    const ffm2_runtime *runtime = NULL;
    ffm2_error error;

    ck_assert_int_eq(ffm2_context_set(context, "fallback", "no", NULL), FFM2_OK);
    ck_assert_int_eq(ffm2_context_set(context, "verify", "yes", NULL), FFM2_OK);
    ck_assert_int_eq(ffm2_context_runtime(context, &runtime, NULL), FFM2_OK);
    context->runtime->hardware = &device;
    ck_assert_int_eq(ffm2_vectors_official(vectors, count, set, NULL), FFM2_OK);
    for (target = FFM2_TARGET_WIDE; target < FFM2_TARGET_COUNT; target++) {
        for (size_t k = 0; k < count && set->images[target] != NULL; k++) {
            ffm2_vector answered = vectors[k];

            ck_assert_msg(ffm2_vector_answer(&answered, context, &error) == FFM2_OK,
                          "%s, vector %zu, target %d: %s", set->name, k, target, error.message);
        }
    }
    ffm2_context_free(context);
    free(vectors);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("images");
    TCase *all = tcase_create("all");

    count = argument_count > 0 ? strtoul(arguments[0], NULL, 10) : 100;
    tcase_set_timeout(all, 600);
    tcase_add_loop_test(all, official_vectors_get_softwares_answers, 0, FFM2_SET_COUNT);
    suite_add_tcase(suite, all);
    return suite;
}
