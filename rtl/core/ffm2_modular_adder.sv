// left +- right mod p, three cycles later. The terms should come straight from registers. They may
// be anything whose sum, modulo 2^(Bits + 1), is in [0, 2p), or whose difference is in [-p, p).
//
// The result is the raw sum, or that sum corrected by p. No carry leaves a digit within a cycle:
//   1. Each digit is added, and notes for either sum whether it makes a carry or would pass one on.
//   2. Two short additions of those notes give every digit's carry, and the two signs.
//   3. Each digit takes its carry, and its part of p if the signs ask for it.
module ffm2_modular_adder #(
    parameter bit Subtracts = 1'b1,
    parameter int Digit = ffm2_core_pkg::Digit
) (
    input  logic                            clk_i,
    input  logic                            subtract_i,  // A cycle before its terms
    input  logic [  ffm2_prime_pkg::Bits:0] left_i,
    input  logic [  ffm2_prime_pkg::Bits:0] right_i,
    output logic [ffm2_prime_pkg::Bits-1:0] result_o
);
  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Digits = (Bits + Digit - 1) / Digit;
  localparam logic [Bits:0] PlusP = {1'b0, ffm2_prime_pkg::P};
  localparam logic [Bits:0] MinusP = -PlusP;

  logic [2:1] subtract_q;  // Bit i: of the terms in stage i
  logic [Digits-1:0] subtracts_first, subtracts_last, corrects;
  logic [Digits:0] saved;  // Bit i: what the top bits of digit i - 1 and of p carry into digit i
  // Bit i is of digit i. The top one is the sign before it takes its carry.
  logic [Digits:0] raw_makes_q, raw_passes, fixed_makes_q, fixed_passes, raw, fixed;
  // A digit passes a carry on if it is all ones. Testing each half of it saves stage 1 a LUT.
  logic [Digits:0] raw_low_q, raw_high_q, fixed_low_q, fixed_high_q;

  if (Subtracts) begin : g_subtracts
    ffm2_copies #(.Count(Digits)) u_first (.clk_i, .d_i(subtract_i), .q_o(subtracts_first));
    ffm2_copies #(.Count(Digits)) u_last (.clk_i, .d_i(subtract_q[2]), .q_o(subtracts_last));
  end else begin : g_adds
    assign {subtracts_first, subtracts_last} = '0;
  end

  always_ff @(posedge clk_i) begin
    subtract_q <= {subtract_q[1], Subtracts && subtract_i};
    {raw_makes_q[Digits], fixed_makes_q[Digits]} <= '0;
    {raw_high_q[Digits], fixed_high_q[Digits]} <= '1;
    raw_low_q[Digits] <= left_i[Bits] ^ right_i[Bits] ^ subtracts_first[Digits-1];
    fixed_low_q[Digits] <= !(left_i[Bits] ^ right_i[Bits] ^ saved[Digits]);
  end

  assign saved[0] = 1'b0;
  assign {raw_passes, fixed_passes} = {raw_low_q & raw_high_q, fixed_low_q & fixed_high_q};
  assign raw = raw_makes_q + (raw_makes_q | raw_passes) + (Digits + 1)'(subtract_q[2]);
  assign fixed = fixed_makes_q + (fixed_makes_q | fixed_passes) + (Digits + 1)'(subtract_q[2]);

  ffm2_copies #(.Count(Digits)) u_corrects (
      .clk_i,
      .d_i(subtract_q[2] ? raw[Digits] : !fixed[Digits]),
      .q_o(corrects)
  );

  for (genvar i = 0; i < Digits; i++) begin : g_digit
    localparam int Low = i * Digit;
    localparam int Size = i < Digits - 1 ? Digit : Bits - Low;
    localparam logic [Size-1:0] Plus = PlusP[Low+:Size], Minus = MinusP[Low+:Size];

    logic [Size-1:0] left, right, multiple, carries, correction, sum_q, later_sum_q;
    logic [Size:0] sum, fixed_sum;
    logic [3:2] saved_q;
    logic raw_carry_q, fixed_carry_q, carry;

    assign left = left_i[Low+:Size];
    assign right = subtracts_first[i] ? ~right_i[Low+:Size] : right_i[Low+:Size];
    assign multiple = subtracts_first[i] ? Plus : Minus;
    assign {saved[i+1], carries} = {left & right | (left | right) & multiple, saved[i]};
    assign sum = {1'b0, left} + {1'b0, right};
    assign fixed_sum = {1'b0, left ^ right ^ multiple} + {1'b0, carries};

    assign correction = !corrects[i] ? '0 : subtracts_last[i] ?
                        (saved_q[3] ? Plus + 1'b1 : Plus) : (saved_q[3] ? Minus + 1'b1 : Minus);
    assign carry = corrects[i] ? fixed_carry_q : raw_carry_q;

    always_ff @(posedge clk_i) begin
      {raw_makes_q[i], sum_q} <= sum;
      {raw_high_q[i], raw_low_q[i]} <= {&sum[Size-1:Size/2], &sum[(Size-1)/2:0]};
      fixed_makes_q[i] <= fixed_sum[Size];
      {fixed_high_q[i], fixed_low_q[i]} <= {&fixed_sum[Size-1:Size/2], &fixed_sum[(Size-1)/2:0]};
      saved_q <= {saved_q[2], saved[i]};

      later_sum_q <= sum_q;
      raw_carry_q <= raw[i] ^ raw_passes[i];
      fixed_carry_q <= fixed[i] ^ fixed_passes[i];

      result_o[Low+:Size] <= later_sum_q + correction + Size'(carry);
    end
  end
endmodule
