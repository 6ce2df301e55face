// A core with three pins, for placing and routing. Every port has a register of its own. Each bit
// of the result becomes that bit of the operands, which keeps them together as a user's design
// would.
module routed_core #(
    parameter int Core = ffm2_core_pkg::CoreFast
) (
    input  logic clk_i,
    input  logic data_i,
    output logic data_o
);
  logic [ffm2_prime_pkg::Bits-1:0] a_q, b_q, c;
  logic rst_n_q, in_valid_q, out_ready_q, in_ready, in_ready_q, out_valid, out_valid_q;

  (* keep_hierarchy *)
  ffm2_core #(.Core(Core)) u_design (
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
    {b_q, a_q} <= {a_q, c};
    {out_ready_q, in_valid_q, rst_n_q} <= {in_valid_q, rst_n_q, data_i};
    {in_ready_q, out_valid_q} <= {in_ready, out_valid};
    data_o <= in_ready_q ^ out_valid_q ^ b_q[0];
  end
endmodule
