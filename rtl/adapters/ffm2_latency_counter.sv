// Stands in for the valid signal of a pipeline that has none: done_o is go_i, Latency cycles later.
module ffm2_latency_counter #(
    parameter int Latency = 1
) (
    input  logic clk_i,
    input  logic rst_ni,
    input  logic go_i,
    output logic done_o
);
  logic [Latency:0] stages_d, stages_q;

  assign stages_d = stages_q << 1 | (Latency + 1)'(go_i);
  assign done_o   = stages_d[Latency];

  always_ff @(posedge clk_i) stages_q <= rst_ni ? stages_d : '0;
endmodule
