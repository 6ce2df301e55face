// A pipeline stage for a stream, at full rate, with no path from either side to the other. It
// learns of a stall a cycle late, so it has a spare register for the word that was already coming.
module ffm2_skid_buffer #(
    parameter int Width = 1
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic             valid_i,
    output logic             ready_o,
    input  logic [Width-1:0] data_i,

    output logic             valid_o,
    input  logic             ready_i,
    output logic [Width-1:0] data_o
);

  logic [Width-1:0] spare_q;
  logic moves;

  assign moves = !valid_o || ready_i;

  always_ff @(posedge clk_i) begin
    if (ready_o) spare_q <= data_i;
    if (moves) data_o <= ready_o ? data_i : spare_q;
    valid_o <= rst_ni && (!moves || valid_i || !ready_o);
    ready_o <= !rst_ni || moves || ready_o && !valid_i;
  end

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) if (rst_ni) spare_comes_second : assert (ready_o || valid_o);
`endif

endmodule
