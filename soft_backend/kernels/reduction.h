/* Chooses, and proves, the shape of the software reduction for one prime and one limb size. */
#ifndef FFM2_SOFT_BACKEND_KERNELS_REDUCTION_H
#define FFM2_SOFT_BACKEND_KERNELS_REDUCTION_H

#include "sike/formulas/parameters.h"
#include "soft_backend/layout.h"

enum {
    /* IFMA takes no carries out of the columns below a step's source. They add up to less than this
     * many units of the source's lowest limb. */
    IFMA_COLUMN_LOAD = 512
};

/* `limb_bits` is 64 for the scalar paths, or 52 for IFMA. */
ffm2_layout layout_for(const parameter_set *set, unsigned limb_bits);

#endif
