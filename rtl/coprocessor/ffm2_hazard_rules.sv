// What the scoreboard must achieve, as assertions. It makes no logic.
module ffm2_hazard_rules (
    input logic clk_i,
    input logic rst_ni,

    input logic                     reads_i,     // a step starts, and reads a and b
    input ffm2_step_pkg::register_t a_i,
    input ffm2_step_pkg::register_t b_i,
    input logic                     promises_i,  // a step starts that leads to a write
    input ffm2_step_pkg::register_t promised_i,
    input logic                     writes_i,
    input ffm2_step_pkg::register_t written_i,
    input logic                     drained_i
);
`ifndef SYNTHESIS
  localparam int Registers = ffm2_command_pkg::Registers;

  logic [Registers-1:0] watched, outstanding_q, awaited, unasked;

  // A proof watches one register, which may be any.
`ifdef FORMAL
  (* anyconst *) logic [$clog2(Registers)-1:0] name;
  assign watched = Registers'(1) << name;
`else
  assign watched = '1;
`endif
  assign awaited = watched & outstanding_q;
  assign unasked = watched & ~outstanding_q;

  always_ff @(posedge clk_i) begin
    if (writes_i) outstanding_q[written_i] <= 1'b0;
    if (promises_i) outstanding_q[promised_i] <= 1'b1;
    if (!rst_ni) outstanding_q <= '0;

    if (rst_ni) begin
      read_after_write : assert (!reads_i || !awaited[a_i] && !awaited[b_i]);
      write_after_write : assert (!promises_i || !awaited[promised_i]);
      write_was_promised : assert (!writes_i || !unasked[written_i]);
      drained_is_done : assert (!drained_i || awaited == '0);
    end
  end
`endif
endmodule
