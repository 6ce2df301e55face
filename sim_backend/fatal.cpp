// Verilator's own forms of these two end the process, which is the host's. See hosted.hpp.
#include "sim_backend/hosted.hpp"

#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <string>

#include "sim_backend/print.hpp"

// NOLINTNEXTLINE(cert-dcl50-cpp): Verilator calls it as printf()
__attribute__((weak)) void ffm2_rtl_print(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    (void)std::vprintf(format, arguments);
    va_end(arguments);
}

void vl_finish(const char *filename, int linenum, const char * /*hier*/)
{
    VL_PRINTF("- %s:%d: Verilog $finish\n", filename, linenum);
    Verilated::threadContextp()->gotFinish(true);
}

void vl_fatal(const char *filename, int linenum, const char * /*hier*/, const char *msg)
{
    if (std::strstr(msg, "did not converge") != nullptr) {
        throw ffm2::fatal_error("a combinational loop does not settle");
    }
    throw ffm2::fatal_error(filename == nullptr || *filename == '\0'
                                ? std::string(msg)
                                : filename + (":" + std::to_string(linenum)) + ": " + msg);
}
