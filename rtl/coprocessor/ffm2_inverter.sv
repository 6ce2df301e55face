// 1 / x mod p, or 0 for 0, by the divsteps of Bernstein and Yang, in the same time for any x. It
// takes x from the buffer and leaves the result there, which lies between -p and p.
//
// From (delta, f, g) = (1/2, p, x), ceil((9437 Bits + 1) / 4096) divsteps leave g = 0, and so f = 1
// or -1 unless x = 0: DIVSTEP_ENDTOEND_BITS_SIMPLE in HOL Light's Divstep/divstep_bounds.ml. Here
// zeta = -delta - 1/2. A divstep needs only the lowest bits, so the numbers go round a ring of
// stages a word at a time, and no wire is longer than a stage.
//
// d and e follow f and g: d x = c f and e x = c g modulo p. They are not reduced, and grow by at
// most p / 2 a step. Further laps bring the result back:
//   - They start from g = -1 and e = 0, with the zeta that makes the next g zero: then e = c / x.
//   - Each later step only halves e, and so |e| - p. The constant c is 2 to the number of these.
//   - The last lap starts with |e| < 2p. Its stages add p, which leaves e above -p, but the last
//     subtracts it, which leaves |e| < p.
module ffm2_inverter (
    input logic clk_i,
    input logic rst_ni,  // ends the work; constants then run through the ring, as when it is idle

    input  logic start_i,  // x is in the buffer from the next cycle on
    output logic busy_o,

    output logic        shift_o,    // the buffer takes word_o in the next cycle
    input  logic [31:0] word_i,
    output logic [31:0] word_o,
    output logic        negative_o  // the result's sign
);

  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int NumberWords = (Bits + 31) / 32;
  localparam int Steps = (9437 * Bits + 4096) / 4096;
  // Whole laps make fewer than 2 Steps steps, so no sum reaches 2^Growth p.
  localparam int Growth = $clog2(2 * Steps + 3);
  localparam int LeastWords = (Bits + Growth + 1 + 31) / 32;
  localparam int Stages = LeastWords < 4 ? 2 : LeastWords / 2;
  localparam int Words = 2 * Stages + 1;  // two in each stage, and one at the entry
  localparam int DividingLaps = (Steps + Stages - 1) / Stages;
  localparam int HalvingLaps = (Growth + Stages - 1) / Stages + 1;
  localparam int ZetaBits = Growth + 1;
  localparam int IndexBits = $clog2(Words);
  localparam int LapBits = $clog2(DividingLaps + HalvingLaps + 1);

  function automatic logic [Bits:0] power_of_two(input int exponent);
    power_of_two = (Bits + 1)'(1);
    for (int k = 0; k < exponent; k++) begin
      power_of_two = power_of_two << 1;
      if (power_of_two > {1'b0, ffm2_prime_pkg::P}) begin
        power_of_two = power_of_two - {1'b0, ffm2_prime_pkg::P};
      end
    end
  endfunction

  // A stage halves g and e first, so both enter doubled.
  localparam logic [32*Words-1:0] TwiceC = (32 * Words)'(power_of_two(Stages * HalvingLaps));
  localparam logic [32*Words-1:0] P = (32 * Words)'(ffm2_prime_pkg::P);

  typedef enum logic [2:0] {
    Idle,
    Fetch,   // the buffer's first shift is on its way
    Load,    // the first of the dividing laps
    Divide,
    Turn,    // the first of the halving laps
    Halve,
    Unload
  } phase_e;

  phase_e phase_q;
  logic [IndexBits-1:0] index_q;  // of the words that enter
  logic [LapBits-1:0] lap_q;
  logic [ZetaBits-1:0] zeta_q;
  logic [31:0] f_q, g_q, d_q, e_q, p_q, p_word, c_word;
  logic lowest_q, highest_q, e_odd_q, x_carry_q, circles, gives;

  for (genvar i = 0; i < Stages; i++) begin : g_stage
    logic starts_in, e_odd_in, e_odd;
    logic [ZetaBits-1:0] zeta_in, zeta;
    logic [31:0] f_in, g_in, d_in, e_in, f, g, d, e, p_in;
    // verilator lint_off UNUSEDSIGNAL
    logic starts;  // the entry makes these two afresh
    logic [31:0] p;
    // verilator lint_on UNUSEDSIGNAL

    if (i == 0) begin : g_first
      assign {starts_in, zeta_in, e_odd_in} = {lowest_q, zeta_q, e_odd_q};
      assign {f_in, g_in, d_in, e_in, p_in} = {f_q, g_q, d_q, e_q, p_q};
    end else begin : g_next
      assign starts_in = g_stage[i-1].starts;
      assign zeta_in = g_stage[i-1].zeta;
      assign e_odd_in = g_stage[i-1].e_odd;
      assign f_in = g_stage[i-1].f;
      assign g_in = g_stage[i-1].g;
      assign d_in = g_stage[i-1].d;
      assign e_in = g_stage[i-1].e;
      assign p_in = g_stage[i-1].p;
    end

    ffm2_divstep #(
        .ZetaBits  (ZetaBits),
        .SubtractsP(i == Stages - 1)
    ) u_step (
        .clk_i,
        .starts_i(starts_in),
        .zeta_i  (zeta_in),
        .e_odd_i (e_odd_in),
        .f_i     (f_in),
        .g_i     (g_in),
        .d_i     (d_in),
        .e_i     (e_in),
        .p_i     (p_in),
        .starts_o(starts),
        .zeta_o  (zeta),
        .e_odd_o (e_odd),
        .f_o     (f),
        .g_o     (g),
        .d_o     (d),
        .e_o     (e),
        .p_o     (p)
    );
  end

  assign busy_o = phase_q != Idle;
  assign circles = phase_q == Divide || phase_q == Halve;
  assign gives = phase_q == Unload && index_q <= IndexBits'(NumberWords - 1);
  assign p_word = P[32*index_q+:32];
  assign c_word = TwiceC[32*index_q+:32];

  always_ff @(posedge clk_i) begin
    p_q <= p_word;
    f_q <= circles || phase_q == Turn ? g_stage[Stages-1].f : p_word;
    d_q <= circles || phase_q == Turn ? g_stage[Stages-1].d : '0;
    e_q <= circles ? g_stage[Stages-1].e : phase_q == Load ? c_word : '0;
    g_q <= circles ? g_stage[Stages-1].g : phase_q == Load ? {word_i[30:0], x_carry_q} :
           {31'h7FFFFFFF, !lowest_q};
    x_carry_q <= phase_q == Load && word_i[31];
    e_odd_q <= circles ? g_stage[Stages-1].e_odd : phase_q == Load && TwiceC[0];
    if (lowest_q) begin
      zeta_q <= circles ? g_stage[Stages-1].zeta :
                phase_q == Turn && !g_stage[Stages-1].f[1] ? '0 : '1;
    end

    // The zeros that follow x into the buffer are its upper words.
    shift_o <= start_i || phase_q == Fetch || phase_q == Load || gives;
    word_o  <= gives ? g_stage[Stages-1].e : '0;
    if (phase_q == Unload) negative_o <= g_stage[Stages-1].e[31];
    if (!rst_ni) {shift_o, negative_o} <= '0;
  end

  always_ff @(posedge clk_i) begin
    highest_q <= index_q == IndexBits'(Words - 2);
    lowest_q  <= highest_q || phase_q == Idle || phase_q == Fetch;
    index_q   <= highest_q || phase_q == Idle || phase_q == Fetch ? '0 : index_q + 1'b1;
    lap_q     <= busy_o ? lap_q + LapBits'(highest_q) : '0;

    case (phase_q)
      Idle: if (start_i) phase_q <= Fetch;
      Fetch: phase_q <= Load;
      Load: if (highest_q) phase_q <= Divide;
      Divide: if (highest_q && lap_q == LapBits'(DividingLaps - 1)) phase_q <= Turn;
      Turn: if (highest_q) phase_q <= Halve;
      Halve: if (highest_q && lap_q == LapBits'(DividingLaps + HalvingLaps - 1)) phase_q <= Unload;
      default: if (highest_q) phase_q <= Idle;
    endcase
    if (!rst_ni) phase_q <= Idle;
  end

endmodule
