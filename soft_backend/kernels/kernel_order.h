/*
 * Orders a kernel's operations by list scheduling. A reduction is one long chain of dependencies,
 * longer than a processor can look ahead, so the columns that can wait must be placed in its gaps.
 * On integers the longest chain goes first. On doubles that would spill too much, and the kernel
 * works towards its milestones.
 */
#ifndef FFM2_SOFT_BACKEND_KERNELS_KERNEL_ORDER_H
#define FFM2_SOFT_BACKEND_KERNELS_KERNEL_ORDER_H

#include "soft_backend/kernels/kernel.h"

/* The operations that some store needs, without constants and loads, then 0. The caller frees the
 * list. */
vector_id *order_kernel(const kernel *k);

#endif
