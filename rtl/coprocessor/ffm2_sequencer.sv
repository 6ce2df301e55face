// Takes command words and walks through the steps of each command, in order. A step is looked up a
// cycle before it is offered, so that no path leads through both the microcode and the scoreboard.
module ffm2_sequencer (
    input logic clk_i,
    input logic rst_ni,

    input  logic        cmd_valid_i,
    output logic        cmd_ready_o,
    input  logic [31:0] cmd_data_i,
    output logic        starved_o,    // it has no step, and makes none without a command word

    output logic                            active_o,      // there is a step
    output ffm2_step_pkg::step_t            step_o,
    output ffm2_step_pkg::terms_t           terms_o,
    output ffm2_step_pkg::target_t          target_o,
    output ffm2_step_pkg::register_t        a_o,
    output ffm2_step_pkg::register_t        b_o,
    output logic                     [31:0] word_o,        // that it receives, or 0
    output logic                     [ 2:0] word_index_o,  // of a short reply
    input  logic                            advance_i      // the step runs in this cycle
);

  ffm2_step_pkg::command_t command_q;
  ffm2_step_pkg::step_t step;
  ffm2_step_pkg::terms_t terms;
  ffm2_step_pkg::target_t target;
  ffm2_step_pkg::register_t b;
  logic [31:0] word;
  logic [1:0] index_q;
  logic [6:0] repetition_q, repeats;
  logic has_command_q, last, receives, has_room, makes_step, step_ends, takes_command;

  ffm2_microcode u_microcode (
      .command_i   (command_q),
      .index_i     (index_q),
      .repetition_i(repetition_q),
      .step_o      (step),
      .terms_o     (terms),
      .target_o    (target),
      .b_o         (b),
      .repeats_o   (repeats),
      .last_o      (last)
  );

  assign receives = has_command_q && step.kind == ffm2_step_pkg::KindReceive;
  assign makes_step = has_room && has_command_q && (!receives || cmd_valid_i);
  assign step_ends = makes_step && repetition_q == repeats;
  assign takes_command = !has_command_q || step_ends && last;
  assign cmd_ready_o = takes_command || receives && has_room;
  assign starved_o = !active_o && (!has_command_q || receives);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      has_command_q <= 1'b1;
      command_q <= {21'b0, ffm2_command_pkg::OpWipe};
      index_q <= '0;
      repetition_q <= '0;
    end else if (takes_command) begin
      has_command_q <= cmd_valid_i;
      if (cmd_valid_i) begin
        command_q <= {cmd_data_i[30:24], cmd_data_i[22:16], cmd_data_i[14:0]};
      end
      index_q <= '0;
      repetition_q <= '0;
    end else if (step_ends) begin
      index_q <= index_q + 1'b1;
      repetition_q <= '0;
    end else if (makes_step) begin
      repetition_q <= repetition_q + 1'b1;
    end
  end

  assign word = receives && cmd_valid_i ? cmd_data_i : '0;

  ffm2_skid_buffer #(
      .Width($bits({step, terms, target, b, b, word, word_index_o}))
  ) u_steps (
      .clk_i,
      .rst_ni,
      .valid_i(makes_step),
      .ready_o(has_room),
      .data_i ({step, terms, target, command_q.a, b, word, repetition_q[2:0]}),
      .valid_o(active_o),
      .ready_i(advance_i),
      .data_o ({step_o, terms_o, target_o, a_o, b_o, word_o, word_index_o})
  );

endmodule
