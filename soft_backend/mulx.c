/* The MULX/ADX path. Its arithmetic is the assembly that soft_backend/kernels/emit_mulx.c writes.
 */
#include "soft_backend/layouts.h"
#include "soft_backend/words.h"

#define FUNCTIONS(NAME)                                                                            \
    ffm2_binary_operation ffm2_mulx_fp2_add_##NAME, ffm2_mulx_fp2_sub_##NAME,                      \
        ffm2_mulx_fp2_mul_##NAME, ffm2_mulx_fp2_sqr_##NAME, ffm2_mulx_fp_mul_##NAME,               \
        ffm2_mulx_fp2_prepare_##NAME, ffm2_mulx_fp2_mul_prepared_##NAME;                           \
    FFM2_WORDS_FUNCTIONS_WITH(                                                                     \
        ffm2_mulx, NAME, FFM2_MULX_TABLES_##NAME ? ffm2_mulx_fp2_prepare_##NAME : NULL,            \
        FFM2_MULX_TABLES_##NAME ? ffm2_mulx_fp2_mul_prepared_##NAME : ffm2_mulx_fp2_mul_##NAME)

FFM2_FOR_EACH_SET(FUNCTIONS)

#define PATH(NAME) FFM2_WORDS_PATH_WITH(ffm2_layout_mulx_##NAME, NAME)

const ffm2_path ffm2_mulx_paths[FFM2_ALGORITHM_COUNT] = {FFM2_FOR_EACH_SET(PATH)};
