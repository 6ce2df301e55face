// a * b after Delay cycles, as a simulator computes it fastest. It stands for ffm2_karatsuba.
module ffm2_plain_product #(
    parameter int Width = 380,
    parameter int Delay = 7
) (
    input  logic               clk_i,
    input  logic [  Width-1:0] a_i,
    input  logic [  Width-1:0] b_i,
    output logic [2*Width-1:0] product_o
);
  for (genvar i = 0; i < Delay; i++) begin : g_stage
    logic [2*Width-1:0] product_q;

    if (i == 0) begin : g_first
      // An idle multiplier has b = 0.
      always_ff @(posedge clk_i) begin
        if (b_i == '0) product_q <= '0;
        else product_q <= a_i * b_i;
      end
    end else begin : g_next
      always_ff @(posedge clk_i) product_q <= g_stage[i-1].product_q;
    end
  end

  assign product_o = g_stage[Delay-1].product_q;
endmodule
