// GF(p^2) arithmetic on a register file, around a multiplier core. See docs/coprocessor.md.
//
// Steps start in order, each as soon as it has no hazard. Products come back while later commands
// run, and each command's borrow the datapath for one cycle. All that a step may wait for is kept
// in registers, so that its start is decided in two LUTs. Wires set the clock, so every wide
// register is cut into digits, each with its own copy of the signals that steer it.
module ffm2_coprocessor #(
    parameter int Core  = 1,  // 0 paper, 1 fast, 3 custom, 4 wide
    parameter int Cores = ffm2_core_pkg::WideCores  // of the wide one
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic        cmd_valid_i,
    output logic        cmd_ready_o,
    input  logic [31:0] cmd_data_i,

    output logic        rsp_valid_o,
    input  logic        rsp_ready_i,
    output logic [31:0] rsp_data_o,

    output logic idle_o
);

  localparam int Bits = ffm2_prime_pkg::Bits;

  ffm2_step_pkg::step_t next_step, step_q;
  ffm2_step_pkg::terms_t next_terms, terms_q, product_terms;
  ffm2_step_pkg::target_t next_target, target_q, product_target;
  ffm2_step_pkg::register_t next_a, next_b, a_q, b_q, completed;
  logic has_next, has_step_q, waits, sum_starts, starved, busy_q, wiping, core_rst_n;
  logic hazard, complete, datapath_busy, collector_busy, buffer_pending, factors_full;
  logic collector_full, factors_valid, factors_ready, product_valid, product_ready, product_sum;
  logic replies, reply_starts, was_busy_q, had_product_q;
  logic [Bits-1:0] factor_a, factor_b, core_product, first, middle, last;
  logic [2:0] next_word_index, word_index_q;
  logic [31:0] next_word, word_q, number_word, identity_word, counter_word;

  ffm2_sequencer u_sequencer (
      .clk_i,
      .rst_ni,
      .cmd_valid_i,
      .cmd_ready_o,
      .cmd_data_i,
      .starved_o   (starved),
      .valid_o     (has_next),
      .step_o      (next_step),
      .terms_o     (next_terms),
      .target_o    (next_target),
      .a_o         (next_a),
      .b_o         (next_b),
      .word_o      (next_word),
      .word_index_o(next_word_index),
      .ready_i     (!waits)
  );

  // The step that is offered.
  always_ff @(posedge clk_i) begin
    if (!waits) begin
      has_step_q <= has_next;
      {step_q, terms_q, target_q} <= has_next ? {next_step, next_terms, next_target} : '0;
      {a_q, b_q, word_q, word_index_q} <= {next_a, next_b, next_word, next_word_index};
    end
    if (!rst_ni) {has_step_q, step_q, terms_q, target_q} <= '0;
  end

  assign replies = step_q.reply != ffm2_step_pkg::ReplyNone;
  assign waits = hazard || step_q.sums && product_sum || target_q.to_factors && factors_full ||
                 step_q.expects_products && collector_full ||
                 step_q.awaits_buffer && buffer_pending || replies && rsp_valid_o ||
                 step_q.drains && busy_q;
  assign sum_starts = step_q.sums && !waits;
  assign reply_starts = replies && !waits;
  assign idle_o = !busy_q && !has_step_q && starved && !cmd_valid_i;

  // A reply takes two cycles a word, in which the buffer brings up the next.
  always_ff @(posedge clk_i) begin
    rsp_valid_o <= rst_ni && (reply_starts || rsp_valid_o && !rsp_ready_i);
    if (!rsp_valid_o) begin
      case (step_q.reply)
        ffm2_step_pkg::ReplyNumber: rsp_data_o <= number_word;
        ffm2_step_pkg::ReplyIdentity: rsp_data_o <= identity_word;
        ffm2_step_pkg::ReplyCounter: rsp_data_o <= counter_word;
        default: rsp_data_o <= '0;
      endcase
    end

    busy_q <= has_step_q && !step_q.drains || product_sum || datapath_busy || collector_busy ||
              rsp_valid_o;
    was_busy_q <= !idle_o;
    had_product_q <= product_valid && product_ready;
  end

  ffm2_scoreboard u_scoreboard (
      .clk_i,
      .rst_ni,
      .moves_i        (!waits),
      .next_reads_i   (has_next && next_step.reads),
      .next_reserves_i(has_next && next_step.reserves),
      .next_a_i       (next_a),
      .next_b_i       (next_b),
      .next_target_i  (next_target.name),
      .reserves_i     (step_q.reserves),
      .a_i            (a_q),
      .b_i            (b_q),
      .target_i       (target_q.name),
      .hazard_o       (hazard),
      .complete_i     (complete),
      .completed_i    (completed)
  );

  ffm2_datapath u_datapath (
      .clk_i,
      .rst_ni,
      .starts_i        (product_sum || sum_starts),
      .terms_i         (product_sum ? product_terms : terms_q),
      .target_i        (product_sum ? product_target : target_q),
      .read_i          (step_q.reads),
      .a_i             (a_q),
      .b_i             (b_q),
      .first_i         (first),
      .middle_i        (middle),
      .last_i          (last),
      .shift_i         (step_q.shifts && !(replies && (rsp_valid_o || buffer_pending))),
      .word_i          (word_q),
      .word_o          (number_word),
      .buffer_pending_o(buffer_pending),
      .factors_valid_o (factors_valid),
      .factors_ready_i (factors_ready),
      .factor_a_o      (factor_a),
      .factor_b_o      (factor_b),
      .factors_full_o  (factors_full),
      .complete_o      (complete),
      .completed_o     (completed),
      .busy_o          (datapath_busy),
      .wiping_o        (wiping)
  );

  // A core wipes itself when it is reset.
  assign core_rst_n = rst_ni && !wiping;

  ffm2_core #(
      .Core (Core),
      .Cores(Cores)
  ) u_core (
      .clk_i,
      .rst_ni     (core_rst_n),
      .in_valid_i (factors_valid),
      .in_ready_o (factors_ready),
      .a_i        (factor_a),
      .b_i        (factor_b),
      .out_valid_o(product_valid),
      .out_ready_i(product_ready),
      .c_o        (core_product)
  );

  ffm2_collector u_collector (
      .clk_i,
      .rst_ni,
      .expect_i       (step_q.expects_products && !waits),
      .recipe_i       (step_q.recipe),
      .register_i     (target_q.name),
      .full_o         (collector_full),
      .busy_o         (collector_busy),
      .product_valid_i(product_valid),
      .product_ready_o(product_ready),
      .product_i      (core_product),
      .sum_valid_o    (product_sum),
      .terms_o        (product_terms),
      .target_o       (product_target),
      .first_o        (first),
      .middle_o       (middle),
      .last_o         (last)
  );

  ffm2_identity #(
      .Core(Core)
  ) u_identity (
      .index_i(word_index_q),
      .word_o (identity_word)
  );

  ffm2_counters u_counters (
      .clk_i,
      .clear_i  (step_q.clears),
      .busy_i   (was_busy_q),
      .product_i(had_product_q),
      .sample_i (step_q.drains),
      .index_i  (word_index_q[0]),
      .word_o   (counter_word)
  );

`ifndef SYNTHESIS
  logic step_writes;

  assign step_writes = (target_q.to_re || target_q.to_im) && !target_q.wipes;

  ffm2_hazard_rules u_rules (
      .clk_i,
      .rst_ni,
      .reads_i   (sum_starts && step_q.reads),
      .a_i       (a_q),
      .b_i       (b_q),
      .promises_i(sum_starts && (step_writes || step_q.expects_products)),
      .promised_i(target_q.name),
      .writes_i  (complete),
      .written_i (completed),
      .drained_i (!busy_q)
  );

  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      one_step_a_cycle : assert (!(sum_starts && product_sum));
      writes_are_reserved :
      assert (2'(step_q.reserves) == 2'(step_writes) + 2'(step_q.expects_products));
      wipes_multiply_nothing : assert (!(target_q.wipes && target_q.to_factors));
      if ($past(rst_ni && rsp_valid_o && !rsp_ready_i)) begin
        reply_stays : assert (rsp_valid_o && rsp_data_o == $past(rsp_data_o));
      end
    end
  end
`endif

endmodule
