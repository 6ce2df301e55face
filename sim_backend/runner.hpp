// Joins the class that Verilator writes for the runner to the model of a coprocessor.
#ifndef FFM2_SIM_BACKEND_RUNNER_HPP
#define FFM2_SIM_BACKEND_RUNNER_HPP

#include <new>

#include "sim_backend/model.hpp"

namespace ffm2
{

template <class Top> class runner_of final : public model_base
{
    hosted<Top> top{&context, ""};
    ffm2_model *coprocessor;
    bool coprocessor_rests = false;

    // The runner's commands come from registers, so the coprocessor can take its whole cycle first.
    void clock_coprocessor(ffm2_pins &pins)
    {
        pins.cmd_valid = top.core_cmd_valid_o && !pins.reset;
        pins.cmd_data = pins.cmd_valid ? top.core_cmd_data_o : 0;
        pins.asleep = coprocessor_rests && !pins.cmd_valid && !pins.reset;
        if (pins.asleep) {
            pins.core = {};
            return;
        }
        if (!coprocessor->cycle(coprocessor, &pins)) {
            throw fatal_error(coprocessor->fault);
        }
        coprocessor_rests = pins.idle && !pins.cmd_valid && !pins.reset;
        top.core_cmd_ready_i = pins.cmd_ready;
        top.core_rsp_valid_i = pins.rsp_valid;
        top.core_rsp_data_i = pins.rsp_data;
        top.core_idle_i = pins.idle;
    }

  public:
    explicit runner_of(ffm2_model *behind) : coprocessor(behind)
    {
    }

    void drive(ffm2_pins &pins) override
    {
        top.clk_i = 0;
        top.rst_ni = !pins.reset;
        top.power_rst_ni = !pins.power_reset;
        top.cmd_valid_i = pins.cmd_valid;
        top.cmd_data_i = pins.cmd_data;
        top.rsp_ready_i = pins.rsp_ready;
        clock_coprocessor(pins);
        top.eval();
        pins.cmd_valid = top.cmd_valid_i;
        pins.cmd_data = top.cmd_data_i;
        pins.cmd_ready = top.cmd_ready_o;
        pins.rsp_valid = top.rsp_valid_o;
        pins.rsp_data = top.rsp_data_o;
        pins.idle = top.idle_o;
    }

    void raise_clock() override
    {
        top.clk_i = 1;
        top.eval();
    }

    void attach(VerilatedVcdC & /*writer*/) override
    {
    }
};

template <class Top> ffm2_model *create_runner(ffm2_model *coprocessor)
{
    try {
        return new runner_of<Top>(coprocessor);
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

} // namespace ffm2

#endif
