// The core of Jeon and Jeon, "A Fast Finite Field Multiplier for SIKE": FFM2 in twelve products of
// the multiplier, on batches of two interleaved operand pairs. docs/cores.md draws the schedule.
//
// "Line n" is a line of the paper's Algorithm 3 (see docs/ffm2.md), whose 2^a and f * 3^b are
// 2^Shift and Divisor here. Line 4 is Barrett's division, the paper's Algorithm 2.
module ffm2_paper_core (
    input  logic                            clk_i,
    input  logic                            rst_ni,
    input  logic                            in_valid_i,
    output logic                            in_ready_o,
    input  logic [ffm2_prime_pkg::Bits-1:0] a_i,
    input  logic [ffm2_prime_pkg::Bits-1:0] b_i,
    output logic                            out_valid_o,
    input  logic                            out_ready_i,
    output logic [ffm2_prime_pkg::Bits-1:0] c_o
);
  localparam int N = ffm2_prime_pkg::Width;
  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Shift = ffm2_prime_pkg::Shift;
  localparam int SumDelay = ffm2_core_pkg::SumDelay;

  // The schedule of a batch's first pair, in cycles after it is taken. Each multiplication starts
  // in the cycle after the one before it has left the accumulator.
  localparam int ProductAt = 1;  // Line 1: a * b, 2N x 2N bits
  localparam int ProductDoneAt = ProductAt + 3 + SumDelay;
  localparam int QuotientAt = ProductDoneAt + 1;  // Line 4: q1 * reciprocal, 3N x 2N bits
  localparam int QuotientDoneAt = QuotientAt + 5 + SumDelay;
  localparam int MultipleAt = QuotientDoneAt + 1;  // Line 4: q2 * divisor, 2N x N bits
  localparam int MultipleDoneAt = MultipleAt + 1 + SumDelay;
  // The second pair follows by the time that post-processing takes.
  localparam int Lag = 7;
  localparam int BatchDoneAt = MultipleDoneAt + Lag;

  ffm2_prime_check u_check ();

  // Controller: first_q[i] says that the first pair is in its cycle i, and at[i] that either is.
  logic [BatchDoneAt:1] first_q;
  logic [MultipleDoneAt:1] at;
  logic paired_q, batch_done, has_room, take, wiping;

  assign at = first_q[MultipleDoneAt:1] | (paired_q ? first_q[BatchDoneAt:Lag+1] : '0);
  assign batch_done = first_q[BatchDoneAt-1:1] == '0;
  assign has_room = batch_done || (!paired_q && first_q[Lag:ProductAt+3] != '0);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      first_q  <= '0;
      paired_q <= 1'b0;
    end else begin
      first_q <= {first_q[BatchDoneAt-1:1], take && batch_done};
      if (take) paired_q <= !batch_done;
    end
  end

  // Datapath. The names q1 and q2 are those of the paper's Algorithm 3.
  logic [2*N-1:0] a_q, b_q;
  logic [3*N-1:0] q1_q;
  logic [2*N-1:0] q2_q;
  logic [Bits:0] first_c_q, second_c_q;  // The remainder is below 2T: it needs no more of a * b
  logic [Bits-1:0] first_q2_q;

  logic [N-1:0] left, right, rom_word;
  logic [1:0] rom_address, sum_mode;
  logic [2*N:0] sum;
  logic [3*N-1:0] columns;
  logic [5*N:0] result;  // Of k columns, it starts at word 4 - k
  logic [Bits-1:0] reduced;
  logic reduced_valid;

  assign result = {sum, columns};

  // Products by column, as (left word, right word):
  //   2N x 2N   (0,0) | (0,1) (1,0) | (1,1)
  //   3N x 2N   (0,0) | (0,1) (1,0) | (1,1) (2,0) | (2,1)
  //   2N x N    (0,0) | (1,0)
  always_comb begin
    rom_address = ffm2_core_pkg::RomZero;
    if (at[QuotientAt] || at[QuotientAt+2] || at[QuotientAt+4]) begin
      rom_address = ffm2_core_pkg::RomReciprocalLow;
    end
    if (at[QuotientAt+1] || at[QuotientAt+3] || at[QuotientAt+5]) begin
      rom_address = ffm2_core_pkg::RomReciprocalHigh;
    end
    if (at[MultipleAt] || at[MultipleAt+1]) rom_address = ffm2_core_pkg::RomDivisor;

    sum_mode = ffm2_core_pkg::SumStart;
    if (at[ProductAt+2] || at[QuotientAt+2] || at[QuotientAt+4]) begin
      sum_mode = ffm2_core_pkg::SumSameColumn;
    end
    if (at[ProductAt+1] || at[ProductAt+3] || at[QuotientAt+1] || at[QuotientAt+3] ||
        at[QuotientAt+5] || at[MultipleAt+1]) begin
      sum_mode = ffm2_core_pkg::SumNextColumn;
    end
  end

  always_comb begin
    if (at[ProductAt] || at[ProductAt+1]) left = a_q[0+:N];
    else if (at[ProductAt+2] || at[ProductAt+3]) left = a_q[N+:N];
    else if (at[QuotientAt] || at[QuotientAt+1]) left = q1_q[0+:N];
    else if (at[QuotientAt+2] || at[QuotientAt+3]) left = q1_q[N+:N];
    else if (at[QuotientAt+4] || at[QuotientAt+5]) left = q1_q[2*N+:N];
    else if (at[MultipleAt]) left = q2_q[0+:N];
    else left = q2_q[N+:N];

    if (at[ProductAt] || at[ProductAt+2]) right = b_q[0+:N];
    else if (at[ProductAt+1] || at[ProductAt+3]) right = b_q[N+:N];
    else right = rom_word;
  end

  ffm2_rom u_rom (
      .address_i(rom_address),
      .word_o(rom_word)
  );

  ffm2_multiplier u_multiplier (
      .clk_i,
      .a_i(left),
      .b_i(right),
      .sum_mode_i(sum_mode),
      .sum_o(sum),
      .columns_o(columns)
  );

  always_ff @(posedge clk_i) begin
    if (take) begin
      a_q <= wiping ? '0 : (2 * N)'(a_i);
      b_q <= wiping ? '0 : (2 * N)'(b_i);
    end
    // Line 2: q1 = C / 2^Shift.
    if (at[ProductDoneAt]) q1_q <= (3 * N)'(result >> (N + Shift));
    // Line 3: r1 is the low Shift bits of these. The bits above it are the low ones of q1.
    if (first_q[ProductDoneAt]) first_c_q <= result[N+:Bits+1];
    if (first_q[ProductDoneAt+Lag]) second_c_q <= result[N+:Bits+1];
    // Line 4, the estimate (Algorithm 2, line 1): q2 is q1 / Divisor, or 1 less.
    if (at[QuotientDoneAt]) q2_q <= (2 * N)'(result >> (2 * N + Bits - 1 - Shift));
    if (first_q[MultipleAt]) first_q2_q <= q2_q[Bits-1:0];
  end

  // The rest of line 4, and lines 5 to 18.
  ffm2_post_processor u_post_processor (
      .clk_i,
      .rst_ni,
      .start_i(at[MultipleDoneAt]),
      .product_i(first_q[MultipleDoneAt] ? first_c_q : second_c_q),
      .quotient_i(first_q[MultipleDoneAt] ? first_q2_q : q2_q[Bits-1:0]),
      .multiple_i(result[2*N+:Bits+1-Shift]),
      .valid_o(reduced_valid),
      .c_o(reduced)
  );

  logic [2:0] under_way;

  // A wipe begins with a batch of zeros, which replaces what the registers above hold.
  ffm2_outlet #(.Width(Bits), .DepthBits(2), .FlushCycles(Lag + 1)) u_outlet (
      .has_room_i (has_room),
      .start_o    (take),
      .wiping_o   (wiping),
      .under_way_o(under_way),
      .valid_i    (reduced_valid),
      .value_i    (reduced),
      .*
  );

`ifndef SYNTHESIS
  // The cycles in which a pair has the multiplier, and the last in which it is under way.
  localparam logic [MultipleDoneAt:0] Products =
      15 << ProductAt | 63 << QuotientAt | 3 << MultipleAt;
  localparam int LastAt = MultipleDoneAt + 6;

  logic [LastAt:MultipleDoneAt+1] finishing_q;
  logic [2:0] pairs;  // A batch's first, its second, and one in the post-processor

  assign pairs = {first_q[MultipleDoneAt:1] != '0, paired_q && first_q != '0, finishing_q != '0};

  always_ff @(posedge clk_i) begin
    finishing_q <= rst_ni ? {finishing_q[LastAt-1:MultipleDoneAt+1], at[MultipleDoneAt]} : '0;
    if (rst_ni) begin
      one_batch : assert ($onehot0(first_q));
      one_word_product : assert ($onehot0({at, 1'b0} & Products));
      one_pair_finishing : assert ($onehot0({finishing_q, at[MultipleDoneAt]}));
      results_in_order : assert (reduced_valid == finishing_q[LastAt]);
      no_pair_lost : assert (32'(under_way) == $countones(pairs));
    end
  end
`endif
endmodule
