// Verilator takes a model's context from the thread, where it may be that of another model, or one
// that is gone. $finish, a failed assertion and the removal of a named scope all go there.
#ifndef FFM2_SIM_BACKEND_HOSTED_HPP
#define FFM2_SIM_BACKEND_HOSTED_HPP

#include <stdexcept>
#include <type_traits>

#include <verilated.h>

namespace ffm2
{

// What eval() throws when the model cannot go on.
class fatal_error final : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

template <class Top, class = void> constexpr bool is_traced = false;
template <class Top> constexpr bool is_traced<Top, std::void_t<decltype(&Top::trace)>> = true;

// Why a model has stopped, if its context has got a finish.
constexpr const char *stopped_by_rtl =
    "the RTL failed an assertion, or ran $error, $stop or $finish";

// In ns. A cycle lasts 10, and its clock rises halfway.
constexpr uint64_t waveform_time(uint64_t cycle, bool clock)
{
    return 10 * cycle + (clock ? 5 : 0);
}

// The class that Verilator writes for a module, always at work in its own context.
template <class Top> class hosted final : public Top
{
    void enter()
    {
        if (Verilated::threadContextp() != this->contextp()) {
            Verilated::threadContextp(this->contextp());
        }
    }

  public:
    using Top::Top;

    ~hosted() override
    {
        enter();
    }

    void eval()
    {
        enter();
        Top::eval();
    }
};

} // namespace ffm2

#endif
