// Fits the class that Verilator writes for a coprocessor to sim_backend/model.h.
#ifndef FFM2_SIM_BACKEND_MODEL_HPP
#define FFM2_SIM_BACKEND_MODEL_HPP

#include <algorithm>
#include <memory>
#include <type_traits>

#include <verilated.h>
#include <verilated_vcd_c.h>

#include "sim_backend/hosted.hpp"
#include "sim_backend/model.h"

namespace ffm2
{

class model_base : public ffm2_model
{
  public:
    model_base();
    virtual ~model_base();

    virtual void drive(ffm2_pins &pins) = 0; // with the clock low
    virtual void raise_clock() = 0;
    virtual void attach(VerilatedVcdC &writer) = 0;

    VerilatedContext context;
    std::unique_ptr<VerilatedVcdFile> file;
    std::unique_ptr<VerilatedVcdC> waveform;
    uint64_t recorded_cycles = 0;
};

ffm2_model *create_with(model_base *(*construct)(), ffm2_waveform_sink *sink);

template <class Top, class = void> constexpr bool shows_core = false;
template <class Top> constexpr bool shows_core<Top, std::void_t<decltype(Top::core_c_o)>> = true;

template <std::size_t Words> void copy_number(uint32_t *words, const VlWide<Words> &port)
{
    static_assert(Words <= FFM2_MODEL_NUMBER_WORDS);
    std::copy_n(port.data(), Words, words);
}

template <class Top> class model_of final : public model_base
{
    hosted<Top> top{&context, ""};

  public:
    ~model_of() override
    {
        waveform.reset(); // it points into the model
    }

    void drive(ffm2_pins &pins) override
    {
        top.clk_i = 0;
        top.rst_ni = !pins.reset;
        top.cmd_valid_i = pins.cmd_valid;
        top.cmd_data_i = pins.cmd_data;
        top.rsp_ready_i = pins.rsp_ready;
        top.eval();
        pins.cmd_ready = top.cmd_ready_o;
        pins.rsp_valid = top.rsp_valid_o;
        pins.rsp_data = top.rsp_data_o;
        pins.idle = top.idle_o;
        if constexpr (shows_core<Top>) {
            pins.core = {top.core_in_valid_o != 0, top.core_in_ready_o != 0,
                         top.core_out_valid_o != 0, top.core_out_ready_o != 0};
            if (top.core_takes_o) {
                copy_number(pins.a, top.core_a_o);
                copy_number(pins.b, top.core_b_o);
            }
            if (top.core_gives_o) {
                copy_number(pins.c, top.core_c_o);
            }
        }
    }

    void raise_clock() override
    {
        top.clk_i = 1;
        top.eval();
    }

    void attach(VerilatedVcdC &writer) override
    {
        if constexpr (is_traced<Top>) {
            top.trace(&writer, 99);
        }
    }
};

template <class Top> ffm2_model *create(ffm2_waveform_sink *sink)
{
    return create_with([]() -> model_base * { return new model_of<Top>; }, sink);
}

} // namespace ffm2

#endif
