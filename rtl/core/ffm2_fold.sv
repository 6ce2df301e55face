// Lines 5 to 18 of the paper's Algorithm 3 (see docs/ffm2.md). With r = C - qT, C is r - Sign * q
// modulo p. The quotient is such that this lies in [-p, p), so only the low Bits + 1 bits of each
// term count. The terms come as digits that keep their carries, and c_o is five cycles behind them.
module ffm2_fold #(
    localparam int Limbs = ffm2_core_pkg::Limbs,
    localparam int Limb = ffm2_prime_pkg::Word / ffm2_core_pkg::Limbs,
    localparam int DigitBits = Limb + ffm2_core_pkg::Guard
) (
    input  logic                            clk_i,
    // verilator lint_off UNUSEDSIGNAL
    input  logic [   2*Limbs*DigitBits-1:0] product_i,   // C, modulo the weight of two words
    input  logic [    2*Limbs*(Limb+2)-1:0] quotient_i,
    // verilator lint_on UNUSEDSIGNAL
    input  logic [     Limbs*DigitBits-1:0] multiple_i,  // -q * Divisor, a cycle after the others
    output logic [ffm2_prime_pkg::Bits-1:0] c_o
);
  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Digits = Bits / Limb + 1;
  localparam int Wide = (Digits + 1) * Limb;
  localparam int CarryBits = ffm2_core_pkg::Guard + 1;
  // A digit's carry is signed. With its top bit flipped it is not, and Bias is what that adds.
  localparam logic [Limb-1:0] Flip = Limb'(2 ** (CarryBits - 1));
  localparam logic [Wide-1:0] Bias = Wide'({Digits{Flip}}) << Limb;
  localparam logic [Wide-1:0] Offset = Wide'(ffm2_prime_pkg::P) - Bias;

  logic [Digits*DigitBits-1:0] multiple;
  // verilator lint_off UNUSEDSIGNAL
  logic [Wide-1:0] sums, carries;
  // verilator lint_on UNUSEDSIGNAL

  ffm2_rescale #(
      .Digits(Limbs),
      .Shift(-ffm2_prime_pkg::Shift),
      .Count(Digits),
      .Bits(DigitBits)
  ) u_multiple (
      .digits_i(multiple_i),
      .limbs_o (multiple)
  );

  assign {sums[Wide-1-:Limb], carries[Limb-1:0]} = '0;

  for (genvar i = 0; i < Digits; i++) begin : g_digit
    logic signed [DigitBits-1:0] product, quotient, offset, early_q, late;
    logic [DigitBits:0] sum_q;

    assign product = product_i[i*DigitBits+:DigitBits];
    assign quotient = DigitBits'($signed(quotient_i[i*(Limb+2)+:Limb+2]));
    assign late = multiple[i*DigitBits+:DigitBits];
    assign offset = DigitBits'(Offset[i*Limb+:Limb]);

    always_ff @(posedge clk_i) begin
      early_q <= (ffm2_prime_pkg::Sign < 0 ? product + quotient : product - quotient) + offset;
      sum_q <= (DigitBits + 1)'(early_q) + (DigitBits + 1)'(late);
    end

    assign sums[i*Limb+:Limb] = sum_q[Limb-1:0];
    assign carries[(i+1)*Limb+:Limb] = Limb'({!sum_q[DigitBits], sum_q[DigitBits-1:Limb]});
  end

  ffm2_modular_adder #(.Subtracts(1'b0)) u_result (
      .clk_i,
      .subtract_i(1'b0),
      .left_i(sums[Bits:0]),
      .right_i(carries[Bits:0]),
      .result_o(c_o)
  );
endmodule
