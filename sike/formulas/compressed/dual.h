/*
 * The way back from a secret walk's codomain to the starting curve, along the dual isogeny.
 *
 * The dual takes the steps in the reverse order, and no backend has slots for them all. So the
 * walk's program outputs a trail, and the next program reads it from its end.
 */
#ifndef FFM2_SIKE_FORMULAS_COMPRESSED_DUAL_H
#define FFM2_SIKE_FORMULAS_COMPRESSED_DUAL_H

#include "sike/formulas/side.h"

/* Each is the `visit` of a walk. That of degree 3 needs as its first point one of order 3 outside
 * the kernel, whose images generate the dual's kernels. */
void leave_trail_2(const walk_step *step);
void leave_trail_3(const walk_step *step);

unsigned trail_length(const side *walker);

/* Replaces up to three points with their images on the starting curve. */
void pull_back(const side *walker, point *points, unsigned count);

#endif
