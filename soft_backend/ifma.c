/* The AVX-512 IFMA path. Its kernels compute as in soft_backend/kernels/ifma_lanes.c. */
#include "soft_backend/ifma_element.h"
#include "soft_backend/layouts.h"
#include "soft_backend/residue.h"
#include "soft_backend/vector_path.h"

#define FUNCTIONS(NAME) FFM2_VECTOR_FUNCTIONS(ifma, NAME, .limbs = FFM2_LIMBS52_##NAME)

#define PATH(NAME)                                                                                 \
    {FFM2_VECTOR_MEMBERS(NAME, FFM2_LIMBS52_##NAME),                                               \
     .layout = &ffm2_layout52_##NAME,                                                              \
     .load = ffm2_ifma_load,                                                                       \
     .unpack = ffm2_join_limbs,                                                                    \
     .look_up = ffm2_ifma_look_up,                                                                 \
     .wipe_registers = ffm2_ifma_wipe_registers},

void ffm2_ifma_wipe_registers(void);

FFM2_FOR_EACH_SET(FUNCTIONS)

const ffm2_path ffm2_ifma_paths[FFM2_ALGORITHM_COUNT] = {FFM2_FOR_EACH_SET(PATH)};
