#include "tests/compact/pins.h"

#include "Vpins.h"
#include "sim_backend/hosted.hpp"

struct pins_model {
    struct single_threaded : VerilatedContext {
        single_threaded()
        {
            threads(1);
        }
    } context;
    ffm2::hosted<Vpins> top{&context};
};

pins_model *pins_new()
{
    return new pins_model;
}

void pins_free(pins_model *model)
{
    delete model;
}

pins_outputs pins_tick(pins_model *model, bool line, bool button)
{
    auto &top = model->top;

    top.ftdi_txd = line;
    top.btn = button;
    top.clk_25mhz = 0;
    top.eval();
    top.clk_25mhz = 1;
    top.eval();
    return {top.ftdi_rxd != 0, (top.led & 1) != 0, (top.led & 2) != 0};
}
