/* The software backend's generated files, each for all parameter sets. */
#ifndef FFM2_SOFT_BACKEND_KERNELS_EMIT_H
#define FFM2_SOFT_BACKEND_KERNELS_EMIT_H

#include <stdio.h>

#include "sike/formulas/parameters.h"
#include "soft_backend/layout.h"

/* A C header: the layouts of soft_backend/layout.h. */
void emit_layouts(FILE *file);

/* AArch64 assembly: that path's arithmetic. */
void emit_aarch64(FILE *file);

/* x86-64 assembly: the MULX path's arithmetic. */
void emit_mulx(FILE *file);

/* x86-64 assembly: the kernels of each vector path. */
void emit_ifma(FILE *file);
void emit_fma256(FILE *file);
void emit_fma(FILE *file);

/* The layout that emit_fma256() and emit_fma() choose. */
ffm2_layout fma_layout_for(const parameter_set *set);

#endif
