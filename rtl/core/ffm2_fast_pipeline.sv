// FFM2 in seven word products: a new multiplication every 7 cycles. It never stands still, and no
// carry crosses a digit before the fold. docs/cores.md derives the bounds and draws the schedule.
//
// "Line n" is a line of the paper's Algorithm 3 (see docs/ffm2.md), whose 2^a and f * 3^b are
// 2^Shift and Divisor here. Line 4 is Barrett's division, the paper's Algorithm 2. This core leaves
// out that division's correction, and ffm2_fold makes up for it.
//
// A pair passes the multiplier three times:
//
//   a_i, b_i                    -> ffm2_word_product, and one more level of Karatsuba -> C
//   the top of C, ReciprocalOfP -> the same, without the product of the low words     -> q
//   q, Divisor                  -> ffm2_word_product, and with C and q to ffm2_fold   -> c_o
module ffm2_fast_pipeline (
    input  logic                                  clk_i,
    input  logic                                  rst_ni,
    output logic                                  has_room_o,
    input  logic                                  start_i,     // Only if it has room
    input  logic [      ffm2_prime_pkg::Bits-1:0] a_i,
    input  logic [      ffm2_prime_pkg::Bits-1:0] b_i,
    // Bit i says that some multiplication is in its cycle i. In the last, c_o is its result.
    output logic [ffm2_core_pkg::FastLatency-1:1] at_o,
    output logic [      ffm2_prime_pkg::Bits-1:0] c_o
);
  localparam int Bits = ffm2_prime_pkg::Bits, Word = ffm2_prime_pkg::Word;
  localparam int Limbs = ffm2_core_pkg::Limbs, Limb = Word / Limbs;
  localparam int DigitBits = Limb + ffm2_core_pkg::Guard;
  localparam int WordDigits = Limbs * DigitBits, WordLimbs = Limbs * (Limb + 2);

  // The schedule, in cycles after the operands are taken. Modulo Period the seven products fall on
  // 0, 1, 2, then 3, 4, 5, then 6, so operands that are Period apart fill the multiplier.
  localparam int Period = ffm2_core_pkg::FastPeriod;
  localparam int ProductDelay = ffm2_core_pkg::DeepProductDelay;
  localparam int Pass = 2 + ProductDelay + 2;  // Three word products, and their join
  localparam int QuotientAt = Pass, RemainderAt = 2 * Pass;
  localparam int FoldAt = RemainderAt + ProductDelay - 1;
  localparam int LastAt = FoldAt + 5;
  localparam logic [LastAt:0] Products = 7 | 7 << QuotientAt | (LastAt + 1)'(1) << RemainderAt;

  // Bit i is set if new operands must not follow earlier ones by i cycles. While a pair still needs
  // the multiplier, others keep to its beat, so that no gap stays unusable.
  function automatic logic [LastAt:1] closed_gaps(int last);
    for (int gap = 1; gap <= LastAt; gap++) closed_gaps[gap] = gap <= last && gap % Period != 0;
  endfunction
  localparam logic [LastAt:1] ClosedGaps = closed_gaps(RemainderAt);

  logic [LastAt:1] at_d, at_q;
  logic [2:0] next_step;

  assign at_d = rst_ni ? {at_q[LastAt-1:1], start_i} : '0;
  assign at_o = at_q;

  always_ff @(posedge clk_i) begin
    at_q <= at_d;
    has_room_o <= (at_d & ClosedGaps) == '0;
  end

  always_comb begin
    next_step = ffm2_core_pkg::StepLows;
    if (at_d[1]) next_step |= ffm2_core_pkg::StepHighs;
    if (at_d[2]) next_step |= ffm2_core_pkg::StepGaps;
    if (at_d[QuotientAt]) next_step |= ffm2_core_pkg::StepQuotientLows;
    if (at_d[QuotientAt+1]) next_step |= ffm2_core_pkg::StepQuotientHighs;
    if (at_d[QuotientAt+2]) next_step |= ffm2_core_pkg::StepQuotientGaps;
    if (at_d[RemainderAt]) next_step |= ffm2_core_pkg::StepRemainder;
  end

  logic [2*Word-1:0] a, b;
  logic [Limbs*(Limb+1)-1:0] left;
  logic [WordLimbs-1:0] right;
  logic [2*WordLimbs-1:0] leading, quotient, late_quotient;
  logic [2*WordDigits-1:0] product, second_q, first_q, late_trailing;
  logic [4*WordDigits-1:0] joined;

  assign {a, b} = {(2 * Word)'(a_i), (2 * Word)'(b_i)};

  for (genvar i = 0; i < Limbs; i++) begin : g_limb
    ffm2_fast_operands #(.Index(i)) u_operands (
        .clk_i,
        .next_step_i(next_step),
        .takes_i(start_i),
        .a0_i(a[i*Limb+:Limb]),
        .a1_i(a[Word+i*Limb+:Limb]),
        .b0_i(b[i*Limb+:Limb]),
        .b1_i(b[Word+i*Limb+:Limb]),
        .u0_i(leading[i*(Limb+2)+:Limb+2]),
        .u1_i(leading[WordLimbs+i*(Limb+2)+:Limb+2]),
        .q0_i(quotient[i*(Limb+2)+:Limb+2]),
        .a_o(left[i*(Limb+1)+:Limb+1]),
        .b_o(right[i*(Limb+2)+:Limb+2])
    );
  end

  ffm2_word_product u_product (.clk_i, .a_i(left), .b_i(right), .product_o(product));

  // Any three products in a row are joined. In a pair's cycle QuotientAt that is line 1, C = a * b.
  // In its cycle RemainderAt the upper half is that of u * ReciprocalOfP.
  always_ff @(posedge clk_i) {first_q, second_q} <= {second_q, product};

  ffm2_karatsuba_join #(.Digits(Limbs), .DigitBits(DigitBits)) u_join (
      .clk_i,
      .lows_i(first_q),
      .highs_i(second_q),
      .gaps_i(product),
      .product_o(joined)
  );

  // In place of line 2: the quotient's estimate needs only u, the top two words of C.
  ffm2_rescale #(
      .Digits(4 * Limbs),
      .Shift(Bits - 1 - ffm2_prime_pkg::Fraction),
      .Count(2 * Limbs),
      .Bits(Limb + 2)
  ) u_leading (
      .digits_i(joined),
      .limbs_o (leading)
  );

  // Line 4, the estimate (Algorithm 2, line 1).
  ffm2_rescale #(
      .Digits(2 * Limbs),
      .Shift(ffm2_prime_pkg::Fraction),
      .Count(2 * Limbs),
      .Bits(Limb + 2)
  ) u_quotient (
      .digits_i(joined[2*WordDigits+:2*WordDigits]),
      .limbs_o (quotient)
  );

  // Line 3: r1 is the low Shift bits of these. The bits above it are the low ones of q1. With the
  // join's own two cycles this must stay within 32, the longest shift register that nextpnr routes.
  ffm2_delay #(.Width(2 * WordDigits), .Cycles(FoldAt - QuotientAt)) u_late_trailing (
      .clk_i,
      .d_i(joined[0+:2*WordDigits]),
      .q_o(late_trailing)
  );

  ffm2_delay #(.Width(2 * WordLimbs), .Cycles(FoldAt - RemainderAt)) u_late_quotient (
      .clk_i,
      .d_i(quotient),
      .q_o(late_quotient)
  );

  ffm2_fold u_fold (
      .clk_i,
      .product_i (late_trailing),
      .quotient_i(late_quotient),
      .multiple_i(product[WordDigits-1:0]),
      .c_o
  );

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      starts_with_room : assert (!start_i || has_room_o);
      room_is_real : assert (!has_room_o || (at_q & ClosedGaps) == '0);
      one_word_product : assert ($onehot0({at_q, start_i} & Products));
      for (int gap = 1; gap < LastAt; gap++) begin
        assert (!ClosedGaps[gap] || (at_q & (at_q >> gap)) == '0);
      end
    end
  end
`endif
endmodule
