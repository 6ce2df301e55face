// The queue under any user who keeps its two rules.
module queue_proof (
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic       push_i,
    input  logic       pop_i,
    input  logic [3:0] data_i,
    output logic [3:0] data_o
);
  logic [3:0] count;

  ffm2_queue #(.Width(4), .DepthBits(3)) u_queue (
      .count_o(count),
      .*
  );

  always_comb assume (push_i == pop_i || count != (push_i ? 4'd8 : 4'd0));
endmodule
