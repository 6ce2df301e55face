/* x86-64 assembly: files, functions and their frames. */
#ifndef FFM2_SOFT_BACKEND_KERNELS_X86_H
#define FFM2_SOFT_BACKEND_KERNELS_X86_H

#include <stdio.h>

void x86_begin_file(FILE *file);
void x86_begin_function(FILE *file, const char *name);
void x86_end_function(FILE *file, const char *name);

/* Stops the generator if the frame could jump a guard page. */
void x86_reserve_stack(FILE *file, int bytes);

#endif
