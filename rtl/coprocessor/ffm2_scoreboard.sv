// Tracks the registers that have a write outstanding.
module ffm2_scoreboard (
    input logic clk_i,
    input logic rst_ni,

    input  logic                     reads_i,
    input  ffm2_step_pkg::register_t a_i,
    input  ffm2_step_pkg::register_t b_i,
    input  logic                     reserves_i,
    input  ffm2_step_pkg::register_t target_i,
    output logic                     hazard_o,
    input  logic                     starts_i,    // the step

    input logic                     complete_i,
    input ffm2_step_pkg::register_t completed_i
);

  localparam int Registers = ffm2_command_pkg::Registers;

  logic [Registers-1:0] pending_q, reserved, completed;

  assign hazard_o = reads_i && (pending_q[a_i] || pending_q[b_i]) ||
                    reserves_i && pending_q[target_i];

  assign reserved = starts_i && reserves_i ? Registers'(1) << target_i : '0;
  assign completed = complete_i ? Registers'(1) << completed_i : '0;

  always_ff @(posedge clk_i) pending_q <= rst_ni ? pending_q & ~completed | reserved : '0;

endmodule
