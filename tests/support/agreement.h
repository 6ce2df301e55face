/* Damaged keys and ciphertexts must get one answer, or one refusal, wherever they run. The variable
 * TEST_SEED chooses other keys and other damage. */
#ifndef FFM2_TESTS_SUPPORT_AGREEMENT_H
#define FFM2_TESTS_SUPPORT_AGREEMENT_H

#include <stdbool.h>

#include "tests/support/every_set.h"

enum {
    DAMAGED_ENTRIES = 9 /* a full batch on any vector path, and one more */
};

/* Makes the entries, and answers them one at a time on a path without vectors. */
void damage_entries(size_t set);

/* The context answers the first `count` entries likewise, one at a time or as a batch. */
void expect_agreement(ffm2_context *context, size_t count, bool singly);

#endif
