// Tracks the registers that have a write outstanding, and tells whether the offered step needs one.
// It looks a step's registers up in the cycle before the step is offered, and then only watches
// the writes, so that hazard_o waits for no look-up.
module ffm2_scoreboard (
    input logic clk_i,
    input logic rst_ni,

    input logic                     moves_i,          // the next step becomes the offered one
    input logic                     next_reads_i,
    input logic                     next_reserves_i,
    input ffm2_step_pkg::register_t next_a_i,
    input ffm2_step_pkg::register_t next_b_i,
    input ffm2_step_pkg::register_t next_target_i,

    input  logic                     reserves_i,
    input  ffm2_step_pkg::register_t a_i,
    input  ffm2_step_pkg::register_t b_i,
    input  ffm2_step_pkg::register_t target_i,
    output logic                     hazard_o,

    input logic                     complete_i,
    input ffm2_step_pkg::register_t completed_i
);

  localparam int Registers = ffm2_command_pkg::Registers;

  // A target is marked for as long as its step is offered: no other step can start before that one.
  logic [Registers-1:0] pending_q, reserved, completed;
  logic [3*7-1:0] next_names, names;
  logic [2:0] needs, waits_q;

  assign reserved = reserves_i ? Registers'(1) << target_i : '0;
  assign completed = complete_i ? Registers'(1) << completed_i : '0;
  assign next_names = {next_target_i, next_b_i, next_a_i};
  assign names = {target_i, b_i, a_i};
  assign needs = {next_reserves_i, next_reads_i, next_reads_i};
  assign hazard_o = waits_q != '0;

  always_ff @(posedge clk_i) pending_q <= rst_ni ? pending_q & ~completed | reserved : '0;

  for (genvar i = 0; i < 3; i++) begin : g_name
    logic [6:0] next;
    logic is_pending, stays_pending;

    assign next = next_names[7*i+:7];
    assign is_pending = pending_q[next] && !(complete_i && completed_i == next) ||
                        reserves_i && target_i == next;
    assign stays_pending = waits_q[i] && !(complete_i && completed_i == names[7*i+:7]);

    always_ff @(posedge clk_i) begin
      waits_q[i] <= rst_ni && (moves_i ? needs[i] && is_pending : stays_pending);
    end
  end

endmodule
