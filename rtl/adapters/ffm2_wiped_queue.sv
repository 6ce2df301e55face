// ffm2_queue, filled with zeros after a reset so that it keeps no earlier data. That takes
// 2^DepthBits + 1 cycles, in which nothing may be pushed.
module ffm2_wiped_queue #(
    parameter int Width = 1,
    parameter int DepthBits = 1
) (
    input  logic             clk_i,
    input  logic             rst_ni,
    output logic             wiping_o,
    input  logic             push_i,
    input  logic [Width-1:0] data_i,
    output logic             valid_o,
    input  logic             ready_i,
    output logic [Width-1:0] data_o
);
  logic [DepthBits:0] count;
  logic wipe_ends;

  assign wipe_ends = wiping_o && count[DepthBits];
  assign valid_o   = count != '0 && !wiping_o;

  always_ff @(posedge clk_i) begin
    if (!rst_ni || wipe_ends) wiping_o <= !rst_ni;
  end

  ffm2_queue #(.Width(Width), .DepthBits(DepthBits)) u_queue (
      .clk_i,
      .rst_ni (rst_ni && !wipe_ends),
      .push_i (push_i || wiping_o),
      .data_i (wiping_o ? '0 : data_i),
      .pop_i  (valid_o && ready_i),
      .data_o,
      .count_o(count)
  );
endmodule
