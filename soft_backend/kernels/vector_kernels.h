/* The kernels of a vector path for one prime. soft_backend/rounds.h and batch.h call them. */
#ifndef FFM2_SOFT_BACKEND_KERNELS_VECTOR_KERNELS_H
#define FFM2_SOFT_BACKEND_KERNELS_VECTOR_KERNELS_H

#include "soft_backend/kernels/lanes.h"

/* On doubles, the first two leave their last product and its reduction to the third. On integers
 * they go on to the end, and the third stays empty. */
typedef enum kernel_id {
    /* The rounds of one operation. Lanes 2n and 2n + 1 are a pair: the two parts of element n. */
    KERNEL_PARTS,    /* a product in GF(p) in each lane */
    KERNEL_ELEMENTS, /* a product in GF(p^2) in each pair */
    KERNEL_FINISH_ROUND,
    /* The steps of a batch, where each lane has an operation of its own. A product or square in
     * GF(p^2) begins with its four factors, and then each of its two parts is finished. */
    KERNEL_BEGIN_PRODUCT,
    KERNEL_BEGIN_SQUARE,
    KERNEL_FINISH_PART,
    KERNELS
} kernel_id;

extern const char *const kernel_names[KERNELS];

/* The caller clears them. */
void record_kernels(kernel kernels[KERNELS], const arithmetic *a, unsigned lanes);

#endif
