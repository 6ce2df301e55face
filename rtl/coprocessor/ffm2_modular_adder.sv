// left +- right mod p, two cycles later. One stage registers the terms, which come from slow
// memories, and the next makes both candidates for the result side by side.
module ffm2_modular_adder (
    input  logic                            clk_i,
    input  logic                            subtract_i,
    input  logic [ffm2_prime_pkg::Bits-1:0] left_i,
    input  logic [ffm2_prime_pkg::Bits-1:0] right_i,
    output logic [ffm2_prime_pkg::Bits-1:0] result_o
);

  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam logic [Bits:0] PlusP = {1'b0, ffm2_prime_pkg::P};
  localparam logic [Bits:0] MinusP = -PlusP;

  logic subtract_q, out_of_range_q;
  logic [Bits:0] left_q, addend_q, raw, corrected;
  logic [Bits-1:0] raw_q, corrected_q;

  ffm2_adder #(
      .Width(Bits + 1)
  ) u_raw (
      .a_i    (left_q),
      .b_i    (addend_q),
      .carry_i(subtract_q),
      .sum_o  (raw)
  );

  ffm2_ternary_adder #(
      .Width(Bits + 1)
  ) u_corrected (
      .a_i    (left_q),
      .b_i    (addend_q),
      .c_i    (subtract_q ? PlusP : MinusP),
      .carry_i(subtract_q),
      .sum_o  (corrected)
  );

  always_ff @(posedge clk_i) begin
    subtract_q <= subtract_i;
    left_q <= {1'b0, left_i};
    addend_q <= subtract_i ? ~{1'b0, right_i} : {1'b0, right_i};

    raw_q <= raw[Bits-1:0];
    corrected_q <= corrected[Bits-1:0];
    // A difference, and a sum less p, lie between -p and p: the top bit is their sign.
    out_of_range_q <= subtract_q ? raw[Bits] : !corrected[Bits];
  end

  assign result_o = out_of_range_q ? corrected_q : raw_q;

endmodule
