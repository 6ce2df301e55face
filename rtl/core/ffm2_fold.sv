// Reduces C = quotient * T + remainder modulo p, where quotient <= T and remainder < 2T. Since
// T = -Sign modulo p, that is remainder - Sign * quotient. c_o is ready in the next cycle.
//
// These are lines 6 to 18 of the paper's Algorithm 3 (see docs/ffm2.md). The paper picks one of two
// candidates. Here the quotient may be 1 short and the remainder T too large, which makes three.
module ffm2_fold (
    input  logic                            clk_i,
    input  logic [ffm2_prime_pkg::Bits-1:0] quotient_i,
    input  logic [  ffm2_prime_pkg::Bits:0] remainder_i,
    output logic [ffm2_prime_pkg::Bits-1:0] c_o
);
  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Wide = Bits + 2;
  localparam logic [Wide-1:0] P = Wide'(ffm2_prime_pkg::P);
  localparam bit MinusForm = ffm2_prime_pkg::Sign < 0;  // Line 6: p = T - 1
  localparam logic [Wide-1:0] Highest = MinusForm ? '0 : P;

  // Line 7: remainder + quotient. For p = T + 1, line 13: remainder - quotient.
  logic [Wide-1:0] addend;

  assign addend = MinusForm ? Wide'(quotient_i) : ~(Wide'(quotient_i));

  // Three candidates, each p below the one before, and between -2p and 3p. Line 9 is the sum less
  // p, and line 15 the sum plus p. Only a short quotient needs the last.
  for (genvar i = 0; i < 3; i++) begin : g_candidate
    // verilator lint_off UNUSEDSIGNAL
    logic [Wide-1:0] value_d, value_q;
    // verilator lint_on UNUSEDSIGNAL

    ffm2_ternary_adder #(.Width(Wide)) u_adder (
        .a_i(Wide'(remainder_i)),
        .b_i(addend),
        .c_i(Highest - Wide'(i) * P),
        .carry_i(!MinusForm),
        .sum_o(value_d)
    );

    always_ff @(posedge clk_i) value_q <= value_d;
  end

  // Lines 8 and 14 are tests of their signs, and line 18 is the lowest that is not negative.
  assign c_o = !g_candidate[2].value_q[Wide-1] ? g_candidate[2].value_q[Bits-1:0] :
               !g_candidate[1].value_q[Wide-1] ? g_candidate[1].value_q[Bits-1:0] :
                                                 g_candidate[0].value_q[Bits-1:0];
endmodule
