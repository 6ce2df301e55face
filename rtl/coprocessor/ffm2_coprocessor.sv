// GF(p^2) arithmetic on a register file, around a multiplier core. See docs/coprocessor.md.
//
// Steps start in order, each as soon as it has no hazard. Products come back while later commands
// run, and each command's borrow the datapath for one cycle.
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

  ffm2_step_pkg::step_t step;
  ffm2_step_pkg::terms_t step_terms, product_terms;
  ffm2_step_pkg::target_t step_target, product_target;
  ffm2_step_pkg::register_t a, b, completed;
  logic active, advance, sum_starts, sum_may_start, starved, shifts, drained, wiping, core_rst_n;
  logic hazard, complete, datapath_busy, buffer_pending, factors_full, collector_full;
  logic inverse_pending, factors_valid, factors_ready, product_valid, product_ready, product_sum;
  logic [Bits-1:0] factor_a, factor_b, core_product, first, middle, last;
  logic [2:0] word_index;
  logic [31:0] received_word, number_word, identity_word, counter_word;

  ffm2_sequencer u_sequencer (
      .clk_i,
      .rst_ni,
      .cmd_valid_i,
      .cmd_ready_o,
      .cmd_data_i,
      .starved_o   (starved),
      .active_o    (active),
      .step_o      (step),
      .terms_o     (step_terms),
      .target_o    (step_target),
      .a_o         (a),
      .b_o         (b),
      .word_o      (received_word),
      .word_index_o(word_index),
      .advance_i   (advance)
  );

  assign sum_may_start = !hazard && !product_sum && !(step_target.to_factors && factors_full) &&
                         !(step.expects_products && collector_full);
  assign sum_starts = active && step.kind == ffm2_step_pkg::KindSum && sum_may_start;
  assign shifts = active && step.kind == ffm2_step_pkg::KindReceive ||
                  rsp_valid_o && rsp_ready_i && step.kind == ffm2_step_pkg::KindSendNumber;
  assign drained = !datapath_busy && !product_ready;
  assign idle_o = drained && starved && !cmd_valid_i;

  always_comb begin
    case (step.kind)
      ffm2_step_pkg::KindSendNumber: {rsp_valid_o, rsp_data_o} = {!buffer_pending, number_word};
      ffm2_step_pkg::KindSendIdentity: {rsp_valid_o, rsp_data_o} = {1'b1, identity_word};
      ffm2_step_pkg::KindSendCounter: {rsp_valid_o, rsp_data_o} = {1'b1, counter_word};
      default: {rsp_valid_o, rsp_data_o} = '0;
    endcase
    rsp_valid_o = rsp_valid_o && active;
  end

  always_comb begin
    case (step.kind)
      ffm2_step_pkg::KindSum: advance = sum_starts;
      ffm2_step_pkg::KindReceive: advance = active;
      ffm2_step_pkg::KindAwaitInverse: advance = active && !inverse_pending;
      ffm2_step_pkg::KindDrain, ffm2_step_pkg::KindClear: advance = active && drained;
      default: advance = rsp_valid_o && rsp_ready_i;
    endcase
  end

  ffm2_scoreboard u_scoreboard (
      .clk_i,
      .rst_ni,
      .reads_i(step.reads),
      .a_i(a),
      .b_i(b),
      .reserves_i(step.reserves),
      .target_i(step_target.name),
      .hazard_o(hazard),
      .starts_i(sum_starts),
      .complete_i(complete),
      .completed_i(completed)
  );

  ffm2_datapath u_datapath (
      .clk_i,
      .rst_ni,
      .sum_valid_i     (product_sum || sum_starts),
      .terms_i         (product_sum ? product_terms : step_terms),
      .target_i        (product_sum ? product_target : step_target),
      .read_i          (sum_starts && step.reads),
      .a_i             (a),
      .b_i             (b),
      .first_i         (first),
      .middle_i        (middle),
      .last_i          (last),
      .shift_i         (shifts),
      .word_i          (received_word),
      .word_o          (number_word),
      .buffer_pending_o(buffer_pending),
      .factors_valid_o (factors_valid),
      .factors_ready_i (factors_ready),
      .factor_a_o      (factor_a),
      .factor_b_o      (factor_b),
      .factors_full_o  (factors_full),
      .inverse_pending_o(inverse_pending),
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
      .wipe_i         (wiping),
      .expect_i       (sum_starts && step.expects_products),
      .recipe_i       (step.recipe),
      .register_i     (step_target.name),
      .full_o         (collector_full),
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
      .index_i(word_index),
      .word_o (identity_word)
  );

  ffm2_counters u_counters (
      .clk_i,
      .clear_i  (advance && step.kind == ffm2_step_pkg::KindClear),
      .busy_i   (!idle_o),
      .product_i(product_valid && product_ready),
      .sample_i (advance && step.kind == ffm2_step_pkg::KindDrain),
      .index_i  (word_index[0]),
      .word_o   (counter_word)
  );

`ifndef SYNTHESIS
  logic step_writes;

  assign step_writes = (step_target.to_re || step_target.to_im) && !step_target.wipes;

  ffm2_hazard_rules u_rules (
      .clk_i,
      .rst_ni,
      .reads_i    (sum_starts && step.reads),
      .a_i        (a),
      .b_i        (b),
      .promises_i (sum_starts && (step_writes || step.expects_products)),
      .promised_i (step_target.name),
      .writes_i   (complete),
      .written_i  (completed),
      .drained_i  (drained)
  );

  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      one_step_a_cycle : assert (!(sum_starts && product_sum));
      if (active) begin
        writes_are_reserved :
        assert (2'(step.reserves) == 2'(step_writes) + 2'(step.expects_products));
        wipes_multiply_nothing : assert (!(step_target.wipes && step_target.to_factors));
      end
      if ($past(rst_ni && rsp_valid_o && !rsp_ready_i)) reply_stays : assert (rsp_valid_o);
    end
  end
`endif

endmodule
