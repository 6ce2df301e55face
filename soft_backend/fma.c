/* The FMA path with AVX-512F. Its kernels compute as in soft_backend/kernels/fma_lanes.c. */
#define FFM2_LANES 8

#include "soft_backend/fma_element.h"
#include "soft_backend/layouts.h"
#include "soft_backend/vector_path.h"

#define FUNCTIONS(NAME) FFM2_FMA_FUNCTIONS(fma, NAME)
#define PATH(NAME) FFM2_FMA_PATH(fma, NAME)

void ffm2_fma_wipe_registers(void);

FFM2_FOR_EACH_SET(FUNCTIONS)

const ffm2_path ffm2_fma_paths[FFM2_ALGORITHM_COUNT] = {FFM2_FOR_EACH_SET(PATH)};
