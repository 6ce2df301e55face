// FFM2 in seven products of the multiplier: a new multiplication every 7 cycles, and each result
// in its cycle 34. It never stands still. docs/cores.md derives the bounds and draws the schedule.
//
// "Line n" is a line of the paper's Algorithm 3 (see docs/ffm2.md), whose 2^a and f * 3^b are
// 2^Shift and Divisor here. Line 4 is Barrett's division, the paper's Algorithm 2. This core leaves
// out that division's correction, and ffm2_fold makes up for it.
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
  localparam int N = ffm2_prime_pkg::Width;
  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Shift = ffm2_prime_pkg::Shift;
  localparam int Half = (Bits + 1) / 2;
  localparam int RemainderBits = Bits + 1;  // C - qT < 2T
  localparam int RestBits = RemainderBits - Shift;  // At most N
  localparam int ProductDelay = ffm2_core_pkg::ProductDelay;
  localparam int SumDelay = ffm2_core_pkg::SumDelay;

  // The schedule, in cycles after the operands are taken. Modulo Period the seven products fall on
  // 0, 1, 2, then 4, 5, 6, then 3, so operands that are Period apart fill the multiplier.
  localparam int Period = ffm2_core_pkg::FastPeriod;
  localparam int QuotientAt = 2 + SumDelay;  // Line 4: c_leading * reciprocal, three products
  localparam int EstimateAt = QuotientAt + 2 + SumDelay;
  localparam int RemainderAt = EstimateAt + 2;  // Line 4: quotient * divisor, one product
  localparam int FoldAt = RemainderAt + SumDelay;
  localparam int LastAt = FoldAt + 1;
  localparam logic [LastAt:0] Products = 7 | 7 << QuotientAt | 1 << RemainderAt;

  // Bit i is set if new operands must not follow earlier ones by i cycles: they would meet in the
  // multiplier, or in a register that keeps its value for Period cycles.
  function automatic logic [LastAt:1] colliding_gaps(logic [LastAt:0] products);
    for (int gap = 1; gap <= LastAt; gap++) begin
      colliding_gaps[gap] = gap < Period || (products & (products >> gap)) != '0;
    end
  endfunction
  localparam logic [LastAt:1] CollidingGaps = colliding_gaps(Products);

  logic [LastAt:1] at_d, at_q;

  assign at_d = rst_ni ? {at_q[LastAt-1:1], start_i} : '0;
  assign at_o = at_q;

  always_ff @(posedge clk_i) begin
    at_q <= at_d;
    has_room_o <= (at_d & CollidingGaps) == '0;
  end

  // Datapath. C = a * b.
  logic [Half:0] a_next, b_next;  // The high halves, then the sums of the halves
  logic [4*Half-1:0] c;
  logic [2*N-1:0] c_leading;  // The top 2N of C's 2 * Bits bits
  logic [RemainderBits-1:0] c_trailing_q, c_trailing_later_q, remainder_q;
  logic [RemainderBits-1:0] c_trailing_last_q;
  logic [RestBits-1:0] rest;  // The remainder, above its low Shift bits
  logic [Bits-1:0] quotient_q, quotient_later_q;

  logic [N-1:0] left, right, rom_word;
  logic [1:0] rom_address, sum_mode;
  // verilator lint_off UNUSEDSIGNAL
  logic [2*N-1:0] product;  // Karatsuba's products leave its top bits empty
  // verilator lint_on UNUSEDSIGNAL
  logic [2*N:0] sum;
  logic [3*N-1:0] unused_columns;

  // In place of line 2: the quotient's estimate needs only the top 2N bits of C, not all of q1.
  assign c_leading = (2 * N)'({c, {2 * N{1'b0}}} >> (2 * Bits));

  always_comb begin
    rom_address = ffm2_core_pkg::RomZero;
    if (at_q[QuotientAt] || at_q[QuotientAt+2]) rom_address = ffm2_core_pkg::RomReciprocalHigh;
    if (at_q[QuotientAt+1]) rom_address = ffm2_core_pkg::RomReciprocalLow;
    if (at_q[RemainderAt]) rom_address = ffm2_core_pkg::RomDivisor;

    sum_mode = ffm2_core_pkg::SumStart;
    if (at_q[1] || at_q[QuotientAt+1]) sum_mode = ffm2_core_pkg::SumSameColumn;
    if (at_q[QuotientAt+2]) sum_mode = ffm2_core_pkg::SumNextColumn;
  end

  // The low word of c_leading goes first, because the high one is a cycle later to settle.
  always_comb begin
    if (at_q[1] || at_q[2]) left = N'(a_next);
    else if (at_q[QuotientAt]) left = c_leading[N-1:0];
    else if (at_q[QuotientAt+1] || at_q[QuotientAt+2]) left = c_leading[2*N-1:N];
    else if (at_q[RemainderAt]) left = N'(quotient_q);
    else if (start_i) left = N'(a_i[Half-1:0]);
    else left = '0;

    if (at_q[1] || at_q[2]) right = N'(b_next);
    else if (start_i) right = N'(b_i[Half-1:0]);
    else right = rom_word;
  end

  ffm2_rom u_rom (
      .address_i(rom_address),
      .word_o(rom_word)
  );

  ffm2_multiplier #(.Width(N)) u_multiplier (
      .clk_i,
      .a_i(left),
      .b_i(right),
      .sum_mode_i(sum_mode),
      .product_o(product),
      .sum_o(sum),
      .columns_o(unused_columns)
  );

  // Line 1: C = a * b, from the three products of cycles 0 to 2.
  ffm2_karatsuba_split #(.Half(Half)) u_split_a (
      .clk_i,
      .load_i(start_i),
      .add_i(at_q[1]),
      .value_i((2 * Half)'(a_i)),
      .word_o(a_next)
  );

  ffm2_karatsuba_split #(.Half(Half)) u_split_b (
      .clk_i,
      .load_i(start_i),
      .add_i(at_q[1]),
      .value_i((2 * Half)'(b_i)),
      .word_o(b_next)
  );

  ffm2_karatsuba_join #(.Half(Half)) u_join (
      .clk_i,
      .step_i(at_q[ProductDelay+1+:3]),
      .product_i(product[2*Half+1:0]),
      .sum_i(sum[2*Half+1:0]),
      .c_o(c)
  );

  // Line 4, the remainder (Algorithm 2, line 2): r2 = q1 - q2 * Divisor, on the low bits alone.
  ffm2_adder #(.Width(RestBits)) u_rest (
      .a_i(c_trailing_last_q[Shift+:RestBits]),
      .b_i(~product[RestBits-1:0]),
      .carry_i(1'b1),
      .sum_o(rest)
  );

  // What the fold needs later is handed on every Period cycles, before the next one replaces it.
  always_ff @(posedge clk_i) begin
    // Line 3: r1 is the low Shift bits of these. The bits above it are the low ones of q1.
    if (at_q[QuotientAt]) c_trailing_q <= RemainderBits'(c);
    if (at_q[QuotientAt+Period]) c_trailing_later_q <= c_trailing_q;
    if (at_q[QuotientAt+2*Period]) c_trailing_last_q <= c_trailing_later_q;
    // Line 4, the estimate (Algorithm 2, line 1): q2 is C / T, or 1 less.
    if (at_q[EstimateAt]) quotient_q <= Bits'(sum >> (2 * N - Bits - 1));
    if (at_q[EstimateAt+Period]) quotient_later_q <= quotient_q;
    // Line 5: r2 * 2^Shift + r1.
    if (at_q[RemainderAt+ProductDelay]) remainder_q <= {rest, c_trailing_last_q[Shift-1:0]};
  end

  // Lines 6 to 18.
  ffm2_fold u_fold (
      .clk_i,
      .quotient_i(quotient_later_q),
      .remainder_i(remainder_q),
      .c_o
  );

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      starts_with_room : assert (!start_i || has_room_o);
      room_is_real : assert (!has_room_o || (at_q & CollidingGaps) == '0);
      one_word_product : assert ($onehot0({at_q, start_i} & Products));
      for (int gap = 1; gap < LastAt; gap++) begin
        assert (!CollidingGaps[gap] || (at_q & (at_q >> gap)) == '0);
      end
    end
  end
`endif
endmodule
