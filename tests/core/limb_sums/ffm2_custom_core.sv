// A correct core for 2^31 - 1, which Yosys 0.23 and 0.66 map wrongly. Two DSP blocks take the sum
// of a's limbs. Yosys moves it into the pre-adder of one, and leaves the other's input undriven.
module ffm2_custom_core (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        in_valid_i,
    output logic        in_ready_o,
    input  logic [30:0] a_i,
    input  logic [30:0] b_i,
    output logic        out_valid_o,
    input  logic        out_ready_i,
    output logic [30:0] c_o
);
  logic [30:0] a_q, b_q;
  logic [21:0] a_sum, a_sum_q, b_sum_q;
  logic [38:0] sums_low_q;
  logic [26:0] sums_high_q;
  logic [41:0] lows_q;
  logic [19:0] highs_q;
  logic [61:0] product;
  logic [31:0] folded;
  logic [ 2:0] stages_q;

  // The same sum, in a form that Yosys leaves alone.
`ifdef CURED
  assign a_sum = ~(~(22'(a_q[20:0])) - 22'(a_q[30:21]));
`else
  assign a_sum = 22'(a_q[20:0]) + 22'(a_q[30:21]);
`endif

  always_ff @(posedge clk_i) begin
    if (in_ready_o) {a_q, b_q} <= {a_i, b_i};
    a_sum_q <= a_sum;
    b_sum_q <= 22'(b_q[20:0]) + 22'(b_q[30:21]);
    sums_low_q <= a_sum_q * b_sum_q[16:0];
    sums_high_q <= a_sum_q * b_sum_q[21:17];
    lows_q <= a_q[20:0] * b_q[20:0];
    highs_q <= a_q[30:21] * b_q[30:21];

    stages_q <= {stages_q[1] || out_valid_o && !out_ready_i, stages_q[0], in_valid_i && in_ready_o};
    if (!rst_ni) stages_q <= '0;
  end

  assign product = {highs_q, lows_q} +
      (62'(sums_low_q) + (62'(sums_high_q) << 17) - 62'(lows_q) - 62'(highs_q) << 21);
  assign folded = product[30:0] + product[61:31];
  assign c_o = folded[30:0] + 31'(folded[31]);
  assign in_ready_o = stages_q == '0;
  assign out_valid_o = stages_q[2];
endmodule
