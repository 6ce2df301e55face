#include "tests/soft_backend/fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

ffm2_cpu cpu_under_test;

static ffm2_backend *backend;
static ffm2_session *session;

ffm2_session *open_session(const ffm2_algorithm *algorithm)
{
    ck_assert_int_eq(ffm2_soft_backend_new(cpu_under_test, &backend, NULL), FFM2_OK);
    ck_assert_int_eq(backend->open(backend, algorithm, &session, NULL), FFM2_OK);
    return session;
}

void close_session(void)
{
    if (session != NULL) {
        ck_assert_int_eq(session->close(session, NULL, NULL), FFM2_OK);
        backend->destroy(backend);
        session = NULL;
    }
}

Suite *suite_for_path(int argument_count, char **arguments, const TTest *const *tests)
{
    while (argument_count < 1 || strcmp(arguments[0], ffm2_cpu_name(cpu_under_test)) != 0) {
        if (++cpu_under_test == FFM2_CPU_COUNT) {
            (void)fputs("Name one path" FFM2_CPU_LIST ", and then \"smallest\" for one set.\n",
                        stderr);
            exit(2);
        }
    }
    if (!ffm2_cpu_is_available(cpu_under_test)) {
        skip_suite("this processor cannot run the path");
    }

    bool takes_all = argument_count < 2 || strcmp(arguments[1], "smallest") != 0;
    Suite *suite = suite_create(arguments[0]);

    /* CK_RUN_CASE can then choose a test by its name. */
    for (; *tests != NULL; tests++) {
        TCase *sets = tcase_create((*tests)->name);

        tcase_set_timeout(sets, 600);
        tcase_add_checked_fixture(sets, NULL, close_session);
        tcase_add_loop_test(sets, *tests, 0, takes_all ? FFM2_ALGORITHM_COUNT : 1);
        suite_add_tcase(suite, sets);
    }
    return suite;
}
