/* AVX2 or AVX-512 assembly, by the number of lanes. */
#ifndef FFM2_SOFT_BACKEND_KERNELS_KERNEL_ASSEMBLY_H
#define FFM2_SOFT_BACKEND_KERNELS_KERNEL_ASSEMBLY_H

#include <stdio.h>

#include "soft_backend/kernels/kernel.h"

/* void NAME(void *frame), with the frame that soft_backend/layout.h describes. */
void print_kernel_assembly(FILE *file, const kernel *k, const char *name);

/* void NAME(void), which zeroes every register that a kernel uses. */
void print_register_wipe(FILE *file, unsigned lanes, const char *name);

#endif
