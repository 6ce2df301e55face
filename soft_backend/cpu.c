/* Which paths can run here, and which is the fastest. */
#include "soft_backend/cpu.h"

#include <limits.h>

#define ON_ANY(paths) paths
#if FFM2_X86_64
#define ON_X86_64(paths) paths
#else
#define ON_X86_64(paths) NULL
#endif
#if FFM2_AARCH64
#define ON_AARCH64(paths) paths
#else
#define ON_AARCH64(paths) NULL
#endif

#define ENTRY(NAME, ARCHITECTURE, NEEDS) {#NAME, ON_##ARCHITECTURE(ffm2_##NAME##_paths), NEEDS},

static const struct {
    const char *name;
    const ffm2_path *paths;
    unsigned needs;
} cpus[FFM2_CPU_COUNT] = {FFM2_FOR_EACH_CPU(ENTRY)};

static bool has(unsigned traits)
{
    return (ffm2_processor_traits() & traits) == traits;
}

const char *ffm2_cpu_name(ffm2_cpu cpu)
{
    return cpus[cpu].name;
}

bool ffm2_cpu_is_available(ffm2_cpu cpu)
{
    return cpu == FFM2_CPU_AUTO || has(cpus[cpu].needs);
}

/* The smallest prime on which FMA beats the scalar path. docs/software.md gives the reasons. */
static unsigned least_bits_for_fma(void)
{
    if ((has(FFM2_HAS_FMA512) && !has(FFM2_HAS_ONE_FMA512_UNIT)) || !has(FFM2_HAS_MULX)) {
        return 0;
    }
    return has(FFM2_HAS_VECTOR_ADDERS) ? 600 : UINT_MAX;
}

ffm2_cpu ffm2_cpu_fastest(const ffm2_algorithm *algorithm)
{
    ffm2_cpu cpu = FFM2_CPU_COUNT - 1;

    while (!ffm2_cpu_is_available(cpu) ||
           (cpus[cpu].needs == FFM2_HAS_FMA256 && algorithm->field_bits < least_bits_for_fma())) {
        cpu--;
    }
    return cpu;
}

const ffm2_path *ffm2_cpu_path(ffm2_cpu cpu, const ffm2_algorithm *algorithm)
{
    cpu = cpu == FFM2_CPU_AUTO ? ffm2_cpu_fastest(algorithm) : cpu;
    cpu = cpu == FFM2_CPU_fma && !has(FFM2_HAS_FMA512) ? FFM2_CPU_fma256 : cpu;
    return &cpus[cpu].paths[algorithm->index];
}
