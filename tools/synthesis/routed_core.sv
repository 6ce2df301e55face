// The fast core with few pins, for placing and routing. The operands are shifted in and the result
// out, so every port has a register of its own and none of the core can be optimized away.
module routed_core (
    input  logic clk_i,
    input  logic data_i,
    output logic data_o
);
  localparam int Bits = ffm2_prime_pkg::Bits;

  logic [Bits-1:0] a_q, b_q, c;
  logic [Bits+1:0] outputs_q;
  logic rst_n_q, in_valid_q, out_ready_q, in_ready, out_valid;

  ffm2_fast_core u_core (
      .clk_i,
      .rst_ni(rst_n_q),
      .in_valid_i(in_valid_q),
      .in_ready_o(in_ready),
      .a_i(a_q),
      .b_i(b_q),
      .out_valid_o(out_valid),
      .out_ready_i(out_ready_q),
      .c_o(c)
  );

  always_ff @(posedge clk_i) begin
    {a_q, b_q} <= {a_q[Bits-2:0], b_q, out_ready_q};
    {out_ready_q, in_valid_q, rst_n_q} <= {in_valid_q, rst_n_q, data_i};
    outputs_q <= {c, in_ready, out_valid} ^ outputs_q >> 1;
  end

  assign data_o = outputs_q[0];
endmodule
