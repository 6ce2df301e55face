/* Finds a parameter set by a name that is part of a longer text. */
#ifndef FFM2_LIB_ALGORITHM_H
#define FFM2_LIB_ALGORITHM_H

#include "lib/text.h"
#include "sike/algorithm.h"

/* In any letter case, and with any outer spaces. NULL if there is none. */
const ffm2_algorithm *ffm2_set_named(ffm2_text name);

#endif
