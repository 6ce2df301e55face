// A register that synthesis may not merge with an equal one.
(* keep_hierarchy = "yes" *)
module ffm2_copy #(
    parameter int Width = 1
) (
    input  logic             clk_i,
    input  logic [Width-1:0] d_i,
    output logic [Width-1:0] q_o
);
  always_ff @(posedge clk_i) q_o <= d_i;
endmodule
