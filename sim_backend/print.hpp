// Verilator's run-time library prints through this, as its VL_PRINTF.
#ifndef FFM2_SIM_BACKEND_PRINT_HPP
#define FFM2_SIM_BACKEND_PRINT_HPP

// A bench gets that of fatal.cpp, which prints. A model gets that of model.cpp, which does not.
void ffm2_rtl_print(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
