// One divstep of ffm2_inverter, on signed numbers that pass a word a cycle, lowest first, in two
// cycles. It halves g and e, the latter modulo p, and then, if g is odd:
//   zeta < 0:  (f, g, d, e) = (g, g - f, e, e - d)
//   otherwise: (f, g, d, e) = (f, g + f, d, e + d)
// The halving that ends a textbook divstep begins the next here, so that its parities are known.
module ffm2_divstep #(
    parameter int ZetaBits   = 2,
    parameter bit SubtractsP = 1'b0  // to make e even; otherwise p is added
) (
    input logic clk_i,

    input  logic                starts_i,  // the lowest words come in the next cycle
    input  logic [ZetaBits-1:0] zeta_i,    // these two hold from the lowest words on
    input  logic                e_odd_i,
    input  logic [        31:0] f_i,
    input  logic [        31:0] g_i,
    input  logic [        31:0] d_i,
    input  logic [        31:0] e_i,
    input  logic [        31:0] p_i,
    output logic                starts_o,
    output logic [ZetaBits-1:0] zeta_o,
    output logic                e_odd_o,
    output logic [        31:0] f_o,
    output logic [        31:0] g_o,
    output logic [        31:0] d_o,
    output logic [        31:0] e_o,
    output logic [        31:0] p_o
);

  logic [31:0] f_q, d_q, p_q, multiple, g, e, f_term, d_term;
  logic [31:1] g_q, e_q;
  logic [32:0] even, g_sum, e_sum;
  logic lowest_q, odd_q, swaps_q, swaps, even_carry_q, g_carry_q, e_carry_q;

  assign multiple = e_odd_i ? p_i : '0;
  assign even = {1'b0, e_i} + {1'b0, SubtractsP ? ~multiple : multiple} + 33'(even_carry_q);
  assign swaps = g_i[1] && zeta_i[ZetaBits-1];

  // A half takes its top bit from the next word, or in the last word from the sign.
  assign g = {lowest_q ? g_q[31] : g_i[0], g_q};
  assign e = {lowest_q ? e_q[31] : even[0], e_q};
  assign f_term = swaps_q ? ~f_q : odd_q ? f_q : '0;
  assign d_term = swaps_q ? ~d_q : odd_q ? d_q : '0;
  assign g_sum = {1'b0, g} + {1'b0, f_term} + 33'(g_carry_q);
  assign e_sum = {1'b0, e} + {1'b0, d_term} + 33'(e_carry_q);

  always_ff @(posedge clk_i) begin
    {lowest_q, starts_o} <= {starts_i, lowest_q};

    {f_q, g_q, d_q, e_q, p_q} <= {f_i, g_i[31:1], d_i, even[31:1], p_i};
    even_carry_q <= starts_i ? SubtractsP : even[32];
    if (lowest_q) {odd_q, swaps_q} <= {g_i[1], swaps};

    f_o <= swaps_q ? g : f_q;
    d_o <= swaps_q ? e : d_q;
    {g_o, e_o, p_o} <= {g_sum[31:0], e_sum[31:0], p_q};
    {g_carry_q, e_carry_q} <= lowest_q ? {2{swaps}} : {g_sum[32], e_sum[32]};
    zeta_o <= (swaps_q ? ~zeta_i : zeta_i) - 1'b1;
    if (starts_o) e_odd_o <= e_sum[0];
  end

endmodule
