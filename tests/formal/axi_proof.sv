// The AXI front end, under any manager that holds a request until it is taken, and any coprocessor.
// verilator lint_off UNUSEDSIGNAL
module axi_proof (
    input logic        clk_i,
    input logic        rst_ni,
    input logic        s_axi_awvalid,
    input logic [14:0] s_axi_awaddr,
    input logic        s_axi_wvalid,
    input logic [31:0] s_axi_wdata,
    input logic [ 3:0] s_axi_wstrb,
    input logic        s_axi_bready,
    input logic        s_axi_arvalid,
    input logic [14:0] s_axi_araddr,
    input logic        s_axi_rready,
    input logic        cmd_ready_i,
    input logic        rsp_valid_i,
    input logic [31:0] rsp_data_i
);
  logic s_axi_awready, s_axi_wready, s_axi_bvalid, s_axi_arready, s_axi_rvalid;
  logic core_rst_no, cmd_valid_o, rsp_ready_o, address_waits_q, data_waits_q;
  logic [1:0] s_axi_bresp, s_axi_rresp;
  logic [31:0] s_axi_rdata, cmd_data_o;

  ffm2_axi_link u_link (.*);

  always_ff @(posedge clk_i) begin
    address_waits_q <= rst_ni && s_axi_awvalid && !s_axi_awready;
    data_waits_q <= rst_ni && s_axi_wvalid && !s_axi_wready;
  end

  always_comb begin
    if (rst_ni) assume ((s_axi_awvalid || !address_waits_q) && (s_axi_wvalid || !data_waits_q));
  end
endmodule
