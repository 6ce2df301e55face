/* Damaged keys and ciphertexts of each family on one software path, singly and in a batch. */
#include "tests/lib/exchange.h"
#include "tests/soft_backend/fixture.h"
#include "tests/support/agreement.h"

static bool is_emulated;

/* The emulation is slow, and a compressed set's batch goes singly in any case. */
START_TEST(damaged_input_gets_the_same_answer)
{
    ffm2_context *context = CONTEXT("cpu", ffm2_cpu_name(cpu_under_test));
    size_t lanes = ffm2_cpu_path(cpu_under_test, set_at(_i))->lanes;

    for (size_t family = 0; family < FAMILIES; family++) {
        bool is_compressed = first_of_family(family) == FIRST_COMPRESSED;

        damage_entries(first_of_family(family) + (is_compressed ? _i % FFM2_COMPRESSED_COUNT : _i));
        expect_agreement(context, is_emulated ? 1 : DAMAGED_ENTRIES, true);
        if (!is_compressed || !is_emulated) {
            expect_agreement(context, is_emulated ? lanes : DAMAGED_ENTRIES, false);
        }
    }
    ffm2_context_free(context);
}

Suite *test_suite(int argument_count, char **arguments)
{
    is_emulated = argument_count > 1;
    return suite_for_path(argument_count, arguments,
                          (const TTest *const[]){damaged_input_gets_the_same_answer, NULL});
}
