/* What AAPCS64 and ELF ask of a file of AArch64 assembly, and of each function in it. */
#ifndef FFM2_SOFT_BACKEND_KERNELS_AARCH64_ELF_H
#define FFM2_SOFT_BACKEND_KERNELS_AARCH64_ELF_H

#include <stdio.h>

#include "soft_backend/kernels/aarch64_code.h"

void a64_begin_file(FILE *file);

/* `constants` is the label to which A64_CONSTANTS points. */
void a64_write_function(FILE *file, const char *name, const char *constants, const a64_code *code);

#endif
