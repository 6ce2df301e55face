// Goes before every file of a model. Verilator divides in arrays of this many words, and overruns
// them without a check: its own 16 are too few for (a * b) % p. Ports have at most 8,192 bits.
#ifndef FFM2_SIM_BACKEND_WIDE_DIVISION_HPP
#define FFM2_SIM_BACKEND_WIDE_DIVISION_HPP

#include <verilatedos.h>

#undef VL_MULS_MAX_WORDS
#define VL_MULS_MAX_WORDS 1024

#endif
