/* Runs a test on the software path that the command line names, once for each parameter set,
 * or for the first if "smallest" follows. */
#ifndef FFM2_TESTS_SOFT_BACKEND_FIXTURE_H
#define FFM2_TESTS_SOFT_BACKEND_FIXTURE_H

#include "soft_backend/soft.h"
#include "tests/support/main.h"

extern ffm2_cpu cpu_under_test;

/* `tests` ends with NULL. Skips the program if the path cannot run here. */
Suite *suite_for_path(int argument_count, char **arguments, const TTest *const *tests);

/* The compressed set for a test's turn. A prime need not have one. */
static inline const ffm2_algorithm *compressed_set_for(int turn)
{
    return &ffm2_compressed_algorithms[turn % FFM2_COMPRESSED_COUNT];
}

/* It is closed when the test ends, if not before. */
ffm2_session *open_session(const ffm2_algorithm *algorithm);
void close_session(void);

#endif
