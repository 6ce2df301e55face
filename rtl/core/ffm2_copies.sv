// A register with Count copies, so that each part of a wide datapath has its control close by.
module ffm2_copies #(
    parameter int Width = 1,
    parameter int Count = 1
) (
    input  logic                   clk_i,
    input  logic [      Width-1:0] d_i,
    output logic [Count*Width-1:0] q_o
);
  for (genvar i = 0; i < Count; i++) begin : g_copy
    ffm2_copy #(.Width(Width)) u_copy (
        .clk_i,
        .d_i,
        .q_o(q_o[i*Width+:Width])
    );
  end
endmodule
