// The AXI block with three pins, for placing and routing. Every port has a register of its own: the
// inputs are shifted in, and the outputs out.
module routed_axi #(
    parameter int Core = ffm2_core_pkg::CoreFast,
    parameter int ProgramWords = 65536
) (
    input  logic clk_i,
    input  logic data_i,
    output logic data_o
);
  logic [71:0] in_q;
  logic [41:0] out, out_q;

  (* keep_hierarchy *)
  ffm2_axi #(.Core(Core), .ProgramWords(ProgramWords)) u_design (
      .s_axi_aclk(clk_i),
      .s_axi_aresetn(in_q[0]),
      .s_axi_awvalid(in_q[1]),
      .s_axi_wvalid(in_q[2]),
      .s_axi_bready(in_q[3]),
      .s_axi_arvalid(in_q[4]),
      .s_axi_rready(in_q[5]),
      .s_axi_awaddr(in_q[20:6]),
      .s_axi_araddr(in_q[35:21]),
      .s_axi_wdata(in_q[67:36]),
      .s_axi_wstrb(in_q[71:68]),
      .s_axi_awready(out[0]),
      .s_axi_wready(out[1]),
      .s_axi_bvalid(out[2]),
      .s_axi_arready(out[3]),
      .s_axi_rvalid(out[4]),
      .s_axi_bresp(out[6:5]),
      .s_axi_rresp(out[8:7]),
      .s_axi_rdata(out[40:9]),
      .idle_o(out[41])
  );

  always_ff @(posedge clk_i) begin
    in_q  <= {in_q[70:0], data_i};
    out_q <= out ^ out_q >> 1;
  end

  assign data_o = out_q[0];
endmodule
