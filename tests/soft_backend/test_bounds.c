/* The generator notices a vector kernel that could round or overflow. */
#include <limits.h>

#include "soft_backend/kernels/fma_lanes.h"
#include "soft_backend/kernels/ifma_lanes.h"
#include "soft_backend/kernels/vector_kernels.h"
#include "tests/support/main.h"

static const parameter_set *const set = &parameter_sets[FFM2_SET_SIKEp751];

static bool may_overflow(const arithmetic *a)
{
    kernel kernels[KERNELS];
    bool found = false;

    record_kernels(kernels, a, AVX512_LANES);
    for (kernel_id id = 0; id < KERNELS; id++) {
        found |= kernels[id].may_overflow;
        kernel_clear(&kernels[id]);
    }
    return found;
}

static arithmetic on_doubles(int limb_bits, int karatsuba_limbs)
{
    arithmetic a;
    field f;

    field_init(&f, set->e2, set->e3);
    ck_assert(fma_arithmetic(&a, &f, limb_bits, karatsuba_limbs));
    field_clear(&f);
    return a;
}

START_TEST(doubles_are_exact_within_narrow_limits)
{
    static const struct {
        int limb_bits;
        int karatsuba_limbs;
        bool is_exact;
    } choices[] = {{48, INT_MAX, true},
                   {48, 16, true},
                   {48, 8, false},       /* sums of four limbs as factors */
                   {47, INT_MAX, false}, /* too large a top limb */
                   {49, INT_MAX, false}};

    for (size_t k = 0; k < sizeof choices / sizeof *choices; k++) {
        arithmetic a = on_doubles(choices[k].limb_bits, choices[k].karatsuba_limbs);

        ck_assert_msg(may_overflow(&a) != choices[k].is_exact, "choice %zu", k);
    }
}
END_TEST

/* With more in a slot its sums overflow, and with less the results do not fit it. */
START_TEST(a_wrong_bound_for_slots_is_noticed)
{
    arithmetic right = _i == 0 ? on_doubles(48, 16) : ifma_arithmetic(set, 15);
    arithmetic larger = right;
    arithmetic smaller = right;

    larger.slot_bounds[7] *= 4;
    smaller.slot_bounds[7] /= 4;
    ck_assert(!may_overflow(&right));
    ck_assert(may_overflow(&larger));
    ck_assert(may_overflow(&smaller));
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("bounds");
    TCase *cases = tcase_create("kernels");

    (void)argument_count, (void)arguments;
    tcase_add_test(cases, doubles_are_exact_within_narrow_limits);
    tcase_add_loop_test(cases, a_wrong_bound_for_slots_is_noticed, 0, 2);
    suite_add_tcase(suite, cases);
    return suite;
}
