#include "cli/virtual_board/front_end.h"

#include <new>

#include "Vffm2_axi_front_end.h"
#include "Vffm2_serial_front_end.h"
#include "sim_backend/hosted.hpp"

struct ffm2_front_end {
    ffm2_front_end()
    {
        context.threads(1); // or Verilator starts a pool
    }
    virtual ~ffm2_front_end() = default;
    virtual void drive(bool clock, const ffm2_front_inputs &in, ffm2_front_outputs &out) = 0;

    VerilatedContext context;
};

namespace
{

void evaluate(ffm2::hosted<Vffm2_serial_front_end> &top, const ffm2_front_inputs &in,
              ffm2_front_outputs &out)
{
    top.rx_valid_i = in.rx_valid;
    top.rx_data_i = in.rx_data;
    top.tx_ready_i = in.tx_ready;
    top.eval();
    out.tx_valid = top.tx_valid_o;
    out.tx_data = top.tx_data_o;
}

void evaluate(ffm2::hosted<Vffm2_axi_front_end> &top, const ffm2_front_inputs &in,
              ffm2_front_outputs &out)
{
    top.s_axi_awvalid = in.awvalid;
    top.s_axi_awaddr = in.awaddr;
    top.s_axi_wvalid = in.wvalid;
    top.s_axi_wdata = in.wdata;
    top.s_axi_wstrb = in.wstrb;
    top.s_axi_bready = in.bready;
    top.s_axi_arvalid = in.arvalid;
    top.s_axi_araddr = in.araddr;
    top.s_axi_rready = in.rready;
    top.eval();
    out.awready = top.s_axi_awready;
    out.wready = top.s_axi_wready;
    out.bvalid = top.s_axi_bvalid;
    out.bresp = top.s_axi_bresp;
    out.arready = top.s_axi_arready;
    out.rvalid = top.s_axi_rvalid;
    out.rdata = top.s_axi_rdata;
    out.rresp = top.s_axi_rresp;
}

template <class Top> class front_end_of final : public ffm2_front_end
{
    ffm2::hosted<Top> top{&context, ""};

  public:
    void drive(bool clock, const ffm2_front_inputs &in, ffm2_front_outputs &out) override
    {
        top.clk_i = clock;
        top.rst_ni = !in.reset;
        top.cmd_ready_i = in.cmd_ready;
        top.rsp_valid_i = in.rsp_valid;
        top.rsp_data_i = in.rsp_data;
        evaluate(top, in, out);
        out.core_reset = !top.core_rst_no;
        out.cmd_valid = top.cmd_valid_o;
        out.cmd_data = top.cmd_data_o;
        out.rsp_ready = top.rsp_ready_o;
    }
};

template <class Top> ffm2_front_end *construct()
{
    try {
        return new front_end_of<Top>;
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

} // namespace

ffm2_front_end *ffm2_serial_front_end_new()
{
    return construct<Vffm2_serial_front_end>();
}

ffm2_front_end *ffm2_axi_front_end_new()
{
    return construct<Vffm2_axi_front_end>();
}

void ffm2_front_end_free(ffm2_front_end *front)
{
    delete front;
}

void ffm2_front_end_drive(ffm2_front_end *front, bool clock, const ffm2_front_inputs *in,
                          ffm2_front_outputs *out)
{
    front->drive(clock, *in, *out);
}
