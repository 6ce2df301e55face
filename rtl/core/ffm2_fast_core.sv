// The fast core, or with Cores above 1 the wide one: so many pipelines behind one pair of ports.
// A pair goes to the first pipeline that has room. All take the same time and only one starts in a
// cycle, so the results come one at a time and in order.
module ffm2_fast_core #(
    parameter int Cores = 1
) (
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
  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int LastAt = ffm2_core_pkg::FastLatency - 1;
  localparam int Digit = ffm2_core_pkg::Digit, Digits = (Bits + Digit - 1) / Digit;
  // Full pipelines, and the result that is being taken.
  localparam int DepthBits =
      $clog2(Cores * ffm2_core_pkg::FastLatency / ffm2_core_pkg::FastPeriod + 1);

  // With a pair in every cycle, seven are all that can be kept busy.
  if (Cores < 1 || Cores > ffm2_core_pkg::FastPeriod) begin : g_bad_count
    $error("ffm2: Cores must be from 1 to 7");
  end

  ffm2_prime_check u_check ();

  logic [Cores-1:0] has_room;
  logic [DepthBits:0] under_way;
  logic start, unused_wiping;

  for (genvar i = 0; i < Cores; i++) begin : g_pipeline
    // The second of each is that of this pipeline and those before it.
    logic [LastAt:1] at, any_at;
    logic [Bits-1:0] c, result;

    ffm2_fast_pipeline u_pipeline (
        .clk_i,
        .rst_ni,
        .has_room_o(has_room[i]),
        .start_i(start && has_room[i:0] == (i + 1)'(2 ** i)),
        .a_i,
        .b_i,
        .at_o(at),
        .c_o(c)
    );

    if (i == 0) begin : g_first
      assign any_at = at;
      assign result = c;
    end else begin : g_next
      logic [Digits-1:0] gives;

      ffm2_copies #(.Count(Digits)) u_gives (.clk_i, .d_i(rst_ni && at[LastAt-1]), .q_o(gives));

      for (genvar k = 0; k < Digits; k++) begin : g_digit
        localparam int Low = k * Digit, Size = k < Digits - 1 ? Digit : Bits - Low;

        assign result[Low+:Size] = gives[k] ? c[Low+:Size] : g_pipeline[i-1].result[Low+:Size];
      end

      assign any_at = at | g_pipeline[i-1].any_at;
`ifndef SYNTHESIS
      always_ff @(posedge clk_i) if (rst_ni) assert ((at & g_pipeline[i-1].any_at) == '0);
`endif
    end
  end

  ffm2_outlet #(.Width(Bits), .DepthBits(DepthBits)) u_outlet (
      .has_room_i (has_room != '0),
      .start_o    (start),
      .wiping_o   (unused_wiping),
      .under_way_o(under_way),
      .valid_i    (g_pipeline[Cores-1].any_at[LastAt]),
      .value_i    (g_pipeline[Cores-1].result),
      .*
  );

`ifndef SYNTHESIS
  logic [LastAt:1] started_q;  // Bit i: a pair started i cycles ago

  always_ff @(posedge clk_i) begin
    started_q <= rst_ni ? {started_q[LastAt-1:1], start} : '0;
    if (rst_ni) begin
      results_in_order : assert (g_pipeline[Cores-1].any_at == started_q);
      no_pair_lost : assert (32'(under_way) == $countones(started_q));
    end
  end

  for (genvar i = 0; i < Cores; i++) begin : g_own_result
    always_ff @(posedge clk_i) begin
      if (rst_ni && g_pipeline[i].at[LastAt]) begin
        assert (g_pipeline[Cores-1].result == g_pipeline[i].c);
      end
    end
  end
`endif
endmodule
