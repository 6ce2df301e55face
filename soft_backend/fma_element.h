/* What the FMA path does alike at both widths. Its limbs are integers, held in doubles. */
#ifndef FFM2_SOFT_BACKEND_FMA_ELEMENT_H
#define FFM2_SOFT_BACKEND_FMA_ELEMENT_H

#include "soft_backend/path.h"

/* path.h describes these. */
void ffm2_fma_load(const ffm2_layout *layout, void *d, const uint8_t *element);
void ffm2_fma_unpack(const ffm2_layout *layout, ffm2_integer parts[2], const void *a);
unsigned ffm2_fma_exchange_mode(unsigned mode);

/* Every exception masked, and rounding to the nearest. */
enum {
    FFM2_FMA_MODE = 0x1f80
};

/* These two complete those of vector_path.h. */
#define FFM2_FMA_FUNCTIONS(PATH, NAME)                                                             \
    FFM2_KERNEL_DECLARATION(finish_round, PATH, NAME)                                              \
    FFM2_VECTOR_FUNCTIONS(PATH, NAME, .limbs = FFM2_LIMBS_FMA_##NAME, .has_doubles = true,         \
                          .finish_round = ffm2_##PATH##_finish_round_##NAME)

#define FFM2_FMA_PATH(PATH, NAME)                                                                  \
    {FFM2_VECTOR_MEMBERS(NAME, FFM2_LIMBS_FMA_##NAME),                                             \
     .layout = &ffm2_layout_fma_##NAME,                                                            \
     .load = ffm2_fma_load,                                                                        \
     .unpack = ffm2_fma_unpack,                                                                    \
     .look_up = ffm2_look_up,                                                                      \
     .wipe_registers = ffm2_##PATH##_wipe_registers,                                               \
     .mode = FFM2_FMA_MODE,                                                                        \
     .exchange_mode = ffm2_fma_exchange_mode},

#endif
