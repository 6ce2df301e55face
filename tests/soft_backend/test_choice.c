/* What cpu=auto and cpu=fma come to on processors other than this one. */
#include "soft_backend/cpu.h"
#include "tests/support/main.h"

enum {
    AVX2 = FFM2_HAS_MULX | FFM2_HAS_FMA256,
    AVX512 = AVX2 | FFM2_HAS_FMA512
};

static const struct {
    const char *name;
    unsigned traits;
    ffm2_cpu fastest[FFM2_ALGORITHM_COUNT];
    size_t fma_lanes; /* 0 if it has no FMA */
} processors[] = {
#define ALL(name)                                                                                  \
    {                                                                                              \
        FFM2_CPU_##name, FFM2_CPU_##name, FFM2_CPU_##name, FFM2_CPU_##name                         \
    }
    {"Nehalem", 0, ALL(portable), 0},
    {"Haswell", FFM2_HAS_FMA256, ALL(fma), 4},
    {"Skylake without AVX", FFM2_HAS_MULX, ALL(mulx), 0},
    {"Skylake", AVX2, ALL(mulx), 4},
    {"Zen 3",
     AVX2 | FFM2_HAS_VECTOR_ADDERS,
     {FFM2_CPU_mulx, FFM2_CPU_mulx, FFM2_CPU_fma, FFM2_CPU_fma},
     4},
    {"Cascade Lake", AVX512, ALL(fma), 8},
    {"Xeon Silver", AVX512 | FFM2_HAS_ONE_FMA512_UNIT, ALL(mulx), 8},
    {"Ice Lake", AVX512 | FFM2_HAS_IFMA, ALL(ifma), 8},
};

static unsigned traits;

unsigned __wrap_ffm2_processor_traits(void)
{
    return traits;
}

START_TEST(each_processor_gets_its_paths)
{
    traits = processors[_i].traits;
    ck_assert(!ffm2_cpu_is_available(FFM2_CPU_aarch64));
    ck_assert_int_eq(ffm2_cpu_is_available(FFM2_CPU_fma), processors[_i].fma_lanes > 0);
    for (size_t set = 0; set < FFM2_ALGORITHM_COUNT; set++) {
        const ffm2_algorithm *algorithm = &ffm2_algorithms[set];
        ffm2_cpu fastest = processors[_i].fastest[set];

        ck_assert_msg(ffm2_cpu_fastest(algorithm) == fastest, "%s", processors[_i].name);
        ck_assert_ptr_eq(ffm2_cpu_path(FFM2_CPU_AUTO, algorithm),
                         ffm2_cpu_path(fastest, algorithm));
        if (processors[_i].fma_lanes > 0) {
            ck_assert_uint_eq(ffm2_cpu_path(FFM2_CPU_fma, algorithm)->lanes,
                              processors[_i].fma_lanes);
            ck_assert_uint_eq(ffm2_cpu_path(FFM2_CPU_fma256, algorithm)->lanes, 4);
        }
    }
}
END_TEST

START_TEST(the_brand_tells_the_fma_units)
{
    ck_assert(ffm2_brand_has_one_fma512_unit("Intel(R) Xeon(R) Silver 4114 CPU @ 2.20GHz"));
    ck_assert(ffm2_brand_has_one_fma512_unit("Intel(R) Xeon(R) Gold 5220 CPU @ 2.20GHz"));
    ck_assert(!ffm2_brand_has_one_fma512_unit("Intel(R) Xeon(R) Gold 5222 CPU @ 3.80GHz"));
    ck_assert(!ffm2_brand_has_one_fma512_unit("Intel(R) Xeon(R) Gold 6126 CPU @ 2.60GHz"));
    ck_assert(!ffm2_brand_has_one_fma512_unit("Intel(R) Xeon(R) CPU @ 2.00GHz"));
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("choice");
    TCase *cases = tcase_create("processors");

    (void)argument_count, (void)arguments;
    tcase_add_loop_test(cases, each_processor_gets_its_paths, 0,
                        sizeof processors / sizeof *processors);
    tcase_add_test(cases, the_brand_tells_the_fma_units);
    suite_add_tcase(suite, cases);
    return suite;
}
