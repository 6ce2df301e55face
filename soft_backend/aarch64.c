/* The AArch64 path, on the assembly that soft_backend/kernels/emit_aarch64.c writes. */
#include "soft_backend/layouts.h"
#include "soft_backend/words.h"

#define FUNCTIONS(NAME)                                                                            \
    ffm2_binary_operation ffm2_aarch64_fp2_add_##NAME, ffm2_aarch64_fp2_sub_##NAME,                \
        ffm2_aarch64_fp2_mul_##NAME, ffm2_aarch64_fp2_sqr_##NAME, ffm2_aarch64_fp_mul_##NAME;      \
    FFM2_WORDS_FUNCTIONS(ffm2_aarch64, NAME)

FFM2_FOR_EACH_SET(FUNCTIONS)

const ffm2_path ffm2_aarch64_paths[FFM2_ALGORITHM_COUNT] = {FFM2_FOR_EACH_SET(FFM2_WORDS_PATH)};
