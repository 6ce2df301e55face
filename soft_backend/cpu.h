/* The software paths, which the setting `cpu` chooses among. */
#ifndef FFM2_SOFT_BACKEND_CPU_H
#define FFM2_SOFT_BACKEND_CPU_H

#include "soft_backend/path.h"
#include "soft_backend/processor.h"

/* X(name, architecture, traits that it needs), slowest first. The settings, the command and the
 * tests all take their list from here. NAME.c defines ffm2_NAME_paths. Those of `fma` use AVX-512,
 * and without it that name means `fma256`. */
#define FFM2_FOR_EACH_CPU(X)                                                                       \
    X(portable, ANY, 0)                                                                            \
    X(aarch64, AARCH64, FFM2_IS_AARCH64)                                                           \
    X(mulx, X86_64, FFM2_HAS_MULX)                                                                 \
    X(fma256, X86_64, FFM2_HAS_FMA256)                                                             \
    X(fma, X86_64, FFM2_HAS_FMA256)                                                                \
    X(ifma, X86_64, FFM2_HAS_IFMA)

#define FFM2_CPU_INDEX(name, architecture, needs) FFM2_CPU_##name,
typedef enum ffm2_cpu {
    FFM2_FOR_EACH_CPU(FFM2_CPU_INDEX) FFM2_CPU_COUNT,
    FFM2_CPU_AUTO /* the fastest for each parameter set; it has no name here */
} ffm2_cpu;

/* The names as initializers, and as one string with a comma before each. */
#define FFM2_CPU_STRING(name, architecture, needs) #name,
#define FFM2_CPU_NAMES FFM2_FOR_EACH_CPU(FFM2_CPU_STRING)
#define FFM2_CPU_LISTED(name, architecture, needs) ", " #name
#define FFM2_CPU_LIST FFM2_FOR_EACH_CPU(FFM2_CPU_LISTED)

/* By the algorithm's index. Each is defined only in a build for its architecture. */
#define FFM2_CPU_PATHS(name, architecture, needs)                                                  \
    extern const ffm2_path ffm2_##name##_paths[FFM2_ALGORITHM_COUNT];
FFM2_FOR_EACH_CPU(FFM2_CPU_PATHS)

const char *ffm2_cpu_name(ffm2_cpu cpu);

/* Whether the build, the processor and the operating system all support the path. */
bool ffm2_cpu_is_available(ffm2_cpu cpu);
ffm2_cpu ffm2_cpu_fastest(const ffm2_algorithm *algorithm);

/* The arithmetic of a path that is available. */
const ffm2_path *ffm2_cpu_path(ffm2_cpu cpu, const ffm2_algorithm *algorithm);

#endif
