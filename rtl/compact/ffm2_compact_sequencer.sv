// Turns an arithmetic command into passes, by walking the program. A reset starts the wipe's steps.
// It offers at most one pass in two cycles, so that ready_i, which comes late in its cycle, reaches
// one flip-flop.
module ffm2_compact_sequencer (
    input  logic                    clk_i,
    input  logic                    rst_ni,
    input  logic [7:0]              opcode_i,
    input  logic [6:0]              d_i,
    input  logic [6:0]              a_i,
    input  logic [6:0]              b_i,
    output logic                    is_arithmetic_o,
    input  logic                    start_i,          // only while busy_o is low
    output logic                    busy_o,
    output logic                    valid_o,
    input  logic                    ready_i,
    output ffm2_compact_pkg::pass_t pass_o,
    output logic                    counts_product_o  // for one cycle each
);
  ffm2_compact_pkg::pass_t pass;
  logic [4:0] step_q, first_step, next_step;
  logic [6:0] d_q, a_q, b_q;
  logic [2:0] products_q, products;
  logic is_second_q, real_only_q, real_only, ends_step, ends_command, advances;
  logic inverts, power_remains, multiplies, repeats, sweeps;

  ffm2_compact_program u_program (
      .opcode_i,
      .is_arithmetic_o,
      .first_step_o(first_step),
      .products_o(products),
      .real_only_o(real_only),
      .inverts_o(inverts),
      .step_i(step_q),
      .is_second_i(is_second_q),
      .real_only_i(real_only_q),
      .power_remains_i(power_remains),
      .multiplies_i(multiplies),
      .d_i(d_q),
      .a_i(a_q),
      .b_i(b_q),
      .pass_o(pass),
      .ends_step_o(ends_step),
      .ends_command_o(ends_command),
      .repeats_o(repeats),
      .sweeps_o(sweeps),
      .next_step_o(next_step)
  );

  assign advances = busy_o && !valid_o;
  assign counts_product_o = products_q[0];

  ffm2_compact_exponent u_exponent (
      .clk_i,
      .start_i(!busy_o),
      .inverts_i(inverts),
      .step_i(advances && repeats),
      .remains_o(power_remains),
      .multiplies_o(multiplies)
  );

  always_ff @(posedge clk_i) begin
    valid_o <= valid_o ? !ready_i : busy_o;
    if (!valid_o) pass_o <= pass;
    products_q <= start_i ? products : products_q >> 1;

    if (!busy_o) begin
      busy_o <= start_i;
      {step_q, is_second_q, real_only_q} <= {first_step, 1'b0, real_only};
      {d_q, a_q, b_q} <= {d_i, a_i, b_i};
    end else if (advances) begin
      busy_o <= !ends_command;
      is_second_q <= !ends_step;
      if (ends_step) step_q <= next_step;
      if (sweeps) d_q <= d_q + 1'b1;
    end
    if (!rst_ni) begin
      {busy_o, valid_o} <= 2'b10;
      {step_q, is_second_q, real_only_q, d_q} <= '0;
    end
  end
endmodule
