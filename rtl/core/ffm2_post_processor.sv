// The paper's post-processing: the seven additions, subtractions and comparisons that finish FFM2,
// one a cycle on a single adder. "Line n" is a line of the paper's Algorithm 3 (see docs/ffm2.md).
// The remainder r is kept as r2 * 2^Shift + r1 throughout, so line 5 takes no step of its own.
// The inputs are read in the cycle of start_i, which is the first of the seven; valid_o is high in
// the last.
module ffm2_post_processor (
    input  logic                                                clk_i,
    input  logic                                                rst_ni,
    input  logic                                                start_i,
    // The low bits of a * b, the estimate q of a * b / T, and the low bits of q * Divisor
    input  logic [                      ffm2_prime_pkg::Bits:0] product_i,
    input  logic [                    ffm2_prime_pkg::Bits-1:0] quotient_i,
    input  logic [ffm2_prime_pkg::Bits-ffm2_prime_pkg::Shift:0] multiple_i,
    output logic                                                valid_o,
    output logic [                    ffm2_prime_pkg::Bits-1:0] c_o
);
  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Shift = ffm2_prime_pkg::Shift;
  localparam int Wide = Bits + 1;
  localparam bit MinusForm = ffm2_prime_pkg::Sign < 0;  // Line 6: p = T - 1
  localparam logic [Wide-1:0] P = Wide'(ffm2_prime_pkg::P);
  localparam logic [Wide-1:0] T = Wide'(ffm2_prime_pkg::Divisor) << Shift;

  // Four steps finish line 4, as lines 2 to 5 of Algorithm 2. The first is r = a * b - q * T.
  localparam int TestRemainder = 1;  // Is r >= T?
  localparam int FixRemainder = 2;  // If so, r = r - T
  localparam int FixQuotient = 3;  // and q = q + 1
  // Three steps are lines 7 to 9, or for p = T + 1 lines 13 to 15.
  localparam int Combine = 4;  // Line 7: r = r + q. Line 13: r = r - q
  localparam int TestResult = 5;  // Lines 8 and 14: is r >= p? A negative r has wrapped above p
  localparam int FixResult = 6;  // If so, line 9: c = r - p. Line 15: c = r + p

  logic [FixResult:1] step_q;
  logic [Wide-1:0] r_q, left, right, sum;
  logic [Bits-1:0] q_q;
  logic fix_q, subtract, carry;

  always_comb begin
    if (start_i) left = product_i;
    else if (step_q[FixQuotient]) left = Wide'(fix_q);
    else left = r_q;

    if (start_i) right = {multiple_i, {Shift{1'b0}}};
    else if (step_q[FixQuotient] || step_q[Combine]) right = Wide'(q_q);
    else if (step_q[TestRemainder] || (step_q[FixRemainder] && fix_q)) right = T;
    else if (step_q[TestResult] || (step_q[FixResult] && fix_q)) right = P;
    else right = '0;
  end

  assign subtract = !(step_q[FixQuotient] || (MinusForm ? step_q[Combine] : step_q[FixResult]));

  ffm2_adder #(.Width(Wide + 1)) u_adder (
      .a_i({1'b0, left}),
      .b_i({1'b0, subtract ? ~right : right}),
      .carry_i(subtract),
      .sum_o({carry, sum})
  );

  assign valid_o = step_q[FixResult];
  assign c_o = sum[Bits-1:0];  // Line 18

  always_ff @(posedge clk_i) begin
    step_q <= rst_ni ? {step_q[FixResult-1:1], start_i} : '0;
    if (start_i || step_q[FixRemainder] || step_q[Combine]) r_q <= sum;
    if (start_i) q_q <= quotient_i;
    else if (step_q[FixQuotient]) q_q <= sum[Bits-1:0];
    if (step_q[TestRemainder] || step_q[TestResult]) fix_q <= carry;
  end
endmodule
