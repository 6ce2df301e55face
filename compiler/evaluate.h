/* Computes a formula at build time, so that a constant need not be derived in a second way. */
#ifndef FFM2_COMPILER_EVALUATE_H
#define FFM2_COMPILER_EVALUATE_H

#include "compiler/graph.h"

/* Nothing recorded before `a` may be an input, an output or depend on a secret. */
element evaluate(value a);

#endif
