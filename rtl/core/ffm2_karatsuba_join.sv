// c = z0 + (z1 - z0 - z2) * 2^Half + z2 * 2^(2 * Half), from the products of the low halves (z0),
// of the high halves (z2) and of their sums (z1), as they leave ffm2_multiplier.
//
//   step_i   product_i   sum_i
//   bit 0    z2          z0        They are laid side by side
//   bit 1    z1          z0 + z2   The difference is added; all but the top quarter of c is final
//   bit 2                          The top quarter takes the carry
module ffm2_karatsuba_join #(
    parameter int Half = 376
) (
    input  logic              clk_i,
    input  logic [       2:0] step_i,
    input  logic [2*Half+1:0] product_i,
    input  logic [2*Half+1:0] sum_i,
    output logic [4*Half-1:0] c_o
);
  localparam int MiddleBits = 2 * Half + 2;  // With the two bits that it carries into the top

  logic [Half-1:0] bottom_q, top_q, top_d;
  logic [MiddleBits-1:0] middle_q, middle_d;

  assign c_o = {top_q, middle_q[2*Half-1:0], bottom_q};

  ffm2_ternary_adder #(.Width(MiddleBits)) u_middle (
      .a_i(middle_q),
      .b_i(product_i),
      .c_i(~sum_i),
      .carry_i(1'b1),
      .sum_o(middle_d)
  );

  ffm2_adder #(.Width(Half)) u_top (
      .a_i(top_q),
      .b_i(Half'(middle_q[2*Half+:2])),
      .carry_i(1'b0),
      .sum_o(top_d)
  );

  always_ff @(posedge clk_i) begin
    if (step_i[0]) begin
      bottom_q <= sum_i[Half-1:0];
      middle_q <= {2'b00, product_i[Half-1:0], sum_i[2*Half-1:Half]};
      top_q <= product_i[2*Half-1:Half];
    end
    if (step_i[1]) middle_q <= middle_d;
    if (step_i[2]) top_q <= top_d;
  end
endmodule
